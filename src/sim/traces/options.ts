import { refuse } from '../../base/checks/error.js';
import type { Fields } from '../../base/checks/fields.js';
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

export const PARSE_FIELDS: Fields<ParseOptions> = {
  format: { oneOf: [...TEXT_FORMATS.map(({ name }) => name), 'table', 'champsim', 'gem5'] },
  radix: { oneOf: [16, 10] },
  columns: { apart: true },
  skipOtherLines: { check: checkBoolean },
};

const MAX_COLUMNS = 1000;

export function checkColumns({ columns, format }: ParseOptions): void {
  if (columns === undefined) return;
  checkArray('options.columns', columns, 1, MAX_COLUMNS);
  for (const [index, column] of columns.entries()) {
    const path = `options.columns[${index}]`;
    checkChoice(path, column, ['kind', 'address', 'size', 'skip']);
    if (column !== 'skip' && columns.indexOf(column) < index) refuse(path, column, 'only "skip" may come twice');
  }
  if (!columns.includes('address')) refuse('options.columns', columns, 'one of them must be "address"');
  if (format !== undefined && format !== 'table') {
    refuse('options.format', format, 'with options.columns it must be "table", or left out');
  }
}
