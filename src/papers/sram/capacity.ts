import type { Warned } from '../../base/checks/warnings.js';
import { checkedOutcome } from './model.js';
import { type Sram, toleratedWords } from './sram.js';
import { sramWarning } from './warnings.js';

/** What word disabling gains and costs. The means are over good memories, and `null` if there are none. */
export interface SramCapacity extends Warned {
  /** The share of memories that work. */
  yield: number;
  /** 1 − `yield`, to full relative accuracy. */
  loss: number;
  /** Words switched off. */
  meanDisabledWords: number | null;
  /** Data bits left in use. */
  meanUsableBits: number | null;
}

/**
 * The yield, and the capacity that good memories keep, when up to `disabling.tolerated` words are switched off.
 *
 * @returns The yield and the loss, and the mean disabled words and usable bits of a good memory.
 * @example
 * sramCapacity({ bits: 2 ** 26, cellFailure: 2e-5, ecc: sramCode(256, 1), disabling: { tolerated: 8 } });
 * // → { yield: 0.987, meanDisabledWords: 3.6 }
 */
export function sramCapacity(sram: Sram): SramCapacity {
  const { chance, disabledWords } = checkedOutcome(sram);
  const { pass, fail } = chance;
  const { bits, ecc } = sram;
  const warned = sramWarning(sram);
  if (pass === 0) return { yield: pass, loss: fail, meanDisabledWords: null, meanUsableBits: null, ...warned };
  const wordBits = ecc?.dataBits ?? 1;
  const meanDisabledWords = Math.min(disabledWords / pass, toleratedWords(sram), bits / wordBits);
  return { yield: pass, loss: fail, meanDisabledWords, meanUsableBits: bits - meanDisabledWords * wordBits, ...warned };
}
