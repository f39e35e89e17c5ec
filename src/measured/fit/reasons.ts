// How the fits say what their data cannot tell.
import type { ClusteringInterval } from './confidence.js';

export const rounded = (value: number): number => Number(value.toPrecision(3));

/** What to say of an interval for clustering that has no upper end. */
export function openClustering(data: 'yields' | 'counts', { low }: ClusteringInterval): string {
  return low > 0
    ? `the ${data} fit any clustering from ${rounded(low)} up, and none at all`
    : `the ${data} show no clustering`;
}

/** Adds to the reason why clustering is not determined that a systematic loss could stand in for it, if one could. */
export function withSystematicLoss(reason: string, interval: { low: number; high: number } | null): string {
  if (interval === null || interval.low === 1) return reason;
  const [low, high] = [interval.high, interval.low].map((share) => rounded(100 * (1 - share)));
  return `${reason}; they cannot separate clustering from a systematic loss of ${low} to ${high} %`;
}
