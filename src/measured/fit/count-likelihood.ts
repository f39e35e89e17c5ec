import { negativeBinomialLogZero } from '../../base/numerics/negative-binomial.js';
import { deviance, stirlingError } from '../../base/numerics/saddle-point.js';
import { Sum } from '../../base/numerics/sum.js';
import { MAX_MEAN_FAULTS } from '../../model/defects/clustering.js';
import type { Likelihood } from './profile.js';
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
