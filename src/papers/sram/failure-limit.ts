import type { Warned } from '../../base/checks/warnings.js';
import { logPass } from '../../base/numerics/chance.js';
import { normalTailInverse } from '../../base/numerics/normal.js';
import { findRoot } from '../../base/numerics/roots.js';
import { checkClusters } from './clusters.js';
import { chanceByCell } from './model.js';
import { checkSramDesign, type SramDesign } from './sram.js';
import { checkTargetYield, meetsTarget, onSafeSide } from './target.js';
import { sramWarning } from './warnings.js';

/** The highest cell failure probability at which a design meets its target. */
export interface SramFailureLimit extends Warned {
  /** The probability that one cell fails. */
  cellFailure: number;
  /** The one-sided sigma of `cellFailure`. `null` if that is 1, for a design that cannot fail. */
  sigma: number | null;
}

/** At this cell failure probability, even the largest memory meets the highest target. */
const ALWAYS_TOLERATED = 1e-45;
const ALMOST_ONE = 1 - Number.EPSILON / 2;

export function largestCellFailure(design: SramDesign, targetYield: number): number {
  const chanceAt = chanceByCell(design);
  const meets = (cellFailure: number): boolean => meetsTarget(chanceAt(cellFailure), targetYield);
  if (meets(ALMOST_ONE)) return meets(1) ? 1 : ALMOST_ONE;
  // The log of −log yield is close to a straight line in log p.
  const goal = -Math.log(targetYield);
  const excess = (logFailure: number): number => Math.log(-logPass(chanceAt(Math.exp(logFailure))) / goal);
  const root = findRoot(excess, Math.log(ALWAYS_TOLERATED), Math.log(ALMOST_ONE), Number.EPSILON);
  return onSafeSide(Math.exp(root), ALWAYS_TOLERATED, meets);
}

/**
 * The largest cell failure probability at which a design meets its yield target.
 *
 * @param design The memory and its protection. Its own `cellFailure`, if it has one, is not used.
 * @param targetYield The yield to reach, above 0 and below 1.
 * @returns That probability, and its one-sided sigma.
 * @example
 * sramFailureLimit({ bits: 2 ** 26, ecc: sramCode(256, 1) }, 0.9); // { cellFailure: 3.378e-6, sigma: 4.50 }
 */
export function sramFailureLimit(design: SramDesign, targetYield: number): SramFailureLimit {
  checkSramDesign(design);
  checkClusters(design);
  checkTargetYield(targetYield);
  const cellFailure = largestCellFailure(design, targetYield);
  return { cellFailure, sigma: cellFailure === 1 ? null : normalTailInverse(cellFailure), ...sramWarning(design) };
}
