// The best use of r rows and c columns. The faults that lie along rows take a row each while any is left, those with
// the most to lose first, and after that the columns across them. Likewise the faults along columns. Single cells take
// a line each. The array is repaired if all that fits in r + c lines. The two groups of faults are independent, given
// how many each holds, so their distributions are convolved.
import { binomialRows } from '../../numerics/pascal.js';
import { poissonTerms } from '../../numerics/poisson.js';
import type { SparedArray } from './array.js';
import { emptyOutcomes, type FaultMeans, type Outcomes } from './outcomes.js';

/** At index u, the chance that some faults take u lines. The last entry, past all the spares, is for no repair. */
type Demand = number[];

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

function kind(along: number, across: number, counted = 0, background = 0): FaultKind {
  return { along, across, counted, background };
}

/** Adds to `sum`, with a weight, what `demand` becomes with `count` faults more. It holds nothing below `least`. */
function addDemand(
  sum: Demand,
  weight: number,
  demand: Demand,
  least: number,
  count: number,
  { along, across }: FaultKind,
  ownSpares: number,
): void {
  if (weight === 0) return;
  const beyond = sum.length - 1;
  let taken = least;
  for (; taken < beyond; taken++) {
    const wanted = taken + count * along;
    const turnedAway = wanted - Math.max(taken, ownSpares);
    const after = turnedAway > 0 ? wanted + turnedAway * (Math.min(across, beyond + 1) - 1) : wanted;
    if (after >= beyond) break;
    sum[after] += weight * demand[taken];
  }
  let unrepaired = 0;
  for (; taken <= beyond; taken++) unrepaired += demand[taken];
  sum[beyond] += weight * unrepaired;
}

/** Serves the kinds in their order, for up to `mostCounted` counted faults. */
function groupOf(kinds: readonly FaultKind[], ownSpares: number, spares: number, mostCounted: number): Group {
  const emptyDemand = (): Demand => new Array<number>(spares + 2).fill(0);
  let demands = [emptyDemand()];
  demands[0][0] = 1;
  let counted = 0;
  for (const next of kinds) {
    if (next.counted > 0) {
      const before = demands;
      const splits = counted > 0 ? binomialRows(mostCounted, next.counted, counted) : null;
      demands = [];
      for (let faults = 0; faults <= mostCounted; faults++) {
        const sum = emptyDemand();
        for (let earlier = Math.min(faults, before.length - 1); earlier >= 0; earlier--) {
          const count = faults - earlier;
          addDemand(sum, splits ? splits[faults][count] : 1, before[earlier], earlier, count, next, ownSpares);
        }
        demands.push(sum);
      }
      counted += next.counted;
    }
    if (next.background > 0) {
      const chances = poissonTerms(next.background, spares + 1);
      demands = demands.map((demand, faults) => {
        const sum = emptyDemand();
        for (let count = 0; count < chances.length; count++) {
          addDemand(sum, chances[count], demand, faults, count, next, ownSpares);
        }
        return sum;
      });
    }
  }
  return { demands, counted };
}

/** The faults along rows, with the single cells, and the faults along columns. */
function groupsOf(array: SparedArray, background: FaultMeans, mostCounted: number): [Group, Group] {
  const { spareRows, spareColumns, faults } = array;
  const { wideWords = [] } = background;
  const alongRows = [
    kind(2, Infinity, faults.doubleWordLine, background.doubleWordLine),
    kind(1, Infinity, faults.wordLine, background.wordLine),
    ...wideWords.map((mean, index) => kind(1, index + 3, 0, mean)).reverse(),
    kind(1, 2, faults.wordLinePair, background.wordLinePair),
    kind(1, 1, faults.singleCell, background.singleCell),
  ];
  const alongColumns = [
    kind(2, Infinity, faults.doubleBitLine, background.doubleBitLine),
    kind(1, Infinity, faults.bitLine, background.bitLine),
    kind(1, 2, faults.bitLinePair, background.bitLinePair),
  ];
  const spares = spareRows + spareColumns;
  return [groupOf(alongRows, spareRows, spares, mostCounted), groupOf(alongColumns, spareColumns, spares, mostCounted)];
}

/** By the number of lines left for a demand, the sums of its terms that fit and that do not. */
function byRoom(demand: Demand): { pass: number[]; fail: number[] } {
  const [pass, fail] = [demand.slice(0, -1), demand.slice(1)];
  for (let room = 1; room < pass.length; room++) pass[room] += pass[room - 1];
  for (let room = fail.length - 1; room > 0; room--) fail[room - 1] += fail[room];
  return { pass, fail };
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
  const used = new Array<number>(spares + 1).fill(0);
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
