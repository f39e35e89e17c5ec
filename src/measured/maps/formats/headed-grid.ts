// A text header above rows of bins. Every prober and test house has a dialect of its own, so the rows are known by their
// shape, and their meaning by the header's totals.
import { linesOf } from '../../../base/text/lines.js';
import type { MapBuilder } from '../builder.js';
import { addRows, type BinRows, checkMarks, countsOf } from '../grids/add-grid.js';
import { ruleByTotals, type Stated } from '../grids/by-totals.js';
import { areNumbered, binInCell, cutterOf, withoutRulers } from '../grids/cells.js';
import { countIn, type Field, type FieldName, type Fields, readFields, sidesIn } from '../header-fields.js';
import type { ParseMapOptions } from '../options.js';

interface Line {
  text: string;
  number: number;
}

/** Lines that follow each other, and may be rows of bins. */
interface Block {
  /** The number of its first line, and of its last. */
  first: number;
  last: number;
  rows: readonly string[][];
  /** A line among or beside the rows that is made of the same bins, but has another length. */
  ragged?: Line;
}

const MAX_LINES = 1_000_000;
/** A number before a row, as in `007|`, `Row 7:` or `MAP007=`. */
const ROW_LABEL = /^\s*(?:(?:row|map|line|y)[ _]?)?(-?\d+)\s*(?:[|:=+] ?|\s)/i;
const RULER = /123456789/;

function isProse(line: string): boolean {
  const text = line.replace(ROW_LABEL, '');
  const hasWord = (text.match(/\p{L}{4,}/gu) ?? []).some(
    (word) => new Set(word).size > 3 && !/^(?:null|none)$/i.test(word),
  );
  return /\p{L}.*[:=]/u.test(text.slice(0, 60)) || (hasWord && /\S\s+\S/.test(text)) || readFields(line, {}).length > 0;
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((first, second) => second[1] - first[1] || second[0] - first[0])[0][0];
}

/** The lines without the numbers beside them, if most have them, and without a ruler above. */
function withoutLabels(lines: readonly Line[]): readonly Line[] {
  const labelled = lines.filter(({ text }) => ROW_LABEL.test(text));
  const labelsOf = (some: readonly Line[]): string[] => some.map(({ text }) => ROW_LABEL.exec(text)?.[1] ?? '');
  const rows = [labelled, labelled.slice(1)].find(
    (some) => 2 * some.length > lines.length && areNumbered(labelsOf(some)),
  );
  if (rows) return rows.map(({ text, number }) => ({ text: text.replace(ROW_LABEL, ''), number }));
  return lines.slice(lines.slice(0, 3).findLastIndex(({ text }) => RULER.test(text)) + 1);
}

function blockOf(run: readonly Line[], options: ParseMapOptions): Block | undefined {
  const lines = withoutLabels(run).filter(({ text }) => !/^\s*(?:\[\p{L}[^\]]*\]|[=*+-]{4,})\s*$/u.test(text));
  if (lines.length < 2) return undefined;
  const cells = lines
    .map(({ text }) => text)
    .map(
      cutterOf(
        lines.map(({ text }) => text),
        options,
      ),
    );
  const width = commonest(cells.map(({ length }) => length));
  const rows = cells.filter(({ length }) => length === width);
  const known = new Set(rows.flat());
  const ragged = lines.find((_, at) => cells[at].length !== width && cells[at].every((cell) => known.has(cell)));
  if (rows.length < 2 || width < 2) return undefined;
  return { first: lines[0].number, last: lines[lines.length - 1].number, rows: withoutRulers(rows), ragged };
}

