import { ChipYieldError, refuse, show } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { checkFunction } from '../../base/checks/shapes.js';
import { findRoot } from '../../base/numerics/roots.js';

/**
 * The cost of an alternative at a value of the input. `null`, for one that cannot be had, counts as more than any cost.
 */
export type CostFunction = (value: number) => number | null;

/** The values of the input to search. */
export interface BreakEvenRange {
  /** The least value, in the input's own unit. */
  low: number;
  /** The greatest value. */
  high: number;
  /**
   * How many steps the range is scanned in: from 1 to 10,000, and 64 by default. They are equal ratios if `low` is
   * above 0.
   */
  steps?: number;
}

/** One of the two alternatives of `breakEven`, in the order of its arguments. */
export type Alternative = 'first' | 'second';

/** A value at which two alternatives cost the same, or change places. */
export interface BreakEvenPoint {
  /** The value of the input. */
  value: number;
  /** The cost of the first alternative there. */
  firstCost: number | null;
  /** The cost of the second. */
  secondCost: number | null;
  /** Which is cheaper just below the value. It is `null` at the end of the range, or if neither is. */
  cheaperBelow: Alternative | null;
  /** Which is cheaper just above the value, or `null` likewise. */
  cheaperAbove: Alternative | null;
  /** Whether a cost jumps past the other here, as when a wafer loses a die, so that the two are not equal. */
  jumps: boolean;
}

/** The lowest break-even point, with all of them as `rows`, or else why there is none. */
export type BreakEven = { rows: BreakEvenPoint[] } & (
  | (BreakEvenPoint & { reason?: undefined })
  | {
      value: null;
      /** The one that is cheaper all through the range, if either is. */
      cheaper: Alternative | null;
      reason: string;
    }
);

interface Probe {
  value: number;
  firstCost: number | null;
  secondCost: number | null;
  /** First less second. It is NaN if neither has a cost. */
  gap: number;
}

const END = { required: true, from: -1e300, to: 1e300 };
/** A gap that is left at a root, as a share of the costs around it, is a jump if it is more than this. */
const JUMP = 1e-9;
/** In the scan, costs that differ by no more than this share are the same: rounding would make them change places. */
const ROUNDING = 1e-14;

function costFrom(path: Alternative, costAt: CostFunction, value: number): number | null {
  const cost = costAt(value);
  if (cost === null || cost === Infinity) return null;
  if (Number.isFinite(cost)) return cost;
  throw new ChipYieldError(path, `${path}(${value}) is ${show(cost)}; it must be a number or null, such as a unitCost`);
}

function valuesIn(range: BreakEvenRange): number[] {
  checkFields('range', range, { low: END, high: END, steps: { whole: true, from: 1, to: 10_000 } });
  const { low, high, steps = 64 } = range;
  if (high <= low) refuse('range.high', high, `it must be above range.low, ${low}`);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const along = step / steps;
    const value = low > 0 ? low ** (1 - along) * high ** along : low * (1 - along) + high * along;
    return Math.min(high, Math.max(low, value));
  });
}

function withoutRounding(probe: Probe): Probe {
  return Math.abs(probe.gap) <= ROUNDING * Math.abs(probe.firstCost ?? 0) ? { ...probe, gap: 0 } : probe;
}

function cheaperAt(probe: Probe | undefined): Alternative | null {
  if (!probe?.gap) return null;
  return probe.gap < 0 ? 'first' : 'second';
}

function pointAt({ gap, ...costs }: Probe, below: Probe | undefined, above: Probe | undefined): BreakEvenPoint {
  const around = [below, above].flatMap((probe) => [probe?.firstCost, probe?.secondCost]);
  const jumps = Math.abs(gap) > JUMP * Math.max(...around.map((cost) => Math.abs(cost ?? 0)));
  return { ...costs, cheaperBelow: cheaperAt(below), cheaperAbove: cheaperAt(above), jumps };
}

function pointsIn(scan: readonly Probe[], probeAt: (value: number) => Probe): BreakEvenPoint[] {
  return scan.flatMap((probe, step) => {
    const [before, after]: (Probe | undefined)[] = [scan[step - 1], scan[step + 1]];
    // A stretch of ties is reported at its ends.
    if (probe.gap === 0)
      return (before?.gap ?? 0) === 0 && (after?.gap ?? 0) === 0 ? [] : pointAt(probe, before, after);
    if (after === undefined || Math.sign(probe.gap) !== -Math.sign(after.gap)) return [];
    // The search stops where neither has a cost, and that is no break-even.
    const root = probeAt(findRoot((value) => probeAt(value).gap || 0, probe.value, after.value));
    return Number.isNaN(root.gap) ? [] : pointAt(root, probe, after);
  });
}

function noBreakEven(scan: readonly Probe[], { low, high }: BreakEvenRange): BreakEven {
  const costed = scan.filter(({ gap }) => !Number.isNaN(gap));
  const winners = new Set(costed.map(cheaperAt));
  const cheaper = winners.size === 1 ? cheaperAt(costed[0]) : null;
  let finding = cheaper === null ? 'the two cost the same' : `the ${cheaper} is cheaper`;
  if (winners.size === 0) finding = 'neither has a cost';
  if (winners.size > 1) finding = 'the two change places only where neither has a cost, judged';
  const reason = `${finding} at all ${scan.length} values tried from ${low} to ${high}`;
  return { value: null, cheaper, rows: [], reason };
}

/**
 * The value of an input, such as defect density or volume, at which two alternatives cost the same.
 *
 * The range is scanned, and each change of places is refined to the last digits. Two within one step are missed.
 *
 * @param first The cost of one alternative, as a function of the input.
 * @param second The cost of the other.
 * @param range The input's `low` and `high`, in its own unit, and the `steps` of the scan: 64 by default, up to 10,000.
 * @returns The lowest such `value`, with the costs there and which is cheaper on each side; or `null` and a `reason`.
 * @example
 * const asic = (volume) => 10 + 2e6 / volume;
 * breakEven(asic, () => 50, { low: 1e3, high: 1e7 }); // { value: 50000, firstCost: 50, cheaperAbove: 'first' }
 * breakEven(asic, () => 5, { low: 1e3, high: 1e7, steps: 8 }); // { value: null, cheaper: 'second' }
 */
export function breakEven(first: CostFunction, second: CostFunction, range: BreakEvenRange): BreakEven {
  checkFunction('first', first);
  checkFunction('second', second);
  function probeAt(value: number): Probe {
    const [firstCost, secondCost] = [costFrom('first', first, value), costFrom('second', second, value)];
    return { value, firstCost, secondCost, gap: (firstCost ?? Infinity) - (secondCost ?? Infinity) };
  }
  const scan = valuesIn(range).map(probeAt).map(withoutRounding);
  const rows = pointsIn(scan, probeAt);
  return rows.length > 0 ? { ...rows[0], rows } : noBreakEven(scan, range);
}
