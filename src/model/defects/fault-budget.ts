import { checkFields } from '../../base/checks/fields.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { checkFunction } from '../../base/checks/shapes.js';

/** What one defect type, or one circuit, adds to a design's faults. */
export interface FaultSourceRow {
  /** The defect type or the circuit. */
  name: string;
  /** The mean faults that it causes. */
  meanFaults: number;
  /** Its share of all the faults. */
  share: number;
  /** The yield gained if it caused no faults; `null` without `options.yieldOf`. */
  yieldGain: number | null;
}

/** A design's mean faults, and where they come from. */
export interface FaultRates<Fault extends string = string> {
  /** Mean faults by type, as the repair and chip models take them. */
  faults: Record<Fault, number>;
  /** Their total. */
  meanFaults: number;
  /** The sources, costliest first: by yield gain if that is known, and then by mean faults. */
  rows: FaultSourceRow[];
  /** The name of the first row; `null` if there are no faults. */
  costliest: string | null;
}

export interface FaultRatesOptions<Fault extends string = string> {
  /** The design's yield, given mean faults by type. With it, sources are ranked by the yield that they cost. */
  yieldOf?: (faults: Record<Fault, number>) => number;
}

/** Numbers by two names. */
export type Matrix = Map<string, Map<string, number>>;

export function addTo(matrix: Matrix, row: string, column: string, amount: number): void {
  const cells = matrix.get(row) ?? new Map<string, number>();
  matrix.set(row, cells.set(column, (cells.get(column) ?? 0) + amount));
}

/** Sums `means`, which holds the mean faults of each type from each source, both ways. */
export function faultBudget<Fault extends string>(
  means: Matrix,
  sources: Iterable<string>,
  options: FaultRatesOptions<Fault>,
): FaultRates<Fault> {
  checkFields('options', options, { yieldOf: { check: checkFunction } });
  const { yieldOf } = options;

  function faultsWithout(leftOut: string | null): Record<Fault, number> {
    const totals = Array.from(means, ([fault, bySource]) => {
      let total = 0;
      for (const [source, mean] of bySource) if (source !== leftOut) total += mean;
      return [fault, total];
    });
    return Object.fromEntries(totals);
  }
  function yieldWithout(leftOut: string | null): number {
    const result = yieldOf?.(faultsWithout(leftOut));
    checkProbability('options.yieldOf()', result);
    return result;
  }

  const faults = faultsWithout(null);
  const meanFaults = Object.values<number>(faults).reduce((sum, mean) => sum + mean, 0);
  const baseYield = yieldOf === undefined ? null : yieldWithout(null);
  const rows = Array.from(sources, (name) => {
    let own = 0;
    for (const bySource of means.values()) own += bySource.get(name) ?? 0;
    const yieldGain = baseYield === null ? null : yieldWithout(name) - baseYield;
    return { name, meanFaults: own, share: own > 0 ? Math.min(1, own / meanFaults) : 0, yieldGain };
  });
  rows.sort(
    (first, second) => (second.yieldGain ?? 0) - (first.yieldGain ?? 0) || second.meanFaults - first.meanFaults,
  );
  return { faults, meanFaults, rows, costliest: meanFaults > 0 ? rows[0].name : null };
}
