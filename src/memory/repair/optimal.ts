// With a rows needed by line faults and A = a + word-line pairs, the faults along rows take A + max(0, A − r) lines,
// provided that a ≤ r; likewise those along columns; and single cells take one each. The array is repaired if all that
// fits in r + c. Given how many faults each group holds, the groups are independent, so their distributions are
// convolved.
import { binomialRows } from '../../numerics/pascal.js';
import type { SparedArray } from './array.js';
import { emptyOutcomes, type Outcomes } from './outcomes.js';

/** `demand[n][u]` is the chance that n faults take u lines. The last entry, past all the spares, is for no repair. */
type Demand = Float64Array[];

/** The demand of the faults that lie along one kind of line, at odds of `pair` to `line` to `double`. */
function lineDemand(pair: number, line: number, double: number, ownSpares: number, spares: number): Demand {
  const beyond = spares + 1;
  const linesAmong = binomialRows(spares, line, pair);
  return binomialRows(spares, double, line + pair).map((doublesAmong, faults) => {
    const demand = new Float64Array(beyond + 1);
    for (let doubles = 0; doubles <= faults; doubles++) {
      const wanted = faults + doubles;
      const taken = wanted + Math.max(0, wanted - ownSpares);
      const room = ownSpares - 2 * doubles;
      if (taken > spares || room < 0) {
        demand[beyond] += doublesAmong[doubles];
        continue;
      }
      const lines = linesAmong[faults - doubles];
      for (let count = 0; count < lines.length; count++) {
        demand[count <= room ? taken : beyond] += doublesAmong[doubles] * lines[count];
      }
    }
    return demand;
  });
}

/** The outcomes of one distribution of demand, by the number of lines left for it. */
function outcomesByRoom(demand: Float64Array): Outcomes {
  const [pass, fail] = [demand.slice(0, -1), demand.slice(1)];
  for (let room = 1; room < pass.length; room++) pass[room] += pass[room - 1];
  for (let room = fail.length - 1; room > 0; room--) fail[room - 1] += fail[room];
  return { pass, fail };
}

/** The demand of a group that holds single cells too, at odds of `cells` to `others`. */
function withSingleCells(demand: Demand, cells: number, others: number): Demand {
  const spares = demand.length - 1;
  const byRoom = demand.map(outcomesByRoom);
  return binomialRows(spares, cells, others).map((cellsAmong, faults) => {
    const mixed = new Float64Array(spares + 2);
    for (let count = 0; count <= faults; count++) {
      const weight = cellsAmong[count];
      const rest = demand[faults - count];
      for (let taken = faults; taken <= spares; taken++) mixed[taken] += weight * rest[taken - count];
      mixed[spares + 1] += weight * byRoom[faults - count].fail[spares - count];
    }
    return mixed;
  });
}

/**
 * The demands of two groups: single cells with the faults along rows, and the faults along columns. `splits[n][k]` is the
 * chance that k of n faults are in the first.
 */
function groupsOf({
  spareRows,
  spareColumns,
  faults,
}: SparedArray): [first: Demand, second: Demand, splits: Float64Array[]] {
  const { singleCell = 0, wordLinePair = 0, wordLine = 0, doubleWordLine = 0 } = faults;
  const { bitLinePair = 0, bitLine = 0, doubleBitLine = 0 } = faults;
  const spares = spareRows + spareColumns;
  const alongRows = wordLinePair + wordLine + doubleWordLine;
  return [
    withSingleCells(lineDemand(wordLinePair, wordLine, doubleWordLine, spareRows, spares), singleCell, alongRows),
    lineDemand(bitLinePair, bitLine, doubleBitLine, spareColumns, spares),
    binomialRows(spares, singleCell + alongRows, bitLinePair + bitLine + doubleBitLine),
  ];
}

/** The outcomes of a repair that sees all the faults first. */
export function optimalOutcomes(array: SparedArray): Outcomes {
  const [first, second, splits] = groupsOf(array);
  const [firstByRoom, secondByRoom] = [first.map(outcomesByRoom), second.map(outcomesByRoom)];
  const spares = splits.length - 1;
  const outcomes = emptyOutcomes(spares);
  for (const [faults, split] of splits.entries()) {
    for (let inFirst = 0; inFirst <= faults; inFirst++) {
      const demand = first[inFirst];
      const rest = secondByRoom[faults - inFirst];
      // Each fault of the second group needs a line, so the first must leave that many.
      const most = spares - (faults - inFirst);
      let pass = 0;
      let fail = firstByRoom[inFirst].fail[most];
      for (let taken = inFirst; taken <= most; taken++) {
        pass += demand[taken] * rest.pass[spares - taken];
        fail += demand[taken] * rest.fail[spares - taken];
      }
      outcomes.pass[faults] += split[inFirst] * pass;
      outcomes.fail[faults] += split[inFirst] * fail;
    }
  }
  return outcomes;
}

/** By the number of faults, the fewest lines that repair them, summed over the outcomes that pass with their probabilities. */
export function optimalSparesUsed(array: SparedArray): number[] {
  const [first, second, splits] = groupsOf(array);
  const spares = splits.length - 1;
  const fits = second.map((demand) => outcomesByRoom(demand).pass);
  const lines = second.map((demand) => outcomesByRoom(demand.map((chance, taken) => chance * taken)).pass);
  return splits.map((split, faults) => {
    let used = 0;
    for (let inFirst = 0; inFirst <= faults; inFirst++) {
      const rest = faults - inFirst;
      const [demand, restFits, restLines] = [first[inFirst], fits[rest], lines[rest]];
      let given = 0;
      for (let taken = inFirst; taken <= spares - rest; taken++) {
        given += demand[taken] * (taken * restFits[spares - taken] + restLines[spares - taken]);
      }
      used += split[inFirst] * given;
    }
    return used;
  });
}
