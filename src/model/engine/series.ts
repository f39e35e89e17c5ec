// If a flat chip tolerates few faults among many units, two faults seldom strike one unit. Its yield is then a short
// sum of positive terms over the number of faults n, which needs no quadrature:
//
//   Y = P(no fault) × Σₙ momentₙ × [zⁿ] Π over the parts of  Σ_{k ≤ tolerated} C(units, k) (exp(share z / units) − 1)ᵏ
//
// Here share is a part's share of the faults, and momentₙ = n! P(n faults, none fatal) ÷ P(no fault).

import type { Chance } from '../../base/numerics/chance.js';
import { negativeBinomialLogZero } from '../../base/numerics/negative-binomial.js';
import { NEGLIGIBLE } from '../../base/numerics/sum.js';
import { alphaOf } from '../defects/clustering.js';
import { faultFree, type Mixture } from '../defects/compound.js';
import type { ChipModel } from './chip.js';
import { isFlat } from './limits.js';
import { canExceed, countedFaults } from './response/blocks.js';
import { faultsIn, type Limits, type Part, type Tree } from './tree.js';

// Within these bounds the sum beats the quadrature, and no term overflows.
const MOST_TOLERATED = 64;
const MOST_FAULTS = 100;
const MOST_REPEATS = 24;

export interface Series {
  /** What is left of the moments once the chip's own parts are summed out. With no other parts, the first is the yield. */
  moments: number[];
  /** The mean faults in all the parts that tolerate any. */
  faults: number;
  /** Fewer faults than this fall in units that are lost already. */
  repeats: number;
  /** The chance of no fatal fault. */
  ceiling: Chance;
}

/** P(n + 1 faults) ÷ P(n faults) × (n + 1), for each unit of mean faults. */
function growth({ alpha, fatalFaults, faults }: Mixture, n: number): number {
  return alpha === Infinity ? 1 : (alpha + n) / (alpha + fatalFaults + faults);
}

/** A count of faults in units already lost that is too unlikely to matter, or Infinity if it is large. */
function negligibleRepeats(mixture: Mixture, parts: readonly Part[], { tolerated }: Limits): number {
  let faultsInLostUnits = 0;
  for (const part of parts) faultsInLostUnits += (part.copies * tolerated[part.index] * faultsIn(part)) / part.units;
  for (let repeats = 1, bound = 1; repeats <= MOST_REPEATS; repeats++) {
    bound *= (faultsInLostUnits * growth(mixture, mixture.sharpness + repeats - 1)) / repeats;
    if (bound < NEGLIGIBLE) return repeats;
  }
  return Infinity;
}

/** The polynomial 1, with room for `length` coefficients. With `zeros`, a flat chip takes a fifth longer. */
function one(length: number): number[] {
  const polynomial = new Array<number>(length);
  for (let power = 0; power < length; power++) polynomial[power] = power === 0 ? 1 : 0;
  return polynomial;
}

/** A part's polynomial in z. */
function polynomialOf(part: Part, { faults, repeats }: Series, tolerated: number): number[] {
  const { units } = part;
  const share = faultsIn(part) / faults;
  // exactlyLost[r] is the coefficient for `lost` units struck by lost + r faults.
  const exactlyLost = one(repeats);
  const sum = one(tolerated + repeats);
  for (let lost = 1; lost <= tolerated; lost++) {
    for (let repeat = 0, previous = 0; repeat < repeats; repeat++) {
      previous = (lost * previous + (units - lost + 1) * exactlyLost[repeat]) * (share / (units * (lost + repeat)));
      exactlyLost[repeat] = previous;
      sum[lost + repeat] += previous;
    }
  }
  return sum;
}

/** Σₙ polynomial[n] × moments[shift + n]. */
function weigh(polynomial: readonly number[], moments: readonly number[], shift: number): number {
  const length = Math.min(polynomial.length, moments.length - shift);
  let sum = 0;
  for (let n = 0; n < length; n++) sum += polynomial[n] * moments[shift + n];
  return sum;
}

/** The moments that are left for the other parts, once one that tolerates `tolerated` is summed out. */
function sumOut(polynomial: readonly number[], moments: readonly number[], tolerated: number): number[] {
  const left = moments.slice(tolerated);
  for (let shift = 0; shift < left.length; shift++) left[shift] = weigh(polynomial, moments, shift);
  return left;
}

/**
 * The series of a chip, with room for `varied`: parts whose tolerances may be anything up to those of `limits`.
 *
 * It is `null` if the chip is not flat, or counts tag faults as the published model does; and where the series is slower
 * than the integral: if the chip tolerates more than 64 faults, or often has two in one unit.
 */
export function buildSeries(tree: Tree, limits: Limits, model: ChipModel, varied: readonly Part[] = []): Series | null {
  if (!isFlat(tree.outermost, limits)) return null;
  const { tolerated } = limits;
  const mixture = { alpha: alphaOf(tree.clustering), fatalFaults: tree.fatalFaults, faults: 0, sharpness: 0 };
  const own: Part[] = [];
  for (const part of tree.outermost) {
    if (varied.includes(part)) continue;
    if (tolerated[part.index] === 0) mixture.fatalFaults += part.copies * faultsIn(part);
    else if (canExceed(part, tolerated[part.index], model)) own.push(part);
  }
  const parts = varied.length > 0 ? [...own, ...varied] : own;
  for (const part of parts) {
    mixture.faults += part.copies * faultsIn(part);
    mixture.sharpness += countedFaults(part, model) > 0 ? Infinity : part.copies * tolerated[part.index];
  }
  const { alpha, fatalFaults, faults, sharpness: inAll } = mixture;
  if (inAll === 0 || inAll > MOST_TOLERATED || faults === 0 || fatalFaults + faults > MOST_FAULTS) return null;
  const repeats = negligibleRepeats(mixture, parts, limits);
  if (repeats === Infinity) return null;

  const moments = [Math.exp(negativeBinomialLogZero(fatalFaults + faults, alpha))];
  for (let n = 0; n + 1 < inAll + repeats; n++) moments.push(moments[n] * (faults * growth(mixture, n)));
  const series = { moments, faults, repeats, ceiling: faultFree(fatalFaults, alpha) };
  for (const part of own) {
    const each = tolerated[part.index];
    const polynomial = polynomialOf(part, series, each);
    // The last convolution needs only its sum, so no table is built.
    const isLast = part === parts[parts.length - 1];
    for (let copy = isLast ? 1 : 0; copy < part.copies; copy++)
      series.moments = sumOut(polynomial, series.moments, each);
    if (isLast) series.moments = [weigh(polynomial, series.moments, 0)];
  }
  return series;
}

/**
 * The yields for every combination of the tolerances of the parts that a series has room for. Each part's `values` rise to
 * its limit, and the last part varies fastest.
 */
export function seriesYields(series: Series, axes: readonly { part: Part; values: readonly number[] }[]): number[] {
  const byPart = axes.map(({ part, values }) => values.map((tolerated) => polynomialOf(part, series, tolerated)));
  const yields: number[] = [];

  function addFrom(axis: number, moments: readonly number[]): void {
    const { part, values } = axes[axis];
    const most = values[values.length - 1];
    const isLast = axis + 1 === axes.length;
    for (const polynomial of byPart[axis]) {
      let left = moments;
      for (let copy = isLast ? 1 : 0; copy < part.copies && most > 0; copy++) left = sumOut(polynomial, left, most);
      if (isLast) yields.push(weigh(polynomial, left, 0));
      else addFrom(axis + 1, left);
    }
  }

  addFrom(0, series.moments);
  return yields;
}
