// The figures of a prepared design in one process.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Bins } from '../../model/processor/bins.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import type { Plan } from '../plan/plan.js';
import { makePlan } from '../plan/planning.js';
import { type CostComparison, sellBesideBaseline } from '../sale/compare.js';
import { priceBins, type WaferRevenue } from '../sale/revenue.js';
import { sortDies } from '../sale/sale.js';
import type { PreparedDesign } from './prepared.js';

/** What a design gives in one process. A figure whose inputs the design lacks is `null`. */
export interface DesignOutput extends Warned {
  /** The share of dies that meet any grade, with any systematic loss. */
  yield: number;
  /** The share of dies that need no repair at all, with any systematic loss. */
  perfectYield: number;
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
  const { design, products, made, hasPlan } = prepared;
  const sorted = sortDies(compiled, { ...prepared, systematicYield });
  const warned = warningOf(sorted.warning, made?.tolerant.warning);
  const cost = design.wafer?.cost;
  const costs =
    made && cost !== undefined ? sellBesideBaseline(compiled, { ...made.terms, systematicYield }, made, sorted) : null;
  const prices = made?.terms.prices;
  const revenue = prices ? { ...priceBins(made.tolerant.dies, sorted.bins.rows, prices), ...warned } : null;
  const planned =
    made && hasPlan ? makePlan(products, { dies: made.tolerant.dies, sets: sorted.sets, cost }, design.wafers) : null;
  const plan = planned?.plan ? { ...planned.plan, ...warningOf(warned.warning, planned.plan.warning) } : null;
  const { warning: reason } = warningOf(
    made?.tolerant.reason,
    costs?.rows[1].reason,
    design.prices && !made ? 'prices give no revenue without a wafer' : undefined,
    design.choices && !costs ? "choices are not searched without the wafer's cost" : undefined,
    hasPlan && !made ? 'there is no plan without a wafer' : planned?.reason,
  );
  return {
    perfectYield: sorted.perfectYield,
    yield: sorted.yield,
    diesPerWafer: made?.tolerant.dies ?? null,
    goodDiesPerWafer: made && sorted.yield * made.tolerant.dies,
    costPerGoodDie: costs?.rows[1].costPerGoodDie ?? null,
    revenuePerWafer: revenue?.revenue ?? null,
    bins: sorted.bins,
    costs,
    revenue,
    plan,
    ...(reason && { reason }),
    ...warningOf(warned.warning, costs?.warning, plan?.warning),
  };
}
