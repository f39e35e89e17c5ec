import { normalTail } from '../../base/numerics/normal.js';
import { poissonTerm } from '../../base/numerics/poisson.js';
import { sumOf } from '../../base/numerics/sum.js';

/** A test of whether the data could have come from the fitted model. */
export interface GoodnessOfFit {
  /** How far the data lie from the fit. If the model is right, it is about `degreesOfFreedom`. */
  statistic: number;
  /** The degrees of freedom of the test. */
  degreesOfFreedom: number;
  /** The chance of so large a statistic if the model is right. */
  pValue: number;
  /** Whether `pValue` is below 1 − the confidence: the model does not describe the data. */
  rejected: boolean;
}

/** A count, beside what the fit expects of it. */
interface Cell {
  observed: number;
  expected: number;
  variance: number;
}

/** The usual rule for the χ² approximation: expect at least this many in each cell. */
export const LEAST_EXPECTED = 5;

/** P(χ² > statistic), as a sum of positive terms (Abramowitz and Stegun, 26.4.4 and 26.4.5). */
function chiSquareTail(statistic: number, degreesOfFreedom: number): number {
  let tail = degreesOfFreedom % 2 === 1 ? 2 * normalTail(Math.sqrt(statistic)) : 0;
  for (let k = degreesOfFreedom / 2 - 1; k >= 0; k--) tail += poissonTerm(k, statistic / 2);
  return Math.min(1, tail);
}

/** Joins neighbours until each cell is large enough. What is left at the end joins the last. */
function pooled(cells: readonly Cell[]): Cell[] {
  const joined = (first: Cell, second: Cell): Cell => ({
    observed: first.observed + second.observed,
    expected: first.expected + second.expected,
    variance: first.variance + second.variance,
  });
  const pools: Cell[] = [];
  let open: Cell | null = null;
  for (const cell of cells) {
    open = open ? joined(open, cell) : cell;
    if (open.variance < LEAST_EXPECTED) continue;
    pools.push(open);
    open = null;
  }
  if (open && pools.length > 0) pools[pools.length - 1] = joined(pools[pools.length - 1], open);
  return pools;
}

/** Pearson's test of cells in their natural order. It is `null` if the `constraints` leave nothing to test. */
export function pearsonTest(cells: readonly Cell[], constraints: number, confidence: number): GoodnessOfFit | null {
  const pools = pooled(cells);
  const degreesOfFreedom = pools.length - constraints;
  if (degreesOfFreedom < 1) return null;
  const statistic = sumOf(pools.map(({ observed, expected, variance }) => (observed - expected) ** 2 / variance));
  const pValue = chiSquareTail(statistic, degreesOfFreedom);
  return { statistic, degreesOfFreedom, pValue, rejected: pValue < 1 - confidence };
}

export const MAPS_ADVICE = 'look for a bad rim, and for bins that belong in goodBins';

/** What a fit says if its own test rejects it. `advice` tells what to do. */
export function rejectionWarning(test: GoodnessOfFit | null, advice: string): string | undefined {
  if (!test?.rejected) return undefined;
  const chance = test.pValue < 1e-6 ? 'p < 0.000001' : `p = ${Number(test.pValue.toPrecision(2))}`;
  return `The data reject the fitted model (${chance}), so distrust it and its intervals; ${advice}.`;
}
