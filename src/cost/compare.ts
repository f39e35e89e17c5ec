import { refuse } from '../checks/error.js';
import { type ChipOptions, chosenModel } from '../chip/chip.js';
import type { Process } from '../defects/process.js';
import { checkSystematicYield } from '../defects/process.js';
import { type Grade, yieldBins } from '../processor/bins.js';
import { type CompiledProcessor, compileProcessor, limitsOf } from '../processor/compile.js';
import type { Processor, Tolerances } from '../processor/processor.js';
import { type YieldSummary, yieldSummary } from '../processor/processor-yield.js';
import { checkAspectRatio, sizeOfArea } from '../wafer/die.js';
import type { DieCountOptions } from '../wafer/dies-per-wafer.js';
import { checkWafer, type Panel, type Wafer } from '../wafer/wafer.js';
import { costOf, type DieCost } from './die-cost.js';
import { type BinShares, checkPrices, type Prices, revenueOf } from './revenue.js';
import { isGraded } from './sold.js';

export interface CostComparisonOptions extends ChipOptions, DieCountOptions {
  /** The price of each grade. With them, the rows have a `revenue`. */
  prices?: Prices;
  /** Width ÷ height of both dies. 1 by default. */
  aspectRatio?: number;
  /** The share of dies that escape every loss other than random defects. It multiplies both yields; 1 by default. */
  systematicYield?: number;
}

/** What a wafer of one of the two designs gives. */
export interface CostRow extends DieCost {
  /** `'baseline'` has no fault tolerance, and `'tolerant'` is the design as given. */
  design: 'baseline' | 'tolerant';
  /** The area of one die. */
  areaMm2: number;
  /** The share of dies sold, with any systematic loss. */
  yield: number;
  /** What one wafer earns. It is there if prices were given. */
  revenue?: number;
}

/** A design beside the same design with no fault tolerance. */
export interface CostComparison {
  /** The design built with no fault tolerance, and then as given. */
  rows: [CostRow, CostRow];
  /** How many fewer dies a wafer holds because of the extra area. */
  displacedDies: number;
  /** The share of the baseline's cost per good die that is saved. It is `null` if either design has no good die. */
  saving: number | null;
  /** Why the areas are not to be trusted, as `processorArea` gives it. */
  warning?: string;
}

const OPTION_KEYS = ['prices', 'aspectRatio', 'systematicYield', 'method', 'model'];

/**
 * A good baseline die has as many working units as a tolerant die that has lost exactly its spares, so it sells in the
 * same grade.
 */
function baselineBins(design: CompiledProcessor, grades: readonly Grade[], share: number): BinShares {
  const grade = grades.find(({ tolerances }) =>
    design.parts.every((part) => {
      const { units, instances, baselineInstances, pool } = part;
      const { each, total = Infinity } = limitsOf(design, part, tolerances);
      const spares = pool?.spareUnits ?? 0;
      return spares <= each && instances * units - baselineInstances * (units - spares) <= total;
    }),
  );
  return { rows: grade === undefined ? [] : [{ name: grade.name, share }] };
}

/**
 * Compares the good dies, cost and revenue of a processor with those of the same design with no fault tolerance, which
 * is smaller and so has more dies on a wafer.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param wafer A wafer or a panel, with its cost in any currency.
 * @param grades Which chips are sold: plain tolerances, or a list as for `yieldBins`. A chip is good if it meets any of
 * them.
 * @param options The `prices` of the grades; the dies' `aspectRatio` and a `systematicYield`, both 1 by default; the
 * `method`, `'grid'` by default; and the `model`, `'exact'` by default.
 * @returns A row for each design, the dies that the extra area displaces, and the share of the cost that is saved.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4, spareUnits: 12 } } };
 * const wafer = { diameterMm: 300, gridOffset: 'best', cost: 15000 };
 * compareCosts(gpu, { clustering: 3, defectsPerCm2: 0.1 }, wafer, { cores: 12 });
 * // → { rows: [{ dies: 76, costPerGoodDie: 390.4 }, { dies: 70, costPerGoodDie: 269.4 }], displacedDies: 6 }
 */
export function compareCosts(
  processor: Processor,
  process: Process,
  wafer: (Wafer | Panel) & { cost: number },
  grades: Tolerances | readonly Grade[],
  options: CostComparisonOptions = {},
): CostComparison {
  const model = chosenModel(options, OPTION_KEYS);
  const { prices, aspectRatio = 1, systematicYield = 1 } = options;
  checkAspectRatio('options.aspectRatio', aspectRatio);
  checkSystematicYield('options.systematicYield', systematicYield);
  checkWafer(wafer);

  function compare(summary: YieldSummary, sold: number): CostComparison {
    function rowOf(design: CostRow['design'], areaMm2: number, randomYield: number): CostRow {
      const good = systematicYield * randomYield;
      return { design, areaMm2, yield: good, ...costOf(sizeOfArea(areaMm2, aspectRatio), good, wafer, options) };
    }
    const baseline = rowOf('baseline', summary.baselineAreaMm2, summary.baselineYield);
    const tolerant = rowOf('tolerant', summary.areaMm2, sold);
    const saving = 1 - baseline.goodDies / tolerant.goodDies;
    return {
      rows: [baseline, tolerant],
      displacedDies: baseline.dies - tolerant.dies,
      saving: baseline.goodDies > 0 && Number.isFinite(saving) ? saving : null,
      ...(summary.warning && { warning: summary.warning }),
    };
  }

  if (!isGraded(grades)) {
    if (prices !== undefined) {
      refuse('options.prices', prices, 'prices need a list of named grades, not plain tolerances');
    }
    const summary = yieldSummary(processor, process, grades, { model });
    return compare(summary, summary.yield);
  }
  const bins = yieldBins(processor, process, grades, { model });
  const sold = bins.scrap < 0.5 ? 1 - bins.scrap : bins.rows.reduce((sum, { share }) => sum + share, 0);
  const comparison = compare(yieldSummary(processor, process, {}, { model }), sold);
  if (prices !== undefined) {
    checkPrices('options.prices', prices, bins);
    const [baseline, tolerant] = comparison.rows;
    baseline.revenue = revenueOf(
      baseline.dies,
      baselineBins(compileProcessor(processor, process), grades, baseline.yield),
      prices,
    ).revenue;
    tolerant.revenue = systematicYield * revenueOf(tolerant.dies, bins, prices).revenue;
  }
  return comparison;
}
