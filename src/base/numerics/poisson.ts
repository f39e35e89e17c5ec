import { CERTAIN, type Chance, chanceFromLog } from './chance.js';
import { zeros } from './polynomial.js';
import { deviance, stirlingError, TWO_PI } from './saddle-point.js';
import { NEGLIGIBLE } from './sum.js';

/** P(X = k). */
export function poissonTerm(k: number, mean: number): number {
  if (k === 0) return Math.exp(-mean);
  if (mean === 0) return 0;
  return Math.exp(-stirlingError(k) - deviance(k, mean)) / Math.sqrt(TWO_PI * k);
}

/** P(X ≤ k) as `pass` and P(X > k) as `fail`. The smaller tail is summed by ratios from its largest term. */
export function poissonTails(k: number, mean: number): Chance {
  if (mean === 0) return CERTAIN;
  if (k === 0) return chanceFromLog(-mean);
  let sum = 1;
  let ratio = 1;
  if (mean < k + 1) {
    for (let j = k + 2; ratio > NEGLIGIBLE * sum; j++) {
      ratio *= mean / j;
      sum += ratio;
    }
    const fail = sum * poissonTerm(k + 1, mean);
    return { pass: 1 - fail, fail };
  }
  for (let j = k; ratio > NEGLIGIBLE * sum; j--) {
    ratio *= j / mean;
    sum += ratio;
  }
  const pass = sum * poissonTerm(k, mean);
  return { pass, fail: 1 - pass };
}

/** P(X = k) for each k below `cap`, which is 1 or more, and then P(X ≥ cap). The mean may be infinite. */
export function poissonTerms(mean: number, cap: number): number[] {
  const terms = zeros(cap + 1);
  terms[cap] = mean < Infinity ? poissonTails(cap - 1, mean).fail : 1;
  if (mean === Infinity) return terms;
  const peak = Math.min(cap - 1, Math.floor(mean));
  terms[peak] = poissonTerm(peak, mean);
  for (let k = peak + 1; k < cap; k++) terms[k] = (terms[k - 1] * mean) / k;
  for (let k = peak; k > 0; k--) terms[k - 1] = (terms[k] * k) / mean;
  return terms;
}
