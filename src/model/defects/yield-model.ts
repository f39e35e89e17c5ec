// The interface that every yield model has, and the two ways to combine models. A chip is compounded once, at the top.
import { binomialTails } from '../../base/numerics/binomial.js';
import { allOf, both, CERTAIN, type Chance, chanceFromLog } from '../../base/numerics/chance.js';
import { UNDERFLOW_EXPONENT } from '../../base/numerics/sum.js';
import { compound, faultFree, type Mixture, mostSharpness } from './compound.js';

/** A thing that may fail: its chance of working given the cluster factor, and what the quadrature must know of it. */
export interface YieldModel extends Omit<Mixture, 'alpha'> {
  /**
   * The chance that it works if it has no fatal fault, when every fault mean is scaled by `x`, on a die whose corner
   * is `z`. It may leave out cases below `negligible`. It is `null` if only a fatal fault can make the thing fail.
   */
  given: ((x: number, negligible: number, z?: number) => Chance) | null;
}

/** Circuits in which any fault is fatal. */
export function fatalModel(fatalFaults: number): YieldModel {
  return { fatalFaults, faults: 0, sharpness: 0, given: null };
}

export function canFail({ fatalFaults, given }: YieldModel): boolean {
  return fatalFaults > 0 || given !== null;
}

/** The chance that it works given `x`, fatal faults included. */
export function chanceAt({ fatalFaults, given }: YieldModel, x: number, negligible = 0, z = 0): Chance {
  if (fatalFaults === 0) return given ? given(x, negligible, z) : CERTAIN;
  const noFatalFault = chanceFromLog(-x * fatalFaults);
  return given ? both(noFatalFault, given(x, negligible, z)) : noFatalFault;
}

/** All of these must work. */
export function together(models: readonly YieldModel[]): YieldModel {
  const all = fatalModel(0);
  const factors: NonNullable<YieldModel['given']>[] = [];
  for (const { fatalFaults, faults, sharpness, given } of models) {
    all.fatalFaults += fatalFaults;
    if (given === null) continue;
    all.faults += faults;
    all.sharpness += sharpness;
    factors.push(given);
  }
  if (factors.length === 0) return all;
  all.given = (x, negligible, z) => {
    let chance = CERTAIN;
    for (const given of factors) chance = both(chance, given(x, negligible, z));
    return chance;
  };
  return all;
}

/** A model that only sets the quadrature's step and range, for any event made of the passing and failing of `models`. */
export function covering(models: readonly YieldModel[]): YieldModel {
  const all = fatalModel(0);
  for (const { fatalFaults, faults, sharpness } of models) {
    all.faults += fatalFaults + faults;
    all.sharpness += sharpness;
  }
  return all;
}

/** With a risk of 10, the chance of passing is 5e-5. The step is fitted to the integrand's fall down to there. */
const RISK_COVERED = 10;
/** The unit's risk rises as if there were e² times as many units, to cover small counts, where the tail is not normal. */
const LOG_COUNT_MARGIN = 2;

/**
 * The `sharpness` of `count` units that each tolerate `each` faults, and of which `lost` may fail.
 *
 * A good group holds count × each + lost faults at most, but many units fall less sharply than that suggests. They fail
 * when about lost + 1 of them do, and then a unit's risk grows as xᵖ. Here p is at most each + 1, and in the normal
 * tail where one unit in `count` fails, √(2 (each + 1) log count). A Poisson tail at m with a mean that grows as xᵖ is
 * as sharp as one at m p² whose mean grows as x.
 */
export function sharpnessOfAllBut(lost: number, count: number, each: number, alpha: number): number {
  const power = Math.min(each + 1, Math.sqrt(2 * (each + 1) * (LOG_COUNT_MARGIN + Math.log1p(count))));
  // The risk where the integrand peaks is large only if the gamma distribution is narrow enough to hold x there.
  const risk = RISK_COVERED + Math.min(alpha / power, UNDERFLOW_EXPONENT);
  return Math.min(count * each + lost, each + (lost + risk) * power ** 2);
}

/** Of `count` like units, all but `lost` must work. */
export function allBut(lost: number, count: number, unit: YieldModel, alpha: number): YieldModel {
  const { fatalFaults, faults, given } = unit;
  if (lost >= count || !canFail(unit)) return fatalModel(0);
  if (count === 1) return unit;
  const sharpness = sharpnessOfAllBut(lost, count, unit.sharpness, alpha);
  if (lost === 0) {
    return {
      fatalFaults: count * fatalFaults,
      faults: count * faults,
      sharpness,
      given: given && ((x, negligible, z) => allOf(count, given(x, negligible / count, z))),
    };
  }
  return {
    fatalFaults: 0,
    faults: count * (fatalFaults + faults),
    sharpness,
    given: (x, negligible, z) => binomialTails(lost, count, chanceAt(unit, x, negligible / count, z)),
  };
}

/** What the quadrature needs of a model. A tolerance that only a `negligible` share of chips can use sharpens nothing. */
export function mixtureOf({ fatalFaults, faults, sharpness }: YieldModel, alpha: number, negligible = 0): Mixture {
  const mixture = { alpha, fatalFaults, faults, sharpness };
  const most = mostSharpness(mixture, Math.min(UNDERFLOW_EXPONENT, -Math.log(negligible)));
  if (most < sharpness) mixture.sharpness = most;
  return mixture;
}

/** Yield and loss under clustering. */
export function compounded(model: YieldModel, alpha: number): Chance {
  const { fatalFaults, given } = model;
  if (given === null) return faultFree(fatalFaults, alpha);
  return compound(mixtureOf(model, alpha), (x) => given(x, 0));
}
