import { findRoot } from './roots.js';

const FIRST_STRIDE = 0.05;
export const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Walks from `start` towards `limit`, both above 0, in growing ratios, and gives the point where `f` stops being
 * positive, to a relative `tolerance`. It gives `limit` if `f` never does.
 */
export function walkToRoot(f: (x: number) => number, start: number, limit: number, tolerance = 0): number {
  if (!(f(start) > 0)) return start;
  const rising = limit > start;
  for (let near = start, stride = FIRST_STRIDE; near !== limit; stride *= 2) {
    const far = rising ? Math.min(limit, near * Math.exp(stride)) : Math.max(limit, near * Math.exp(-stride));
    if (!(f(far) > 0)) return findRoot(f, near, far, tolerance * Math.min(near, far));
    near = far;
  }
  return limit;
}

/** The greatest value of a function with one peak from `low` to `high`, by golden section down to a width of `width`. */
export function greatestValue(f: (x: number) => number, low: number, high: number, width: number): number {
  // The best point so far always lies nearer to `kept` than to `far`.
  let [kept, far] = [low, high];
  let best = far + GOLDEN * (kept - far);
  let greatest = f(best);
  while (Math.abs(far - kept) > width) {
    const probe = far + GOLDEN * (best - far);
    const value = f(probe);
    if (value > greatest) [kept, best, greatest] = [best, probe, value];
    else [kept, far] = [probe, kept];
  }
  return greatest;
}
