// Systematic loss scraps a die whatever its random faults.

import type { Chance } from '../../base/numerics/chance.js';

/** For a bare share of dies, or for what they are worth. */
export function yieldWithSystematic(random: number, systematicYield: number): number {
  return systematicYield * random;
}

export function withSystematic(random: Chance, systematicYield: number): Chance {
  if (systematicYield === 1) return random;
  return {
    pass: yieldWithSystematic(random.pass, systematicYield),
    fail: Math.min(1, 1 - systematicYield + systematicYield * random.fail),
  };
}
