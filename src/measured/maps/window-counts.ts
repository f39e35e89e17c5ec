// Counts the windows that slide over a map, in time that grows with its dies and not with the space between them.
import { ChipYieldError } from '../../base/checks/error.js';
import { placeKey, ROW_STRIDE, type WaferMapInput } from './wafer-map.js';

/** A window's size, in dies. */
export interface WindowShape {
  columns: number;
  rows: number;
}

/** A wafer's dies in the order of their places, each with what lies before it in its row, and in its column. */
export interface IndexedDies {
  /** How many tested dies in a row end with this one. */
  run: Int32Array;
  /** How many of the earlier dies are bad. A last entry counts them all. */
  badBefore: Int32Array;
  /** The index of the die in the row before, or −1. */
  above: Int32Array;
}

export function indexDies(path: string, dies: WaferMapInput['dies']): IndexedDies {
  // The last bit carries the result through the sort.
  const sorted = new Float64Array(dies.length);
  for (let index = 0; index < dies.length; index++) {
    sorted[index] = 2 * placeKey(dies[index].x, dies[index].y) + Number(dies[index].good);
  }
  sorted.sort();
  const keys = sorted.map((entry) => Math.floor(entry / 2));
  const [run, above, badBefore] = [0, 0, 1].map((more) => new Int32Array(dies.length + more));
  for (let index = 0, behind = 0; index < keys.length; index++) {
    const key = keys[index];
    const gap = index === 0 ? Infinity : key - keys[index - 1];
    if (gap === 0) {
      const y = Math.round(key / ROW_STRIDE);
      throw new ChipYieldError(
        path,
        `${path} holds the die at ${key - y * ROW_STRIDE}, ${y} twice; keep its last result`,
      );
    }
    run[index] = gap === 1 ? run[index - 1] + 1 : 1;
    badBefore[index + 1] = badBefore[index] + Number(sorted[index] === 2 * key);
    while (keys[behind] < key - ROW_STRIDE) behind++;
    above[index] = keys[behind] === key - ROW_STRIDE ? behind : -1;
  }
  return { run, badBefore, above };
}

/**
 * How many windows hold 0, 1, 2… bad dies, among those that hold only tested dies. A window is a stack of strips, each as
 * wide as itself, and slides down by taking a strip on and dropping its top one.
 */
export function countWindows({ run, badBefore, above }: IndexedDies, { columns, rows }: WindowShape): Int32Array {
  const histogram = new Int32Array(Math.min(columns * rows, run.length) + 1);
  const badInStrip = (end: number) => badBefore[end + 1] - badBefore[end + 1 - columns];
  // Of the stack whose last strip ends at each die.
  const [height, bad, top, below] = [0, 0, 0, 0].map(() => new Int32Array(run.length));
  for (let index = 0; index < run.length; index++) {
    if (run[index] < columns) continue;
    const last = above[index];
    const continues = last >= 0 && height[last] > 0;
    if (continues) below[last] = index;
    height[index] = continues ? height[last] + 1 : 1;
    bad[index] = badInStrip(index) + (continues ? bad[last] : 0);
    top[index] = continues ? top[last] : index;
    if (height[index] > rows) {
      bad[index] -= badInStrip(top[index]);
      top[index] = below[top[index]];
    }
    if (height[index] >= rows) histogram[bad[index]]++;
  }
  return histogram;
}

/** The windows in a histogram of `countWindows`. */
export function totalWindows(histogram: Iterable<number>): number {
  let total = 0;
  for (const windows of histogram) total += windows;
  return total;
}
