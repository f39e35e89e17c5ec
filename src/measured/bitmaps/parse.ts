import { refuse } from '../../base/checks/error.js';
import { checkArray, checkName, checkObject } from '../../base/checks/shapes.js';
import { decodeText } from '../../base/text/decode.js';
import { bytesOf } from '../../base/text/encoding.js';
import { Input } from '../../base/text/input.js';
import { textOf } from '../maps/table/cells.js';
import { type GivenColumns, HeaderFinder, named, type TableKind } from '../maps/table/header.js';
import { checkTableOptions, columnNamed, type RowFilter, TABLE_KEYS } from '../maps/table/options.js';
import { Table } from '../maps/table/table.js';
import { type BitmapSize, CELL_KEYS, type FailingCell, isIndex } from './cells.js';
import { Labels, numbered } from './labels.js';
import { type BitmapMemory, checkedLayout } from './layout.js';

export interface FailingCellOptions {
  /**
   * The headers of the table's columns, where they are not the usual ones. `parseFailingCells` also takes a list for
   * `array`, such as `['stack', 'channel', 'bank']`; the arrays that occur are then numbered from 0, in the order of their
   * names.
   */
  columns?: { array?: string; row?: string; column?: string };
  /** Only rows with these values, in a column or in the title of their section, are read, as in `{ mV: 530 }`. */
  where?: RowFilter;
  /** The other columns and sections whose values do not matter, so that a cell fails if any row lists it. */
  merge?: readonly string[];
}

type Role = keyof FailingCell;

const USUAL_NAMES = {
  array: named(numbered('array|subarray'), numbered('macro|instance|inst|bram|sram|ram|mem|memory|bank|block')),
  row: named(numbered('row'), numbered('wordline|wl')),
  column: named(numbered('column|col'), numbered('bitline|bl')),
};
const MAX_NAME_COLUMNS = 16;

/** A table of one array need not number it, and nor need one that names its arrays by several columns. */
function kindOf(isNumbered: boolean): TableKind<Role> {
  const needed = CELL_KEYS.slice(isNumbered ? 0 : 1);
  const noHeader = 'it has no header of a table of failing cells, such as "array,row,column"';
  return { usualNames: USUAL_NAMES, needed, keys: needed, noHeader };
}

function numberIn(table: Table<Role>, role: Role, size: BitmapSize, input: Input): number {
  const text = table.cell(role);
  const value = /^0x[\da-f]+$/i.test(text) ? Number(text) : table.wholeNumber(role);
  const count = size[`${role}s`];
  if (!isIndex(value, count))
    input.fail(`${role} is ${value}; it must be from 0 to ${count - 1}, to lie in the memory`);
  return value;
}

/** A part of an array's name, so that `2`, `02` and `0x2` are one. */
function plainValue(cell: string): string {
  const text = textOf(cell);
  return Number.isInteger(Number(text || NaN)) ? String(Number(text)) : text;
}

/** Gives each cell the rank of its array's name among all the `names`. */
function numberArrays(cells: FailingCell[], names: readonly string[], { arrays }: BitmapSize, input: Input): void {
  const sorted = [...new Set(names)].sort(new Intl.Collator('en', { numeric: true }).compare);
  if (sorted.length > arrays)
    input.fail(`options.columns.array names ${sorted.length} arrays, but memory.arrays is ${arrays}`);
  const ranks = new Map(sorted.map((name, rank) => [name, rank]));
  for (const [at, cell] of cells.entries()) cell.array = ranks.get(names[at]) as number;
}

function checkNames(path: string, names: readonly string[], least?: number, most?: number): void {
  checkArray(path, names, least, most);
  for (const [index, name] of names.entries()) checkName(`${path}[${index}]`, name);
}

/**
 * Reads a table of failing cells, with a row for each, as testers and spreadsheets save it.
 *
 * @param input The file's text or bytes, with up to 5 million lines. The usual headers are `array` (or `macro`,
 * `instance`, `bank` and the like), `row` (or `wordline`) and `column` (or `bitline`). One array needs no column of its
 * own. Numbers count from 0, and may be hexadecimal, as `0x1F`. Rows marked PASS are left out.
 * @param memory What was tested, as `repairBitmaps` takes it. A cell outside it is refused with its line.
 * @param options The headers of the `columns`, and `where` to read some rows only. Another column, or a section
 * such as `# Chip: 2`, that seems to tell bitmaps or cells apart is refused unless it is named in `where` or `merge`: a
 * voltage, a chip, or a part of an address such as a bit or a channel.
 * @returns The cells in the table's order, for `repairBitmaps` and `fitBitmaps`.
 * @example
 * const table = 'mV,Macro,Row,Col\n530,2,160,7\n530,2,188,7\n540,2,188,7\n';
 * parseFailingCells(table, { arrays: 4, rows: 256, columns: 8 }, { where: { mV: 540 } });
 * // → [{ array: 2, row: 188, column: 7 }]
 */
export function parseFailingCells(
  input: string | Uint8Array | ArrayBuffer,
  memory: BitmapMemory,
  options: Omit<FailingCellOptions, 'columns'> & {
    columns?: { array?: string | readonly string[]; row?: string; column?: string };
  } = {},
): FailingCell[] {
  const bytes = bytesOf(input) ?? refuse('input', input, 'it must be a string, a Uint8Array or an ArrayBuffer');
  const { size } = checkedLayout(memory);
  checkObject('options', options, [...TABLE_KEYS, 'merge']);
  const { columns: given = {}, where = {}, merge = [] } = options;
  const nameHeaders: readonly string[] | undefined = Array.isArray(given?.array) ? given.array : undefined;
  if (nameHeaders) checkNames('options.columns.array', nameHeaders, 1, MAX_NAME_COLUMNS);
  const columns = (nameHeaders ? { ...given, array: null } : given) as GivenColumns<Role>;
  const kind = kindOf(size.arrays > 1 && !nameHeaders);
  checkTableOptions({ columns, where }, kind);
  checkNames('options.merge', merge);

  const source = new Input('input');
  const text = decodeText(bytes, source);
  const headers = new HeaderFinder(kind, columns, source).find(text).cells;
  const labels = new Labels(headers, where, [...merge, ...(nameHeaders ?? [])], source);
  const table = new Table(text, kind, { columns, where: labels.whereInColumns }, source);
  const cells: FailingCell[] = [];
  const arrayNames: string[] = [];
  let nameColumns: number[] | undefined;
  function useHeader(): void {
    labels.watch(table.header.cells, table.otherColumns);
    nameColumns = nameHeaders?.map((name) => columnNamed(table.header.cells, name, 'columns.array', source));
  }
  useHeader();
  table.read({
    header: useHeader,
    remark: (line) => labels.readTitle(line),
    row() {
      if (!labels.keeps(table.cells)) return;
      cells.push({
        array: table.has('array') ? numberIn(table, 'array', size, source) : 0,
        row: numberIn(table, 'row', size, source),
        column: numberIn(table, 'column', size, source),
      });
      if (nameColumns) arrayNames.push(nameColumns.map((column) => plainValue(table.cells[column] ?? '')).join('\n'));
    },
  });
  labels.checkOneBitmap(cells.length);
  if (nameHeaders) numberArrays(cells, arrayNames, size, source);
  return cells;
}
