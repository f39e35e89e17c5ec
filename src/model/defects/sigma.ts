import { refuse } from '../../base/checks/error.js';
import { checkFinite, checkProbability } from '../../base/checks/numbers.js';
import { normalTail, normalTailInverse } from '../../base/numerics/normal.js';

/**
 * The probability that a normal variable lies more than `sigma` standard deviations above its mean (one-sided).
 *
 * @param sigma Any finite number.
 * @returns A probability, from 0 to 1.
 * @example
 * sigmaToProbability(6); // 9.866e-10
 */
export function sigmaToProbability(sigma: number): number {
  checkFinite('sigma', sigma);
  return normalTail(sigma);
}

/**
 * The sigma whose one-sided upper tail is `probability`.
 *
 * @param probability Above 0 and below 1.
 * @returns A number of standard deviations, which is negative for a probability above 0.5.
 * @example
 * probabilityToSigma(1e-9); // 5.998
 */
export function probabilityToSigma(probability: number): number {
  checkProbability('probability', probability);
  if (probability === 0 || probability === 1) {
    refuse('probability', probability, 'it must be above 0 and below 1, or its sigma is infinite');
  }
  return normalTailInverse(probability);
}
