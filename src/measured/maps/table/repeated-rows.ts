// Finds the columns that tell apart the rows of one die, such as a temperature or a lot under an unusual header.
import { textOf } from './cells.js';
import type { Table } from './table.js';

/** So many dies of each wafer are watched, on so many wafers. */
const DIES_WATCHED = 8;
const WAFERS_WATCHED = 100;
const ROWS_KEPT = 8;
const COLUMNS_NAMED = 2;

export class RepeatedRows<Role extends string> {
  /** By wafer and place, the other cells of each row, by their headers. */
  private readonly rows = new Map<object, Map<string, Map<string, string>[]>>();

  constructor(private readonly table: Table<Role>) {}

  /** Notes the table's current row. */
  note(wafer: object, x: number, y: number): void {
    const { rows, table } = this;
    const dies = rows.get(wafer) ?? (rows.size < WAFERS_WATCHED ? rows.set(wafer, new Map()).get(wafer) : undefined);
    if (!dies) return;
    const place = `${x} ${y}`;
    const earlier = dies.get(place) ?? (dies.size < DIES_WATCHED ? dies.set(place, []).get(place) : undefined);
    if (!earlier || earlier.length === ROWS_KEPT) return;
    earlier.push(
      new Map(table.otherColumns.map((column) => [textOf(table.header.cells[column]), table.cells[column]])),
    );
  }

  /** The headers of those that differ for most dies that come again. Those with the fewest values come first. */
  differingColumns(): string[] {
    const dies = [...this.rows.values()].flatMap((wafer) => [...wafer.values()]).filter(({ length }) => length > 1);
    const valuesIn = (rows: readonly Map<string, string>[], header: string): number =>
      new Set(rows.map((row) => row.get(header))).size;
    return [...(dies[0]?.[0].keys() ?? [])]
      .filter((header) => 2 * dies.filter((rows) => valuesIn(rows, header) > 1).length > dies.length)
      .sort((first, second) => valuesIn(dies.flat(), first) - valuesIn(dies.flat(), second))
      .slice(0, COLUMNS_NAMED);
  }
}
