// The best use of r rows and c columns. The faults that lie along rows take a row each while any is left, those with
// the most to lose first, and after that the columns across them. Likewise the faults along columns. Single cells take
// a line each. The array is repaired if all that fits in r + c lines. The two groups of faults are independent, given
// how many each holds, so their distributions are convolved.
import { binomialRows } from '../../../base/numerics/pascal.js';
import { poissonTerms } from '../../../base/numerics/poisson.js';
import { zeros } from '../../../base/numerics/polynomial.js';
import { MAX_SPARE_LINES, type SparedArray } from './array.js';
import { emptyOutcomes, type FaultMeans, type Outcomes } from './outcomes.js';

/** At index u, the chance that some faults take u lines. The last entry, past all the spares, is for no repair. */
type Demand = number[];

type Splits = readonly Float64Array[];

interface FaultKind {
  /** The lines along it that it takes. */
  along: number;
  /** The lines across it that will do instead. */
  across: number;
  /** Its mean among the faults that are counted, and in the background. */
  counted: number;
  background: number;
}

/** The faults along one kind of line. */
interface Group {
  /** At index n, the demand of n counted faults and the background. With no counted faults it ends at 0. */
  demands: Demand[];
  /** The mean of its counted faults. */
  counted: number;
}

/** For a fault that no lines across it repair: more than any array has. A small integer keeps the loops fast. */
const NONE = 2 * MAX_SPARE_LINES + 2;

function kind(along: number, across: number, counted = 0, background = 0): FaultKind {
  return { along, across, counted, background };
}

/** The lines taken once `count` faults of a kind have been served too. */
function takenAfter(taken: number, count: number, { along, across }: FaultKind, ownSpares: number): number {
  const wanted = taken + count * along;
  const turnedAway = wanted - Math.max(taken, ownSpares);
  return turnedAway > 0 ? wanted + turnedAway * (across - 1) : wanted;
}

/** At each index, the sum of the terms from there on. */
function tailsOf(terms: readonly number[]): number[] {
  const tails = terms.slice();
  for (let index = tails.length - 1; index > 0; index--) tails[index - 1] += tails[index];
  return tails;
}

/** The demands with one more kind among the counted faults. `splits[n][k]` is the chance that k of n are of that kind. */
function withCounted(demands: readonly Demand[], next: FaultKind, ownSpares: number, splits: Splits): Demand[] {
  const beyond = demands[0].length - 1;
  const sums = splits.map(() => zeros(beyond + 1));
  for (const [earlier, demand] of demands.entries()) {
    const tails = tailsOf(demand);
    let [least, most] = [earlier, beyond - 1];
    while (least < beyond && demand[least] === 0) least++;
    while (most >= least && demand[most] === 0) most--;
    for (let count = 0; earlier + count < sums.length; count++) {
      const weight = splits[earlier + count][count];
      const sum = sums[earlier + count];
      let taken = least;
      for (; taken <= most; taken++) {
        const after = takenAfter(taken, count, next, ownSpares);
        if (after >= beyond) break;
        sum[after] += weight * demand[taken];
      }
      sum[beyond] += weight * tails[taken];
    }
  }
  return sums;
}

/** The demands with a Poisson number of one more kind of fault. */
function withBackground(demands: readonly Demand[], next: FaultKind, ownSpares: number): Demand[] {
  const beyond = demands[0].length - 1;
  const chances = poissonTerms(next.background, beyond);
  const tails = tailsOf(chances);
  return demands.map((demand) => {
    const sum = zeros(beyond + 1);
    for (let taken = 0; taken <= beyond; taken++) {
      const weight = demand[taken];
      if (weight === 0) continue;
      let count = 0;
      for (let after = taken; after < beyond && tails[count] > 0; after = takenAfter(taken, ++count, next, ownSpares)) {
        sum[after] += weight * chances[count];
      }
      sum[beyond] += weight * tails[count];
    }
    return sum;
  });
}

/** Serves the kinds in their order, for up to `mostCounted` counted faults. */
function groupOf(kinds: readonly FaultKind[], ownSpares: number, spares: number, mostCounted: number): Group {
  let demands = [zeros(spares + 2)];
  demands[0][0] = 1;
  let counted = 0;
  for (const next of kinds) {
    if (next.counted > 0)
      demands = withCounted(demands, next, ownSpares, binomialRows(mostCounted, next.counted, counted));
    if (next.background > 0) demands = withBackground(demands, next, ownSpares);
    counted += next.counted;
  }
  return { demands, counted };
}

