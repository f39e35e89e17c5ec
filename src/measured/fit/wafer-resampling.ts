// Windows overlap, and neighbouring dies share their clusters, so the wafer is the only unit that is independent.
import jStat from 'jstat';
import { refuse } from '../../base/checks/error.js';
import { checkSampling, DEFAULT_SEED, type SamplingOptions } from '../../base/checks/options.js';
import { createRandom, drawIndex } from '../../base/numerics/random.js';
import type { WindowCount } from '../maps/window-counts.js';
import { jackknifeVariance } from './bootstrap.js';
import { type GoodnessOfFit, LEAST_EXPECTED } from './goodness.js';
import { rounded } from './reasons.js';
import { type FreeParameters, refit } from './refit.js';
import { type YieldModel, type YieldSample, yieldOf } from './yield-likelihood.js';

/** The windows of one size: on all the wafers, and on each. */
export interface WindowSample extends YieldSample {
  columns: number;
  byWafer: WindowCount[];
}

/** With fewer, resamples are too much alike for an interval. */
export const LEAST_WAFERS = 5;

/** Where wafers differ, 95 % intervals for α cover about 92 % with this many wafers, and 73 % with 5, in simulation. */
export const AMPLE_WAFERS = 15;
/** Below this yield, the good windows gather on the cleanest wafers. */
const LOW_WINDOW_YIELD = 0.1;

const DEFAULT_RESAMPLES = 1000;
const MAX_RESAMPLES = 100_000;
const PROGRESS_EVERY = 100;

/** Checks the sampling fields of an options object whose keys are already checked, and gives the number of resamples. */
export function resampleCount(options: SamplingOptions, confidence: number): number {
  checkSampling(options, MAX_RESAMPLES);
  // Each end of an interval needs a resample beyond it, and by default has 25.
  const least = Math.round(2 / (1 - confidence));
  if (least > MAX_RESAMPLES)
    refuse('options.confidence', confidence, `resampling reaches at most ${1 - 2 / MAX_RESAMPLES}`);
  const { samples = Math.min(MAX_RESAMPLES, Math.max(DEFAULT_RESAMPLES, 25 * least)) } = options;
  if (samples < least) refuse('options.samples', samples, `a confidence of ${confidence} needs at least ${least}`);
  return samples;
}

function without({ areaMm2, good, tested, byWafer }: WindowSample, wafer: number): YieldSample {
  return { areaMm2, good: good - byWafer[wafer].good, tested: tested - byWafer[wafer].tested };
}

/**
 * Clustering shows in the largest windows. If their good ones lie on few wafers, as with large dies, resampling cannot
 * tell how a cleaner wafer would have moved the fit. The count is Kish's effective number.
 */
export function fewGoodWindowsWarning(windows: readonly WindowSample[]): string | undefined {
  const { areaMm2, good, tested, byWafer } = windows.reduce((largest, own) =>
    own.areaMm2 > largest.areaMm2 ? own : largest,
  );
  const wafers = good && good ** 2 / byWafer.reduce((sum, count) => sum + count.good ** 2, 0);
  if (good >= LOW_WINDOW_YIELD * tested || wafers >= AMPLE_WAFERS) return undefined;
  const where =
    good > 0
      ? `The good windows of ${rounded(areaMm2)} mm² lie on about ${Math.round(wafers)} of the wafers`
      : `No window of ${rounded(areaMm2)} mm² is good`;
  return `${where}, so the intervals are likely too narrow; fit more wafers, or give a clustering that is known.`;
}

/** The fit without each wafer in turn. */
export function leaveOneOut(windows: WindowSample[], model: YieldModel, free: FreeParameters): YieldModel[] {
  return windows[0].byWafer.map((_, wafer) =>
    refit(
      windows.map((window) => without(window, wafer)),
      model,
      free,
    ),
  );
}

/** The fits of lots that are drawn from the wafers, with replacement. */
export function resample(
  windows: WindowSample[],
  model: YieldModel,
  free: FreeParameters,
  { samples: total, seed = DEFAULT_SEED, onProgress }: SamplingOptions & { samples: number },
): YieldModel[] {
  const random = createRandom(seed);
  const wafers = windows[0].byWafer.length;
  return Array.from({ length: total }, (_, index) => {
    const samples = windows.map(({ areaMm2 }) => ({ areaMm2, good: 0, tested: 0 }));
    for (let draw = 0; draw < wafers; draw++) {
      const wafer = drawIndex(random, wafers);
      for (let size = 0; size < windows.length; size++) {
        samples[size].good += windows[size].byWafer[wafer].good;
        samples[size].tested += windows[size].byWafer[wafer].tested;
      }
    }
    const done = index + 1;
    if (done % PROGRESS_EVERY === 0 || done === total) onProgress?.({ done, total });
    return refit(samples, model, free);
  });
}

/**
 * Student's test of the predicted yield of the largest window that was held out of the fit and has enough data. Its
 * standard error comes from the wafers, and covers the error of the fit as well as that of the yield.
 */
export function heldOutTest(
  heldOut: WindowSample[],
  model: YieldModel,
  leftOut: YieldModel[],
  confidence: number,
): (GoodnessOfFit & { areaMm2: number }) | null {
  const window = heldOut.findLast(({ areaMm2, tested, columns, byWafer }) => {
    const { pass, fail } = yieldOf(model, areaMm2);
    const wafers = byWafer.filter((count) => count.tested > 0).length;
    // Good windows come in runs about as long as they are wide.
    return wafers >= LEAST_WAFERS && (tested / columns) * pass * fail >= LEAST_EXPECTED;
  });
  if (!window) return null;
  const miss = ({ areaMm2, good, tested }: YieldSample, fit: YieldModel) => good / tested - yieldOf(fit, areaMm2).pass;
  const variance = jackknifeVariance(leftOut.map((fit, wafer) => miss(without(window, wafer), fit)));
  const statistic = miss(window, model) ** 2 / variance;
  if (!Number.isFinite(statistic)) return null;
  const pValue = Math.min(1, 2 * jStat.studentt.cdf(-Math.sqrt(statistic), leftOut.length - 1));
  return { areaMm2: window.areaMm2, statistic, degreesOfFreedom: 1, pValue, rejected: pValue < 1 - confidence };
}
