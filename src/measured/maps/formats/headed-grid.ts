// A text header above rows of bins. Every prober and test house has a dialect of its own, so it is read in two steps:
// `blocks.ts` finds the rows by their shape, and `meaning.ts` what their characters stand for.
import { show } from '../../../base/checks/error.js';
import type { MapBuilder } from '../builder.js';
import { isNamed } from '../grids/add-grid.js';
import { type Block, findGrids, type Line } from '../grids/blocks.js';
import { binInCell } from '../grids/cells.js';
import { addGrid, type Claims, type Stated } from '../grids/meaning.js';
import { countIn, diameterIn, type Field, type FieldName, type Fields, readFields, sidesIn } from '../header-fields.js';
import type { ParseMapOptions } from '../options.js';

/** A block of this many rows and columns is a map, though nothing else says so. */
const SURELY_A_GRID = 8;

/** A note has prose, and a prober's header has only fields and titles. */
const isSentence = (line: string): boolean => !/[:=]/.test(line) && (line.match(/ \p{Ll}{2}/gu) ?? []).length > 3;

/** For each grid, what the lines around it say. Each field stands above its grid, unless the first grid has it below. */
function fieldsOf(grids: readonly Block[], others: readonly Line[]): Fields[] {
  const gaps: Fields[] = [{}, ...grids.map(() => ({}))];
  let gap = 0;
  for (const { text, number } of others) {
    while (number > (grids[gap]?.last ?? Infinity)) gap++;
    readFields(text, gaps[gap]);
  }
  const [{ lot, width, height, size, diameter, goodBins }] = gaps;
  const isAbove = (name: string): boolean => name in gaps[0];
  return grids.map((_, at) => ({
    ...{ lot, width, height, size, diameter, goodBins },
    ...Object.fromEntries([
      ...Object.entries(gaps[at]).filter(([name]) => isAbove(name)),
      ...Object.entries(gaps[at + 1]).filter(([name]) => !isAbove(name)),
    ]),
  }));
}

function claimsOf(fields: Fields): Claims {
  function stated(name: FieldName): Stated | undefined {
    const count = countIn(fields[name]);
    return count === undefined ? undefined : { label: (fields[name] as Field).label, count };
  }
  const [passed, failed] = [stated('passed'), stated('failed')];
  const both = passed &&
    failed && { label: `${passed.label} with ${failed.label}`, count: passed.count + failed.count };
  const tested = stated('tested') ?? both ?? stated('gross');
  const rest = tested &&
    failed && { label: `${tested.label} less ${failed.label}`, count: tested.count - failed.count };
  const goodBins = fields.goodBins?.value.match(/[^\s,;]+/g) ?? [];
  return { tested, isGross: !stated('tested') && !both, passed: passed ?? rest, goodBins };
}

function readGrid({ first, last, rows, ragged }: Block, fields: Fields, builder: MapBuilder): void {
  const claims = claimsOf(fields);
  const { tested } = claims;
  builder.place = () => `line ${ragged?.number ?? first}`;
  builder.checkRoom(rows.length * rows[0].length);
  // Beside the rows it may be a title or a legend, which the totals will show.
  if (ragged && (!tested || claims.isGross || (ragged.number > first && ragged.number < last))) {
    const cause = ragged.number > last ? 'truncated' : 'damaged';
    builder.fail(`the row is not as long as the others, which have ${rows[0].length} cells; the file may be ${cause}`);
  }
  const statedRows = countIn(fields.rows) ?? 0;
  if (!tested && statedRows > rows.length && statedRows !== rows[0].length) {
    builder.checkTotal((fields.rows as Field).label, statedRows, rows.length, 'rows');
  }
  const draft = builder.newWafer(fields.lot?.value ?? null, fields.wafer?.value ?? null);
  const [width, height] = sidesIn(fields)?.map((side) => builder.sideMm("the die's size", side)) ?? [null, null];
  Object.assign(draft, { dieWidthMm: width, dieHeightMm: height, diameterMm: diameterIn(fields) });
  addGrid(builder, draft, rows, claims);
}

/** The different wafers that the lines name, under the first label that names one. */
function wafersIn(lines: readonly Line[]): string[] {
  const ids = lines.flatMap(({ text }) => {
    const fields: Fields = {};
    readFields(text, fields);
    return fields.wafer ?? [];
  });
  return [...new Set(ids.filter(({ label }) => label === ids[0].label).map(({ value }) => value))];
}

/** Unlike a text or a list of ids, a wafer has many neighbours alike, and unlike a drawing, many digits or letters. */
function looksLikeBins({ rows }: Block): boolean {
  let [cells, alike, named] = [0, 0, 0];
  for (const row of rows) {
    for (const [x, cell] of row.entries()) {
      if (cell.trim() === '') continue;
      cells++;
      alike += Number(cell === row[x - 1]);
      named += Number(isNamed(cell));
    }
  }
  return 5 * alike > cells && 50 * named > cells;
}

/** Whether the text has a grid, and either totals or the empty corners of a wafer: a bare table has neither. */
export function isHeadedGrid(text: string, options: ParseMapOptions): boolean {
  const { grids, others } = findGrids(text, options);
  if (grids.length === 0) return false;
  const { tested, passed } = claimsOf(fieldsOf(grids, others)[0]);
  if (tested || passed) return true;
  const [{ rows }] = grids;
  const corners = [rows[0][0], rows[0][rows[0].length - 1]].map((cell) => cell.trim());
  if (rows[0].length <= 3 || corners.some((cell) => isNamed(binInCell(cell)))) return false;
  // Any indented text has blank corners, but blanks across its middle too.
  const isRound =
    corners.every((cell) => /^[._@-]*$/.test(cell)) && rows[rows.length >> 1].every((cell) => cell.trim());
  return isRound || looksLikeBins(grids[0]);
}

/** Refuses a text of no format as the grid that it may be: bare rows, or one wafer's header that has lost them. */
export function checkNoGrid(text: string, builder: MapBuilder): void {
  const { grids, others, rowLines } = findGrids(text, builder.options);
  if (grids.some((grid) => Math.min(grid.rows.length, grid.rows[0].length) >= SURELY_A_GRID && looksLikeBins(grid))) {
    builder.fail("it has rows of cells, but no totals and no header of a table; if they are bins, give format: 'grid'");
  }
  const fields: Fields = {};
  for (const line of others) readFields(line.text, fields);
  const wafers = wafersIn(others);
  const isHeader = (claimsOf(fields).tested || fields.rows || fields.width) && wafers.length === 1;
  if (!isHeader || rowLines > 2) return;
  // Words after `Wafer` are a remark, or the other headings of a table.
  builder.isNoMap = /\p{L}{3}\s+\p{L}{3}/u.test(wafers[0]) || others.some(({ text }) => isSentence(text));
  builder.fail('it has the header of a map, but no rows of bins; the file may be truncated');
}

export function readHeadedGrid(text: string, builder: MapBuilder): void {
  const { grids, others } = findGrids(text, builder.options);
  if (grids.length === 0) {
    checkNoGrid(text, builder);
    builder.failAsNoMap('it has no rows of bins');
  }
  const fields = fieldsOf(grids, others);
  const wafers = wafersIn(others);
  if (wafers.length > grids.length) {
    builder.fail(
      `it has the headers of ${wafers.length} wafers, up to ${show(wafers.at(-1))}, but rows for ${grids.length}; the file may be truncated`,
    );
  }
  for (const [at, grid] of grids.entries()) readGrid(grid, fields[at], builder);
}
