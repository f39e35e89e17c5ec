// The likelihood of the counts of bad dies in windows of n dies, each of which has λx defects on average:
//   pⱼ = ∫ C(n, j) (1 − e^(−λx))^j e^(−λx(n − j)) Gamma(x; α, mean 1) dx
// Counts above some K are pooled, so that wrecked regions go to the systematic yield and do not sway λ and α.
import { negativeBinomialLogZero } from '../../base/numerics/negative-binomial.js';
import { expRemainder, stirlingError, TWO_PI } from '../../base/numerics/saddle-point.js';
import { MIN_CLUSTERING, UNCLUSTERED_FROM } from '../../model/defects/clustering.js';
import { MAX_DEFECTS_PER_CM2, meanFaultsIn } from '../../model/defects/process.js';
import { totalWindows } from '../maps/window-counts.js';
import { climb, type Point } from './climb.js';
import type { FitSettings } from './wafer-resampling.js';
import type { YieldParameters } from './yield-likelihood.js';

/** The model of the windows of one size. A histogram holds how many of them have 0, 1, 2… n bad dies. */
interface BadDieCounts {
  /** The share of windows with at most 0, 1, 2… `most` bad dies. */
  predict(model: YieldParameters, most: number): number[];
  /** The likeliest model that is reached from `start`, or by default from several. */
  fit(histogram: Int32Array, start?: YieldParameters): YieldParameters;
}

/** A term this far below the largest, in logarithm, is left out of an integral. */
const DEPTH = 25;
/** A smaller tail loses too many digits as 1 − the rest. */
const SMALL_TAIL = 1e-4;
/** A wrecked region can pass for clustering or for a systematic loss, and each reading may have its own peak. */
const STARTING_ALPHAS = [Infinity, 10, 1, 0.1];

function meanCount(histogram: Int32Array): number {
  return histogram.reduce((sum, windows, bad) => sum + windows * bad, 0) / totalWindows(histogram);
}

/** K, the largest count that is not pooled. */
export function largestCount(histogram: Int32Array): number {
  const dies = histogram.length - 1;
  return Math.min(dies - 1, Math.max(2, Math.floor(dies / 4), Math.ceil(2 * meanCount(histogram))));
}

/** log(e^u − 1), the odds that a die with a mean of u defects is bad. */
const logOdds = (u: number): number => u + Math.log(-Math.expm1(-u));

/**
 * log(pⱼ ÷ C(n, j)) for j up to `most`, by the trapezoid rule in t = log x. Each integrand has one peak, which moves right
 * as j grows, and is no narrower than 1 ÷ √(α + j). Logarithms keep counts that the model all but rules out.
 */
function logIntegrals(n: number, most: number, lambda: number, alpha: number): number[] {
  const logs = [negativeBinomialLogZero(n * lambda, alpha)];
  if (alpha >= UNCLUSTERED_FROM) return Array.from({ length: most + 1 }, (_, j) => j * logOdds(lambda) + logs[0]);
  const step = 0.8 / Math.sqrt(alpha + most + 4);
  const logScale = Math.log(step * Math.sqrt(alpha / TWO_PI)) - stirlingError(alpha);
  // The first node lies as far below the peak for j = 1 as that integrand reaches.
  const reach = DEPTH / (alpha + 1);
  const first = Math.log1p((1 - n * lambda) / (alpha + n * lambda)) - reach - Math.sqrt(2 * reach);
  const [odds, allGood]: number[][] = [[], []];
  function logTerm(node: number, j: number): number {
    while (node >= odds.length) {
      const t = first + odds.length * step;
      const x = Math.exp(t);
      odds.push(logOdds(lambda * x));
      allGood.push(-n * lambda * x - alpha * expRemainder(t, x));
    }
    return j * odds[node] + allGood[node];
  }
  for (let j = 1, peak = 0; j <= most; j++) {
    while (logTerm(peak, j) < logTerm(peak + 1, j)) peak++;
    const top = logTerm(peak, j);
    // A wider peak needs fewer of the nodes.
    const stride = Math.floor(Math.sqrt((alpha + most + 4) / (alpha + j + 4)));
    let sum = 1;
    for (let way = -stride; way <= stride; way += 2 * stride) {
      for (let node = peak + way, below = 0; node >= 0 && below > -DEPTH; node += way) {
        below = logTerm(node, j) - top;
        sum += Math.exp(below);
      }
    }
    logs.push(logScale + top + Math.log(stride * sum));
  }
  return logs;
}

