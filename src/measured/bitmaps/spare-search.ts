// Which columns to replace, so that the spare rows suffice for the rest. The problem is NP-complete (Kuo and Fuchs
// 1987), so this is branch and bound: the column that promises most is first replaced, and then barred.
import { sumOf } from '../../base/numerics/sum.js';

/** A word that is beyond its code until `excess` more of its failing `columns` are replaced. */
export interface BadWord {
  columns: readonly number[];
  excess: number;
}

/** The bad words of one row. No two of them share a column. */
export type BadRow = readonly BadWord[];

/** The spares that are left. Those of columns are counted by segment. */
interface Spares {
  rows: number;
  columns: readonly number[];
}

interface Search {
  segmentOf: (column: number) => number;
  /** How many more cells it may look at. */
  visitsLeft: number;
}

/** The search of one array may visit each of its cells so often, and so many cells more, which takes under a second. */
const VISITS_PER_CELL = 64;
const MORE_VISITS = 1e6;
/** A row's credit goes to its words in this many parts, which halves, thirds and quarters all divide. */
const CREDIT_PARTS = 12;
/** The most that rounding takes from the credit of a row. */
const ROUNDING = 1e-8;

/** The rows that are still bad once the `replaced` columns are good, each word with only the columns that stay open. */
function narrowed(
  rows: readonly BadRow[],
  replaced: ReadonlySet<number>,
  isOpen: (column: number) => boolean,
): BadRow[] {
  const stays = (column: number) => !replaced.has(column) && isOpen(column);
  function narrow(word: BadWord): BadWord {
    if (word.columns.every(stays)) return word;
    const mended = word.columns.filter((column) => replaced.has(column)).length;
    return { columns: word.columns.filter(stays), excess: word.excess - mended };
  }
  return rows.map((row) => row.map(narrow).filter(({ excess }) => excess > 0)).filter((row) => row.length > 0);
}

/** Whether spare columns might mend the row. If not, it takes a spare row. */
function mightMend(row: BadRow, spares: Spares, { segmentOf }: Search): boolean {
  if (row.some(({ columns, excess }) => columns.length < excess)) return false;
  const needed = row.reduce((total, { excess }) => total + excess, 0);
  if (spares.columns.length === 1) return needed <= spares.columns[0];
  return needed <= new Set(row.flatMap(({ columns }) => columns.map(segmentOf))).size;
}

/** The columns that more rows cannot do without than there are spare rows. */
function forcedColumns(rows: readonly BadRow[], spareRows: number): Set<number> {
  const needs = new Map<number, number>();
  const forced = new Set<number>();
  for (const row of rows) {
    for (const { columns, excess } of row) {
      if (columns.length > excess) continue;
      for (const column of columns) {
        const count = (needs.get(column) ?? 0) + 1;
        needs.set(column, count);
        if (count > spareRows) forced.add(column);
      }
    }
  }
  return forced;
}

/**
 * Credits the columns so that any set of them mends no more rows than it has credit. Each row shares a credit of 1
 * among its words, and each column of a word gets the word's part ÷ its excess. Any sharing gives a true bound, and one
 * that evens out the credits gives a tight one.
 */
function creditsOf(rows: readonly BadRow[], spares: Spares, search: Search): Map<number, number> {
  const credits = new Map<number, number>();
  const highest = spares.columns.map(() => 0);
  function give({ columns, excess }: BadWord, part: number): void {
    for (const column of columns) {
      const [credit, segment] = [(credits.get(column) ?? 0) + part / excess, search.segmentOf(column)];
      credits.set(column, credit);
      highest[segment] = Math.max(highest[segment], credit);
    }
  }
  /** What the word's columns can take before one of them leads its segment. */
  function roomIn({ columns }: BadWord): number {
    let room = Infinity;
    for (const column of columns) room = Math.min(room, highest[search.segmentOf(column)] - (credits.get(column) ?? 0));
    return room;
  }
  for (const row of rows) if (row.length === 1) give(row[0], 1);
  const shared = rows.filter((row) => row.length > 1);
  for (let part = 0; part < CREDIT_PARTS; part++) {
    for (const row of shared) {
      const rooms = row.map(roomIn);
      give(row[rooms.indexOf(Math.max(...rooms))], 1 / CREDIT_PARTS);
    }
  }
  search.visitsLeft -= (CREDIT_PARTS / 4) * cellsIn(shared);
  return credits;
}

function cellsIn(rows: readonly BadRow[]): number {
  let cells = 0;
  for (const row of rows) for (const { columns } of row) cells += columns.length;
  return cells;
}

/** The columns of most credit that the spares can take, with their credits, best first. */
function bestColumns(credits: Map<number, number>, spares: Spares, { segmentOf }: Search): [number, number][] {
  const left = [...spares.columns];
  return [...credits].sort((first, second) => second[1] - first[1]).filter(([column]) => left[segmentOf(column)]-- > 0);
}

function solveWith(columns: Set<number>, rows: readonly BadRow[], spares: Spares, search: Search): number[] | null {
  const left = [...spares.columns];
  for (const column of columns) if (--left[search.segmentOf(column)] < 0) return null;
  const rest = narrowed(rows, columns, (column) => left[search.segmentOf(column)] > 0);
  const others = solve(rest, { rows: spares.rows, columns: left }, search);
  return others && [...columns, ...others];
}

function solve(badRows: readonly BadRow[], given: Spares, search: Search): number[] | null {
  for (let [rows, spares] = [badRows, given]; search.visitsLeft >= 0; ) {
    search.visitsLeft -= cellsIn(rows);
    const open = rows.filter((row) => mightMend(row, spares, search));
    spares = { rows: spares.rows - (rows.length - open.length), columns: spares.columns };
    if (spares.rows < 0) return null;
    const forced = forcedColumns(open, spares.rows);
    if (forced.size > 0) return solveWith(forced, open, spares, search);

    const best = bestColumns(creditsOf(open, spares, search), spares, search);
    if (open.length * (1 - ROUNDING) - sumOf(best.map(([, credit]) => credit)) > spares.rows) return null;
    // Where rows would do, a column is still taken if it promises to save several of them.
    if (open.length <= spares.rows && !(best[0]?.[1] > 1 + ROUNDING)) return [];
    const [[column]] = best;
    const found = solveWith(new Set([column]), open, spares, search);
    if (found) return found;
    rows = narrowed(open, new Set(), (other) => other !== column);
  }
  return null;
}

/** Columns after whose replacement the spare rows suffice; or `'bad'` if there are none; or `'undecided'`. */
export function searchColumns(
  rows: readonly BadRow[],
  spares: Spares,
  segmentOf: (column: number) => number,
): number[] | 'bad' | 'undecided' {
  const search = { segmentOf, visitsLeft: VISITS_PER_CELL * cellsIn(rows) + MORE_VISITS };
  return solve(rows, spares, search) ?? (search.visitsLeft < 0 ? 'undecided' : 'bad');
}
