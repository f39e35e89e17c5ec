// Intervals from resampled wafers: the bias-corrected and accelerated (BCa) percentiles of Efron (1987), widened for
// small samples by Student's t, as Hesterberg (2015) widens plain percentiles.
import jStat from 'jstat';
import { normalTail, normalTailInverse } from '../../base/numerics/normal.js';

/** A figure from all the wafers, from each resample, and from all but each one. Values may be infinite. */
interface Replicates {
  value: number;
  resampled: readonly number[];
  leftOut: readonly number[];
}

/** Each value's distance below the mean. */
function shortfalls(values: readonly number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => mean - value);
}

const sumOfPowers = (values: number[], power: number): number => values.reduce((sum, value) => sum + value ** power, 0);

/** The variance of a figure, from its values without each wafer in turn (Tukey's jackknife). */
export function jackknifeVariance(leftOut: readonly number[]): number {
  return sumOfPowers(shortfalls(leftOut), 2) * (1 - 1 / leftOut.length);
}

/** How fast the standard error grows with the figure. It is taken as 0 where the values cannot tell. */
function acceleration(leftOut: readonly number[]): number {
  const gaps = shortfalls(leftOut);
  const rate = sumOfPowers(gaps, 3) / (6 * sumOfPowers(gaps, 2) ** 1.5);
  return Number.isFinite(rate) ? rate : 0;
}

/** How far the figure lies from the median of its resamples, as a normal score. Ties, as on a bound, show no bias. */
function bias({ value, resampled }: Replicates): number {
  const share = (counts: (other: number) => boolean) =>
    (resampled.filter(counts).length + 0.5) / (resampled.length + 1);
  const below = share((other) => other < value);
  const notAbove = share((other) => other <= value);
  return -normalTailInverse(Math.min(Math.max(0.5, below), notAbove));
}

export function bootstrapInterval(replicates: Replicates, confidence: number): { low: number; high: number } {
  const { value, resampled, leftOut } = replicates;
  const wafers = leftOut.length;
  const reach = Math.sqrt(wafers / (wafers - 1)) * jStat.studentt.inv((1 + confidence) / 2, wafers - 1);
  const [shift, rate] = [bias(replicates), acceleration(leftOut)];
  const sorted = Float64Array.from(resampled).sort();
  function end(score: number): number {
    // Past its pole, the correction asks for the most extreme resample.
    const corrected = shift + (shift + score) / Math.max(1e-9, 1 - rate * (shift + score));
    const rank = Math.round(normalTail(-corrected) * (sorted.length + 1));
    return sorted[Math.min(sorted.length, Math.max(1, rank)) - 1];
  }
  return { low: Math.min(value, end(-reach)), high: Math.max(value, end(reach)) };
}
