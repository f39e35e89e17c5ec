import { ChipYieldError } from '../checks/error.js';

/** Enough for bisection alone to cross the whole range of doubles. */
const MAX_STEPS = 2200;

/**
 * The root of `f` between two points where its signs differ, to the last bits, or to within `tolerance`.
 * Chandrupatla's (1997) method: inverse quadratic interpolation where that is safe, and bisection elsewhere.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  // a is the newest point, b the other end of the bracket, and c the point last dropped.
  let [a, fa, b, fb] = [low, f(low), high, f(high)];
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  const bracketed = Math.sign(fa) === -Math.sign(fb);
  let share = 0.5;
  for (let step = 0; bracketed && step < MAX_STEPS; step++) {
    const x = a + share * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) break;
    let [c, fc] = [a, fa];
    if (Math.sign(fx) !== Math.sign(fa)) [c, fc, b, fb] = [b, fb, a, fa];
    [a, fa] = [x, fx];

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const leastShare = (Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE) / Math.abs(b - a);
    if (fa === 0 || leastShare >= 0.5) return best;

    const along = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    const safe = rise * rise < along && (1 - rise) ** 2 < 1 - along;
    share = safe
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    share = Math.min(1 - leastShare, Math.max(leastShare, share));
  }
  throw new ChipYieldError('result', `result did not converge: no root was found from ${low} to ${high}`);
}
