import { refuse } from '../../base/checks/error.js';
import { checkProbability, finiteOrNull } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { codeLength } from '../../model/codes/code.js';
import { clustersShareAllowance } from './clusters.js';
import { checkedOutcome } from './model.js';
import type { Sram } from './sram.js';
import { checkClock, checkFit, SECONDS_PER_HOUR, upsetsPerBitCycleFromFit } from './upset-rates.js';
import { sramWarning } from './warnings.js';

/** The clock, and the rate of particle strikes in either unit. */
export type UpsetConditions =
  | {
      clockHz: number;
      /** Upsets in 10⁹ hours among 2²⁰ bits. */
      fitPerMibit: number;
    }
  | {
      clockHz: number;
      /** The probability that one bit is upset in one cycle. */
      upsetsPerBitCycle: number;
    };

/** How often a strike meets a full word: one whose failing cells already use up its correction. */
export interface SramSoftErrors extends Warned {
  /** Full words in a good memory. `null` if no memory is good. */
  meanFullWords: number | null;
  /** 1 ÷ the mean rate of such strikes among good memories. `null` if they never happen. */
  meanCyclesToUpset: number | null;
  /** The same in hours. */
  meanHoursToUpset: number | null;
}

const DOUBLE_UPSETS =
  'Failing cells use up the code of next to no word, and two upsets in one word, or more, are not counted, so real errors may come far sooner; add those from your scrub interval and your rate of multi-bit strikes.';

function checkedUpsetRate(conditions: UpsetConditions): number {
  checkObject('conditions', conditions, ['clockHz', 'fitPerMibit', 'upsetsPerBitCycle']);
  const given: { clockHz: number; fitPerMibit?: number; upsetsPerBitCycle?: number } = conditions;
  const { clockHz, fitPerMibit, upsetsPerBitCycle } = given;
  checkClock('conditions.clockHz', clockHz);
  if ((fitPerMibit === undefined) === (upsetsPerBitCycle === undefined)) {
    refuse('conditions', conditions, 'it must give one of fitPerMibit and upsetsPerBitCycle');
  }
  if (fitPerMibit === undefined) {
    checkProbability('conditions.upsetsPerBitCycle', upsetsPerBitCycle);
    return upsetsPerBitCycle;
  }
  checkFit('conditions.fitPerMibit', fitPerMibit);
  return upsetsPerBitCycleFromFit(fitPerMibit, clockHz);
}

/**
 * The mean time until a particle upsets a word whose correction is already used up by failing cells (Kim et al. 2012,
 * section IV). Such a word needs mask correction.
 *
 * @param conditions The clock, from 1 to 10¹⁵ Hz, and the rate of upsets, in FIT per 2²⁰ bits or per bit and cycle.
 * @returns The mean number of such words, and the mean time to an upset in cycles and in hours. Two upsets in one
 * word are not counted, and a `warning` says so where there is next to no such word.
 * @example
 * const sram = { bits: 2 ** 26, cellFailure: 1.3828745e-5, ecc: sramCode(256, 2) };
 * sramSoftErrors(sram, { upsetsPerBitCycle: 1.015e-25, clockHz: 3e9 });
 * // → { meanFullWords: 1.88, meanCyclesToUpset: 1.904e22, meanHoursToUpset: 1.76e9 }
 */
export function sramSoftErrors(sram: Sram, conditions: UpsetConditions): SramSoftErrors {
  const { fullShare } = checkedOutcome(sram);
  if (clustersShareAllowance(sram)) {
    refuse('clusterScope', sram.clusterScope, 'with disabling, soft errors are modelled for "chip" only');
  }
  const upsetsPerBitCycle = checkedUpsetRate(conditions);
  // Without a code, every bit is a full word.
  const { ecc = { dataBits: 1, checkBits: 0, corrects: 0 } } = sram;
  const fullWords = (sram.bits / ecc.dataBits) * fullShare;
  const cycles = 1 / (fullWords * codeLength(ecc) * upsetsPerBitCycle);
  // A struck word is weakened until it is scrubbed. That matters if even an hour's strikes outnumber the full words.
  const strikesPerHour = sram.bits * upsetsPerBitCycle * conditions.clockHz * SECONDS_PER_HOUR;
  const missesMost = ecc.corrects > 0 && fullWords < strikesPerHour;
  return {
    meanFullWords: finiteOrNull(fullWords),
    meanCyclesToUpset: finiteOrNull(cycles),
    meanHoursToUpset: finiteOrNull(cycles / (conditions.clockHz * SECONDS_PER_HOUR)),
    ...warningOf(sramWarning(sram).warning, missesMost ? DOUBLE_UPSETS : undefined),
  };
}
