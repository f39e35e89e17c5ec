import type { Fields, Rule } from '../../base/checks/fields.js';
import { MAX_COPIES } from '../../base/checks/limits.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkObject } from '../../base/checks/shapes.js';
import { MAX_LINES } from '../../model/memory/chip-memory.js';

/** A cell that failed its test. Each number counts from 0. */
export interface FailingCell {
  /** Which of the arrays holds it. */
  array: number;
  /** Its word line. */
  row: number;
  /** Its bit line. Those of check cells are counted too. */
  column: number;
}

/** How much was tested. */
export interface BitmapSize {
  /** The arrays that were tested, with those in which no cell failed: up to 2²⁰. */
  arrays: number;
  /** The rows of one array, up to 2²⁶. */
  rows: number;
  /** The columns of one array, up to 2²⁶. */
  columns: number;
}

/** The failing cells of one array, each once, by row and then by column. */
export interface Bitmap {
  array: number;
  rows: number[];
  columns: number[];
}

const LINES: Rule = { required: true, whole: true, from: 1, to: MAX_LINES };
export const SIZE_FIELDS: Fields<BitmapSize> = { arrays: { ...LINES, to: MAX_COPIES }, rows: LINES, columns: LINES };
export const CELL_KEYS = ['array', 'row', 'column'] as const;
const MAX_CELLS = 5_000_000;

export function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

/** Checks the cells, and gives the bitmap of each array that has any, in the arrays' order. */
export function bitmapsOf(cells: readonly FailingCell[], size: BitmapSize): Bitmap[] {
  checkArray('cells', cells, 0, MAX_CELLS);
  const placesByArray = new Map<number, number[]>();
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (!(isIndex(cell?.array, size.arrays) && isIndex(cell.row, size.rows) && isIndex(cell.column, size.columns))) {
      // The path is built only for a cell that is about to be refused.
      checkObject(`cells[${index}]`, cell, CELL_KEYS);
      for (const key of CELL_KEYS) checkWhole(`cells[${index}].${key}`, cell[key], 0, size[`${key}s`] - 1);
    }
    const place = cell.row * size.columns + cell.column;
    const places = placesByArray.get(cell.array);
    if (places) places.push(place);
    else placesByArray.set(cell.array, [place]);
  }
  const bitmaps = Array.from(placesByArray, ([array, listed]) => {
    const places = listed.sort((first, second) => first - second).filter((place, at) => place !== listed[at - 1]);
    return {
      array,
      rows: places.map((place) => Math.floor(place / size.columns)),
      columns: places.map((place) => place % size.columns),
    };
  });
  return bitmaps.sort((first, second) => first.array - second.array);
}
