import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type Bitmap, type BitmapSize, bitmapsOf, type FailingCell } from './cells.js';
import { type BitmapMemory, checkedLayout, type Layout } from './layout.js';
import { type BadRow, type BadWord, searchColumns } from './spare-search.js';

/** What became of one array that has a failing cell. */
export interface ArrayRepair {
  /** Its number. */
  array: number;
  /** How many of its cells fail. */
  failingCells: number;
  /** `'undecided'` if it is too crowded for the search to find a repair or to rule one out. */
  outcome: 'good' | 'bad' | 'undecided';
  /** The rows that spares replace, in rising order. Empty unless it is good. */
  replacedRows: number[];
  /** The columns that spares replace, likewise. None of these lines is needless, but another repair may take fewer. */
  replacedColumns: number[];
}

/** The exact repair of tested arrays. */
export interface BitmapRepair extends Warned {
  /** The arrays that work after repair, with those in which no cell failed. */
  good: number;
  /** The arrays that no use of the spares repairs. */
  bad: number;
  /** The arrays that are too crowded to decide. */
  undecided: number;
  /** The share of all the arrays that are known to be good. */
  yield: number;
  /** The size of the bitmaps, with the check cells among the columns, as `fitBitmaps` takes it. */
  size: BitmapSize;
  /** A row for each array that has a failing cell, in the arrays' order. */
  repairs: ArrayRepair[];
}

function badWordsIn(failing: number[], { corrects, wordOf }: Layout): BadWord[] {
  if (corrects === 0) return failing.map((column) => ({ columns: [column], excess: 1 }));
  if (failing.length <= corrects) return [];
  const words = new Map<number, number[]>();
  for (const column of failing) {
    if (!words.get(wordOf(column))?.push(column)) words.set(wordOf(column), [column]);
  }
  return [...words.values()]
    .filter((columns) => columns.length > corrects)
    .map((columns) => ({ columns, excess: columns.length - corrects }));
}

/** The rows that have a word beyond its code, by their numbers. */
function badRowsOf({ rows, columns }: Bitmap, layout: Layout): Map<number, BadRow> {
  const badRows = new Map<number, BadRow>();
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (rows[end] === rows[start]) end++;
    const words = badWordsIn(columns.slice(start, end), layout);
    if (words.length > 0) badRows.set(rows[start], words);
  }
  return badRows;
}

/** The rows that the `chosen` columns leave bad, and those of the columns that the other rows need. */
function linesOf(
  badRows: Map<number, BadRow>,
  chosen: number[],
): Pick<ArrayRepair, 'replacedRows' | 'replacedColumns'> {
  const served = new Map<number, BadWord[]>(chosen.map((column) => [column, []]));
  const surplus = ({ columns, excess }: BadWord) => columns.filter((column) => served.has(column)).length - excess;
  const replacedRows: number[] = [];
  for (const [row, words] of badRows) {
    if (words.some((word) => surplus(word) < 0)) replacedRows.push(row);
    else for (const word of words) for (const column of word.columns) served.get(column)?.push(word);
  }
  for (const [column, words] of served) if (words.every((word) => surplus(word) > 0)) served.delete(column);
  return { replacedRows, replacedColumns: [...served.keys()].sort((first, second) => first - second) };
}

function repairOf(bitmap: Bitmap, layout: Layout): ArrayRepair {
  const badRows = badRowsOf(bitmap, layout);
  const spares = { rows: layout.spareRows, columns: layout.spareColumns };
  const found = searchColumns([...badRows.values()], spares, layout.segmentOf);
  const [array, failingCells] = [bitmap.array, bitmap.rows.length];
  return typeof found === 'string'
    ? { array, failingCells, outcome: found, replacedRows: [], replacedColumns: [] }
    : { array, failingCells, outcome: 'good', ...linesOf(badRows, found) };
}

/**
 * Repairs tested arrays exactly, from their failing cells. An array is good if some use of its spares leaves no word
 * that its code cannot correct. The spares themselves have no faults.
 *
 * @param cells Up to 5 million failing cells, in any order. One that is listed twice counts once.
 * @param memory How many `arrays` were tested, their `rows` and `columns`, and the spares and the code of each.
 * @returns How many arrays are good, bad, and too crowded to decide; and the lines that were replaced in each.
 * @example
 * const cells = [0, 5, 9].map((row) => ({ array: 2, row, column: 7 }));
 * cells.push({ array: 2, row: 3, column: 1 });
 * const memory = { arrays: 4, rows: 16, columns: 8 };
 * repairBitmaps(cells, { ...memory, spareRows: 3 }); // { good: 3, bad: 1, undecided: 0, yield: 0.75 }
 * repairBitmaps(cells, { ...memory, spareRows: 1, spareColumns: 1 }).repairs;
 * // → [{ array: 2, outcome: 'good', replacedRows: [3], replacedColumns: [7] }]
 */
export function repairBitmaps(cells: readonly FailingCell[], memory: BitmapMemory): BitmapRepair {
  const layout = checkedLayout(memory);
  const { size } = layout;
  const repairs = bitmapsOf(cells, size).map((bitmap) => repairOf(bitmap, layout));
  const [bad, undecided] = ['bad', 'undecided'].map((kind) => repairs.filter(({ outcome }) => outcome === kind).length);
  const good = size.arrays - bad - undecided;
  const doubt = `${undecided} of the arrays ${undecided === 1 ? 'is' : 'are'} too crowded to decide, so the yield may be too low; between ${good} and ${good + undecided} are good.`;
  return {
    good,
    bad,
    undecided,
    yield: good / size.arrays,
    size,
    repairs,
    ...warningOf(undecided ? doubt : undefined),
  };
}
