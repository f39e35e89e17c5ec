// Before the search, sets aside the failing cells of a bank that cannot change how many words it loses.
import { type FailingCell, type SramLayout, wordAt } from './sram-layout.js';

function countBy(cells: readonly FailingCell[], keyOf: (cell: FailingCell) => number): Map<number, number> {
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(keyOf(cell), (counts.get(keyOf(cell)) ?? 0) + 1);
  return counts;
}

/** Without the cells of words that stay within their code, even if every spare brings them its failing cells. */
function inWordsAtRisk(layout: SramLayout, cells: readonly FailingCell[]): FailingCell[] {
  const { rows, dataBits, checkBits, corrects } = layout;
  const wordOf = ({ kind, column, row }: FailingCell): number =>
    kind === 'spare' || row >= rows ? -1 : wordAt(layout, kind === 'data' ? dataBits : checkBits, column, row);
  const inWord = countBy(cells, wordOf);
  const inSpares = cells.filter((cell) => wordOf(cell) < 0);
  const broughtToRow = countBy(inSpares, ({ row }) => Math.min(row, rows));
  return cells.filter((cell) => {
    const brought = (broughtToRow.get(cell.row) ?? 0) + (broughtToRow.get(rows) ?? 0);
    return wordOf(cell) < 0 || (inWord.get(wordOf(cell)) ?? 0) + brought > corrects;
  });
}

/**
 * Without the cells of each segment or array whose spares all work, and are enough for all its failing lines.
 * `lineOf` gives −1 for a cell in one of those spares.
 */
function beyondWorkingSpares(
  cells: readonly FailingCell[],
  spares: number,
  poolOf: (cell: FailingCell) => number,
  lineOf: (cell: FailingCell) => number,
): FailingCell[] {
  const lines = new Map<number, Set<number>>();
  for (const cell of cells) lines.set(poolOf(cell), (lines.get(poolOf(cell)) ?? new Set<number>()).add(lineOf(cell)));
  return cells.filter((cell) => {
    const inPool = lines.get(poolOf(cell)) as Set<number>;
    return poolOf(cell) < 0 || inPool.has(-1) || inPool.size > spares;
  });
}

export function cellsThatMatter(layout: SramLayout, cells: readonly FailingCell[]): readonly FailingCell[] {
  const { rows, spareRows } = layout;
  const columnOf = ({ kind, column }: FailingCell): number => (kind === 'spare' ? -1 : column);
  const rowOf = ({ row }: FailingCell): number => (row < rows ? row : -1);
  const pastColumns = beyondWorkingSpares(inWordsAtRisk(layout, cells), 1, ({ segment }) => segment, columnOf);
  const left = beyondWorkingSpares(pastColumns, spareRows, ({ array }) => array, rowOf);
  return left.length === cells.length || left.length === 0 ? left : cellsThatMatter(layout, left);
}
