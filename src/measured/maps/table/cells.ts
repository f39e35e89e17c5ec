// What the cells of a table hold, as people and spreadsheets write them.

/** What spreadsheets and data frames write where there is no value. */
export const NO_VALUE = /^(?:N\/?A|<NA>|NAN|NULL|NONE|NIL|-?INF|#N\/A|#[A-Z/\d]+[!?])$/i;

/** A cell's text, without the spaces and marks with which a spreadsheet pads it or keeps it from being a number. */
export function textOf(cell: string): string {
  if (/^-?\d+$/.test(cell)) return cell;
  // Full-width digits become plain ones.
  const text = cell.normalize('NFKC').trim();
  return /^["'=]/.test(text) ? text.replace(/^=?"(.*)"$|^'(.*?)'?$/s, '$1$2').trim() : text;
}

/** A whole number as spreadsheets write it: `-3`, `−3`, `+3`, `3.0`, `3,0` or `3.00E+00`. Anything else is NaN. */
export function wholeNumberOf(text: string): number {
  // `1,000` could be 1 or a thousand.
  if (!/^[-+−]?\d{1,15}(?:\.\d*|,(?!\d{3}$)\d+)?(?:e[-+]?\d+)?$/i.test(text)) return NaN;
  const value = Number(text) || numberOf(text);
  // Adding 0 turns −0, which JSON would not keep, into 0.
  return Number.isSafeInteger(value) ? value + 0 : NaN;
}

/** A number with a decimal point or comma, or NaN. */
export function numberOf(text: string): number {
  return text === '' ? NaN : Number(text.replace('−', '-').replace(',', '.'));
}

/** Columns that are lined up with spaces become columns with one space between them. */
export function withSingleSpaces(text: string): string {
  return text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '');
}