export function badDieCounts(n: number, dieAreaMm2: number, known: FitSettings): BadDieCounts {
  const logWays = [0];
  for (let j = 1; j <= n; j++) logWays.push(logWays[j - 1] + Math.log((n - j + 1) / j));
  const logShares = (most: number, lambda: number, alpha: number) =>
    logIntegrals(n, most, lambda, alpha).map((log, j) => log + logWays[j]);
  const perDensity = meanFaultsIn(dieAreaMm2, 1);

  function logTail(most: number, lambda: number, alpha: number): number {
    const logs = logShares(n, lambda, alpha).slice(most + 1);
    const top = logs.reduce((largest, log) => Math.max(largest, log));
    return top + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - top), 0));
  }

  function predict({ defectsPerCm2, alpha, systematicYield }: YieldParameters, most: number): number[] {
    if (defectsPerCm2 === 0) return Array(most + 1).fill(systematicYield);
    let sum = 0;
    return logShares(most, perDensity * defectsPerCm2, alpha).map((log) => {
      sum += Math.exp(log);
      return systematicYield * Math.min(1, sum);
    });
  }

  function fit(histogram: Int32Array, start?: YieldParameters): YieldParameters {
    const [most, mean, total] = [largestCount(histogram), meanCount(histogram), totalWindows(histogram)];
    const within = totalWindows(histogram.subarray(0, most + 1));
    const flat = { alpha: known.alpha ?? Infinity, systematicYield: known.systematicYield ?? (within / total || 1) };
    if (within === 0) return { ...flat, defectsPerCm2: MAX_DEFECTS_PER_CM2 };
    if (within === histogram[0] && within / total >= flat.systematicYield) return { ...flat, defectsPerCm2: 0 };

    // The climb is in log λ, and in about the logarithm of the factor by which clustering raises the counts' variance.
    const toPoint = (lambda: number, alpha: number): Point => [Math.log(lambda), Math.log1p((1 + mean) / alpha)];
    function likelihoodAt(x: number, y: number) {
      const [lambda, alpha] = [Math.exp(x), known.alpha ?? Math.max(MIN_CLUSTERING, (1 + mean) / Math.expm1(y))];
      const logs = logShares(most, lambda, alpha);
      let [height, share] = [0, 0];
      for (let j = 0; j <= most; j++) {
        height += histogram[j] * logs[j];
        share += Math.exp(logs[j]);
      }
      const systematicYield = known.systematicYield ?? Math.min(1, within / total / Math.min(1, share));
      height += within * Math.log(systematicYield);
      if (within < total) {
        const tail = 1 - systematicYield * share;
        const isFaint = systematicYield === 1 && tail < SMALL_TAIL;
        height += (total - within) * (isFaint ? logTail(most, lambda, alpha) : Math.log(tail));
      }
      return {
        height,
        model: { defectsPerCm2: Math.min(MAX_DEFECTS_PER_CM2, lambda / perDensity), alpha, systematicYield },
      };
    }
    const starts = start
      ? [toPoint(perDensity * start.defectsPerCm2, start.alpha)]
      : STARTING_ALPHAS.map((alpha) => toPoint(-Math.log1p(-mean / n), alpha));
    // A resample need only be right to a small share of its distance from the start.
    const lastStep = start ? 0.02 : 0.001;
    return starts
      .map((point) => climb((x, y) => likelihoodAt(x, y).height, point, known.alpha === undefined, lastStep))
      .map((point) => likelihoodAt(...point))
      .reduce((best, peak) => (peak.height > best.height ? peak : best)).model;
  }
  return { predict, fit };
}
