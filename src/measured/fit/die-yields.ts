import { refuse } from '../../base/checks/error.js';
import { checkArray, checkBoolean, checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Clustering } from '../../model/defects/clustering.js';
import { checkArea } from '../../model/wafer/die.js';
import {
  type ClusteringInterval,
  type ConfidenceOptions,
  confidenceOf,
  type FittedInterval,
  type FittedProcess,
  mostUnseenFaults,
} from './confidence.js';
import { type GoodnessOfFit, pearsonTest, rejectionWarning } from './goodness.js';
import { allowedDrop, levelInterval, profileIntervals, shareInterval } from './profile.js';
import { openClustering, withSystematicLoss } from './reasons.js';
import {
  allGood,
  estimateYields,
  FLAT_YIELDS,
  knownAlpha,
  processOf,
  TOO_FEW_GOOD,
  type YieldEstimate,
} from './yield-estimate.js';
import { checkTestedDies } from './yield-interval.js';
import {
  likeliestYieldAlpha,
  logLikelihood,
  type YieldData,
  type YieldParameters,
  type YieldSample,
  yieldLikelihood,
  yieldOf,
} from './yield-likelihood.js';

export interface DieYieldFitOptions extends ConfidenceOptions {
  /** Clustering that is already known. It is then not fitted, and one area fewer is enough. */
  clustering?: Clustering;
  /** The known share of dies that escape every loss other than random defects. 1 by default. */
  systematicYield?: number;
  /** Whether to fit that share too, which takes one more area. `false` by default. */
  fitSystematicYield?: boolean;
}

/** One sample beside the fit. */
export interface DieYieldFitRow extends YieldSample {
  /** good ÷ tested. */
  yield: number;
  /** `null` where there is no fit. */
  fittedYield: number | null;
}

/** The process that fits the yields of several areas best. */
export interface DieYieldFit extends Warned {
  /** The fit, as the yield models take it, or `null` where the samples determine no process. */
  process: FittedProcess | null;
  /** As given or fitted, for the options of `dieYield`. It is 1 if it was to be fitted and `process` is null. */
  systematicYield: number;
  /** The interval for the density. */
  defectsPerCm2Interval: FittedInterval;
  /** `null` if clustering was given. */
  clusteringInterval: ClusteringInterval | null;
  /** `null` unless the systematic yield was to be fitted. */
  systematicYieldInterval: { low: number; high: number } | null;
  /** Whether clustering was given, or the samples bound it on both sides. */
  clusteringDetermined: boolean;
  /** What the samples cannot tell, and why. It is there if `process` is null or clustering is not determined. */
  reason?: string;
  /** The samples, in the order given. */
  rows: DieYieldFitRow[];
  /** Pearson's test of the rows, or `null` if there are no more of them than fitted parameters. */
  goodnessOfFit: GoodnessOfFit | null;
}

type Bounds = Pick<DieYieldFit, 'defectsPerCm2Interval' | 'clusteringInterval' | 'reason'>;

const MAX_SAMPLES = 1000;

function checkSamples(samples: readonly YieldSample[]): void {
  checkArray('samples', samples, 1, MAX_SAMPLES);
  for (const [index, sample] of samples.entries()) {
    checkObject(`samples[${index}]`, sample, ['areaMm2', 'good', 'tested']);
    checkArea(`samples[${index}].areaMm2`, sample.areaMm2);
    checkTestedDies(`samples[${index}].`, sample);
  }
}

/** The intervals where α is known, or where the samples gave no estimate of it. */
function densityBounds(
  data: YieldData,
  estimate: YieldEstimate,
  known: number | undefined,
  confidence: number,
): Bounds {
  const { model, reason } = estimate;
  const allowed = allGood(data) ? mostUnseenFaults(confidence) : allowedDrop(confidence);
  // A loss that is fitted as systematic could equally come from any density of strongly clustered defects.
  const hidden = data.systematicYield === null && !allGood(data) && (known === undefined || !model);
  const bounded = (model || reason === TOO_FEW_GOOD) && !hidden;
  return {
    defectsPerCm2Interval: bounded
      ? levelInterval(yieldLikelihood(data), known ?? Infinity, allowed)
      : { low: 0, high: null },
    clusteringInterval: known === undefined ? { low: 0, high: 'poisson' } : null,
    ...(reason && { reason }),
  };
}

