import type { Chance } from './chance.js';
import { findRoot } from './roots.js';
import { TWO_PI } from './saddle-point.js';
import { NEGLIGIBLE } from './sum.js';

const SERIES_BELOW = 1.5;
/** The tail beyond this is below the smallest double. */
const FARTHEST = 39;

/** The square is split so that its rounding is not magnified by the exponential. */
export function normalDensity(z: number): number {
  const head = Math.round(z * 16) / 16;
  return (Math.exp(-0.5 * head * head) * Math.exp(-0.5 * (z - head) * (z + head))) / Math.sqrt(TWO_PI);
}

/** P(0 < Z < z) = φ(z) (z + z³/3 + z⁵/15 + …). */
function central(z: number): number {
  let sum = z;
  for (let odd = 3, term = z; term > NEGLIGIBLE * sum; odd += 2) {
    term *= (z * z) / odd;
    sum += term;
  }
  return normalDensity(z) * sum;
}

/** P(Z > z) ÷ φ(z), by Laplace's continued fraction. */
function millsRatio(z: number): number {
  let fraction = z;
  for (let level = Math.ceil(12 + 450 / (z * z)); level > 0; level--) fraction = z + level / fraction;
  return 1 / fraction;
}

/** P(Z > z) for a standard normal Z. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  if (z > FARTHEST) return 0;
  return z < SERIES_BELOW ? 0.5 - central(z) : normalDensity(z) * millsRatio(z);
}

/** P(Z ≤ z) as `pass`, and P(Z > z) as `fail`. */
export function normalChance(z: number): Chance {
  const tail = normalTail(Math.abs(z));
  return z < 0 ? { pass: tail, fail: 1 - tail } : { pass: 1 - tail, fail: tail };
}

/** The z with P(Z > z) = p, for p strictly between 0 and 1. */
export function normalTailInverse(p: number): number {
  if (p > 0.5) return -normalTailInverse(1 - p);
  if (p > 0.1) return findRoot((z) => central(z) - (0.5 - p), 0, SERIES_BELOW);
  const target = Math.log(p) + 0.5 * Math.log(TWO_PI);
  return findRoot((z) => Math.log(millsRatio(z)) - 0.5 * z * z - target, 1.25, FARTHEST);
}
