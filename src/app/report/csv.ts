import { type Cell, headingOf, isEstimate, pointValue, printable, type Table } from './table.js';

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
