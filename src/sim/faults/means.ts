import type { HierarchyMisses } from '../../model/cache/misses.js';

/** A mean, with the variance of that mean and the simulations behind it. Both are 0 if it is exact. */
export interface Estimate {
  mean: number;
  variance: number;
  samples: number;
}

/** Means over the fault maps with one number of faulty blocks. */
export interface MapMeans {
  accesses: number;
  misses: Estimate;
  /** The misses, less those of the same cache with no faults. */
  added: Estimate;
  /** The accesses to sets with no good way, and those of them that missed where a fault-free cache would have hit. */
  spareAccesses: number;
  conflicts: number;
  /** The counts of every map, if all were simulated. */
  maps?: LevelCounts[];
  /** Where the whole hierarchy was simulated, and so the accesses may differ from map to map. */
  hierarchy?: HierarchyMisses & { missRatio: Estimate };
}

export interface LevelCounts {
  accesses: number;
  misses: number;
}

/** The same for a spare cache alone. */
export interface SpareMeans extends Pick<MapMeans, 'spareAccesses' | 'conflicts' | 'maps'> {
  hits: Estimate;
}

export interface Sampling {
  seed: number;
  samples: number;
  /** Whether to count only the accesses that the processor waits for. */
  demandOnly: boolean;
}

export function exactly(mean: number): Estimate {
  return { mean, variance: 0, samples: 0 };
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function rangeOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The covariance of the means of two figures from the same samples. */
export function covarianceOfMeans(first: readonly number[], second: readonly number[]): number {
  const [firstMean, secondMean] = [meanOf(first), meanOf(second)];
  return meanOf(first.map((value, at) => (value - firstMean) * (second[at] - secondMean))) / (first.length - 1);
}

export function sampledMean(values: readonly number[]): Estimate {
  return { mean: meanOf(values), variance: covarianceOfMeans(values, values), samples: values.length };
}

/** `first` + `factor` × `second`, for independent estimates. */
export function plus(first: Estimate, second: Estimate, factor = 1): Estimate {
  return {
    mean: first.mean + factor * second.mean,
    variance: first.variance + factor * factor * second.variance,
    samples: Math.max(first.samples, factor === 0 ? 0 : second.samples),
  };
}
