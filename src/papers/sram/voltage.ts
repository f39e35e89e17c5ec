import type { Warned } from '../../base/checks/warnings.js';
import { normalTailInverse } from '../../base/numerics/normal.js';
import { checkClusters } from './clusters.js';
import { type CellFailurePoint, checkedCurve, interpolate } from './failure-curve.js';
import { largestCellFailure } from './failure-limit.js';
import { chanceByCell } from './model.js';
import { checkSramDesign, type SramDesign } from './sram.js';
import { checkTargetYield, meetsTarget, onSafeSide } from './target.js';
import { sramWarning } from './warnings.js';

/** A design at one supply voltage. */
export interface SramVoltageRow {
  /** The supply voltage. */
  voltageMv: number;
  /** The probability that one cell fails. */
  cellFailure: number;
  /** The one-sided sigma of `cellFailure`. */
  sigma: number;
  /** The share of memories that work. */
  yield: number;
  /** 1 − `yield`, to full relative accuracy. */
  loss: number;
}

/** `best` is the lowest voltage from which the target is met all the way up the table; or `reason` says why none is. */
export type SramVoltageSearch = Warned & {
  /** Whether the target is met over the whole table, so that the true minimum may lie below `best`. */
  limitedByTable: boolean;
  /** The design at each voltage of the table, lowest first. */
  rows: SramVoltageRow[];
} & ({ best: SramVoltageRow; reason?: undefined } | { best: null; reason: string });

/**
 * The lowest supply voltage at which a design meets its yield target, from a table of cell failure against voltage. The
 * table is interpolated in sigma and never extrapolated.
 *
 * @param design The memory and its protection. Its own `cellFailure`, if it has one, is not used.
 * @param failureCurve From 1 to 1,024 points in any order, each a voltage in mV and a cell failure probability above 0
 * and below 1.
 * @param targetYield The yield to reach, above 0 and below 1.
 * @returns The design at that voltage as `best`, or `null` and a `reason`; and a row for each voltage of the table.
 * @example
 * const failureCurve = [{ voltageMv: 600, cellFailure: 1e-4 }, { voltageMv: 700, cellFailure: 1e-8 }];
 * smallestSramVoltage({ bits: 2 ** 26, ecc: sramCode(256, 1) }, failureCurve, 0.9).best;
 * // → { voltageMv: 641.3, yield: 0.9000 }
 */
export function smallestSramVoltage(
  design: SramDesign,
  failureCurve: readonly CellFailurePoint[],
  targetYield: number,
): SramVoltageSearch {
  checkSramDesign(design);
  checkClusters(design);
  const curve = checkedCurve('failureCurve', failureCurve);
  checkTargetYield(targetYield);

  const chanceAt = chanceByCell(design);
  const rowAt = (voltageMv: number): SramVoltageRow => {
    const cellFailure = interpolate('failureCurve', curve, voltageMv);
    const { pass, fail } = chanceAt(cellFailure);
    return { voltageMv, cellFailure, sigma: normalTailInverse(cellFailure), yield: pass, loss: fail };
  };
  const meets = (row: SramVoltageRow): boolean => meetsTarget({ pass: row.yield, fail: row.loss }, targetYield);

  const rows = curve.map(({ voltageMv }) => rowAt(voltageMv));
  const warned = sramWarning(design);
  const lastMiss = rows.findLastIndex((row) => !meets(row));
  if (lastMiss < 0) return { best: rows[0], limitedByTable: true, rows, ...warned };
  const [below, above] = rows.slice(lastMiss);
  if (above === undefined) {
    const reason = `the yield is ${below.yield} at ${below.voltageMv} mV, the top of the table: below ${targetYield}`;
    return { best: null, limitedByTable: false, rows, reason, ...warned };
  }

  const sigma = normalTailInverse(largestCellFailure(design, targetYield));
  const share = sigma < above.sigma ? Math.max(0, (sigma - below.sigma) / (above.sigma - below.sigma)) : 1;
  const crossing = Math.min(above.voltageMv, below.voltageMv + share * (above.voltageMv - below.voltageMv));
  const voltageMv = onSafeSide(crossing, above.voltageMv, (candidate) => meets(rowAt(candidate)));
  return { best: rowAt(voltageMv), limitedByTable: false, rows, ...warned };
}
