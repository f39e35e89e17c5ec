import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Process } from '../../model/defects/process.js';
import { type CompiledProcessor, compileProcessor } from '../../model/processor/compile.js';
import { baselineShares } from '../../model/processor/faultless.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import { freeAreaWarning } from './count.js';
import { cutWafer, type Dies, type Sale, type SortedDies, sell, sellAtWorth, worthOf } from './sale.js';
import { type Prices, readTerms, type SaleOptions, type Terms } from './terms.js';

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

/** Sells a design and its baseline. A caller that has counted or sorted the dies already passes them in. */
export function sellBesideBaseline(
  compiled: CompiledProcessor,
  terms: Terms,
  dies = countBesideBaseline(compiled, terms),
  sorted?: SortedDies,
): CostComparison {
  const flawless = baselineShares(compiled, terms.grades);
  const baseline = sellAtWorth(dies.baseline, worthOf(flawless.shares, flawless.good, terms), terms);
  const { warning, ...tolerant } = sell(compiled, terms, dies.tolerant, sorted);
  const saving = 1 - baseline.goodDies / tolerant.goodDies;
  return {
    rows: [
      { design: 'baseline', ...baseline },
      { design: 'tolerant', ...tolerant },
    ],
    displacedDies: baseline.dies - tolerant.dies,
    saving: baseline.goodDies > 0 && Number.isFinite(saving) ? saving : null,
    ...warningOf(warning, freeAreaWarning(terms.wafer, tolerant.areaMm2 / baseline.areaMm2)),
  };
}

export function countBesideBaseline({ area }: CompiledProcessor, terms: Terms): Record<CostRow['design'], Dies> {
  const tolerant = cutWafer(area.areaMm2, terms);
  return {
    tolerant,
    baseline: area.baselineAreaMm2 === area.areaMm2 ? tolerant : cutWafer(area.baselineAreaMm2, terms),
  };
}

/**
 * Compares the good dies, cost and revenue of a processor with those of the same design with no fault tolerance, which
 * is smaller and so has more dies on a wafer. It can switch nothing off, so all its units must meet a grade's clock.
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
  return sellBesideBaseline(compiled, readTerms(compiled, wafer, grades, options, ['prices']));
}
