// What the tables of counts may leave out, and how much work they may take.
import { ChipYieldError } from '../../base/checks/error.js';
import { WORK_LIMITS } from '../../base/checks/limits.js';
import { mixtureOf, type YieldModel } from '../defects/yield-model.js';

/** A table may leave out cases below this share of the least result: ten billion of them change its twelfth digit. */
export const NEGLIGIBLE_CASE = 1e-22;
/** The least result is not known beforehand, and is first taken to be this or more. */
export const FIRST_GUESS = 1e-8;
/** Where a clock or leakage matters, shares are right to 10⁻⁹, and a table may leave out cases below this. */
export const NEGLIGIBLE_AT_CORNER = 1e-15;

/** An average over the corner has some hundreds of nodes, and may take ten times the work of one without. */
export const SHARE_OF_A_CORNER = 0.04;
/** This many averages of one call may each take the whole limit. More must share it. */
const AVERAGES_AT_FULL_WORK = 8;
/** Past this sharpness, the average over the cluster factor has some hundred thousand nodes. */
const MAX_SHARPNESS = 1e9;

/** The refusal that a caller may answer by a rougher method. */
export class TooMuchWork extends ChipYieldError {
  constructor(path: string) {
    super(path, `${path} take too much work to answer exactly; use fewer grades or totals, or sampleChipYield`);
  }
}

/** The answer of `exact`, or if that is too much work, of `instead`. */
export function unlessTooMuchWork<Answer>(exact: () => Answer, instead: () => Answer): Answer {
  try {
    return exact();
  } catch (error) {
    if (error instanceof TooMuchWork) return instead();
    throw error;
  }
}

export function checkSharpness(path: string, model: YieldModel, alpha: number): void {
  if (alpha < Infinity && mixtureOf(model, alpha).sharpness > MAX_SHARPNESS) throw new TooMuchWork(path);
}

/** The sharpness that sets the step of a model's average, at the first guess. */
export function likelySharpness(model: YieldModel, alpha: number): number {
  return mixtureOf(model, alpha, FIRST_GUESS * NEGLIGIBLE_CASE).sharpness;
}

/** The share of the limit on work that each of a call's `averages` may take. */
export function shareAmong(averages: number): number {
  return Math.min(1, AVERAGES_AT_FULL_WORK / averages);
}

/**
 * The work that one node of a model's average may take. Even a slowly falling integrand has some twenty nodes with long
 * tables, and a sharp one about twice the root of its sharpness.
 */
export function workOfNode(model: YieldModel, { alpha, workShare }: { alpha: number; workShare: number }): number {
  const nodes = Math.sqrt((alpha < Infinity ? likelySharpness(model, alpha) : 0) + 100);
  return (WORK_LIMITS.average * workShare) / nodes;
}
