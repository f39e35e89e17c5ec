import { checkFinite, checkNonNegative, checkProbability } from '../../base/checks/numbers.js';
import { checkArray, checkChoice, checkObject, checkRecord } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { LEVEL_NAMES } from '../../model/cache/misses.js';
import { FIGURE_COLUMNS } from '../../model/processor/processor.js';
import type { TradeOffFigures } from './trade-off.js';

export interface ChoiceOptions {
  /** The column to judge speed by. The default, `'slowdownAtLimit'`, is usually the stricter. */
  by?: 'slowdownAtLimit' | 'meanSlowdown';
}

/** What a row must have to be chosen: the rows of `yieldTradeOff` do. */
export type ChoiceRow = Pick<TradeOffFigures, 'yield' | 'loss'> & Partial<TradeOffFigures>;

/**
 * The `rows` within the budget, best first, and the `tolerances` of the best as `yieldSummary` and `compareCosts` take
 * them; or why there is none. The `warning` is that of the best row, or else those of all.
 */
export type ToleranceSearch<Row> = Warned &
  (
    | { best: Row; tolerances: Record<string, number>; rows: Row[]; reason?: undefined }
    | { best: null; tolerances: null; rows: Row[]; reason: string }
  );

interface Candidate<Row> {
  row: Row;
  slowdown: number;
}

/** The rows by falling yield, and then by rising slowdown. A row that ships nothing has no mean, and is left out. */
function ranked<Row extends ChoiceRow>(rows: readonly Row[], options: ChoiceOptions): Candidate<Row>[] {
  checkArray('rows', rows);
  checkObject('options', options, ['by']);
  const { by = 'slowdownAtLimit' } = options;
  checkChoice('options.by', by, ['slowdownAtLimit', 'meanSlowdown']);
  const candidates: Candidate<Row>[] = [];
  for (const [index, row] of rows.entries()) {
    checkRecord(`rows[${index}]`, row);
    checkProbability(`rows[${index}].yield`, row.yield);
    checkProbability(`rows[${index}].loss`, row.loss);
    const slowdown = row[by];
    if (slowdown === null && by === 'meanSlowdown') continue;
    checkFinite(`rows[${index}].${by}`, slowdown);
    candidates.push({ row, slowdown });
  }
  // The loss tells apart yields that have both rounded to 1.
  return candidates.sort((a, b) => b.row.yield - a.row.yield || a.row.loss - b.row.loss || a.slowdown - b.slowdown);
}

/**
 * A part may have any name, so a tolerance is known by its place. `yieldTradeOff` writes the profiled caches, the fixed
 * tolerances and then the figures, and whatever stands around those was added later. In a row of some other order, every
 * count that is no figure is a tolerance.
 */
function tolerancesIn(row: ChoiceRow): Record<string, number> {
  const isLevel = (column: string): boolean => LEVEL_NAMES.some((level) => level === column);
  const columns = Object.keys(row);
  const [first, end] = [columns.findIndex(isLevel), columns.indexOf('yield')];
  const isOrdered = first >= 0 && first < end && columns[end + 1] === 'loss';
  const start = 'slowdownStandardError' in row ? first : 0;
  // An object lists its keys that are numerals first, wherever they were written.
  const isInPlace = (column: string, at: number): boolean =>
    !isOrdered || (start <= at && at < end) || isLevel(column) || /^\d+$/.test(column);
  return Object.fromEntries(
    Object.entries(row).filter(
      ([column, value], at) => Number.isInteger(value) && !FIGURE_COLUMNS.includes(column) && isInPlace(column, at),
    ),
  ) as Record<string, number>;
}

/** A row's warning. If a part has that name, the column is `warning_`. */
function warningIn(row: object): string | undefined {
  return Object.entries(row).find(([column, value]) => /^warning_*$/.test(column) && typeof value === 'string')?.[1];
}

/**
 * The rows that no other beats in both yield and speed, by rising slowdown. Of equal rows, the first is kept.
 *
 * @param rows Rows of `yieldTradeOff`.
 * @param options The column to judge speed by: `'slowdownAtLimit'` by default.
 * @returns Some of the same rows.
 * @example
 * const rows = [
 *   { l1: 0, l2: 4, yield: 0.5, loss: 0.5, slowdownAtLimit: 0.001 },
 *   { l1: 1, l2: 0, yield: 0.4, loss: 0.6, slowdownAtLimit: 0.02 },
 *   { l1: 1, l2: 4, yield: 0.6, loss: 0.4, slowdownAtLimit: 0.021 },
 * ];
 * paretoFront(rows); // [{ l1: 0, l2: 4 }, { l1: 1, l2: 4 }]
 */
export function paretoFront<Row extends ChoiceRow>(rows: readonly Row[], options: ChoiceOptions = {}): Row[] {
  const front: Row[] = [];
  let least = Infinity;
  for (const { row, slowdown } of ranked(rows, options)) {
    if (slowdown >= least) continue;
    front.push(row);
    least = slowdown;
  }
  return front.reverse();
}

/**
 * The row of `yieldTradeOff` with the most yield whose slowdown is `maxSlowdown` or less. 0.01 is one percent.
 *
 * @param rows Rows of `yieldTradeOff`. Columns may be added to them, and are not taken for tolerances.
 * @param maxSlowdown The budget, 0 or more.
 * @param options The column to judge speed by: `'slowdownAtLimit'` by default.
 * @returns The `best` row with its `tolerances`, and all `rows` within the budget; or `best: null` and a `reason`.
 * @example
 * const rows = [
 *   { l1: 0, l2: 4, yield: 0.5, loss: 0.5, slowdownAtLimit: 0.001, meanSlowdown: 0.0004 },
 *   { l1: 1, l2: 4, yield: 0.6, loss: 0.4, slowdownAtLimit: 0.021, meanSlowdown: 0.004 },
 * ];
 * bestTolerances(rows, 0.01); // { best: { yield: 0.5 }, tolerances: { l1: 0, l2: 4 } }
 * bestTolerances(rows, 0.01, { by: 'meanSlowdown' }).tolerances; // { l1: 1, l2: 4 }
 */
export function bestTolerances<Row extends ChoiceRow>(
  rows: readonly Row[],
  maxSlowdown: number,
  options: ChoiceOptions = {},
): ToleranceSearch<Row> {
  const candidates = ranked(rows, options);
  checkNonNegative('maxSlowdown', maxSlowdown);
  const within = candidates.filter(({ slowdown }) => slowdown <= maxSlowdown).map(({ row }) => row);
  const [best] = within;
  if (best) return { best, tolerances: tolerancesIn(best), rows: within, ...warningOf(warningIn(best)) };
  const least = candidates.reduce((lowest, { slowdown }) => Math.min(lowest, slowdown), Infinity);
  const detail = candidates.length > 0 ? `the least is ${least}` : 'no row has a slowdown';
  const reason = `no tolerances keep the slowdown within ${maxSlowdown}; ${detail}`;
  return { best: null, tolerances: null, rows: [], reason, ...warningOf(...new Set(rows.map(warningIn))) };
}
