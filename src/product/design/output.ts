// The figures of a prepared design in one process.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type Bins, binsOf } from '../../model/processor/bins.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { type SortedChips, sharesOfSets, sortChips } from '../../model/processor/grades.js';
import { gradeWarnings } from '../../model/processor/warnings.js';
import type { Plan } from '../plan/plan.js';
import { type PlanOutcome, planForDemand, planForWafers } from '../plan/planning.js';
import { supplyOf } from '../plan/supply.js';
import { type CostComparison, comparisonOf } from '../sale/compare.js';
import { revenueOf, type WaferRevenue } from '../sale/revenue.js';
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

function planIn(
  { design, grades, products, made }: PreparedDesign,
  compiled: CompiledProcessor,
  chips: SortedChips,
  systematicYield: number,
): PlanOutcome {
  if (!made) return { plan: null, reason: 'there is no plan without a wafer' };
  const { dies } = made.tolerant;
  const kinds = sharesOfSets(compiled, grades, 'exact', chips)
    .filter(({ set }) => set > 0)
    .map(({ set, share }) => ({ meets: set, dies: dies * systematicYield * share }));
  const wafer = { dies, kinds, supply: supplyOf(kinds, grades.length), cost: design.wafer?.cost };
  return design.wafers === undefined ? planForDemand(products, wafer) : planForWafers(products, wafer, design.wafers);
}

export function outputOf(prepared: PreparedDesign, compiled: CompiledProcessor, systematicYield: number): DesignOutput {
  const { design, grades, made, hasPlan } = prepared;
  const chips = sortChips(compiled, grades, 'exact');
  const ofGrades = gradeWarnings(compiled, grades, { hasPlan, chances: chips.chances });
  const bins = { ...binsOf(grades, chips, systematicYield < 1 ? systematicYield : undefined), ...ofGrades };
  const sold = systematicYield * chips.sold.pass;

  const isCosted = design.wafer?.cost !== undefined;
  const costs =
    made && isCosted ? comparisonOf(compiled, made, chips, { ...made.terms, systematicYield }, ofGrades) : null;
  const warned = warningOf(ofGrades.warning, made?.tolerant.warning);
  const revenue = made?.terms.prices
    ? { ...revenueOf(made.tolerant.dies, bins.rows, made.terms.prices), ...warned }
    : null;
  const planned = hasPlan ? planIn(prepared, compiled, chips, systematicYield) : null;
  const plan = planned?.plan ? { ...planned.plan, ...warningOf(warned.warning, planned.plan.warning) } : null;
  const reasons = [
    made?.tolerant.reason,
    costs?.rows[1].reason,
    design.prices && !made ? 'prices give no revenue without a wafer' : undefined,
    design.choices && !isCosted ? "choices are not searched without the wafer's cost" : undefined,
    planned?.reason,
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
    plan,
    ...(reason && { reason }),
    ...warningOf(warned.warning, costs?.warning, plan?.warning),
  };
}
