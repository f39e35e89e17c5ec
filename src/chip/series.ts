// If a flat chip tolerates few faults among many units, two faults seldom strike one unit. Its yield is then a short
// sum of positive terms over the number of faults n, which needs no quadrature:
//
//   Y = P(no fault) × Σₙ momentₙ × [zⁿ] Π over the parts of  Σ_{k ≤ tolerated} C(units, k) (exp(share z / units) − 1)ᵏ
//
// Here share is a part's share of the faults, and momentₙ = n! P(n faults, none fatal) ÷ P(no fault).
import { alphaOf } from '../defects/clustering.js';
import { faultFree, type Mixture } from '../defects/compound.js';
import type { Chance } from '../numerics/chance.js';
import { negativeBinomialLogZero } from '../numerics/negative-binomial.js';
import { NEGLIGIBLE } from '../numerics/sum.js';
import { canExceed, countedFaults, faultsIn } from './blocks.js';
import type { Chip, ChipModel, ChipPart } from './chip.js';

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
function negligibleRepeats(mixture: Mixture, parts: readonly ChipPart[]): number {
  let faultsInLostUnits = 0;
  for (const part of parts) faultsInLostUnits += ((part.copies ?? 1) * part.tolerated * faultsIn(part)) / part.units;
  for (let repeats = 1, bound = 1; repeats <= MOST_REPEATS; repeats++) {
    bound *= (faultsInLostUnits * growth(mixture, mixture.sharpness + repeats - 1)) / repeats;
    if (bound < NEGLIGIBLE) return repeats;
  }
  return Infinity;
}

/** A part's polynomial in z. */
export function polynomialOf(part: ChipPart, { faults, repeats }: Series, tolerated: number): number[] {
  const { units } = part;
  const share = faultsIn(part) / faults;
  // exactlyLost[r] is the coefficient for `lost` units struck by lost + r faults.
  const exactlyLost = [1];
  for (let repeat = 1; repeat < repeats; repeat++) exactlyLost.push(0);
  const sum = exactlyLost.slice();
  for (let lost = 1; lost <= tolerated; lost++) {
    sum.push(0);
    for (let repeat = 0, previous = 0; repeat < repeats; repeat++) {
      previous = (lost * previous + (units - lost + 1) * exactlyLost[repeat]) * (share / (units * (lost + repeat)));
      exactlyLost[repeat] = previous;
      sum[lost + repeat] += previous;
    }
  }
  return sum;
}

/** Σₙ polynomial[n] × moments[shift + n]. */
export function weigh(polynomial: readonly number[], moments: readonly number[], shift: number): number {
  const length = Math.min(polynomial.length, moments.length - shift);
  let sum = 0;
  for (let n = 0; n < length; n++) sum += polynomial[n] * moments[shift + n];
  return sum;
}

/** The moments that are left for the other parts, once one that tolerates `tolerated` is summed out. */
export function sumOut(polynomial: readonly number[], moments: readonly number[], tolerated: number): number[] {
  const left: number[] = [];
  for (let shift = 0; shift < moments.length - tolerated; shift++) left.push(weigh(polynomial, moments, shift));
  return left;
}

/**
 * The series of a flat chip, with room for `varied`: further parts, whose tolerances may be anything up to their `tolerated`.
 *
 * It is `null` if the chip tolerates more than 64 faults or often has two in one unit, where the series is slower than
 * the integral, and if it counts tag faults as the published model does.
 */
export function seriesOf(chip: Chip, model: ChipModel, varied: readonly ChipPart[] = []): Series | null {
  const mixture = { alpha: alphaOf(chip.clustering), fatalFaults: chip.fatalFaults, faults: 0, sharpness: 0 };
  const own: ChipPart[] = [];
  for (const part of chip.parts) {
    if (part.tolerated === 0) mixture.fatalFaults += (part.copies ?? 1) * faultsIn(part);
    else if (canExceed(part, model)) own.push(part);
  }
  const parts = [...own, ...varied];
  for (const part of parts) {
    const { copies = 1 } = part;
    mixture.faults += copies * faultsIn(part);
    mixture.sharpness += countedFaults(part, model) > 0 ? Infinity : copies * part.tolerated;
  }
  const { alpha, fatalFaults, faults, sharpness: tolerated } = mixture;
  if (tolerated === 0 || tolerated > MOST_TOLERATED || faults === 0 || fatalFaults + faults > MOST_FAULTS) return null;
  const repeats = negligibleRepeats(mixture, parts);
  if (repeats === Infinity) return null;

  const moments = [Math.exp(negativeBinomialLogZero(fatalFaults + faults, alpha))];
  for (let n = 0; n + 1 < tolerated + repeats; n++) moments.push(moments[n] * (faults * growth(mixture, n)));
  const series = { moments, faults, repeats, ceiling: faultFree(fatalFaults, alpha) };
  for (const part of own) {
    const polynomial = polynomialOf(part, series, part.tolerated);
    for (let copy = part.copies ?? 1; copy > 0; copy--)
      series.moments = sumOut(polynomial, series.moments, part.tolerated);
  }
  return series;
}
