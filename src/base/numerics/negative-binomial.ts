import { poissonTerm } from './poisson.js';
import { deviance, stirlingError, TWO_PI } from './saddle-point.js';

/** log P(X = 0) = −α log(1 + mean / α). α may be infinite. */
export function negativeBinomialLogZero(mean: number, alpha: number): number {
  const ratio = mean / alpha;
  return ratio < Number.EPSILON ? -mean : -alpha * Math.log1p(ratio);
}

/** P(X = k), in saddle-point form, which holds from tiny α to the Poisson limit. */
export function negativeBinomialTerm(k: number, mean: number, alpha: number): number {
  if (alpha === Infinity || mean === 0) return poissonTerm(k, mean);
  if (k === 0) return Math.exp(negativeBinomialLogZero(mean, alpha));
  const n = alpha + k;
  const scale = n / (alpha + mean);
  const gap = (k - mean) * (alpha / (alpha + mean));
  const exponent =
    stirlingError(n) -
    stirlingError(alpha) -
    stirlingError(k) -
    deviance(k, mean * scale, gap) -
    deviance(alpha, alpha * scale, -gap);
  return Math.exp(exponent) * Math.sqrt(alpha / n / (TWO_PI * k));
}
