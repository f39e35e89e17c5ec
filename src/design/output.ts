// The figures of a prepared design in one process.
import { type Warned, warningOf } from '../checks/warnings.js';
import { type CostComparison, comparisonOf } from '../cost/compare.js';
import { revenueOf, type WaferRevenue } from '../cost/revenue.js';
import type { Bins } from '../processor/bins.js';
import type { CompiledProcessor } from '../processor/compile.js';
import { sortChips } from '../processor/grades.js';
import type { Plan } from './plan.js';
import type { PreparedDesign } from './prepared.js';

/** What a design gives in one process. A figure whose inputs the design lacks is `null`. */
export interface DesignOutput extends Warned {
  /** The share of dies that meet any grade, with any systematic loss. */
  yield: number;
  /** The dies on a wafer, good or bad. It needs a `wafer`. */
  diesPerWafer: number | null;
  /** The mean number of those that meet some grade. */
  goodDiesPerWafer: number | null;
  /** The wafer's cost over its good dies, without packages. It needs the wafer's `cost`. */
  costPerGoodDie: number | null;
  /** What a wafer earns if every die is sold as the product of its bin. It needs a `wafer` and `prices`. */
  revenuePerWafer: number | null;
  /** The share of dies in each bin, and the scrap, with any systematic loss. `plotBins` takes them. */
  bins: Bins;
  /** The design beside the same design with no fault tolerance. `plotCosts` takes it. */
  costs: CostComparison | null;
  /** The revenue by bin, where a die's price is its product's over the dies that a unit uses. `plotBins` takes it. */
  revenue: WaferRevenue | null;
  /** The wafers to start, and what their dies are sold as. It needs a `wafer`, and `demand` or `wafers`. */
  plan: Plan | null;
  /** Why a figure that the design asks for is `null`: a sentence for each cause, one to a line. */
  reason?: string;
}

export function outputOf(prepared: PreparedDesign, compiled: CompiledProcessor, systematicYield: number): DesignOutput {
  const { design, grades, made } = prepared;
  const sorted = sortChips(compiled, grades, 'exact');
  const rows = grades.map(({ name }, grade) => ({
    name,
    share: systematicYield * sorted.shares[grade],
    yield: systematicYield * sorted.chances[grade].pass,
  }));
  const scrap = 1 - systematicYield + systematicYield * sorted.sold.fail;
  const bins = { rows, scrap, ...(systematicYield < 1 && { systematicYield }) };
  const sold = systematicYield * sorted.sold.pass;

  const isCosted = design.wafer?.cost !== undefined;
  const costs = made && isCosted ? comparisonOf(compiled, made, sorted, { ...made.terms, systematicYield }) : null;
  const warned = warningOf(compiled.area.warning, made?.tolerant.warning);
  const revenue = made?.terms.prices ? { ...revenueOf(made.tolerant.dies, rows, made.terms.prices), ...warned } : null;
  const reasons = [
    made?.tolerant.reason,
    costs?.rows[1].reason,
    design.prices && !made ? 'prices give no revenue without a wafer' : undefined,
    design.choices && !isCosted ? "choices are not searched without the wafer's cost" : undefined,
  ];
  const { warning: reason } = warningOf(...reasons);
  return {
    yield: sold,
    diesPerWafer: made?.tolerant.dies ?? null,
    goodDiesPerWafer: made && sold * made.tolerant.dies,
    costPerGoodDie: costs?.rows[1].costPerGoodDie ?? null,
    revenuePerWafer: revenue?.revenue ?? null,
    bins,
    costs,
    revenue,
    plan: null,
    ...(reason && { reason }),
    ...warningOf(warned.warning, costs?.warning),
  };
}
