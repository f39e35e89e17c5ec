// A pool whose units differ between grades only in the clock that they must reach. Take the clocks in rising order: each
// loses a binomial share of the units that the one before it left. Defects set only the count that this starts from.
import { binomialTerm } from '../../../base/numerics/binomial.js';
import { CERTAIN, type Chance, chanceFromSums, passGap } from '../../../base/numerics/chance.js';
import { sumOf } from '../../../base/numerics/polynomial.js';
import { chanceAt } from '../../defects/yield-model.js';
import { clockOf } from '../limits.js';
import type { Limits, Part } from '../tree.js';
import { clockModel } from './models.js';
import { NOTHING_LOST, type Tallies, type TallyDistribution } from './tallies.js';

/** The largest tolerance of any grade for one copy of a pool; higher counts are lumped together. */
export function largestTolerance({ index, units }: Part, grades: readonly Limits[]): number {
  const limits = grades.flatMap(({ tolerated, totals }) => [
    tolerated[index] < units ? tolerated[index] : 0,
    totals[index] < Infinity ? totals[index] : 0,
  ]);
  return Math.min(units - 1, Math.max(...limits));
}

/** The chances that `first`, `first` + 1, … of `count` units fail, where they are not negligible. `cap` stands for more too. */
function likelyLosses(
  count: number,
  unit: Chance,
  cap: number,
  negligible: number,
): { first: number; terms: number[] } {
  const odds = unit.fail / unit.pass;
  const peak = Math.min(cap, count, Math.floor((count + 1) * unit.fail));
  const terms = [binomialTerm(peak, count, unit)];
  let first = peak;
  for (let term = terms[0]; first > 0 && term > negligible; first--) {
    term *= first / (odds * (count - first + 1));
    terms.push(term);
  }
  terms.reverse();
  for (let lost = peak, term = terms[peak - first]; lost < Math.min(cap, count) && term > negligible; lost++) {
    term *= (odds * (count - lost)) / (lost + 1);
    terms.push(term);
  }
  if (first + terms.length > cap) terms[cap - first] = Math.max(0, 1 - sumOf(terms, 0, cap - first - 1));
  return { first, terms };
}

/**
 * Gives, at a corner, the tallies of one copy of the pool for each number of faulty units. `verdict` is the tally of
 * some grades when they have lost that many units.
 */
export function thinning(
  part: Part,
  grades: readonly Limits[],
  tallies: Tallies,
  verdict: (judges: readonly number[], lost: number) => number,
): (negligible: number, z: number) => TallyDistribution[] {
  const cap = largestTolerance(part, grades) + 1;
  const clocks = [...new Set(grades.map((limits) => clockOf(part, limits)))].sort((first, second) => first - second);
  const steps = clocks.map((clock) => {
    const judges = [...grades.keys()].filter((grade) => clockOf(part, grades[grade]) === clock);
    return { judges, model: clockModel(part, grades[judges[0]]), verdicts: [] as TallyDistribution[] };
  });

  return (negligible, z) => {
    tallies.spend(cap * steps.length);
    const fast = steps.map(({ model }) => chanceAt(model, 1, 0, z));
    // From the highest clock down: by the units lost before this clock, the tallies of its grades and of all higher ones.
    let cases: TallyDistribution[] = new Array(cap + 1).fill(NOTHING_LOST);
    for (let step = steps.length - 1; step >= 0; step--) {
      const { judges, verdicts } = steps[step];
      const judged = cases.map((higher, lost) => {
        verdicts[lost] ??= { tallies: [verdict(judges, lost)], chances: [1] };
        return tallies.sum(higher, verdicts[lost], negligible);
      });
      const before = fast[step - 1] ?? CERTAIN;
      const unit =
        before.pass > 0
          ? chanceFromSums(fast[step].pass / before.pass, passGap(fast[step], before) / before.pass)
          : CERTAIN;
      cases = judged.map((_, lost) => {
        const { first, terms } = likelyLosses(part.units - lost, unit, cap - lost, negligible);
        return tallies.mixture(terms, judged, lost + first);
      });
    }
    return cases;
  };
}
