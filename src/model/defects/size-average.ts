// Averages of a curve over the distribution of defect sizes.
import { integrateAdaptively } from '../../base/numerics/quadrature.js';
import { MAX_SIZE_UM, type SizeDistribution, sizeDensity, sizeTail } from './defect-size.js';

/** A corner of a broken line. */
export interface Corner {
  size: number;
  value: number;
}

const FINE_TOLERANCE = 1e-11;
/** For a curve whose own rounding is coarser than that, such as one in single precision. */
const COARSE_TOLERANCE = 1e-6;
/** In log size. The widest gap between first samples is then under 2 % of the size. */
const PANEL_WIDTH = 1 / 12;
/** Fewer than 1e-17 of the defects are smaller than the peak by this many e-folds. */
const FOLDS_BELOW_PEAK = 20;
const FARTHEST_SIZE = 1e100;

/** Below the peak, line × density is a quadratic, which Simpson's rule gives exactly. */
function segmentBelowPeak(sizes: SizeDistribution, left: Corner, right: Corner): number {
  const [atLeft, atRight] = [sizeDensity(sizes, left.size), sizeDensity(sizes, right.size)];
  return ((right.size - left.size) / 6) * (left.value * (2 * atLeft + atRight) + right.value * (atLeft + 2 * atRight));
}

/** Above the peak, by parts: each end's weight is the gap between the tail there and the tail's mean on the segment. */
function segmentAbovePeak(sizes: SizeDistribution, left: Corner, right: Corner): number {
  const stretch = (right.size - left.size) / left.size;
  const span = Math.log1p(stretch);
  const excess = 2 - sizes.power;
  const meanTail = (excess === 0 ? span : Math.expm1(excess * span) / excess) / stretch;
  const lastTail = Math.exp((1 - sizes.power) * span);
  const weighted = left.value * Math.max(0, 1 - meanTail) + right.value * Math.max(0, meanTail - lastTail);
  return sizeTail(sizes, left.size) * weighted;
}

function segment(sizes: SizeDistribution, left: Corner, right: Corner): number {
  const size = sizes.peakSizeUm;
  if (right.size <= size) return segmentBelowPeak(sizes, left, right);
  if (left.size >= size) return segmentAbovePeak(sizes, left, right);
  const value = (left.value * (right.size - size) + right.value * (size - left.size)) / (right.size - left.size);
  return segmentBelowPeak(sizes, left, { size, value }) + segmentAbovePeak(sizes, { size, value }, right);
}

/** The average, in closed form, of a broken line that is 0 before its first corner and level after its last. */
export function averageOfLine(sizes: SizeDistribution, corners: readonly Corner[]): number {
  const last = corners[corners.length - 1];
  let average = last.value * sizeTail(sizes, last.size);
  for (let index = corners.length - 1; index > 0; index--)
    average += segment(sizes, corners[index - 1], corners[index]);
  return average;
}

function averageWithin(sizes: SizeDistribution, curve: (size: number) => number, tolerance: number): number | null {
  const integrand = (logRatio: number): number => {
    const size = sizes.peakSizeUm * Math.exp(logRatio);
    return curve(size) * size * sizeDensity(sizes, size);
  };
  const panelsTo = (size: number): number => Math.ceil(Math.log(size / sizes.peakSizeUm) / PANEL_WIDTH);
  const sizeAt = (edge: number): number => sizes.peakSizeUm * Math.exp(edge * PANEL_WIDTH);

  // Cover the sizes up to a metre. Then go on by stages, until the curve is level or the rest no longer counts.
  let average = 0;
  let [first, last] = [-FOLDS_BELOW_PEAK / PANEL_WIDTH, panelsTo(MAX_SIZE_UM)];
  while (sizeAt(first) < FARTHEST_SIZE) {
    const edges = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * PANEL_WIDTH);
    const part = integrateAdaptively(integrand, edges, tolerance);
    if (part === null) return null;
    average += part;
    const size = sizeAt(last);
    const value = curve(size);
    const rest = value * sizeTail(sizes, size);
    if (rest <= (tolerance / 100) * average || value === curve(size / 2)) return average + rest;
    [first, last] = [last, panelsTo(size * 100)];
  }
  return null;
}

/** The average of any curve; `null` if it does not converge. */
export function averageOfCurve(sizes: SizeDistribution, curve: (size: number) => number): number | null {
  return averageWithin(sizes, curve, FINE_TOLERANCE) ?? averageWithin(sizes, curve, COARSE_TOLERANCE);
}
