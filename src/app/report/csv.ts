import { type Cell, type Format, headingOf, isEstimate, pointValue, printable, type Table } from './table.js';

function csvField(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet runs text that starts like a formula, even in quotes. An apostrophe keeps it text.
  const text = printable(value).replace(/^(?=\s*[-=+@])/, "'");
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table as CSV, with every digit, and shares as fractions. A column of estimates gains one for each end. */
export function csvOf({ columns, rows }: Table): string {
  const hasEnds = columns.map((_, at) => rows.some((row) => isEstimate(row[at])));
  const headings = columns
    .map(headingOf)
    .flatMap((name, at) => (hasEnds[at] ? [name, `${name}.low`, `${name}.high`] : name));
  const fieldsOf = (cell: Cell, at: number) => {
    const ends = isEstimate(cell) ? [cell.low, cell.high] : [null, null];
    return [pointValue(cell), ...(hasEnds[at] ? ends : [])];
  };
  return [headings, ...rows.map((row) => row.flatMap(fieldsOf))]
    .map((fields) => `${fields.map(csvField).join(',')}\n`)
    .join('');
}

const UNITS: Partial<Record<Format, string>> = {
  share: '%',
  points: 'percentage points',
  money: 'currency of the inputs',
};

/** Fifteen digits, so that 0.07 gives 7 and not 7.000000000000001. */
function inHundredths(cell: Cell): Cell {
  const scaled = <Value>(value: Value) => (typeof value === 'number' ? Number((100 * value).toPrecision(15)) : value);
  return isEstimate(cell)
    ? { value: scaled(cell.value), low: scaled(cell.low), high: scaled(cell.high) }
    : scaled(cell);
}

/** A table as CSV for a person: its numbers are in the units that the page shows, and each heading names its unit. */
export function sheetOf({ title, columns, rows }: Table): string {
  const isFraction = columns.map(({ format }) => format === 'share' || format === 'points');
  const csv = csvOf({
    title,
    columns: columns.map((column) => ({
      ...column,
      title: column.title || 'Remark',
      unit: column.unit ?? UNITS[column.format],
    })),
    rows: rows.map((row) => row.map((cell, at) => (isFraction[at] ? inHundredths(cell) : cell))),
  });
  // The mark tells a spreadsheet that the text is UTF-8.
  return `\ufeff${csv}`;
}
