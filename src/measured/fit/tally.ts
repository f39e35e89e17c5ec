import { refuse, show } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject, checkRecord, isList } from '../../base/checks/shapes.js';
import { MAX_FAULT_COUNT } from '../../model/defects/fault-count.js';

/**
 * The faults on each unit inspected, such as a die or a block: a list, typed or not, or a histogram, in which
 * `histogram[k]` units have k faults. A histogram with wide gaps may be an object, as in `{ 0: 880, 2: 9, 122: 1 }`.
 */
export type FaultCounts = ArrayLike<number> | { histogram: ArrayLike<number> | Readonly<Record<number, number>> };

/** The sample by its distinct counts, in rising order: `frequencies[i]` units have `faults[i]` faults. */
export interface Tally {
  faults: number[];
  frequencies: number[];
  units: number;
  mean: number;
  /** Variance less mean. It comes from whole numbers, so its sign is exact. */
  excess: number;
}

export const MAX_UNITS = 1e12;
const MAX_LIST = 1e8;
/** Counts below this are tallied in a table, and the rest by sorting. */
const TABLE_SIZE = 2 ** 20;

type Add = (faults: number, frequency: number) => void;

function checkLength(path: string, list: ArrayLike<number>): void {
  if (list.length > MAX_LIST) refuse(path, list, `it must hold at most ${MAX_LIST}`);
}

function readList(counts: ArrayLike<number>, add: Add): void {
  checkLength('counts', counts);
  const table = new Uint32Array(Math.min(TABLE_SIZE, counts.length));
  const large: number[] = [];
  let most = 0;
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index];
    // The path is built only for a count that is about to be refused.
    if (!(Number.isInteger(count) && count >= 0 && count <= MAX_FAULT_COUNT)) {
      checkWhole(`counts[${index}]`, count, 0, MAX_FAULT_COUNT);
    }
    if (count > most) most = count;
    if (count < table.length) table[count]++;
    else large.push(count);
  }
  for (let count = 0; count <= most && count < table.length; count++) add(count, table[count]);
  const sorted = Uint32Array.from(large).sort();
  for (let start = 0, end = 1; start < sorted.length; end++) {
    if (sorted[end] === sorted[start]) continue;
    add(sorted[start], end - start);
    start = end;
  }
}

function readHistogram(histogram: ArrayLike<number> | Readonly<Record<number, number>>, add: Add): void {
  const path = 'counts.histogram';
  function addBar(faults: number): void {
    checkWhole(`${path}[${faults}]`, histogram[faults], 0, MAX_UNITS);
    add(faults, histogram[faults]);
  }
  if (isList(histogram)) {
    checkLength(path, histogram);
    for (let faults = 0; faults < histogram.length; faults++) addBar(faults);
    return;
  }
  checkRecord(path, histogram);
  // An object lists such keys in rising order.
  for (const key of Object.keys(histogram)) {
    if (!/^(0|[1-9]\d*)$/.test(key) || Number(key) > MAX_FAULT_COUNT) {
      refuse(path, histogram, `its keys must be whole numbers from 0 to ${MAX_FAULT_COUNT}, and ${show(key)} is not`);
    }
    addBar(Number(key));
  }
}

export function tallyOf(counts: FaultCounts): Tally {
  const faults: number[] = [];
  const frequencies: number[] = [];
  let [n, sum, squares] = [0n, 0n, 0n];
  function add(count: number, frequency: number): void {
    if (frequency === 0) return;
    faults.push(count);
    frequencies.push(frequency);
    const total = BigInt(frequency) * BigInt(count);
    n += BigInt(frequency);
    sum += total;
    squares += total * BigInt(count);
  }

  if (isList(counts)) {
    readList(counts, add);
  } else {
    if (typeof counts !== 'object' || counts === null) refuse('counts', counts, 'it must be an array or { histogram }');
    checkObject('counts', counts, ['histogram']);
    readHistogram(counts.histogram, add);
  }
  const units = Number(n);
  if (units === 0) refuse('counts', counts, 'it must count at least one unit');
  if (units > MAX_UNITS) refuse('counts', counts, `it must count at most ${MAX_UNITS} units`);
  const excess = Number(n * (squares - sum) - sum * sum) / units ** 2;
  return { faults, frequencies, units, mean: Number(sum) / units, excess };
}
