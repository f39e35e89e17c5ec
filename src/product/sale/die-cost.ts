import { checkFields } from '../../base/checks/fields.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { checkName } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type Die, sizeOf } from '../../model/wafer/die.js';
import { checkMethod, type DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { type AnyWafer, checkCostedWafer } from '../../model/wafer/wafer.js';
import { countOf, type DieCount } from './count.js';

/** What one wafer gives, on average. */
export interface DieCost extends Warned {
  /** The dies on a wafer, good or bad. */
  dies: number;
  /** The mean number of good dies on a wafer. */
  goodDies: number;
  /** In the currency of `wafer.cost`. It is `null` if no die is good. */
  costPerGoodDie: number | null;
  /** Why `costPerGoodDie` is `null`. It is there only then. */
  reason?: string;
}

/** The cost of a good die, if `goodShare` of them are. */
export function costOf({ dies, reason }: DieCount, goodShare: number, waferCost: number): DieCost {
  const goodDies = dies * goodShare;
  const costPerGoodDie = waferCost / goodDies;
  if (Number.isFinite(costPerGoodDie)) return { dies, goodDies, costPerGoodDie };
  return { dies, goodDies, costPerGoodDie: null, reason: reason ?? `the yield is ${goodShare}, so no die is good` };
}

/** The warning of a result that is passed on as an argument. */
export function warningIn(path: string, result: object): string | undefined {
  const { warning }: Warned = result;
  if (warning !== undefined) checkName(`${path}.warning`, warning);
  return warning;
}

/**
 * The good dies of a wafer, and the cost of each.
 *
 * @param die Its size, and its `yield` from 0 to 1. The result of `yieldSummary` is one.
 * @param wafer A wafer, a panel or a count of `dies`, with its `cost` from 0 to 10¹⁸.
 * @param options The `method` by which dies are counted: `'grid'` by default.
 * @returns The dies and good dies of one wafer, and the cost of a good die, or `null` and a `reason`. A
 * `warning` repeats the die's own, and says if it outgrows the reticle, or the approximate count is over 5 % off.
 * @example
 * dieCost({ areaMm2: 100, yield: 0.8 }, { diameterMm: 300, gridOffset: 'best', cost: 10000 });
 * // → { dies: 657, goodDies: 525.6, costPerGoodDie: 19.03 }
 */
export function dieCost(
  die: Die & { yield: number },
  wafer: AnyWafer & { cost: number },
  options: DieCountOptions = {},
): DieCost {
  const size = sizeOf(die);
  checkProbability('die.yield', die.yield);
  checkCostedWafer(wafer);
  checkFields('options', options, { method: { check: checkMethod } });
  const count = countOf(size, wafer, options);
  return { ...costOf(count, die.yield, wafer.cost), ...warningOf(warningIn('die', die), count.warning) };
}