function jointBounds(data: YieldData, alpha: number, confidence: number): Bounds {
  const { level, clustering } = profileIntervals(yieldLikelihood(data), alpha, confidence);
  const bounds = { defectsPerCm2Interval: level, clusteringInterval: clustering };
  if (level.high === null || clustering.low === 0) {
    return { ...bounds, clusteringInterval: { ...clustering, low: 0 }, reason: FLAT_YIELDS };
  }
  return clustering.high === 'poisson' ? { ...bounds, reason: openClustering('yields', clustering) } : bounds;
}

function systematicInterval(
  { samples }: YieldData,
  model: YieldParameters | null,
  known: number | undefined,
  confidence: number,
): { low: number; high: number } {
  if (!model) return { low: 0, high: 1 };
  const peak = logLikelihood(samples, model);
  function drop(systematicYield: number): number {
    const given = { samples, systematicYield };
    return peak - yieldLikelihood(given).sliceAt(known ?? likeliestYieldAlpha(given)).peak;
  }
  return shareInterval(drop, model.systematicYield, confidence);
}

function goodnessOf(
  samples: readonly YieldSample[],
  model: YieldParameters,
  fitted: number,
  confidence: number,
): GoodnessOfFit | null {
  const cells = samples
    .toSorted((first, second) => first.areaMm2 - second.areaMm2)
    .map(({ areaMm2, good, tested }) => {
      const { pass, fail } = yieldOf(model, areaMm2);
      return { observed: good, expected: tested * pass, variance: tested * pass * fail };
    });
  return pearsonTest(cells, fitted, confidence);
}

/**
 * Fits density and clustering, and on request the systematic yield, to the yields of dies of several areas, by maximum
 * likelihood. The samples must be independent: for windows cut from the same wafers, use `fitWaferMaps`.
 *
 * @param samples From 1 to 1000 samples, each with an area in mm², and at most 10¹² dies tested.
 * @param options A `clustering` that is known; the `systematicYield`, 1 by default, or `fitSystematicYield: true`; and
 * the `confidence`, 0.95 by default.
 * @returns The process with its intervals, each sample beside the fit, and a test of the fit.
 * @example
 * const samples = [
 *   { areaMm2: 100, good: 576, tested: 1000 },
 *   { areaMm2: 400, good: 225, tested: 1000 },
 *   { areaMm2: 800, good: 100, tested: 1000 },
 * ];
 * fitDieYields(samples, { systematicYield: 0.9 }); // { process: { defectsPerCm2: 0.5, clustering: 2 } }
 * fitDieYields(samples, { fitSystematicYield: true }); // { process: { clustering: 2.000 }, systematicYield: 0.9000 }
 */
export function fitDieYields(samples: readonly YieldSample[], options: DieYieldFitOptions = {}): DieYieldFit {
  checkSamples(samples);
  checkObject('options', options, ['clustering', 'systematicYield', 'fitSystematicYield', 'confidence']);
  const known = knownAlpha(options);
  const { systematicYield = 1, fitSystematicYield = false } = options;
  checkBoolean('options.fitSystematicYield', fitSystematicYield);
  if (fitSystematicYield && options.systematicYield !== undefined) {
    refuse('options.systematicYield', systematicYield, 'give it or fitSystematicYield, not both');
  }
  const confidence = confidenceOf(options);

  const data = { samples, systematicYield: fitSystematicYield ? null : systematicYield };
  const estimate = estimateYields(data, known);
  const { model } = estimate;
  const fitsAlpha = model !== null && model.defectsPerCm2 > 0 && known === undefined;
  const bounds = fitsAlpha
    ? jointBounds(data, model.alpha, confidence)
    : densityBounds(data, estimate, known, confidence);
  const systematic = fitSystematicYield ? systematicInterval(data, model, known, confidence) : null;
  if (fitsAlpha && bounds.reason) bounds.reason = withSystematicLoss(bounds.reason, systematic);
  // A parameter that ends on its bound uses no degree of freedom.
  const fitted = 1 + Number(fitsAlpha && model.alpha < Infinity) + Number(systematic && model?.systematicYield !== 1);
  const goodnessOfFit = model && goodnessOf(samples, model, fitted, confidence);
  return {
    process: model && processOf(model),
    systematicYield: model?.systematicYield ?? systematicYield,
    ...bounds,
    systematicYieldInterval: systematic,
    clusteringDetermined: known !== undefined || bounds.reason === undefined,
    rows: samples.map((sample) => ({
      ...sample,
      yield: sample.good / sample.tested,
      fittedYield: model && yieldOf(model, sample.areaMm2).pass,
    })),
    goodnessOfFit,
    ...warningOf(rejectionWarning(goodnessOfFit, 'see in its rows which samples depart from it')),
  };
}
