import { type Warned, warningOf } from '../checks/warnings.js';
import type { Process } from '../defects/process.js';
import type { Grade } from '../processor/bins.js';
import { type CompiledProcessor, compileProcessor, limitsOf } from '../processor/compile.js';
import { baselineYield } from '../processor/faultless.js';
import { type SortedChips, sortChips } from '../processor/grades.js';
import type { Processor, Tolerances } from '../processor/processor.js';
import type { AnyWafer } from '../wafer/wafer.js';
import { freeAreaWarning } from './count.js';
import { type Dies, diesOf, type Sale, saleOf, saleWarning, type Worth, worthOf } from './sale.js';
import { type Prices, type SaleOptions, type Terms, termsOf } from './terms.js';

export interface CostComparisonOptions extends SaleOptions {
  /** The price of each grade. With them, the rows have a `revenue`. */
  prices?: Prices;
}

/** What a wafer of one of the two designs gives. */
export interface CostRow extends Sale {
  /** `'baseline'` has no fault tolerance, and `'tolerant'` is the design as given. */
  design: 'baseline' | 'tolerant';
}

/** A design beside the same design with no fault tolerance. */
export interface CostComparison extends Warned {
  /** The design built with no fault tolerance, and then as given. */
  rows: [CostRow, CostRow];
  /** How many fewer dies a wafer holds because of the extra area. */
  displacedDies: number;
  /** The share of the baseline's cost per good die that is saved. It is `null` if either design has no good die. */
  saving: number | null;
}

/**
 * A good baseline die has as many working units as a tolerant die that has lost exactly its spares, so it sells in the
 * same grade.
 */
function baselineWorth(compiled: CompiledProcessor, terms: Terms): Worth {
  const first = terms.grades.findIndex(({ tolerances }) =>
    compiled.parts.every((part) => {
      const { units, instances, baselineInstances, pool } = part;
      const { each, total = Infinity } = limitsOf(compiled, part, tolerances);
      const spares = pool?.spareUnits ?? 0;
      return spares <= each && instances * units - baselineInstances * (units - spares) <= total;
    }),
  );
  const good = baselineYield(compiled);
  const shares = terms.grades.map((_, grade) => (grade === first ? good : 0));
  return worthOf(shares, good, terms);
}

/** Compares a design whose `dies` are counted and sorted with its baseline. */
export function comparisonOf(
  compiled: CompiledProcessor,
  dies: Record<CostRow['design'], Dies>,
  { shares, sold }: SortedChips,
  terms: Terms,
): CostComparison {
  const baseline: CostRow = { design: 'baseline', ...saleOf(dies.baseline, baselineWorth(compiled, terms), terms) };
  const tolerant: CostRow = { design: 'tolerant', ...saleOf(dies.tolerant, worthOf(shares, sold.pass, terms), terms) };
  const saving = 1 - baseline.goodDies / tolerant.goodDies;
  return {
    rows: [baseline, tolerant],
    displacedDies: baseline.dies - tolerant.dies,
    saving: baseline.goodDies > 0 && Number.isFinite(saving) ? saving : null,
    ...warningOf(
      saleWarning(compiled, dies.tolerant).warning,
      freeAreaWarning(terms.wafer, tolerant.areaMm2 / baseline.areaMm2),
    ),
  };
}

/**
 * Compares the good dies, cost and revenue of a processor with those of the same design with no fault tolerance, which
 * is smaller and so has more dies on a wafer.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param wafer A wafer, a panel or a count of `dies`, with its cost in any currency.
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
  wafer: AnyWafer & { cost: number },
  grades: Tolerances | readonly Grade[],
  options: CostComparisonOptions = {},
): CostComparison {
  const compiled = compileProcessor(processor, process);
  const terms = termsOf(compiled, wafer, grades, options, ['prices']);
  const { areaMm2, baselineAreaMm2 } = compiled.area;
  const dies = { baseline: diesOf(baselineAreaMm2, terms), tolerant: diesOf(areaMm2, terms) };
  return comparisonOf(compiled, dies, sortChips(compiled, terms.grades, terms.model), terms);
}
