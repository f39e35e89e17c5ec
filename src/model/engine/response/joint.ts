// One set of faults, judged by several grades at once, and with totals. A part then has not one chance of passing, but a
// distribution of tallies: the units lost under each grade.
import { WORK_LIMITS } from '../../../base/checks/limits.js';
import { CERTAIN, passGap } from '../../../base/numerics/chance.js';
import { binomialTable, termsOf } from '../../../base/numerics/count-table.js';
import { zeros } from '../../../base/numerics/polynomial.js';
import { chanceAt, covering, together, type YieldModel } from '../../defects/yield-model.js';
import { meansOverCorners } from '../average/corners.js';
import { splitIntoBranches } from '../branches.js';
import {
  clockOf,
  hasTotal,
  implies,
  isBlocks,
  isFlat,
  needsCorner,
  sameFaults,
  sameLimits,
  sameUnits,
} from '../limits.js';
import { allFaults, allWithin, faultsIn, type Limits, type Part, type Tree } from '../tree.js';
import { checkSharpness, NEGLIGIBLE_AT_CORNER, NEGLIGIBLE_CASE, SHARE_OF_A_CORNER, workOfNode } from '../work.js';
import { boundBranch, outermostModel } from './chip-model.js';
import {
  clockModel,
  leakageModel,
  logicModel,
  type Modelling,
  modelsByGrade,
  partModel,
  soundUnitModel,
} from './models.js';
import { CLEAN, Tallies, type TallyDistribution } from './tallies.js';
import { largestTolerance, thinning } from './thinning.js';

/** The tallies of something, given the cluster factor `x` and the corner `z`, without the cases below `negligible`. */
type Source = (x: number, negligible: number, z: number) => TallyDistribution;

/** Several distributions of tallies at a corner. */
type Cases = (negligible: number, z: number) => TallyDistribution[];

/** The place of a total's counter, and how many of the units that it counts there are. */
type Counter = readonly [place: number, units: number];

/** What all the sources of one chip share. */
interface Judging {
  tree: Tree;
  grades: readonly Limits[];
  tallies: Tallies;
  modelling: Modelling;
  /** The chip's only clocked pool, if the chip itself holds it. Nothing else then needs the average over the corner. */
  lonePool?: Part;
}

/** A chip that is judged by several grades. */
export interface JointTable {
  /** The faults that are fatal in every grade, and what the choice of nodes must know of the others. */
  cover: YieldModel;
  /** Whether it has only flat parts. */
  flat: boolean;
  /** The tallies of a chip with no fatal fault, averaged over the corner. */
  at: (x: number, negligible: number) => TallyDistribution;
  hasFailed: (tally: number, grade: number) => boolean;
}

/** A difference of two probabilities that is this share of them, or more, keeps twelve digits. */
export const LEAST_SUBTRACTED = 1e-3;
/** A lone pool is tabulated for every count of faulty units up to its largest tolerance, which must be this or less. */
const MOST_FAULTY_UNITS = 256;

/**
 * Something that fails one grade after another as its faults grow, so that its state is the number that it has failed, and
 * the chance of each state is the difference of two of theirs. Where that would lose digits, `exact` is asked.
 */
function ladder(models: readonly YieldModel[], tallies: Tallies, exact?: Source): Source {
  const steps = [...new Set(models)].map((model) => ({ model, chance: CERTAIN, failed: CLEAN }));
  type Step = (typeof steps)[number];
  const byStrictness = ({ chance: first }: Step, { chance: second }: Step): number =>
    second.fail - first.fail || first.pass - second.pass;
  return (x, negligible, z) => {
    for (const step of steps) step.chance = chanceAt(step.model, x, negligible, z);
    if (steps.some((step, rank) => (rank > 0 ? byStrictness(steps[rank - 1], step) > 0 : step.failed === CLEAN))) {
      let failed = CLEAN;
      for (const step of steps.sort(byStrictness)) {
        failed = tallies.edited(failed, (counts) => {
          for (const [grade, model] of models.entries()) if (model === step.model) counts[grade] = 1;
        });
        step.failed = failed;
      }
    }
    const states: TallyDistribution = { tallies: [CLEAN], chances: [steps[0].chance.pass] };
    for (let rank = 0; rank < steps.length; rank++) {
      const { chance, failed } = steps[rank];
      const looser = steps[rank + 1]?.chance ?? CERTAIN;
      const gap = passGap(chance, looser);
      const size = Math.min(chance.fail, looser.pass);
      const losesDigits = gap < LEAST_SUBTRACTED * size && size * NEGLIGIBLE_CASE > negligible;
      if (exact && losesDigits) return exact(x, negligible, z);
      if (gap === 0) continue;
      states.tallies.push(failed);
      states.chances.push(gap);
    }
    return states;
  };
}

