import { refuse } from '../../../base/checks/error.js';
import { checkArray, checkName, checkObject, isList } from '../../../base/checks/shapes.js';
import { BIN_KEYS, checkBins, type TesterBinOptions } from '../bins.js';
import { MapBuilder, mapOf } from '../builder.js';
import {
  checkDieSize,
  type DieSizeOptions,
  MAX_COORDINATE,
  PITCH_KEYS,
  type TesterBin,
  type WaferMap,
} from '../wafer-map.js';
import { addRows, checkMarks, checkUsualBins, countsOf } from './add-grid.js';
import { binInCell, cutterOf, lettersInBothCases, withoutRulers } from './cells.js';

/** A bin, `true` for a good die and `false` for a bad one, or `null` or NaN for no die. */
export type GridCell = TesterBin | boolean | null;

/** Rows of cells: arrays, typed or not, or strings, or the lines of one string. */
export type BinGrid = string | readonly (string | ArrayLike<GridCell>)[];

export interface GridMapOptions extends TesterBinOptions, DieSizeOptions {
  /** The wafer's id. */
  wafer?: string;
}

/** Enough characters for any usual cell, by which to refuse a vast grid before it is cut. */
const WIDEST_CELL = 8;

function linesOf(grid: BinGrid): Exclude<BinGrid, string> {
  const rows = typeof grid === 'string' ? grid.split(/\r\n?|\n/, MAX_COORDINATE + 1) : grid;
  checkArray('grid', rows, 1, MAX_COORDINATE);
  for (const [y, row] of rows.entries()) {
    if (typeof row !== 'string' && !isList(row)) refuse(`grid[${y}]`, row, 'it must be an array or a string');
    if (row.length > MAX_COORDINATE) refuse(`grid[${y}]`, row, `its length must be at most ${MAX_COORDINATE}`);
  }
  const lines = rows.map((row) => (typeof row === 'string' ? row.replace(/^\ufeff/, '') : row));
  return lines.filter((row) => typeof grid !== 'string' || String(row).trim() !== '');
}

function cellsOf(lines: Exclude<BinGrid, string>, options: TesterBinOptions): readonly ArrayLike<GridCell>[] {
  const texts = lines.filter((row) => typeof row === 'string');
  const cut = cutterOf(texts, options);
  if (texts.length > 0 && texts.length === lines.length) return withoutRulers(texts.map(cut));
  return lines.map((row) => (typeof row === 'string' ? cut(row) : row));
}

function binIn(cell: GridCell, x: number, y: number): TesterBin | null {
  if (cell === null || Number.isNaN(cell)) return null;
  if (typeof cell === 'number' && Number.isSafeInteger(cell)) return cell + 0;
  if (typeof cell === 'string' || typeof cell === 'boolean') return binInCell(String(cell));
  return refuse(`grid[${y}][${x}]`, cell, 'it must be a whole number, a string, true, false or null');
}

/**
 * Makes a wafer map from a grid of bins, as numbers or characters.
 *
 * @param grid Rows of equal length, from the top. `null`, NaN, `NA`, a space, `.`, `-`, `_` and `@` stand for no
 * tested die. Strings are cut at bars, tabs, commas, semicolons or spaces if most have them, and else into characters.
 * @param options Which bins are good (1 by default) or stand for no die, the wafer's id, and the die's size in mm. Write
 * the bins as `'01'` if they have two characters and nothing parts them.
 * @returns The map, with x and y counted from 0 at the top left.
 * @example
 * waferMapFromGrid(['.11.', '1X11', '.11.'], { dieWidthMm: 5, dieHeightMm: 4 }); // { tested: 8, good: 7 }
 * waferMapFromGrid([[0, 1, 0], [1, 2, 1], [0, 1, 0]], { skipBins: [0] }); // { tested: 5, good: 4 }
 */
export function waferMapFromGrid(grid: BinGrid, options: GridMapOptions = {}): WaferMap {
  const lines = linesOf(grid);
  checkObject('options', options, [...BIN_KEYS, ...PITCH_KEYS, 'wafer']);
  checkBins(options);
  checkDieSize(options);
  const { wafer, dieWidthMm = null, dieHeightMm = null } = options;
  if (wafer !== undefined) checkName('options.wafer', wafer);

  const builder = new MapBuilder('grid', 'grid', options);
  builder.checkRoom(lines.length * Math.ceil((lines[0]?.length ?? 0) / WIDEST_CELL));
  const rows = cellsOf(lines, options);
  const width = rows[0]?.length || builder.fail('it holds no tested die');
  builder.checkRoom(width * rows.length);
  const odd = rows.findIndex((row) => row.length !== width);
  if (odd >= 0) refuse(`grid[${odd}]`, rows[odd], `it has ${rows[odd].length} cells, but the first row has ${width}`);
  const bins = rows.map((row, y) => Array.from(row, (cell, x) => binIn(cell, x, y)));
  const draft = Object.assign(builder.newWafer(null, wafer ?? null), { dieWidthMm, dieHeightMm });
  const rule = builder.binRule();
  checkMarks(builder, draft, bins, rule);
  checkUsualBins(builder, draft, countsOf(bins));
  addRows(builder, draft, bins, rule);
  const merged = [...lettersInBothCases(rows)].find((letter) => rule.isGood(letter) || rule.isSkipped(letter));
  if (merged) {
    draft.warnings.add(
      `"${merged}" and "${merged.toLowerCase()}" count as one bin; if they are two, give the text to parseWaferMaps with format: 'grid', and name one in options.goodBins.`,
    );
  }
  draft.warnings.add(builder.unmetBinsWarning(BIN_KEYS));
  if (options.goodBins === undefined || draft.dies.size === 0) builder.checkSomeGood([draft]);
  return mapOf(draft);
}
