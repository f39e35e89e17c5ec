import { checkBetween } from '../../base/checks/numbers.js';
import type { Clustering } from '../../model/defects/clustering.js';

export interface ConfidenceOptions {
  /** The confidence of every interval, from 0.5 to 0.999999. 0.95 by default. */
  confidence?: number;
}

/** An interval for a mean or a density. */
export interface FittedInterval {
  /** The lower end. */
  low: number;
  /** `null` where the data set no upper bound. */
  high: number | null;
}

/** An interval for clustering. */
export interface ClusteringInterval {
  /** 0 where the data set no lower bound. */
  low: number;
  /** `'poisson'` where the data cannot rule out that there is no clustering. */
  high: Clustering;
}

/** A `Process` with one density. */
export interface FittedProcess {
  /** The density of the defects that cause a fault. */
  defectsPerCm2: number;
  /** The clustering parameter α, or `'poisson'` for none. */
  clustering: Clustering;
}

/** Checks the confidence of an options object whose keys are already checked, and gives it. */
export function confidenceOf({ confidence = 0.95 }: ConfidenceOptions): number {
  checkBetween('options.confidence', confidence, 0.5, 0.999999);
  return confidence;
}

/** The bound on the mean faults in all that was tested, when none was seen. It is exact for Poisson faults. */
export function mostUnseenFaults(confidence: number): number {
  return -Math.log((1 - confidence) / 2);
}
