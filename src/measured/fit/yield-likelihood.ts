// The binomial likelihood of good dies at several areas, with yield = systematic yield × (1 + λ/α)^−α.

import { both, type Chance } from '../../base/numerics/chance.js';
import { negativeBinomialLogZero } from '../../base/numerics/negative-binomial.js';
import { findRoot } from '../../base/numerics/roots.js';
import { deviance } from '../../base/numerics/saddle-point.js';
import { walkToRoot } from '../../base/numerics/search.js';
import { NEAR_UNDERFLOW } from '../../base/numerics/sum.js';
import { MIN_CLUSTERING } from '../../model/defects/clustering.js';
import { faultFree } from '../../model/defects/compound.js';
import { MAX_DEFECTS_PER_CM2, meanFaultsIn } from '../../model/defects/process.js';
import { LEAST_PARAMETER, type Likelihood, type Slice } from './profile.js';
import type { TestedDies } from './yield-interval.js';

/** The outcome of testing dies, or windows, of one area. */
export interface YieldSample extends TestedDies {
  /** The area of one die, from 10⁻¹² to 10⁶. */
  areaMm2: number;
}

export interface YieldData {
  samples: readonly YieldSample[];
  /** `null` if it is fitted: at each density and α it then takes its likeliest value. */
  systematicYield: number | null;
}

/** The model's three parameters. */
export interface YieldParameters {
  defectsPerCm2: number;
  alpha: number;
  systematicYield: number;
}

const SCAN_FROM = 1e6;
const SCAN_RATIO = 3;

function withSystematic(systematicYield: number, random: Chance): Chance {
  return both({ pass: systematicYield, fail: 1 - systematicYield }, random);
}

export function yieldOf({ defectsPerCm2, alpha, systematicYield }: YieldParameters, areaMm2: number): Chance {
  return withSystematic(systematicYield, faultFree(meanFaultsIn(areaMm2, defectsPerCm2), alpha));
}

/** The slope of one sample's log-likelihood in log(yield). */
function surplus({ good, tested }: YieldSample, { pass, fail }: Chance): number {
  return good - ((tested - good) * pass) / fail;
}

/** The log-likelihood is concave in log Y₀, so it has one peak. */
function likeliestSystematicYield(samples: readonly YieldSample[], density: number, alpha: number): number {
  const random = samples.map(({ areaMm2 }) => faultFree(meanFaultsIn(areaMm2, density), alpha));
  const slope = (share: number) =>
    samples.reduce((sum, sample, index) => sum + surplus(sample, withSystematic(share, random[index])), 0);
  return slope(1) < 0 && slope(0) > 0 ? findRoot(slope, 0, 1) : 1;
}

export function modelOf(
  { samples, systematicYield }: YieldData,
  defectsPerCm2: number,
  alpha: number,
): YieldParameters {
  return {
    defectsPerCm2,
    alpha,
    systematicYield: systematicYield ?? likeliestSystematicYield(samples, defectsPerCm2, alpha),
  };
}

/** The log-likelihood, less that of a model that matches every sample. */
export function logLikelihood(samples: readonly YieldSample[], model: YieldParameters): number {
  let sum = 0;
  for (const { areaMm2, good, tested } of samples) {
    const { pass, fail } = yieldOf(model, areaMm2);
    const bad = tested - good;
    sum -= bad === 0 ? tested * fail : deviance(bad, tested * fail);
    if (good === 0) sum -= tested * pass;
    else if (pass > NEAR_UNDERFLOW) sum -= deviance(good, tested * pass);
    else {
      const logRandom = negativeBinomialLogZero(meanFaultsIn(areaMm2, model.defectsPerCm2), model.alpha);
      sum -= good * (Math.log(good / tested) - (Math.log(model.systematicYield) + logRandom) - 1);
    }
  }
  return sum;
}

/** The slope of the log-likelihood in some parameter, given that of log(yield) as a function of λ. */
function score(data: YieldData, density: number, alpha: number, logYieldSlope: (mean: number) => number): number {
  const model = modelOf(data, density, alpha);
  let sum = 0;
  for (const sample of data.samples) {
    sum += surplus(sample, yieldOf(model, sample.areaMm2)) * logYieldSlope(meanFaultsIn(sample.areaMm2, density));
  }
  return sum;
}

function likeliestDensity(data: YieldData, alpha: number): number {
  const slope = (density: number) => score(data, density, alpha, (mean) => -mean / (1 + mean / alpha));
  const sign = Math.sign(slope(1));
  return walkToRoot((density) => sign * slope(density), 1, sign > 0 ? MAX_DEFECTS_PER_CM2 : LEAST_PARAMETER);
}

export function yieldLikelihood(data: YieldData): Likelihood {
  function sliceAt(alpha: number): Slice {
    const heightAt = (density: number) => logLikelihood(data.samples, modelOf(data, density, alpha));
    const level = likeliestDensity(data, alpha);
    const peak = heightAt(level);
    return { level, peak, drop: (density) => peak - heightAt(density) };
  }
  return { sliceAt, mostLevel: MAX_DEFECTS_PER_CM2 };
}

/** The slope of log(yield) in the dispersion, 1/α. */
export function dispersionSlope(mean: number, dispersion: number): number {
  const [alpha, u] = [1 / dispersion, mean * dispersion];
  return u < Number.EPSILON ? (mean * mean) / 2 : (alpha * alpha * deviance(1 + u, 1, u)) / (1 + u);
}

/** The slope of the profile log-likelihood in 1/α. */
function dispersionScore(data: YieldData, dispersion: number): number {
  const alpha = 1 / dispersion;
  return score(data, likeliestDensity(data, alpha), alpha, (mean) => dispersionSlope(mean, dispersion));
}

/** The maximum-likelihood α. Yields that contradict each other can give several peaks, so the whole range is scanned. */
export function likeliestYieldAlpha(data: YieldData): number {
  const { sliceAt } = yieldLikelihood(data);
  const slope = (dispersion: number) => dispersionScore(data, dispersion);
  let best = Infinity;
  let rising = slope(0) > 0;
  for (let from = 0, to = 1 / SCAN_FROM; to < 1 / MIN_CLUSTERING; from = to, to *= SCAN_RATIO) {
    const wasRising = rising;
    rising = slope(to) > 0;
    if (!wasRising || rising) continue;
    const alpha = 1 / findRoot(slope, from, to, 1e-13 * to);
    if (sliceAt(alpha).peak > sliceAt(best).peak) best = alpha;
  }
  return sliceAt(MIN_CLUSTERING).peak > sliceAt(best).peak ? MIN_CLUSTERING : best;
}
