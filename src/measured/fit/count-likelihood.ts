import { negativeBinomialLogZero } from '../../base/numerics/negative-binomial.js';
import { deviance, stirlingError } from '../../base/numerics/saddle-point.js';
import { walkToRoot } from '../../base/numerics/search.js';
import { NEGLIGIBLE, Sum } from '../../base/numerics/sum.js';
import { MAX_MEAN_FAULTS } from '../../model/defects/clustering.js';
import type { Likelihood } from './profile.js';
import { LEAST_PARAMETER, POISSON_ALPHA } from './profile.js';
import type { Tally } from './tally.js';

/** How much likelier a count `x` is under a mean of `x` than under `mean`, as a logarithm. */
function halfDeviance(x: number, mean: number, alpha: number): number {
  if (x === 0) return -negativeBinomialLogZero(mean, alpha);
  if (alpha === Infinity) return deviance(x, mean);
  const scale = (alpha + x) / (alpha + mean);
  const gap = (x - mean) * (alpha / (alpha + mean));
  return deviance(x, mean * scale, gap) + deviance(alpha, alpha * scale, -gap);
}

/** The log-likelihood at the sample mean, less a constant. In saddle-point form, no term is much larger than the sum. */
function logLikelihood({ faults, frequencies, mean }: Tally, alpha: number): number {
  const errorAtAlpha = stirlingError(alpha);
  const sum = new Sum();
  for (let index = 0; index < faults.length; index++) {
    const x = faults[index];
    const spread = stirlingError(alpha + x) - errorAtAlpha - 0.5 * Math.log1p(x / alpha);
    sum.add(frequencies[index] * (spread - halfDeviance(x, mean, alpha)));
  }
  return sum.value;
}

/** The negative binomial likelihood of a sample with some fault in it. At every α, the likeliest mean is the sample's. */
export function countLikelihood(tally: Tally): Likelihood {
  const { units, mean } = tally;
  return {
    sliceAt: (alpha) => ({
      level: mean,
      peak: logLikelihood(tally, alpha),
      drop: (other) => units * halfDeviance(mean, other, alpha),
    }),
    mostLevel: MAX_MEAN_FAULTS,
  };
}

// The likeliest α is the root of the score, Σ [ψ(α + x) − ψ(α) − log(1 + mean/α)]. Written so, its terms
// cancel as α grows. Here ψ(z) = log z − 1/2z − ε(z), d = (x − mean) / (α + mean), and what cancels is taken out by hand.

const SERIES_FROM = 12;
/** B₂ₖ / 2k: ε(z) is the sum of these over z²ᵏ. */
const DIGAMMA_SERIES = [1 / 12, -1 / 120, 1 / 252, -1 / 240, 1 / 132, -691 / 32760, 1 / 12, -3617 / 8160];

/** ε(z) − ε(z + x), for an x that is whole or above 12. */
function digammaRemainderDrop(z: number, x: number): number {
  let drop = 0;
  let [from, left] = [z, x];
  for (; from < SERIES_FROM && left > 0; from++, left--) drop += 0.5 / from + 0.5 / (from + 1) - Math.log1p(1 / from);
  // With q = (from / (from + left))², term k falls by the share 1 − qᵏ, which is built from positive terms.
  const firstShare = (left * (2 * from + left)) / (from + left) ** 2;
  const ratio = 1 / (from * from);
  for (let k = 0, power = ratio, share = firstShare; k < DIGAMMA_SERIES.length; k++) {
    drop += DIGAMMA_SERIES[k] * power * share;
    power *= ratio;
    share += (1 - share) * firstShare;
  }
  return drop;
}

/** log(1 + d) − d + d²/2, for |d| < 1/2. */
function logRemainder(d: number): number {
  let sum = 0;
  for (let order = 3, power = d * d * d; Math.abs(power) > NEGLIGIBLE * Math.abs(sum); order++, power *= -d) {
    sum += power / order;
  }
  return sum;
}

function score({ faults, frequencies, units, mean, excess }: Tally, alpha: number): number {
  const scale = alpha + mean;
  // Near the Poisson distribution the terms in 1/α² nearly cancel too. Their sum is known exactly, from the excess variance.
  const nearPoisson = alpha > 2 * faults[faults.length - 1];
  const sum = new Sum();
  if (nearPoisson) sum.add((units * ((mean * mean) / alpha - excess)) / (2 * scale * scale));
  for (let index = 0; index < faults.length; index++) {
    const x = faults[index];
    const d = (x - mean) / scale;
    const leading = nearPoisson
      ? logRemainder(d) - (d * d) / (2 * (alpha + x))
      : x / (2 * alpha * (alpha + x)) - deviance(scale, alpha + x, mean - x) / scale;
    sum.add(frequencies[index] * (leading + digammaRemainderDrop(alpha, x)));
  }
  return sum.value;
}

/** The maximum-likelihood α. The score has one root if the variance exceeds the mean, and none otherwise. */
export function likeliestAlpha(tally: Tally): number {
  if (tally.excess <= 0) return Infinity;
  const byMoments = tally.mean ** 2 / tally.excess;
  const sign = Math.sign(score(tally, byMoments));
  return walkToRoot((alpha) => sign * score(tally, alpha), byMoments, sign > 0 ? POISSON_ALPHA : LEAST_PARAMETER);
}
