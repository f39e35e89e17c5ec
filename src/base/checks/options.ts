import { checkWhole } from './numbers.js';
import { checkFunction } from './shapes.js';

/** What an `onProgress` callback receives. */
export interface Progress {
  /** Work done so far, in the unit that the function documents. */
  done: number;
  /** All the work, or `null` where that is not known, as in a stream. */
  total: number | null;
}

/** The options of every function that draws random samples. */
export interface SamplingOptions {
  /** A whole number, 1 by default. The same seed gives the same result. */
  seed?: number;
  /** How many samples to draw, 2 or more. Each function has its own default and limit. */
  samples?: number;
  /** Called now and then with the samples drawn so far. */
  onProgress?: (progress: Progress) => void;
}

export const SAMPLING_KEYS: readonly string[] = ['seed', 'samples', 'onProgress'];

export const DEFAULT_SEED = 1;

/** Checks the sampling fields of an options object whose keys are already checked. */
export function checkSampling({ seed, samples, onProgress }: SamplingOptions, mostSamples: number): void {
  if (seed !== undefined) checkWhole('options.seed', seed);
  if (samples !== undefined) checkWhole('options.samples', samples, 2, mostSamples);
  if (onProgress !== undefined) checkFunction('options.onProgress', onProgress);
}
