import { refuse } from '../../base/checks/error.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkArray, checkObject, checkRecord } from '../../base/checks/shapes.js';
import type { Warned } from '../../base/checks/warnings.js';

/** The options of every picture. */
export interface PlotOptions {
  /** The heading. Each picture has one by default, and `''` leaves it out. */
  title?: string;
  /** Smaller text under the heading, such as where the inputs come from. None by default. */
  note?: string;
  /** In pixels, from 280 to 4000; 640 by default. The height follows from it and from the content. */
  width?: number;
}

export const DEFAULT_WIDTH = 640;
/** Sums and round numbers above any value up to this are still finite. */
export const MAX_DRAWN = 1e300;

const MOST_WARNINGS = 6;

export function checkText(path: string, value: unknown): asserts value is string | undefined {
  if (value !== undefined && typeof value !== 'string') refuse(path, value, 'it must be a string');
}

/** The notes that show the warnings of a result, or of a list of them: one for each cause. */
export function warningsIn(path: string, result: object | readonly object[]): string[] {
  const warnings = [result].flat().map(({ warning }: Warned) => warning);
  const at = warnings.findIndex((warning) => warning !== undefined && typeof warning !== 'string');
  if (at >= 0) checkText(`${path}${Array.isArray(result) ? `[${at}]` : ''}.warning`, warnings[at]);
  const causes = [...new Set(warnings.flatMap((warning) => (warning ? warning.split('\n') : [])))];
  const more = causes.length > MOST_WARNINGS ? [`And ${causes.length - MOST_WARNINGS} more warnings.`] : [];
  return [...causes.slice(0, MOST_WARNINGS).map((cause) => `Warning: ${cause.replace(/\.?$/, '.')}`), ...more];
}

export function checkOptions(options: PlotOptions, otherKeys: readonly string[] = []): void {
  checkObject('options', options, ['title', 'note', 'width', ...otherKeys]);
  checkText('options.title', options.title);
  checkText('options.note', options.note);
  if (options.width !== undefined) checkBetween('options.width', options.width, 280, 4000);
}

/** Checks a result's table, with `check` for the fields that are drawn. Other fields are free, since results grow. */
export function checkRows<Row>(
  path: string,
  rows: readonly Row[],
  limit: number,
  check: (at: string, row: Row) => void,
): void {
  checkArray(path, rows, 1, limit);
  for (const [index, row] of rows.entries()) {
    checkRecord(`${path}[${index}]`, row);
    check(`${path}[${index}]`, row);
  }
}
