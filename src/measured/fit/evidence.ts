// What the maps show of partially good chips, beside what a fit predicts.
import { totalWindows } from '../maps/window-counts.js';
import { type GoodnessOfFit, MAPS_ADVICE } from './goodness.js';

/** The windows of the chip's size that have at most so many bad dies: the yield of a chip that tolerates them. */
export interface EvidenceRow {
  /** The most bad dies. */
  tolerated: number;
  /** The share of the windows on the maps. */
  yield: number;
  /** The share that the fit predicts, or `null` where there is no fit. */
  fittedYield: number | null;
}

/** A smaller gap between seen and predicted yield is not warned of, however sure it is. */
const LEAST_GAP = 0.01;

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
export function testEvidence(
  seen: number[],
  predicted: number[],
  resampled: readonly { stray: number }[],
  confidence: number,
): { goodness: GoodnessOfFit; warning?: string } | null {
  const gaps = seen.map((share, tolerated) => Math.abs(share - predicted[tolerated]));
  const worst = gaps.reduce((widest, gap, at) => (gap > gaps[widest] ? at : widest), 0);
  const statistic = (resampled.length * gaps[worst] ** 2) / resampled.reduce((sum, { stray }) => sum + stray ** 2, 0);
  if (!Number.isFinite(statistic)) return null;
  const pValue = (1 + resampled.filter(({ stray }) => stray >= gaps[worst]).length) / (1 + resampled.length);
  const goodness = { statistic, degreesOfFreedom: 1, pValue, rejected: pValue < 1 - confidence };
  if (!goodness.rejected || gaps[worst] <= LEAST_GAP) return { goodness };
  const [says, show] = [predicted, seen].map((shares) => (100 * shares[worst]).toFixed(1));
  const warning = `The fit says that ${says} % of windows have at most ${worst} bad dies, and the maps show ${show} %, which is beyond sampling error; allow for that gap beside the intervals, and ${MAPS_ADVICE}.`;
  return { goodness, warning };
}
