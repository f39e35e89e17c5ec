import { refuse, show } from '../../base/checks/error.js';
import { checkArray, checkName, checkObject } from '../../base/checks/shapes.js';
import { decodeText } from '../../base/text/decode.js';
import { bytesOf } from '../../base/text/encoding.js';
import { Input } from '../../base/text/input.js';
import { textOf } from '../maps/table/cells.js';
import { named, plainName, showHeaders, type TableKind } from '../maps/table/header.js';
import { checkTableOptions, type RowFilter, TABLE_KEYS } from '../maps/table/options.js';
import { Table } from '../maps/table/table.js';
import { type BitmapSize, CELL_KEYS, type FailingCell, isIndex } from './cells.js';
import { type BitmapMemory, checkedLayout } from './layout.js';

export interface FailingCellOptions {
  /** The headers of the table's columns, where they are not the usual ones. */
  columns?: { array?: string; row?: string; column?: string };
  /** Only rows with these values are read, as in `{ mV: 530 }`. */
  where?: RowFilter;
  /** The headers of other columns whose values do not matter, so that a cell fails if any row lists it. */
  merge?: readonly string[];
}

type Role = keyof FailingCell;

const numbered = (names: string) =>
  `(?:fail(?:ing|ed)?|phys(?:ical)?)?(?:${names})(?:id|no|num|number|idx|index|addr|address)?`;
const USUAL_NAMES = {
  array: named(numbered('array|subarray'), numbered('macro|instance|inst|bram|sram|ram|mem|memory|bank|block')),
  row: named(numbered('row'), numbered('wordline|wl')),
  column: named(numbered('column|col'), numbered('bitline|bl')),
};
/** Headers under which two values are two devices, or two conditions of test. */
const SETS_APART = /^m?v$|volt|vdd|vcc|temp|freq|hz$|corner|chip|die|device|dut|part|board|wafer|lot/;
/** Headers that say how a failure was seen, or what the address already tells. */
const DESCRIBES = /pattern|test|march|element|step|algorithm|data|expect|actual|read|fail|type|count|time|note|comment/;
const VALUES_KEPT = 1000;

/** A table of one array need not number it. */
function kindOf({ arrays }: BitmapSize): TableKind<Role> {
  const needed = CELL_KEYS.slice(arrays === 1 ? 1 : 0);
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

/** Refuses a column that seems to tell several bitmaps apart, by its header or because its values come in groups. */
function checkOneBitmap(header: string, values: ReadonlySet<string>, rows: number, input: Input): void {
  const name = plainName(header);
  const isGrouped = values.size < VALUES_KEPT && 2 * values.size <= rows;
  if (values.size < 2 || !(SETS_APART.test(name) || (isGrouped && !DESCRIBES.test(name)))) return;
  input.fail(
    `its column ${show(header)} has the values ${showHeaders([...values])}, which may be bitmaps of their own; choose one in options.where, or list the column in options.merge`,
  );
}

/**
 * Reads a table of failing cells, with a row for each, as testers and spreadsheets save it.
 *
 * @param input The file's text or bytes, with up to 5 million lines. The usual headers are `array` (or `macro`,
 * `instance`, `bank` and the like), `row` (or `wordline`) and `column` (or `bitline`). One array needs no column of its
 * own. Numbers count from 0, and may be hexadecimal, as `0x1F`.
 * @param memory What was tested, as `repairBitmaps` takes it. A cell outside it is refused with its line.
 * @param options The headers of the `columns`, and `where` to read some rows only. Another column that seems to tell
 * bitmaps apart, such as a voltage or a chip, is refused unless it is named in `where` or `merge`.
 * @returns The cells in the table's order, for `repairBitmaps` and `fitBitmaps`.
 * @example
 * const table = 'mV,Macro,Row,Col\n530,2,160,7\n530,2,188,7\n540,2,188,7\n';
 * parseFailingCells(table, { arrays: 4, rows: 256, columns: 8 }, { where: { mV: 540 } });
 * // → [{ array: 2, row: 188, column: 7 }]
 */
export function parseFailingCells(
  input: string | Uint8Array | ArrayBuffer,
  memory: BitmapMemory,
  options: FailingCellOptions = {},
): FailingCell[] {
  const bytes = bytesOf(input) ?? refuse('input', input, 'it must be a string, a Uint8Array or an ArrayBuffer');
  const { size } = checkedLayout(memory);
  const kind = kindOf(size);
  checkObject('options', options, [...TABLE_KEYS, 'merge']);
  checkTableOptions(options, kind);
  const { merge = [] } = options;
  checkArray('options.merge', merge);
  for (const [index, name] of merge.entries()) checkName(`options.merge[${index}]`, name);

  const source = new Input('input');
  const table = new Table(decodeText(bytes, source), kind, options, source);
  const cells: FailingCell[] = [];
  const valuesByHeader = new Map<string, Set<string>>();
  function watchedColumns(): [number, Set<string>][] {
    return table.otherColumns.flatMap((column) => {
      const header = textOf(table.header.cells[column]);
      if (merge.some((name) => plainName(name) === plainName(header))) return [];
      const values = valuesByHeader.get(header) ?? new Set();
      valuesByHeader.set(header, values);
      return [[column, values]];
    });
  }
  let watched = watchedColumns();
  table.read({
    header() {
      watched = watchedColumns();
    },
    row() {
      cells.push({
        array: table.has('array') ? numberIn(table, 'array', size, source) : 0,
        row: numberIn(table, 'row', size, source),
        column: numberIn(table, 'column', size, source),
      });
      for (const [column, values] of watched)
        if (values.size < VALUES_KEPT) values.add(textOf(table.cells[column] ?? ''));
    },
  });
  for (const [header, values] of valuesByHeader) checkOneBitmap(header, values, cells.length, source);
  return cells;
}
