// Counts the windows that slide over a map, in time that grows with its dies and not with the space between them.
import { ChipYieldError } from '../../base/checks/error.js';
import { placeKey, ROW_STRIDE, type WaferMapInput } from './wafer-map.js';

/** A window's size, in dies. */
export interface WindowShape {
  columns: number;
  rows: number;
}

/** How many windows hold only tested dies, and how many only good ones. */
export interface WindowCount {
  tested: number;
  good: number;
}

/** For each die, in the order of their places: what lies before it in its row, and in its column. */
interface Runs {
  /** How many tested dies in a row end with this one. */
  tested: Int32Array;
  /** How many good dies in a row end with this one. */
  good: Int32Array;
  /** The index of the die in the row before, or −1. */
  above: Int32Array;
}

function runsOf(path: string, dies: WaferMapInput['dies']): Runs {
  // The last bit carries the result through the sort.
  const sorted = new Float64Array(dies.length);
  for (let index = 0; index < dies.length; index++) {
    sorted[index] = 2 * placeKey(dies[index].x, dies[index].y) + Number(dies[index].good);
  }
  sorted.sort();
  const keys = sorted.map((entry) => Math.floor(entry / 2));
  const [tested, good, above] = [0, 0, 0].map(() => new Int32Array(dies.length));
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
    tested[index] = gap === 1 ? tested[index - 1] + 1 : 1;
    if (sorted[index] > 2 * key) good[index] = gap === 1 ? good[index - 1] + 1 : 1;
    while (keys[behind] < key - ROW_STRIDE) behind++;
    above[index] = keys[behind] === key - ROW_STRIDE ? behind : -1;
  }
  return { tested, good, above };
}

/** A window ends at a die if enough runs, each long enough, end in that die's column, one above another. */
function countWindows(
  runs: Int32Array,
  above: Int32Array,
  { columns, rows }: WindowShape,
  stacked: Int32Array,
): number {
  let windows = 0;
  for (let index = 0; index < runs.length; index++) {
    stacked[index] = runs[index] < columns ? 0 : above[index] < 0 ? 1 : stacked[above[index]] + 1;
    if (stacked[index] >= rows) windows++;
  }
  return windows;
}

/** The windows of each shape, at every place where one fits among checked dies. */
export function windowCounts(path: string, dies: WaferMapInput['dies'], shapes: readonly WindowShape[]): WindowCount[] {
  const { tested, good, above } = runsOf(path, dies);
  const scratch = new Int32Array(dies.length);
  return shapes.map((shape) => ({
    tested: countWindows(tested, above, shape, scratch),
    good: countWindows(good, above, shape, scratch),
  }));
}