/** Independent things, all of which must work. Each is a source, or a ladder with a model for each grade. */
function allSources(things: readonly (Source | readonly YieldModel[])[], tallies: Tallies): Source {
  const alike: YieldModel[] = [];
  const sources: Source[] = [];
  for (const thing of things) {
    if (typeof thing === 'function') sources.push(thing);
    else if (thing.every((model) => model === thing[0])) alike.push(thing[0]);
    else sources.push(ladder(thing, tallies));
  }
  const common = ladder(new Array(tallies.grades).fill(together(alike)), tallies);
  return (x, negligible, z) =>
    sources.reduce(
      (sum, source) => {
        const next = source(x, negligible, z);
        const [longer, shorter] = next.tallies.length < sum.tallies.length ? [sum, next] : [next, sum];
        return tallies.sum(longer, shorter, negligible);
      },
      common(x, negligible, z),
    );
}

/** The means over the corner of some cases, each joined with the chip's leakage. Each corner may take `work`. */
function averagedCases(judging: Judging, negligible: number, work: number, casesAt: Cases): TallyDistribution[] {
  const { tree, grades, tallies } = judging;
  const leakage = ladder(
    modelsByGrade(
      grades,
      (limits) => leakageModel(tree, limits),
      (a, b) => a.maxLeakageWatts === b.maxLeakageWatts,
    ),
    tallies,
  );
  // The figures are a row for each tally that occurs, with a column for each case.
  const rows = new Map<number, number>();
  let columns = 0;
  function withinWork(left: number, z: number): TallyDistribution[] {
    tallies.workLeft = work;
    return casesAt(left, z);
  }
  const means = meansOverCorners(tree, grades, negligible, withinWork, (cases, z) => {
    tallies.workLeft = Infinity;
    const leaking = leakage(1, 0, z);
    const joined = cases.map((each) => tallies.sum(each, leaking, 0));
    for (const each of joined) for (const tally of each.tallies) if (!rows.has(tally)) rows.set(tally, rows.size);
    columns = cases.length;
    const figures = zeros(rows.size * columns);
    for (const [column, each] of joined.entries()) {
      for (const [at, tally] of each.tallies.entries()) {
        figures[(rows.get(tally) as number) * columns + column] = each.chances[at];
      }
    }
    return figures;
  });
  return Array.from({ length: columns }, (_, column) => ({
    tallies: [...rows.keys()],
    chances: [...rows.values()].map((row) => means[row * columns + column] ?? 0),
  }));
}

/** One copy of a pool whose grades differ only in its own clock. Its `casesAt` a corner serve every cluster factor. */
function clockedCopy(part: Part, judging: Judging, casesAt: Cases): Source {
  const { grades, tallies, modelling, lonePool } = judging;
  const most = largestTolerance(part, grades);
  const sound = soundUnitModel(part, grades[0], modelling);
  const known = new Map<number, TallyDistribution[]>();
  function findCases(z: number): TallyDistribution[] {
    if (part !== lonePool) return casesAt(NEGLIGIBLE_AT_CORNER, z);
    return averagedCases(judging, NEGLIGIBLE_AT_CORNER, WORK_LIMITS.average * SHARE_OF_A_CORNER, casesAt);
  }
  return (x, _, z) => {
    const cases = known.get(z) ?? findCases(z);
    known.set(z, cases);
    return tallies.mixture(termsOf(binomialTable(most, part.units, chanceAt(sound, x)), most), cases);
  };
}

/** All the copies of a part. Its totals, and those inside it, are added to `counters`. */
function partSource(part: Part, judging: Judging, counters: Counter[]): Source | YieldModel[] {
  const { grades, modelling, lonePool } = judging;
  // If only its own tolerance differs, the tails of one count are enough, at any size.
  const isOneCount =
    grades.every((limits) => isBlocks(part, limits) || part.arrays) ||
    grades.every((limits) => sameUnits(part, grades[0], limits));
  if (!isOneCount || part === lonePool || grades.some((limits) => hasTotal(part, limits))) {
    return poolSource(part, judging, counters);
  }
  return modelsByGrade(
    grades,
    (limits) => partModel(part, limits, modelling),
    (first, second) => sameLimits(part, first, second),
  );
}

