import { checkBetween, checkNonNegative, checkProbability } from '../../base/checks/numbers.js';

export const SECONDS_PER_HOUR = 3600;
/** One FIT is one upset in 10⁹ hours, and a Mibit is 2²⁰ bits. */
const BIT_SECONDS_PER_FIT = 1e9 * SECONDS_PER_HOUR * 2 ** 20;
/** At 1 Hz, this is still less than one upset per bit and cycle. */
const MAX_FIT_PER_MIBIT = 1e18;

export function checkClock(path: string, clockHz: unknown): asserts clockHz is number {
  checkBetween(path, clockHz, 1, 1e15);
}

export function checkFit(path: string, fitPerMibit: unknown): asserts fitPerMibit is number {
  checkNonNegative(path, fitPerMibit, MAX_FIT_PER_MIBIT);
}

/**
 * The probability that one bit is upset in one cycle, from a rate in FIT (upsets in 10⁹ hours) per 2²⁰ bits.
 *
 * @param fitPerMibit The rate in FIT per 2²⁰ bits, from 0 to 10¹⁸.
 * @param clockHz The clock, from 1 to 10¹⁵ Hz.
 * @returns A probability, from 0 to 1.
 * @example
 * upsetsPerBitCycleFromFit(1150, 3e9); // 1.015e-25
 */
export function upsetsPerBitCycleFromFit(fitPerMibit: number, clockHz: number): number {
  checkFit('fitPerMibit', fitPerMibit);
  checkClock('clockHz', clockHz);
  return fitPerMibit / (BIT_SECONDS_PER_FIT * clockHz);
}

/**
 * The soft-error rate in FIT per 2²⁰ bits, from the probability that one bit is upset in one cycle.
 *
 * @param upsetsPerBitCycle A probability, from 0 to 1.
 * @param clockHz The clock, from 1 to 10¹⁵ Hz.
 * @returns Upsets in 10⁹ hours among 2²⁰ bits.
 * @example
 * upsetsPerBitCycleToFit(1.015e-25, 3e9); // 1149.4
 */
export function upsetsPerBitCycleToFit(upsetsPerBitCycle: number, clockHz: number): number {
  checkProbability('upsetsPerBitCycle', upsetsPerBitCycle);
  checkClock('clockHz', clockHz);
  return upsetsPerBitCycle * BIT_SECONDS_PER_FIT * clockHz;
}
