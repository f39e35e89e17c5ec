// The fewest words that a bank can lose, over every way to spend its spares: branch and bound.
//
// A word that is beyond its code is saved only by replacing a line that holds one of its failing cells. So the search
// takes such a line, and tries first replacing it and then barring it. Each step counts all words afresh, so the
// failing cells that a spare brings are counted too.
import { WORK_LIMITS } from '../base/checks/limits.js';
import { type FailingCell, type SramLayout, wordAt } from './sram-layout.js';
import { type Line, planFor } from './sram-plan.js';

/** The fewest words that a bank can lose lie in this range. */
export interface LostRange {
  least: number;
  most: number;
}

/** When a search may stop. */
export interface Goal {
  /** A repair that loses no more words than this will do. */
  enough: number;
  /** One that loses this many or more is of no use. */
  cutoff: number;
  /** Whether to take only the first choice at each step. */
  greedy: boolean;
}

function lineOf(pool: number, index: number): Line {
  // A bank has fewer than 2²⁵ rows or columns.
  return { pool, index, key: pool * 2 ** 25 + index, shareOfRepair: 0 };
}

export function searchRepair(layout: SramLayout, cells: readonly FailingCell[], goal: Goal): LostRange {
  const { rows, spareRows, dataBits, checkBits, corrects, checkCells, wordsPerBank } = layout;
  const replacedColumns = new Map<number, number>();
  /** By array and then by spare row, the row that it replaces, or −1. */
  const replacedRows = new Map<number, number[]>();
  const barred = new Set<number>();
  const poolsWithFailingSpares = new Set([
    ...cells.filter(({ kind }) => kind === 'spare').map(({ segment }) => segment),
    ...cells.filter(({ row }) => row >= rows).map(({ array }) => -1 - array),
  ]);
  let best = Infinity;
  let work = 0;

  function rowsReplacedIn(array: number): number[] {
    if (!replacedRows.has(array)) replacedRows.set(array, new Array<number>(spareRows).fill(-1));
    return replacedRows.get(array) as number[];
  }

  /** The word that the cell now serves, or −1. */
  function wordOf({ array, row: ownRow, kind, column, segment }: FailingCell): number {
    const replaced = spareRows > 0 ? rowsReplacedIn(array) : undefined;
    const row = ownRow >= rows ? (replaced?.[ownRow - rows] ?? -1) : replaced?.includes(ownRow) ? -1 : ownRow;
    if (row < 0) return -1;
    if (kind === 'check') {
      const cell = column * rows + row;
      const exists = Math.floor(cell / checkCells) === array && cell < wordsPerBank * checkBits;
      return exists ? wordAt(layout, checkBits, column, row) : -1;
    }
    const standsFor = replacedColumns.get(segment);
    if (kind === 'spare') return standsFor === undefined ? -1 : wordAt(layout, dataBits, standsFor, row);
    return standsFor === column ? -1 : wordAt(layout, dataBits, column, row);
  }

  function sparesLeft(pool: number): number {
    if (pool >= 0) return replacedColumns.has(pool) ? 0 : 1;
    return rowsReplacedIn(-1 - pool).filter((row) => row < 0).length;
  }

  /** The lines that could still help a word. There are none if it is lost whatever is done. */
  function openLines(failing: readonly FailingCell[]): Line[] {
    const lines = new Map<number, Line>();
    const excess = failing.length - corrects;
    let replaceable = 0;
    for (const { array, row, kind, column, segment } of failing) {
      const crossing = [
        ...(kind === 'data' && segment >= 0 ? [lineOf(segment, column)] : []),
        ...(row < rows && spareRows > 0 ? [lineOf(-1 - array, row)] : []),
      ].filter(({ key, pool }) => !barred.has(key) && sparesLeft(pool) > 0);
      for (const line of crossing) {
        lines.set(line.key, {
          ...line,
          shareOfRepair: Math.min(1, (lines.get(line.key)?.shareOfRepair ?? 0) + 1 / excess),
        });
      }
      if (crossing.length > 0) replaceable++;
    }
    return replaceable < excess ? [] : [...lines.values()];
  }

  /** For each word beyond its code, the lines that could still help it. */
  function badWords(): Line[][] {
    const words = new Map<number, FailingCell[]>();
    for (const cell of cells) {
      const word = wordOf(cell);
      if (word >= 0 && !words.get(word)?.push(cell)) words.set(word, [cell]);
    }
    const bad = [...words.values()].filter((failing) => failing.length > corrects).map(openLines);
    work += cells.length + 10 * bad.length;
    return bad;
  }

  function searchWith({ pool, index }: Line): void {
    if (pool >= 0) {
      replacedColumns.set(pool, index);
      search();
      replacedColumns.delete(pool);
      return;
    }
    const array = -1 - pool;
    const replaced = rowsReplacedIn(array);
    const free = [...replaced.keys()].filter((spare) => replaced[spare] < 0);
    const failing = free.filter((spare) => cells.some((cell) => cell.array === array && cell.row === rows + spare));
    // Spare rows without a failing cell are all alike.
    const choices = [...free.filter((spare) => !failing.includes(spare)).slice(0, 1), ...failing];
    for (const spare of goal.greedy ? choices.slice(0, 1) : choices) {
      replaced[spare] = index;
      search();
      replaced[spare] = -1;
    }
  }

  /** Gives a number of words that no repair from here can go below. */
  function search(): number {
    const tried: Line[] = [];
    let bound: number | undefined;
    for (;;) {
      const bad = badWords();
      best = Math.min(best, bad.length);
      const { lost: fewest, line } = planFor(bad, sparesLeft, (pool) => poolsWithFailingSpares.has(pool));
      bound ??= fewest;
      const isSettled = (): boolean =>
        work > WORK_LIMITS.bestRepair || best <= goal.enough || fewest >= Math.min(best, goal.cutoff);
      if (!line || isSettled()) break;
      searchWith(line);
      if (goal.greedy || isSettled()) break;
      barred.add(line.key);
      tried.push(line);
    }
    for (const { key } of tried) barred.delete(key);
    return bound;
  }

  const bound = search();
  const isComplete = !goal.greedy && best > goal.enough && work <= WORK_LIMITS.bestRepair;
  return { least: isComplete ? Math.min(best, goal.cutoff) : bound, most: best };
}
