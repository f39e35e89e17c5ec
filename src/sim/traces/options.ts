import { refuse } from '../../base/checks/error.js';
import { checkArray, checkBoolean, checkChoice } from '../../base/checks/shapes.js';
import { TEXT_FORMATS, type TraceFormat } from './formats.js';

export interface ParseOptions {
  /** By default, the first 64 KiB show the format. */
  format?: TraceFormat;
  /** The base of addresses without `0x`: by default 10 in Ramulator's formats, and 16 in the others. */
  radix?: 16 | 10;
  /** The columns of a table, in order. Later ones are ignored. Without `'kind'`, each row is a read. */
  columns?: readonly ('kind' | 'address' | 'size' | 'skip')[];
  /** Whether a line that does not fit is skipped, and counted in the result's `skippedLines`. By default it is an error. */
  skipOtherLines?: boolean;
}

export const PARSE_KEYS: readonly string[] = ['format', 'radix', 'columns', 'skipOtherLines'];

const MAX_COLUMNS = 1000;

function checkColumns(columns: readonly unknown[]): void {
  checkArray('options.columns', columns, 1, MAX_COLUMNS);
  for (const [index, column] of columns.entries()) {
    const path = `options.columns[${index}]`;
    checkChoice(path, column, ['kind', 'address', 'size', 'skip']);
    if (column !== 'skip' && columns.indexOf(column) < index) refuse(path, column, 'only "skip" may come twice');
  }
  if (!columns.includes('address')) refuse('options.columns', columns, 'one of them must be "address"');
}

/** Checks the parsing fields of an options object whose keys are already checked. */
export function checkParsing({ format, radix, columns, skipOtherLines }: ParseOptions): void {
  if (format !== undefined) {
    checkChoice<TraceFormat>('options.format', format, [
      ...TEXT_FORMATS.map(({ name }) => name),
      'table',
      'champsim',
      'gem5',
    ]);
  }
  if (radix !== undefined) checkChoice('options.radix', radix, [16, 10]);
  if (skipOtherLines !== undefined) checkBoolean('options.skipOtherLines', skipOtherLines);
  if (columns === undefined) return;
  checkColumns(columns);
  if (format !== undefined && format !== 'table') {
    refuse('options.format', format, 'with options.columns it must be "table", or left out');
  }
}
