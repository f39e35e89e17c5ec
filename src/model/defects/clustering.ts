import { refuse } from '../../base/checks/error.js';
import { checkNonNegative } from '../../base/checks/numbers.js';

/**
 * The clustering parameter α, 10⁻¹² or more. Smaller means more clustered; `Infinity` or `'poisson'` means no
 * clustering.
 */
export type Clustering = number | 'poisson';

export const MIN_CLUSTERING = 1e-12;
/** Past this α, X is within 1e-7 of 1, which no number of samples could tell from it. */
export const UNCLUSTERED_FROM = 1e15;
export const MAX_MEAN_FAULTS = 1e15;

export function checkClustering(path: string, value: unknown): asserts value is Clustering {
  if (value === 'poisson') return;
  if (typeof value !== 'number' || !(value > 0)) {
    refuse(path, value, "it must be a number above 0, or Infinity or 'poisson' for no clustering");
  }
  if (value < MIN_CLUSTERING) refuse(path, value, `it must be at least ${MIN_CLUSTERING}`);
}

export function checkMeanFaults(path: string, value: unknown): asserts value is number {
  checkNonNegative(path, value, MAX_MEAN_FAULTS);
}

/** α as a number. */
export function alphaOf(clustering: Clustering): number {
  return clustering === 'poisson' ? Infinity : clustering;
}

/** α as results carry it, so that it survives JSON. */
export function clusteringOf(alpha: Clustering): Clustering {
  return alpha === Infinity ? 'poisson' : alpha;
}
