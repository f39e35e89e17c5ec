// The dies of one size on one wafer: all of a sale that the process does not affect.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { DieSize } from '../../model/wafer/die.js';
import { countDies, type DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { holdsOne } from '../../model/wafer/grid.js';
import { unplacedGrid } from '../../model/wafer/placement.js';
import { reticleWarning } from '../../model/wafer/reticle.js';
import { type AnyWafer, isCounted, type Panel, type Wafer } from '../../model/wafer/wafer.js';

export interface DieCount extends Warned {
  /** The dies on a wafer, good or bad. */
  dies: number;
  /** Why there are none, and what would help. It is there only then. */
  reason?: string;
}

/** The approximate count is warned of if it is off by more than this share of the dies that fit. */
const MOST_APPROXIMATE_ERROR = 0.05;
/** With more dies than this the edge matters little, and to count them would take away the formula's speed. */
const MOST_RECOUNTED = 1000;

function whyNoDies(size: DieSize, wafer: Wafer | Panel, { method }: DieCountOptions): string {
  const [widthMm, heightMm] = [size.widthMm, size.heightMm].map((side) => Number(side.toPrecision(6)));
  const die = `a die of ${widthMm} × ${heightMm} mm`;
  if (!holdsOne(unplacedGrid(size, wafer))) {
    return `${die} does not fit on the wafer; for a wafer-scale part, give wafer: { dies: 1 }`;
  }
  if (method === 'approximate') return `${die} is too large for the approximate formula; use method 'grid'`;
  return `${die} does not fit at this grid offset; use gridOffset 'best'`;
}

function approximationWarning(size: DieSize, wafer: Wafer | Panel, approximate: number): string | undefined {
  if (approximate > MOST_RECOUNTED) return undefined;
  const fit = countDies(size, { ...wafer, gridOffset: wafer.gridOffset ?? 'best' }, {});
  if (Math.abs(approximate - fit) <= MOST_APPROXIMATE_ERROR * fit) return undefined;
  const [counted, offset] = [Number(approximate.toPrecision(3)), wafer.gridOffset ? '' : " with gridOffset 'best'"];
  return `method 'approximate' counts ${counted} dies where ${fit} fit, so it gives only the trend; for the cost itself, use method 'grid'${offset}`;
}

/** Counts the dies of a checked size on a checked wafer. */
export function countOf(size: DieSize, wafer: AnyWafer, counting: DieCountOptions): DieCount {
  const dies = countDies(size, wafer, counting);
  if (isCounted(wafer)) return { dies };
  if (dies === 0) return { dies, reason: whyNoDies(size, wafer, counting) };
  const approximation = counting.method === 'approximate' ? approximationWarning(size, wafer, dies) : undefined;
  return { dies, ...warningOf(reticleWarning(size, wafer), approximation) };
}

/** For a comparison of dies whose areas differ by `ratio`: that a given count hides a whole die or more, if it does. */
export function freeAreaWarning(wafer: AnyWafer, ratio: number): string | undefined {
  if (!isCounted(wafer) || wafer.dies * (ratio - 1) < 1) return undefined;
  return "wafer.dies gives every design the same count, so extra area seems to cost no die; to compare designs, give the wafer's geometry";
}
