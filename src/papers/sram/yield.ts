import { checkedOutcome } from './model.js';
import type { Sram } from './sram.js';

/**
 * The share of memories that work, with spare columns, ECC, word disabling, or any mix of them. `sramCapacity` gives the
 * same yield with a `warning` where the model may mislead.
 *
 * @param sram The memory, of 1 to 2⁴⁸ data bits; its protection, none by default; and the probability that a cell
 * fails.
 * @returns A fraction from 0 to 1.
 * @example
 * sramYield({ bits: 2 ** 26, cellFailure: 1e-6, ecc: sramCode(256, 1) }); // 0.9908
 */
export function sramYield(sram: Sram): number {
  return checkedOutcome(sram).chance.pass;
}

/**
 * The share of memories that fail: 1 − `sramYield`, to full relative accuracy.
 *
 * @returns A fraction from 0 to 1.
 * @example
 * sramLoss({ bits: 2 ** 26, cellFailure: 1e-9, ecc: sramCode(256, 2) }); // 8.987e-16
 */
export function sramLoss(sram: Sram): number {
  return checkedOutcome(sram).chance.fail;
}
