// Windows overlap, and neighbouring dies share their clusters, so the wafer is the only unit that is independent.
import { refuse } from '../../base/checks/error.js';
import { checkSampling, DEFAULT_SEED, type SamplingOptions } from '../../base/checks/options.js';
import { createRandom, drawIndex } from '../../base/numerics/random.js';

/** The options of a fit to wafer maps, checked. */
export interface FitSettings extends SamplingOptions {
  samples: number;
  confidence: number;
  /** `undefined` if it is to be fitted. */
  alpha: number | undefined;
  /** `null` if it is to be fitted. */
  systematicYield: number | null;
}

/** The fits of lots that are drawn from the wafers, with replacement, and those without each wafer in turn. */
export interface Replicas<Fit> {
  resampled: Fit[];
  leftOut: Fit[];
}

/** With fewer, resamples are too much alike for an interval. */
export const LEAST_WAFERS = 5;

/** Where wafers differ, 95 % intervals for α cover about 92 % with this many wafers, and 73 % with 5, in simulation. */
export const AMPLE_WAFERS = 15;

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

/**
 * Why the wafers are too few, if they are. `telling` counts those with a bad die, since faultless wafers all look
 * alike.
 */
export function lackOfWafers(wafers: number, telling: number): string | undefined {
  const have = telling < wafers ? `only ${telling} of these ${wafers} have a bad die` : `the maps have ${wafers}`;
  if (telling < LEAST_WAFERS) return `too few wafers for intervals: resampling needs ${LEAST_WAFERS}, and ${have}`;
  return telling < AMPLE_WAFERS
    ? `with fewer than ${AMPLE_WAFERS} wafers the intervals may be too narrow, and ${have}`
    : undefined;
}

/** Adds up some wafers' counts, which are lists of one length. */
export function addCounts(wafers: readonly Int32Array[]): Int32Array {
  const sums = new Int32Array(wafers[0].length);
  for (const counts of wafers) for (let at = 0; at < sums.length; at++) sums[at] += counts[at];
  return sums;
}

/** `refit` gives the fit of a lot from the sums of its wafers' counts. */
export function resampleWafers<Fit>(
  byWafer: readonly Int32Array[],
  { samples: total, seed = DEFAULT_SEED, onProgress }: FitSettings,
  refit: (counts: Int32Array) => Fit,
): Replicas<Fit> {
  const random = createRandom(seed);
  const resampled = Array.from({ length: total }, (_, index) => {
    const done = index + 1;
    if (done % PROGRESS_EVERY === 0 || done === total) onProgress?.({ done, total });
    return refit(addCounts(byWafer.map(() => byWafer[drawIndex(random, byWafer.length)])));
  });
  const all = addCounts(byWafer);
  return { resampled, leftOut: byWafer.map((own) => refit(all.map((sum, at) => sum - own[at]))) };
}