/** All the copies of a pool whose units the grades may judge differently. Its totals are added to `counters`. */
function poolSource(part: Part, judging: Judging, counters: Counter[]): Source {
  const { grades, tallies } = judging;
  const { index, units, copies, holds } = part;
  const inUnit: Counter[] = [];
  const held = holds.map((inner) => partSource(inner, judging, inUnit));
  const onlyClocksDiffer = inUnit.length === 0 && grades.every((limits) => sameFaults(part, grades[0], limits));
  const totals = grades.map((limits) => limits.totals[index]);
  if (totals.some((total) => total < Infinity)) inUnit.push([tallies.counter(totals), 1]);
  for (const [place, inside] of inUnit) counters.push([place, copies * units * inside]);
  const lost = tallies.counter(grades.map(({ tolerated }) => (tolerated[index] < units ? tolerated[index] : Infinity)));

  // A lost unit takes with it all that it holds. If it was lost because a total was passed inside it, that total is
  // passed again here, and so on up to the chip.
  function lose(counts: number[], grade: number, count: number): void {
    counts[grade] = 0;
    counts[lost + grade] = count;
    for (const [place, inside] of inUnit) counts[place + grade] = count * inside;
  }
  const forgetLost = (counts: number[]): unknown => counts.fill(0, lost, lost + grades.length);

  let copy: Source;
  if (onlyClocksDiffer && grades.some((limits) => clockOf(part, limits) > 0)) {
    const verdict = (judges: readonly number[], count: number): number => {
      const counted = tallies.edited(CLEAN, (counts) => {
        for (const grade of judges) lose(counts, grade, count);
      });
      return tallies.edited(counted, forgetLost);
    };
    copy = clockedCopy(part, judging, thinning(part, grades, tallies, verdict));
  } else {
    const logic = modelsByGrade(
      grades,
      (limits) => logicModel(part, limits),
      (first, second) => (first.excused === index) === (second.excused === index),
    );
    const clocks = modelsByGrade(
      grades,
      (limits) => clockModel(part, limits),
      (first, second) => clockOf(part, first) === clockOf(part, second),
    );
    const unit = allSources([logic, clocks, ...held], tallies);
    const asMember = tallies.mapping((counts) => {
      for (const grade of grades.keys()) if (counts[grade] > 0) lose(counts, grade, 1);
    });
    const judged = tallies.mapping(forgetLost);
    copy = (x, negligible, z) => judged(tallies.repeated(units, asMember(unit(x, negligible / units, z)), negligible));
  }
  return (x, negligible, z) => tallies.repeated(copies, copy(x, negligible / copies, z), negligible);
}

/** A branch. If each grade is looser or stricter there than every other, it needs a table only to keep digits. */
function branchSource(branch: Part, judging: Judging): Source | YieldModel[] {
  const { grades, tallies, modelling, lonePool } = judging;
  const counted = partSource(branch, judging, []);
  if (typeof counted !== 'function') return counted;
  // No total spans two branches, so from here on it matters only which grades have failed.
  const verdicts = tallies.mapping((counts) => counts.fill(0, grades.length));
  const exact: Source = (x, negligible, z) => verdicts(counted(x, negligible, z));
  const isOrdered = (first: Limits, second: Limits): boolean =>
    implies([branch], first, second) || implies([branch], second, first);
  if (branch === lonePool || !grades.every((first) => grades.every((second) => isOrdered(first, second)))) return exact;
  const models = modelsByGrade(
    grades,
    (limits) => outermostModel(branch, limits, modelling),
    (first, second) => sameLimits(branch, first, second),
  );
  return ladder(models, tallies, exact);
}

function findLonePool(branches: readonly Part[], grades: readonly Limits[]): Part | undefined {
  const [pool, ...others] = allWithin(branches).filter((part) => grades.some((limits) => clockOf(part, limits) > 0));
  if (others.length > 0 || !branches.includes(pool) || pool.copies > 1) return undefined;
  const onlyClocksDiffer = grades.every((limits) => !hasTotal(pool, limits) && sameFaults(pool, grades[0], limits));
  return onlyClocksDiffer && largestTolerance(pool, grades) <= MOST_FAULTY_UNITS ? pool : undefined;
}

/** A chip that is judged by all of `given`. */
export function jointTable(tree: Tree, given: readonly Limits[], modelling: Modelling): JointTable {
  const { parts, grades } = splitIntoBranches(tree.outermost, given);
  const isFatal = (part: Part): boolean =>
    grades.every(
      (limits) => isFlat([part], limits) && limits.tolerated[part.index] === 0 && limits.excused !== part.index,
    );
  const branches = parts.filter((part) => !isFatal(part));
  const bounds = branches.flatMap((branch) => {
    const distinct = grades.filter(
      (limits, at) => at === 0 || !branch.arrays || !sameLimits(branch, grades[0], limits),
    );
    return distinct.flatMap((limits) => boundBranch(branch, limits, modelling).needed);
  });
  const cover = {
    ...covering(bounds),
    fatalFaults: parts.filter(isFatal).reduce((sum, part) => sum + part.copies * faultsIn(part), tree.fatalFaults),
    faults: allFaults(branches),
  };
  const flat = grades.every((limits) => isFlat(branches, limits));
  if (!flat) checkSharpness('grades', cover, modelling.alpha);

  const tallies = new Tallies(grades.length);
  const judging = { tree, grades, tallies, modelling, lonePool: findLonePool(branches, grades) };
  const source = allSources(
    branches.map((branch) => branchSource(branch, judging)),
    tallies,
  );
  const work = workOfNode(cover, modelling);
  const hasCorners = !judging.lonePool && grades.some(needsCorner);
  return {
    cover,
    flat,
    at: (x, negligible) => {
      if (hasCorners) return averagedCases(judging, negligible, work, (left, z) => [source(x, left, z)])[0];
      tallies.workLeft = work;
      return source(x, negligible, 0);
    },
    hasFailed: (tally, grade) => tallies.hasFailed(tally, grade),
  };
}