/** The grids of a text, which are the largest block and those as wide, and its lines of prose. */
function partsOf(text: string, options: ParseMapOptions): { grids: Block[]; prose: Line[] } {
  const prose: Line[] = [];
  const runs: Line[][] = [[]];
  let number = 0;
  for (const { line } of linesOf(text)) {
    if (++number > MAX_LINES) return { grids: [], prose };
    if (line.trim() === '') continue;
    if (!isProse(line)) runs[runs.length - 1].push({ text: line, number });
    else if (prose.push({ text: line, number }) && runs[runs.length - 1].length > 0) runs.push([]);
  }
  const blocks = runs.flatMap((run) => blockOf(run, options) ?? []);
  const cellsIn = ({ rows }: Block): number => rows.length * rows[0].length;
  const [largest] = blocks.toSorted((first, second) => cellsIn(second) - cellsIn(first));
  const isGrid = (block: Block): boolean =>
    block.rows[0].length === largest.rows[0].length || 4 * cellsIn(block) >= cellsIn(largest);
  return { grids: blocks.filter(isGrid), prose };
}

/** For each grid, what the lines around it say. Each field stands above its grid, unless the first grid has it below. */
function fieldsOf(grids: readonly Block[], prose: readonly Line[]): Fields[] {
  const gaps: Fields[] = [{}, ...grids.map(() => ({}))];
  let gap = 0;
  for (const { text, number } of prose) {
    while (number > (grids[gap]?.last ?? Infinity)) gap++;
    readFields(text, gaps[gap]);
  }
  const [{ lot, width, height, size }] = gaps;
  const isAbove = (name: string): boolean => name in gaps[0];
  return grids.map((_, at) => ({
    ...{ lot, width, height, size },
    ...Object.fromEntries([
      ...Object.entries(gaps[at]).filter(([name]) => isAbove(name)),
      ...Object.entries(gaps[at + 1]).filter(([name]) => !isAbove(name)),
    ]),
  }));
}

function totalsOf(fields: Fields): { tested?: Stated; passed?: Stated } {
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
  return { tested, passed: passed ?? rest };
}

function readGrid({ first, rows, ragged }: Block, fields: Fields, builder: MapBuilder): void {
  builder.place = () => `line ${ragged?.number ?? first}`;
  builder.checkRoom(rows.length * rows[0].length);
  const { tested, passed } = totalsOf(fields);
  if (ragged) {
    const total = tested ? `, and ${tested.label} counts ${tested.count} dies` : '';
    builder.fail(
      `the row is not as long as the others, which have ${rows[0].length} cells${total}; the file may be truncated`,
    );
  }
  const bins: BinRows = rows.map((row) => row.map(binInCell));
  const draft = builder.newWafer(fields.lot?.value ?? null, fields.wafer?.value ?? null);
  const [width, height] = sidesIn(fields)?.map((side) => builder.sideMm("the die's size", side)) ?? [null, null];
  Object.assign(draft, { dieWidthMm: width, dieHeightMm: height });
  if (!tested) {
    const statedRows = countIn(fields.rows) ?? 0;
    if (statedRows > rows.length && statedRows !== rows[0].length) {
      builder.checkTotal((fields.rows as Field).label, statedRows, rows.length, 'rows');
    }
    checkMarks(builder, draft, bins);
  }
  builder.assumesGoodBins ||= !passed && !builder.options.goodBins;
  addRows(builder, draft, bins, ruleByTotals(builder, countsOf(bins), tested, passed));
}

/** Whether the text has a grid, and either totals or the empty corners of a wafer: a bare table has neither. */
export function isHeadedGrid(text: string, options: ParseMapOptions): boolean {
  const { grids, prose } = partsOf(text, options);
  if (grids.length === 0) return false;
  const { tested, passed } = totalsOf(fieldsOf(grids, prose)[0]);
  const [top] = grids[0].rows;
  const isMark = (cell: string): boolean => binInCell(cell) === null || !/[\p{L}\d]/u.test(cell);
  return (
    tested !== undefined || passed !== undefined || (top.length > 3 && isMark(top[0]) && isMark(top[top.length - 1]))
  );
}

export function readHeadedGrid(text: string, builder: MapBuilder): void {
  const { grids, prose } = partsOf(text, builder.options);
  if (grids.length === 0) builder.fail('it has no rows of bins');
  for (const [at, fields] of fieldsOf(grids, prose).entries()) readGrid(grids[at], fields, builder);
}
