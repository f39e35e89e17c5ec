import { refuse, show } from '../../../base/checks/error.js';
import { checkName, checkObject, checkRecord } from '../../../base/checks/shapes.js';
import type { Input } from '../../../base/text/input.js';
import { numberOf, textOf } from './cells.js';
import { columnsNamed, type GivenColumns, plainName, showHeaders, type TableKind } from './header.js';

/** The values that a row must have to be read, by the headers of their columns, as in `{ temp: 25 }`. */
export type RowFilter = Readonly<Record<string, string | number>>;

export interface TableOptions<Role extends string> {
  columns?: GivenColumns<Role>;
  where?: RowFilter;
}

/** One entry of `where`, in a table. */
export interface Condition {
  column: number;
  holds: (cell: string) => boolean;
}

export const TABLE_KEYS = ['columns', 'where'] as const;

/** Checks the table's fields of an options object whose keys are already checked. */
export function checkTableOptions<Role extends string>(options: TableOptions<Role>, kind: TableKind<Role>): void {
  const { columns = {} as GivenColumns<Role>, where = {} } = options;
  const roles = Object.keys(kind.usualNames) as Role[];
  checkObject('options.columns', columns, roles);
  for (const role of roles) {
    const unnamed = columns[role] === undefined || (columns[role] === null && !kind.needed.includes(role));
    if (!unnamed) checkName(`options.columns.${role}`, columns[role]);
  }
  checkRecord('options.where', where);
  for (const [name, value] of Object.entries(where)) {
    if (typeof value === 'string' || Number.isFinite(value)) continue;
    refuse(`options.where.${name}`, value, 'it must be a string or a finite number');
  }
}

/** Numbers match however they are written, and words in any case. */
export function isSameValue(cell: string, value: string | number): boolean {
  const [text, word] = [cell, String(value)].map((own) => textOf(own).toLowerCase());
  return text === word || numberOf(text) === numberOf(word);
}

/** The one column that an `option` names. */
export function columnNamed(headers: readonly string[], name: string, option: string, input: Input): number {
  const exact = columnsNamed(headers, name);
  const columns = exact.length > 0 ? exact : columnsNamed(headers.map(plainName), plainName(name));
  if (columns.length === 1) return columns[0];
  return input.fail(
    `options.${option} names ${show(name)}, which must be just one of the columns ${showHeaders(headers)}`,
  );
}

export function conditionsOf(where: RowFilter, headers: readonly string[], input: Input): Condition[] {
  return Object.entries(where).map(([name, value]) => ({
    column: columnNamed(headers, name, 'where', input),
    holds: (cell) => isSameValue(cell, value),
  }));
}
