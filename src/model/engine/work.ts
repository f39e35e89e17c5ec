// What the tables of counts may leave out, and how much work they may take.
import { ChipYieldError } from '../../base/checks/error.js';
import { mixtureOf, type YieldModel } from '../defects/yield-model.js';
import type { Setting } from './models.js';

/** A table may leave out cases below this share of the least result: ten billion of them change its twelfth digit. */
export const NEGLIGIBLE_CASE = 1e-22;
/** The least result is first taken to be this or more. */
export const FIRST_GUESS = 1e-8;
/** Where a clock or leakage matters, shares are right to 10⁻⁹, and a table may leave out cases below this. */
export const NEGLIGIBLE_AT_CORNER = 1e-15;
/** The nodes of the cluster factor may err by as much as this many negligible cases. */
export const CASES_IN_A_RULE = 1e5;
/** This many grades of one call may each take the whole limit on work. */
const GRADES_AT_FULL_WORK = 8;
/** The integral over the corner has some hundreds of nodes, and may take ten times the work of one without. */
const SHARE_OF_A_CORNER = 0.04;
/** Past this sharpness, the integral of a nested chip has some hundred thousand nodes. */
const MAX_SHARPNESS = 1e9;

export function tooMuchWork(path: string): never {
  throw new ChipYieldError(
    path,
    `${path} take too much work to answer exactly; use fewer grades or totals, or sampleChipYield`,
  );
}

export function checkSharpness(path: string, model: YieldModel, alpha: number): void {
  if (alpha < Infinity && mixtureOf(model, alpha).sharpness > MAX_SHARPNESS) tooMuchWork(path);
}

/** The sharpness that sets the step of a model's integral, at the first guess. */
export function sharpnessOf(model: YieldModel, alpha: number): number {
  return mixtureOf(model, alpha, FIRST_GUESS * NEGLIGIBLE_CASE).sharpness;
}

/**
 * The share of the work on a model's integral that one node may take. Even a slowly falling integrand has some twenty
 * nodes with long tables, and a sharp one about twice the root of its sharpness.
 */
export function shareOfNode(model: YieldModel, { alpha, grades = 1, corner }: Setting): number {
  const nodes = Math.sqrt((alpha < Infinity ? sharpnessOf(model, alpha) : 0) + 100);
  return (corner ? SHARE_OF_A_CORNER : 1) / nodes / Math.max(1, grades / GRADES_AT_FULL_WORK);
}

/**
 * The figures that `integrate` gives with as many unlikely cases left out as the `least` of them allows. That is not
 * known beforehand, so it is guessed, and a smaller one means another try.
 */
export function pruned<Figures>(
  integrate: (negligible: number) => Figures,
  least: (figures: Figures) => number,
  guess = FIRST_GUESS,
): Figures {
  const negligible = guess * NEGLIGIBLE_CASE;
  const figures = integrate(negligible);
  const found = least(figures);
  return found < guess && negligible > 0 ? pruned(integrate, least, Math.max(found / 10, negligible ** 2)) : figures;
}