/** The faults along rows, with the single cells, and the faults along columns. */
function groupsOf(array: SparedArray, background: FaultMeans, mostCounted: number): [Group, Group] {
  const { spareRows, spareColumns, faults } = array;
  const { wideWords = [] } = background;
  const alongRows = [
    kind(2, NONE, faults.doubleWordLine, background.doubleWordLine),
    kind(1, NONE, faults.wordLine, background.wordLine),
    ...wideWords.map((mean, index) => kind(1, index + 3, 0, mean)).reverse(),
    kind(1, 2, faults.wordLinePair, background.wordLinePair),
    kind(1, 1, faults.singleCell, background.singleCell),
  ];
  const alongColumns = [
    kind(2, NONE, faults.doubleBitLine, background.doubleBitLine),
    kind(1, NONE, faults.bitLine, background.bitLine),
    kind(1, 2, faults.bitLinePair, background.bitLinePair),
  ];
  const spares = spareRows + spareColumns;
  return [groupOf(alongRows, spareRows, spares, mostCounted), groupOf(alongColumns, spareColumns, spares, mostCounted)];
}

/** By the number of lines left for a demand, the sums of its terms that fit and that do not. */
function byRoom(demand: Demand): Outcomes {
  const pass = demand.slice(0, -1);
  for (let room = 1; room < pass.length; room++) pass[room] += pass[room - 1];
  return { pass, fail: tailsOf(demand).slice(1) };
}

/** Visits each way to split up to `mostCounted` faults between two groups, with its chance given their total. */
function forEachSplit(
  [first, second]: readonly [Group, Group],
  mostCounted: number,
  visit: (inFirst: number, inSecond: number, chance: number) => void,
): void {
  const splits = first.counted > 0 && second.counted > 0 && binomialRows(mostCounted, first.counted, second.counted);
  for (let inFirst = 0; inFirst < first.demands.length; inFirst++) {
    for (let inSecond = Math.min(mostCounted - inFirst, second.demands.length - 1); inSecond >= 0; inSecond--) {
      visit(inFirst, inSecond, splits ? splits[inFirst + inSecond][inFirst] : 1);
    }
  }
}

/**
 * The outcomes of a repair that sees all the faults first, by the count of the array's own, up to `mostCounted`. Beside
 * them it must repair a Poisson number of each fault of the `background`.
 */
export function optimalOutcomes(
  array: SparedArray,
  background: FaultMeans = {},
  mostCounted = array.spareRows + array.spareColumns,
): Outcomes {
  const spares = array.spareRows + array.spareColumns;
  const groups = groupsOf(array, background, mostCounted);
  const rests = groups[1].demands.map(byRoom);
  const outcomes = emptyOutcomes(mostCounted);
  forEachSplit(groups, mostCounted, (inFirst, inSecond, chance) => {
    const [demand, rest] = [groups[0].demands[inFirst], rests[inSecond]];
    let pass = 0;
    let fail = demand[spares + 1];
    for (let taken = inFirst; taken <= spares; taken++) {
      pass += demand[taken] * rest.pass[spares - taken];
      fail += demand[taken] * rest.fail[spares - taken];
    }
    outcomes.pass[inFirst + inSecond] += chance * pass;
    outcomes.fail[inFirst + inSecond] += chance * fail;
  });
  return outcomes;
}

/** By the number of faults, the fewest lines that repair them, summed over the outcomes that pass with their probabilities. */
export function optimalSparesUsed(array: SparedArray): number[] {
  const spares = array.spareRows + array.spareColumns;
  const groups = groupsOf(array, {}, spares);
  const fits = groups[1].demands.map((demand) => byRoom(demand).pass);
  const lines = groups[1].demands.map((demand) => byRoom(demand.map((chance, taken) => chance * taken)).pass);
  const used = zeros(spares + 1);
  forEachSplit(groups, spares, (inFirst, inSecond, chance) => {
    const [demand, restFits, restLines] = [groups[0].demands[inFirst], fits[inSecond], lines[inSecond]];
    let given = 0;
    for (let taken = inFirst; taken <= spares - inSecond; taken++) {
      given += demand[taken] * (taken * restFits[spares - taken] + restLines[spares - taken]);
    }
    used[inFirst + inSecond] += chance * given;
  });
  return used;
}
