import { refuse } from '../base/checks/error.js';
import { checkWhole } from '../base/checks/numbers.js';
import { checkSampling, DEFAULT_SEED, type SamplingOptions } from '../base/checks/options.js';
import { checkArray, checkRecord } from '../base/checks/shapes.js';
import { createRandom, type Random } from '../base/numerics/random.js';

/** A yield measured by Monte Carlo. */
export interface YieldEstimate {
  /** `good` ÷ `samples`. */
  yield: number;
  /** The share of the samples that were not good. */
  loss: number;
  /** The standard error of the yield, and of the loss. */
  standardError: number;
  /** Wilson's 95 % interval for the yield, which remains valid when no sample, or every one, fails. */
  yieldInterval: { low: number; high: number };
  /** The samples that were good. */
  good: number;
  /** The samples drawn. */
  samples: number;
  /**
   * Samples whose best repair was too hard to find, if there were any. They count as lost, and `yieldInterval` reaches
   * as high as if they were good.
   */
  undecided?: number;
  /** The seed of each run in the estimate. */
  seeds: number[];
}

export const DEFAULT_SAMPLES = 10_000;
const MAX_SAMPLES = 1e9;
const PROGRESS_REPORTS = 100;
const Z_95 = 1.959963984540054;

function wilsonInterval(good: number, samples: number): YieldEstimate['yieldInterval'] {
  const share = good / samples;
  const variance = (share * ((samples - good) / samples)) / samples;
  const pull = Z_95 ** 2 / samples;
  const centre = (share + pull / 2) / (1 + pull);
  const reach = Math.sqrt(Z_95 ** 2 * variance + pull ** 2 / 4) / (1 + pull);
  return { low: good === 0 ? 0 : centre - reach, high: good === samples ? 1 : centre + reach };
}

function estimateFrom(good: number, undecided: number, samples: number, seeds: number[]): YieldEstimate {
  const share = good / samples;
  const loss = (samples - good) / samples;
  const standardError = Math.sqrt((share * loss) / samples);
  const yieldInterval = {
    low: wilsonInterval(good, samples).low,
    high: wilsonInterval(good + undecided, samples).high,
  };
  return {
    yield: share,
    loss,
    standardError,
    yieldInterval,
    good,
    samples,
    ...(undecided > 0 && { undecided }),
    seeds,
  };
}

/** Draws chips with `isGood`, which gives `null` if it cannot tell. The caller has checked the keys of `options`. */
export function estimateYield(options: SamplingOptions, isGood: (random: Random) => boolean | null): YieldEstimate {
  checkSampling(options, MAX_SAMPLES);
  const { seed = DEFAULT_SEED, samples = DEFAULT_SAMPLES, onProgress } = options;
  const random = createRandom(seed);
  const stride = Math.ceil(samples / PROGRESS_REPORTS);
  let good = 0;
  let undecided = 0;
  for (let done = 1; done <= samples; done++) {
    const verdict = isGood(random);
    if (verdict) good++;
    if (verdict === null) undecided++;
    if (done % stride === 0 || done === samples) onProgress?.({ done, total: samples });
  }
  return estimateFrom(good, undecided, samples, [seed]);
}

/**
 * Pools Monte Carlo runs of one design. Runs that share a seed are not independent, and are refused.
 *
 * @param estimates One or more results of `sampleChipYield`, `sampleSramYield` or `sampleRepairYield`.
 * @returns One estimate from all their samples.
 * @example
 * const runs = [
 *   { good: 90, samples: 100, seeds: [1] },
 *   { good: 250, samples: 300, seeds: [2] },
 * ];
 * mergeEstimates(runs); // { yield: 0.85, samples: 400, standardError: 0.0179 }
 */
export function mergeEstimates(
  estimates: readonly Pick<YieldEstimate, 'good' | 'samples' | 'seeds' | 'undecided'>[],
): YieldEstimate {
  checkArray('estimates', estimates, 1);
  const seeds = new Set<number>();
  let good = 0;
  let undecided = 0;
  let samples = 0;
  for (const [index, estimate] of estimates.entries()) {
    const path = `estimates[${index}]`;
    checkRecord(path, estimate);
    checkWhole(`${path}.samples`, estimate.samples, 1);
    checkWhole(`${path}.good`, estimate.good, 0, estimate.samples);
    const { undecided: open = 0 } = estimate;
    checkWhole(`${path}.undecided`, open, 0, estimate.samples - estimate.good);
    checkArray(`${path}.seeds`, estimate.seeds, 1);
    for (const [position, seed] of estimate.seeds.entries()) {
      checkWhole(`${path}.seeds[${position}]`, seed);
      if (seeds.has(seed)) refuse(`${path}.seeds[${position}]`, seed, 'each run must have a seed of its own');
      seeds.add(seed);
    }
    good += estimate.good;
    undecided += open;
    samples += estimate.samples;
  }
  return estimateFrom(good, undecided, samples, [...seeds]);
}
