import { refuse } from '../../base/checks/error.js';
import { checkFinite, checkPositive, checkProbability } from '../../base/checks/numbers.js';
import { checkArray, checkObject } from '../../base/checks/shapes.js';
import { normalTail, normalTailInverse } from '../../base/numerics/normal.js';

/** One row of a table of cell failure against supply voltage. */
export interface CellFailurePoint {
  /** The supply voltage, above 0 and up to 10⁶. */
  voltageMv: number;
  /** The probability that a cell fails: above 0 and below 1, so that it has a sigma. */
  cellFailure: number;
}

const MAX_POINTS = 1024;
const MAX_VOLTAGE_MV = 1e6;

/** Checks a table, and returns it by rising voltage. */
export function checkedCurve(path: string, curve: readonly CellFailurePoint[]): CellFailurePoint[] {
  checkArray(path, curve, 1, MAX_POINTS);
  const voltages = new Set<number>();
  for (const [index, point] of curve.entries()) {
    const at = `${path}[${index}]`;
    checkObject(at, point, ['voltageMv', 'cellFailure']);
    const { voltageMv, cellFailure } = point;
    checkPositive(`${at}.voltageMv`, voltageMv, MAX_VOLTAGE_MV);
    if (voltages.has(voltageMv)) refuse(`${at}.voltageMv`, voltageMv, 'that is a duplicate: list each voltage once');
    voltages.add(voltageMv);
    checkProbability(`${at}.cellFailure`, cellFailure);
    if (cellFailure === 0 || cellFailure === 1) {
      refuse(`${at}.cellFailure`, cellFailure, 'it must be above 0 and below 1, since the table is read in sigma');
    }
  }
  return curve.toSorted((first, second) => first.voltageMv - second.voltageMv);
}

/** Reads a sorted table, whose name is `path`, linearly in sigma. */
export function interpolate(path: string, curve: readonly CellFailurePoint[], voltageMv: number): number {
  checkFinite('voltageMv', voltageMv);
  const [lowest, highest] = [curve[0].voltageMv, curve[curve.length - 1].voltageMv];
  if (voltageMv < lowest || voltageMv > highest) {
    const range = lowest === highest ? `only ${lowest}` : `${lowest} to ${highest}`;
    refuse('voltageMv', voltageMv, `it is outside ${path}, which covers ${range} mV and is not extrapolated`);
  }
  const next = curve.findIndex((point) => point.voltageMv >= voltageMv);
  const above = curve[next];
  if (above.voltageMv === voltageMv) return above.cellFailure;
  const below = curve[next - 1];
  const share = (voltageMv - below.voltageMv) / (above.voltageMv - below.voltageMv);
  const sigma = normalTailInverse(below.cellFailure);
  const failure = normalTail(sigma + share * (normalTailInverse(above.cellFailure) - sigma));
  // Converting to sigma and back may round past an end of the interval.
  const ends = [below.cellFailure, above.cellFailure];
  return Math.min(Math.max(failure, Math.min(...ends)), Math.max(...ends));
}

/**
 * The probability that a cell fails at a supply voltage, interpolated linearly in sigma from a table.
 *
 * @param failureCurve From 1 to 1,024 points in any order, each a voltage in mV and a cell failure probability above 0
 * and below 1.
 * @param voltageMv The supply voltage in mV. One outside the table is refused.
 * @returns A probability, above 0 and below 1.
 * @example
 * const failureCurve = [{ voltageMv: 600, cellFailure: 1e-4 }, { voltageMv: 700, cellFailure: 1e-8 }];
 * sramCellFailureAt(failureCurve, 650); // 1.539e-6
 */
export function sramCellFailureAt(failureCurve: readonly CellFailurePoint[], voltageMv: number): number {
  return interpolate('failureCurve', checkedCurve('failureCurve', failureCurve), voltageMv);
}
