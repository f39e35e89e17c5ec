import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { binomialTails } from '../../base/numerics/binomial.js';
import { findRoot } from '../../base/numerics/roots.js';
import { type ConfidenceOptions, confidenceOf } from './confidence.js';
import { MAX_UNITS } from './tally.js';

/** The outcome of testing some dies. */
export interface TestedDies {
  /** The dies that passed, from 0 to `tested`. */
  good: number;
  /** The dies tested, from 1 to 10¹². */
  tested: number;
}

export function checkTestedDies(prefix: string, { good, tested }: TestedDies): void {
  checkWhole(`${prefix}tested`, tested, 1, MAX_UNITS);
  checkWhole(`${prefix}good`, good);
  if (good > tested) refuse(`${prefix}good`, good, `it must be at most the number tested, ${tested}`);
}

/** The interval of Clopper and Pearson (1934), for the chance of what was `seen` in `trials`. */
function exactInterval(seen: number, trials: number, confidence: number): { low: number; high: number } {
  const tail = (1 - confidence) / 2;
  const share = seen / trials;
  const tails = (count: number, chance: number) => binomialTails(count, trials, { pass: 1 - chance, fail: chance });
  return {
    low: seen === 0 ? 0 : findRoot((chance) => tails(seen - 1, chance).fail - tail, 0, share),
    high: seen === trials ? 1 : findRoot((chance) => tails(seen, chance).pass - tail, share, 1),
  };
}

function checkArguments(sample: TestedDies, options: ConfidenceOptions): void {
  checkObject('sample', sample, ['good', 'tested'], '');
  checkTestedDies('', sample);
  checkObject('options', options, ['confidence']);
}

/**
 * The exact confidence interval for a yield (Clopper and Pearson 1934).
 *
 * @param sample The dies `tested`, from 1 to 10¹², and how many of them were `good`.
 * @param options The `confidence`, from 0.5 to 0.999999, and 0.95 by default.
 * @returns The two ends, as fractions from 0 to 1.
 * @example
 * yieldInterval({ good: 45, tested: 50 }); // { low: 0.7819, high: 0.9667 }
 */
export function yieldInterval(sample: TestedDies, options: ConfidenceOptions = {}): { low: number; high: number } {
  checkArguments(sample, options);
  return exactInterval(sample.good, sample.tested, confidenceOf(options));
}

/**
 * The exact confidence interval for a loss, 1 − yield, to full relative accuracy.
 *
 * @param sample The dies `tested`, from 1 to 10¹², and how many of them were `good`.
 * @param options The `confidence`, from 0.5 to 0.999999, and 0.95 by default.
 * @returns The two ends, as fractions from 0 to 1.
 * @example
 * lossInterval({ good: 1e9, tested: 1e9 }); // { low: 0, high: 3.689e-9 }
 */
export function lossInterval(sample: TestedDies, options: ConfidenceOptions = {}): { low: number; high: number } {
  checkArguments(sample, options);
  return exactInterval(sample.tested - sample.good, sample.tested, confidenceOf(options));
}
