import { amountFormat, percent, pointsFormat, withCurrency } from './numbers.js';

/** A number with the ends of its interval. An end is `null` where there is no bound. */
export interface Estimate {
  value: number | string | null;
  low: number | null;
  high: number | null;
}

/** A figure that has no value is `null`. */
export type Cell = string | number | Estimate | null;

/** `share` and `points` hold fractions. An `exact` number is an input, and keeps all its digits. */
export type Format = 'text' | 'exact' | 'amount' | 'money' | 'share' | 'points';

export interface Column {
  title: string;
  format: Format;
  /** Such as `mm²`, or the currency. */
  unit?: string;
}

export interface Table {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** Sentences that go below it. */
  notes?: string[];
}

/** A headline figure. */
export interface Figure extends Column {
  value: Cell;
  /** What goes beside it, such as the figure to compare it with. */
  remark?: string;
}

/** What is shown of a result, in this order, as plain data. */
export interface Report {
  /** A sentence each. */
  warnings: string[];
  figures: Figure[];
  tables: Table[];
}

/** A column, with the way to get its cell from a row. */
export type Field<Row> = Column & { cell: (row: Row, index: number) => Cell | undefined };

/** A table of `rows`. A column in which no row has a value is left out. */
export function tableOf<Row>(title: string, rows: readonly Row[], fields: readonly Field<Row>[]): Table {
  const filled = fields.filter(({ cell }) => rows.some((row, index) => (cell(row, index) ?? null) !== null));
  return {
    title,
    columns: filled.map(({ cell: _, ...column }) => column),
    rows: rows.map((row, index) => filled.map(({ cell }) => cell(row, index) ?? null)),
  };
}

/** A table for a program, with a column for each key of the `records`. */
export function tableOfRecords(records: readonly Record<string, Cell>[]): Table {
  const columns = Object.keys(records[0] ?? {}).map((title): Column => ({ title, format: 'exact' }));
  return { title: '', columns, rows: records.map(Object.values) };
}

export const isEstimate = (cell: Cell): cell is Estimate => typeof cell === 'object' && cell !== null;

export const pointValue = (cell: Cell): string | number | null => (isEstimate(cell) ? cell.value : cell);

/** Text with its control codes spelt out, so that a name can neither drive a terminal nor reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function numberFormat(format: Format, cells: readonly Cell[]): (value: number) => string {
  if (format === 'share') return percent;
  if (format === 'text' || format === 'exact') return String;
  const numbers = cells.map(pointValue).filter((value) => typeof value === 'number');
  return format === 'points' ? pointsFormat(numbers) : amountFormat(numbers, format === 'money');
}

function cellText(cell: Cell, show: (value: number) => string, withUnit = (text: string) => text): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return printable(cell);
  if (typeof cell === 'number') return withUnit(show(cell));
  const { value, low, high } = cell;
  const text = cellText(value ?? 'none', show, withUnit);
  const [from, to] = [low, high].map((end) => (end === null ? '∞' : show(end).replace(' %', '')));
  return low === high || from === to ? text : `${text} (${from} to ${to})`;
}

export const headingOf = ({ title, unit }: Column): string => printable(unit ? `${title} (${unit})` : title);

/** The rows of a table as text. The numbers of a column have the same decimals, and their unit is in its heading. */
export function formatRows({ columns, rows }: Table): string[][] {
  const cellsAt = (at: number) => rows.map((row) => row[at]);
  const formats = columns.map(({ format }, at) => numberFormat(format, cellsAt(at)));
  return rows.map((row) => row.map((cell, at) => cellText(cell, formats[at])));
}

/** The value of a headline figure as text, with its unit. */
export function formatFigure({ value, format, unit }: Omit<Figure, 'title'>): string {
  const withUnit = (text: string) => (format === 'money' || !unit ? withCurrency(text, unit) : `${text} ${unit}`);
  return printable(cellText(value, numberFormat(format, [value]), withUnit)) || 'none';
}

/** What a column means, by its title. */
const MEANINGS = new Map([
  ['Meet it', '“Meet it” is the share of dies that are good enough for a grade, whichever bin they go to.'],
  ['Points', '“Points” are percentage points: a yield that rises from 60\u00a0% to 65\u00a0% gains 5.'],
]);

/** All that stands under a table: the meanings of its columns, and then its own notes. */
export function notesOf({ columns, notes = [] }: Table): string[] {
  return [...columns.flatMap(({ title }) => MEANINGS.get(title) ?? []), ...notes];
}
