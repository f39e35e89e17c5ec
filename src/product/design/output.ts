// The figures of a prepared design in one process.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Bins } from '../../model/processor/bins.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import type { DiePart } from '../packages/die-part.js';
import type { Plan } from '../plan/plan.js';
import { makePlan, type Order } from '../plan/planning.js';
import { type CostComparison, sellBesideBaseline } from '../sale/compare.js';
import { priceBins, type WaferRevenue } from '../sale/revenue.js';
import { sortDies } from '../sale/sale.js';
import { makeChiplet } from './chiplets.js';
import type { PreparedDesign } from './prepared.js';
import { costProduct, type PackedProduct, type ProductCost, packWith, priceDies } from './products.js';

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
  /** What a shipped unit of each product costs, and its defect level, in the order of the grades. It needs `packages`. */
  products: ProductCost[] | null;
  /** The wafers to start, and what their dies are sold as. It needs a `wafer`, and `demand` or `wafers`. */
  plan: Plan | null;
  /** Why a figure that the design asks for is `null`: a sentence for each cause, one to a line. */
  reason?: string;
}

/** The chiplets and the packages, in the process that the design's own die is `compiled` in. */
export function packIn(prepared: PreparedDesign, compiled: CompiledProcessor, systematicYield: number) {
  const process = { clustering: compiled.clustering, defectsPerCm2: compiled.densities };
  const chiplets = prepared.chiplets.map((chiplet) => makeChiplet(chiplet, process, systematicYield));
  return { chiplets, ...packWith(prepared.products, chiplets) };
}

/** All that a plan needs besides the design's own die. */
export function placeOrder({ design, chiplets, oneOffCost }: PreparedDesign, products: PackedProduct[]): Order {
  const counts = chiplets.map(({ name, made }) => ({ name, diesPerWafer: made?.dies as number }));
  return { products, chiplets: counts, oneOffCost, wafers: design.wafers, waferCost: design.wafer?.cost };
}

function ownPart(costs: CostComparison | null, waferCost = 0): DiePart | null {
  if (!costs || costs.rows[1].costPerGoodDie === null) return null;
  return { name: 'own die', kind: 'die', cost: waferCost / costs.rows[1].dies, yield: costs.rows[1].yield };
}

export function sellDesign(
  prepared: PreparedDesign,
  compiled: CompiledProcessor,
  systematicYield: number,
): DesignOutput {
  const { design, made, hasPlan, hasPackages } = prepared;
  const sorted = sortDies(compiled, { ...prepared, systematicYield });
  const { chiplets, products, reason: unshipped } = packIn(prepared, compiled, systematicYield);
  const warned = warningOf(sorted.warning, made?.tolerant.warning);
  const ofProducts = products?.map(({ warning }) => warning) ?? [];

  const prices = products ? priceDies(products) : undefined;
  const terms = made?.terms.wafer.cost === undefined ? null : { ...made.terms, systematicYield, prices };
  const costs = made && terms && sellBesideBaseline(compiled, terms, made, sorted);
  const revenue = made && prices ? { ...priceBins(made.tolerant.dies, sorted.bins.rows, prices), ...warned } : null;
  const own = ownPart(costs, design.wafer?.cost);
  const planned = made && hasPlan && products ? makePlan(placeOrder(prepared, products), made.tolerant, sorted) : null;
  const plan = planned?.plan && { ...planned.plan, ...warningOf(warned.warning, ...ofProducts, planned.plan.warning) };
  const { warning: reason } = warningOf(
    made?.tolerant.reason,
    costs?.rows[1].reason,
    unshipped,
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
    products: hasPackages && products ? products.map((product) => costProduct(product, chiplets, own)) : null,
    plan: plan ?? null,
    ...(reason && { reason }),
    ...warningOf(
      warned.warning,
      costs?.warning,
      ...chiplets.map(({ warning }) => warning),
      ...ofProducts,
      plan?.warning,
    ),
  };
}
