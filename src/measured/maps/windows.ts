// Stapper's window method: a block of neighbouring dies stands for one larger die, which is good if they all are.
import { refuse } from '../../base/checks/error.js';
import { checkPositive, checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkObject } from '../../base/checks/shapes.js';
import { liesWithin, radiiOf } from './centre.js';
import {
  checkMaps,
  type DiePitch,
  type DieSizeOptions,
  knownPitch,
  PITCH_KEYS,
  pitchOf,
  type WaferMapInput,
} from './wafer-map.js';
import { countWindows, type IndexedDies, indexDies, totalWindows, type WindowShape } from './window-counts.js';

export interface WindowOptions extends DieSizeOptions {
  /** Up to 100 sizes, each `n` for n × n dies or `[columns, rows]`, with at most 1000 dies on a side. */
  windows?: readonly (number | readonly [number, number])[];
  /** Leaves out the dies whose centres lie farther than this from the wafer's. By default none is left out. */
  maxRadiusMm?: number;
}

/** The windows of one size, on all the wafers. */
export interface WindowRow {
  /** The window's width, in dies. */
  columns: number;
  /** The window's height, in dies. */
  rows: number;
  /** The windows in which every die was tested. */
  tested: number;
  /** The windows in which every die is good. */
  good: number;
  /** `null` if the die's size is not known. */
  areaMm2: number | null;
  /** good ÷ tested, or `null` if no such window fits on the maps. */
  yield: number | null;
}

export const WINDOW_KEYS: readonly string[] = ['windows', 'maxRadiusMm', ...PITCH_KEYS];

const MAX_WINDOWS = 100;
const MAX_SIDE = 1000;

/** Checks `options.windows`, and gives their shapes. */
export function shapesOf(windows: NonNullable<WindowOptions['windows']>): WindowShape[] {
  checkArray('options.windows', windows, 1, MAX_WINDOWS);
  const met = new Set<string>();
  return Array.from(windows, (window, index) => {
    const path = `options.windows[${index}]`;
    if (Array.isArray(window)) checkArray(path, window, 2, 2);
    const [columns, rows]: unknown[] = Array.isArray(window) ? window : [window, window];
    checkWhole(Array.isArray(window) ? `${path}[0]` : path, columns, 1, MAX_SIDE);
    checkWhole(`${path}[1]`, rows, 1, MAX_SIDE);
    if (met.has(`${columns} ${rows}`)) refuse(path, window, 'that size is given twice');
    met.add(`${columns} ${rows}`);
    return { columns, rows };
  });
}

/** The dies of each of the checked maps that lie within the radius. */
export function indexWafers(
  maps: readonly WaferMapInput[],
  pitch: DiePitch | null,
  maxRadiusMm: number | undefined,
): IndexedDies[] {
  if (maxRadiusMm !== undefined) checkPositive('options.maxRadiusMm', maxRadiusMm);
  function keptDies(map: WaferMapInput): WaferMapInput['dies'] {
    if (maxRadiusMm === undefined) return map.dies;
    const radii = radiiOf(map, knownPitch(pitch));
    return map.dies.filter((_, index) => liesWithin(radii[index], maxRadiusMm));
  }
  return maps.map((map, index) => indexDies(`maps[${index}].dies`, keptDies(map)));
}

/** How many windows hold only tested dies, and how many only good ones. */
export type WindowCount = Pick<WindowRow, 'tested' | 'good'>;

export function countGoodWindows(wafer: IndexedDies, shape: WindowShape): WindowCount {
  const histogram = countWindows(wafer, shape);
  return { tested: totalWindows(histogram), good: histogram[0] };
}

export function windowRow({ columns, rows }: WindowShape, byWafer: WindowCount[], pitch: DiePitch | null): WindowRow {
  const total = (key: keyof WindowCount) => byWafer.reduce((sum, count) => sum + count[key], 0);
  const [tested, good] = [total('tested'), total('good')];
  const areaMm2 = pitch && columns * rows * pitch.dieWidthMm * pitch.dieHeightMm;
  return { columns, rows, areaMm2, tested, good, yield: tested === 0 ? null : good / tested };
}

/**
 * The yield of windows of several sizes. A window slides to every place where all its dies were tested, and is good
 * where all of them are good.
 *
 * @param maps Up to 10,000 wafers of one product, with up to 5 million dies in all.
 * @param options The sizes, 1 × 1 to 6 × 6 dies by default; a radius in mm to keep within; and the die's size in mm.
 * @returns One row for each size.
 * @example
 * const map = waferMapFromGrid(['1111', '111X', '1111'], { dieWidthMm: 5, dieHeightMm: 4 });
 * yieldByWindow([map], { windows: [2, [3, 1]] });
 * // → [{ areaMm2: 80, tested: 6, good: 4 }, { columns: 3, rows: 1, yield: 0.8333 }]
 */
export function yieldByWindow(maps: readonly WaferMapInput[], options: WindowOptions = {}): WindowRow[] {
  checkMaps('maps', maps);
  checkObject('options', options, WINDOW_KEYS);
  const { windows = [1, 2, 3, 4, 5, 6], maxRadiusMm } = options;
  const shapes = shapesOf(windows);
  const pitch = pitchOf('maps', maps, options);
  const wafers = indexWafers(maps, pitch, maxRadiusMm);
  return shapes.map((shape) => {
    const byWafer = wafers.map((wafer) => countGoodWindows(wafer, shape));
    return windowRow(shape, byWafer, pitch);
  });
}
