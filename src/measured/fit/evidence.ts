// What the maps show of partially good chips, beside what a fit predicts.
import { totalWindows } from '../maps/window-counts.js';
import type { GoodnessOfFit } from './goodness.js';

/** The windows of the chip's size that have at most so many bad dies: the yield of a chip that tolerates them. */
export interface EvidenceRow {
  /** The most bad dies. */
  tolerated: number;
  /** The share of the windows on the maps. */
  yield: number;
  /** The share that the fit predicts, or `null` where there is no fit. */
  fittedYield: number | null;
}

/** The share of windows with at most 0, 1, 2… `most` bad dies. */
export function sharesSeen(histogram: Int32Array, most: number): number[] {
  const total = totalWindows(histogram);
  let within = 0;
  return Array.from(histogram.subarray(0, most + 1), (windows) => {
    within += windows;
    return within / total;
  });
}

/**
 * Kolmogorov and Smirnov's test, of the widest gap between seen and predicted. Sampling error is how far the gaps of a
 * resampled lot, from its own fit, stray from those of the real one.
 */
export function testGap(widest: number, strays: number[], confidence: number): GoodnessOfFit | null {
  const statistic = (strays.length * widest ** 2) / strays.reduce((sum, stray) => sum + stray ** 2, 0);
  if (!Number.isFinite(statistic)) return null;
  const pValue = (1 + strays.filter((stray) => stray >= widest).length) / (1 + strays.length);
  return { statistic, degreesOfFreedom: 1, pValue, rejected: pValue < 1 - confidence };
}
