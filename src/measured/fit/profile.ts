// Profile-likelihood intervals for a model with two parameters: α, and a level, which is a mean or a density.
import jStat from 'jstat';
import { greatestValue, walkToRoot } from '../../base/numerics/search.js';
import { clusteringOf } from '../../model/defects/clustering.js';
import type { ClusteringInterval, FittedInterval } from './confidence.js';

/** The likelihood at one α. */
export interface Slice {
  /** The likeliest level. */
  level: number;
  /** The log-likelihood there. */
  peak: number;
  /** How far below `peak` the log-likelihood of another level lies. */
  drop: (level: number) => number;
}

export interface Likelihood {
  sliceAt: (alpha: number) => Slice;
  /** The greatest level that the models accept. An interval that reaches it is open. */
  mostLevel: number;
}

/** Above this α, no sample within the limits differs from the Poisson distribution. */
export const POISSON_ALPHA = 1e60;
export const LEAST_PARAMETER = 1e-60;
const TOLERANCE = 1e-11;

/** How far the log-likelihood may fall within an interval: half a χ² quantile (Wilks 1938). */
export function allowedDrop(confidence: number): number {
  return jStat.chisquare.inv(confidence, 1) / 2;
}

/**
 * Positive while `drop` is less than `allowed`. Square roots make it nearly linear, so that its zero is found in few
 * steps.
 */
function room(allowed: number, drop: number): number {
  return Math.sqrt(Math.max(0, allowed)) - Math.sqrt(Math.max(0, drop));
}

function levelBound({ level, drop }: Omit<Slice, 'peak'>, allowed: number, limit: number): number {
  return walkToRoot((other) => room(allowed, drop(other)), level, limit, TOLERANCE);
}

function intervalOf(low: number, high: number, mostLevel: number): FittedInterval {
  return { low: low > LEAST_PARAMETER ? low : 0, high: high < mostLevel ? high : null };
}

/** The interval for the level when α is known, and the log-likelihood may fall by `allowed`. */
export function levelInterval({ sliceAt, mostLevel }: Likelihood, alpha: number, allowed: number): FittedInterval {
  const slice = sliceAt(alpha);
  return intervalOf(levelBound(slice, allowed, LEAST_PARAMETER), levelBound(slice, allowed, mostLevel), mostLevel);
}

/** The interval for a further parameter that is a share, given how far the profile log-likelihood drops at each value. */
export function shareInterval(
  drop: (share: number) => number,
  likeliest: number,
  confidence: number,
): { low: number; high: number } {
  const bound = (limit: number) => levelBound({ level: likeliest, drop }, allowedDrop(confidence), limit);
  const low = bound(LEAST_PARAMETER);
  return { low: low > LEAST_PARAMETER ? low : 0, high: bound(1) };
}

/** Both intervals, around the likeliest α: the extent, along each axis, of the region where the likelihood is high. */
export function profileIntervals(
  { sliceAt, mostLevel }: Likelihood,
  likeliest: number,
  confidence: number,
): { level: FittedInterval; clustering: ClusteringInterval } {
  const { peak } = sliceAt(likeliest);
  const allowed = allowedDrop(confidence);
  const roomAt = (alpha: number) => room(allowed, peak - sliceAt(alpha).peak);
  const start = Math.min(likeliest, POISSON_ALPHA);
  const low = walkToRoot(roomAt, start, LEAST_PARAMETER, TOLERANCE);
  const high = roomAt(Infinity) >= 0 ? Infinity : walkToRoot(roomAt, start, POISSON_ALPHA, TOLERANCE);

  /** The farthest that the level goes towards `limit`, over every α in its interval. */
  function farthest(limit: number, sign: number): number {
    function reach(logAlpha: number): number {
      const slice = sliceAt(Math.exp(logAlpha));
      return sign * levelBound(slice, allowed - (peak - slice.peak), limit);
    }
    // Twelve decades above the low end, α acts as if infinite.
    return sign * greatestValue(reach, Math.log(low), Math.log(Math.min(high, 1e12 * low)), 1e-5);
  }
  return {
    level: intervalOf(farthest(LEAST_PARAMETER, -1), farthest(mostLevel, 1), mostLevel),
    clustering: { low: low > LEAST_PARAMETER ? low : 0, high: clusteringOf(high) },
  };
}
