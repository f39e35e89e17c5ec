import { allOf, CERTAIN, type Chance } from './chance.js';
import { deviance, stirlingError, TWO_PI } from './saddle-point.js';
import { NEGLIGIBLE } from './sum.js';

/** P(exactly k of n units fail), where `unit` is the chance of one. */
export function binomialTerm(k: number, n: number, unit: Chance): number {
  const { pass, fail } = unit;
  if (k > n) return 0;
  if (k === 0) return allOf(n, unit).pass;
  if (k === n) return allOf(n, { pass: fail, fail: pass }).pass;
  if (fail === 0 || pass === 0) return 0;
  const gap = fail < pass ? k - n * fail : n * pass - (n - k);
  const exponent =
    stirlingError(n) -
    stirlingError(k) -
    stirlingError(n - k) -
    deviance(k, n * fail, gap) -
    deviance(n - k, n * pass, -gap);
  return Math.exp(exponent) * Math.sqrt(n / (TWO_PI * k * (n - k)));
}

/** P(k or fewer of n fail), for k below the mean, by ratios from the largest term. */
function lowerTail(k: number, n: number, unit: Chance): number {
  const largest = binomialTerm(k, n, unit);
  if (largest === 0) return 0;
  const odds = unit.pass / unit.fail;
  let sum = 1;
  for (let j = k, ratio = 1; j > 0 && ratio > NEGLIGIBLE * sum; j--) {
    ratio *= (odds * j) / (n - j + 1);
    sum += ratio;
  }
  return largest * sum;
}

/** P(at most k of n units fail) as `pass`, and P(more do) as `fail`. The smaller tail is the one summed. */
export function binomialTails(k: number, n: number, unit: Chance): Chance {
  if (k >= n || unit.fail === 0) return CERTAIN;
  if (k === 0) return allOf(n, unit);
  if ((n + 1) * unit.fail < k + 1) {
    const fail = lowerTail(n - k - 1, n, { pass: unit.fail, fail: unit.pass });
    return { pass: 1 - fail, fail };
  }
  const pass = lowerTail(k, n, unit);
  return { pass, fail: 1 - pass };
}
