import { checkProbability } from '../../base/checks/numbers.js';
import { binomialTails } from '../../base/numerics/binomial.js';
import type { Chance } from '../../base/numerics/chance.js';
import { type Code, checkCode, codeLength } from '../../model/codes/code.js';
import { chanceOfHazard, hazardOf } from '../../model/memory/hazard.js';

/** The chance that a word holds no more failing cells than its code corrects (Kim et al. 2012, eq. 5). */
export function wordChance(code: Code, cellHazard: number): Chance {
  return binomialTails(code.corrects, codeLength(code), chanceOfHazard(cellHazard));
}

/**
 * P(q cells fail | at most q do) (Kim et al. 2012, eq. 7). It is summed by ratios, so it holds where both of those
 * underflow.
 */
export function fullWordShare(code: Code, cellHazard: number): number {
  const length = codeLength(code);
  if (code.corrects > length) return 0;
  const odds = 1 / Math.expm1(cellHazard);
  let sum = 1;
  for (let failing = code.corrects, ratio = 1; failing > 0; failing--) {
    ratio *= (odds * failing) / (length - failing + 1);
    sum += ratio;
  }
  return 1 / sum;
}

function checkedHazard(code: Code, cellFailure: number): number {
  checkCode('code', code);
  checkProbability('cellFailure', cellFailure);
  return hazardOf(cellFailure);
}

/**
 * The probability that a code word holds more failing cells than its code corrects (Kim et al. 2012, eq. 5).
 *
 * @param code The data bits, check bits and strength of a word's code, as `sramCode` gives them.
 * @param cellFailure The probability that one cell fails, from 0 to 1.
 * @returns A probability, from 0 to 1.
 * @example
 * sramWordFailure({ dataBits: 256, checkBits: 19, corrects: 2 }, 1e-5); // 3.42e-9
 */
export function sramWordFailure(code: Code, cellFailure: number): number {
  return wordChance(code, checkedHazard(code, cellFailure)).fail;
}

/**
 * The probability that a working word is full: its failing cells use up all the correction that its code has (Kim et
 * al. 2012, eq. 7).
 *
 * @param code The data bits, check bits and strength of a word's code, as `sramCode` gives them.
 * @param cellFailure The probability that one cell fails, from 0 to 1.
 * @returns A probability, from 0 to 1.
 * @example
 * sramFullWordProbability({ dataBits: 256, checkBits: 19, corrects: 2 }, 1.3828745e-5); // 7.1776e-6
 */
export function sramFullWordProbability(code: Code, cellFailure: number): number {
  return fullWordShare(code, checkedHazard(code, cellFailure));
}
