import { checkProbability, checkWhole } from '../../base/checks/numbers.js';
import type { Warned } from '../../base/checks/warnings.js';
import { smallestReaching } from '../../base/numerics/gallop.js';
import type { Process } from '../defects/process.js';
import { type CompiledProcessor, compileProcessor } from './compile.js';
import { freeCaches } from './curve.js';
import { figuresWithin, reaches, shownYield, type YieldFigures } from './figures.js';
import type { PlacedPart } from './floorplan.js';
import type { Processor } from './processor.js';
import { searchSplit } from './split-search.js';
import { mostSwept, type SweepOptions, type SweepSettings, sweepSettings } from './sweep.js';
import { mostTolerated, withTolerances } from './tolerances.js';
import { processorWarnings } from './warnings.js';

/** A budget of faulty blocks, shared out among the caches. */
export interface BudgetSplit extends YieldFigures, Warned {
  /** The most faulty blocks that a good chip may have: the sum of copies on the chip × tolerance is no more. */
  budget: number;
  /** The split, with any fixed tolerances, as the other functions take it. */
  tolerances: Record<string, number>;
}

/** The split that reaches the target, with its `tolerances` as the other functions take them, or why there is none. */
export type BudgetSearch =
  | { best: BudgetSplit; tolerances: Record<string, number>; reason?: undefined }
  | { best: null; tolerances: null; reason: string };

/** The search holds a table of caches × budget at each node. */
const MAX_TABLE = 16_384;

function mostBudget(caches: readonly PlacedPart[], { model }: SweepSettings): number {
  return Math.min(mostSwept(model), Math.floor(MAX_TABLE / caches.length));
}

function splitWith(
  compiled: CompiledProcessor,
  budget: number,
  tolerances: Record<string, number>,
  settings: SweepSettings,
): BudgetSplit {
  return { budget, tolerances, ...figuresWithin(compiled, tolerances, settings), ...processorWarnings(compiled) };
}

/** The best split of a budget among the caches that `settings.fixed` leaves free. A budget past the limit is refused. */
export function splitBudget(compiled: CompiledProcessor, budget: number, settings: SweepSettings): BudgetSplit {
  const caches = freeCaches(compiled, settings.fixed);
  checkWhole('budget', budget, 0, mostBudget(caches, settings));
  const tolerances = { ...searchSplit(compiled, caches, budget, settings), ...settings.fixed };
  return splitWith(compiled, budget, tolerances, settings);
}

/**
 * The split with which no chip fails, if there is one. It is not searched for, since a search sees no loss once that
 * underflows: each cache must tolerate all its blocks, unless its failure does no harm.
 */
function certainSplit(
  compiled: CompiledProcessor,
  caches: readonly PlacedPart[],
  settings: SweepSettings,
): BudgetSplit | null {
  const { fixed } = settings;
  const isCertain = (tolerances: Record<string, number>): boolean => reaches(compiled, tolerances, settings, 1);
  const tolerances = withTolerances(fixed, caches, (cache) =>
    isCertain(withTolerances(fixed, caches, (other) => (other === cache ? 0 : Infinity))) ? 0 : mostTolerated(cache),
  );
  const budget = caches.reduce((sum, { name, instances }) => sum + instances * tolerances[name], 0);
  return isCertain(tolerances) ? splitWith(compiled, budget, tolerances, settings) : null;
}

/**
 * The split of a budget of faulty blocks among the caches that gives the most yield. A cache that tolerates R blocks
 * takes R from the budget for each of its copies on the chip. Pools, and any caches in `options.fixed`, keep the
 * tolerances given there.
 *
 * @param budget Faulty blocks, from 0 to 4,096, or 1,024 in the `'published'` model; and at most 16,384 ÷ the number of
 * caches.
 * @returns The `tolerances` of the split, with their yield, loss and effective yield.
 * @example
 * const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 2, addressBits: 32 };
 * const caches = { l1, l2: { ...l1, sizeBytes: 65536 } };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches };
 * bestSplit(processor, { clustering: 2, defectsPerCm2: 1 }, 8); // { tolerances: { l1: 2, l2: 6 }, yield: 0.5350 }
 */
export function bestSplit(
  processor: Processor,
  process: Process,
  budget: number,
  options: SweepOptions = {},
): BudgetSplit {
  const compiled = compileProcessor(processor, process);
  return splitBudget(compiled, budget, sweepSettings(options, compiled));
}

/**
 * The smallest budget of faulty blocks whose best split among the caches reaches a yield.
 *
 * @param targetYield A fraction from 0 to 1. Only a chip that cannot fail reaches 1.
 * @returns The split as `best`, with its `tolerances`; or `null` and a `reason`.
 * @example
 * const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 2, addressBits: 32 };
 * const caches = { l1, l2: { ...l1, sizeBytes: 65536 } };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches };
 * const process = { clustering: 2, defectsPerCm2: 1 };
 * smallestBudget(processor, process, 0.5).best; // { budget: 6, tolerances: { l1: 1, l2: 5 } }
 * smallestBudget(processor, process, 0.6).best; // null
 */
export function smallestBudget(
  processor: Processor,
  process: Process,
  targetYield: number,
  options: SweepOptions = {},
): BudgetSearch {
  const compiled = compileProcessor(processor, process);
  checkProbability('targetYield', targetYield);
  const settings = sweepSettings(options, compiled);
  const caches = freeCaches(compiled, settings.fixed);
  const { fixed } = settings;
  const none = (reason: string): BudgetSearch => ({ best: null, tolerances: null, reason });
  const ceiling = withTolerances(fixed, caches, () => Infinity);
  if (!reaches(compiled, ceiling, settings, targetYield)) {
    const shown = shownYield(compiled, ceiling, settings);
    return none(`no budget reaches a yield of ${targetYield}; if the caches never failed, it would be ${shown}`);
  }

  const most = mostBudget(caches, settings);
  const tooSmall = `no budget up to the limit of ${most} reaches a yield of ${targetYield}`;
  if (targetYield === 1) {
    const best = certainSplit(compiled, caches, settings);
    if (best && best.budget <= most) return { best, tolerances: best.tolerances };
    return none(`${tooSmall}; some chips fail unless the caches tolerate every fault that they can have`);
  }
  const splits: BudgetSplit[] = [];
  const budget = smallestReaching((tried) => {
    splits[tried] = splitBudget(compiled, tried, settings);
    return splits[tried].yield >= targetYield;
  }, most);
  if (budget === null) return none(`${tooSmall}; that one gives ${splits[most].yield}`);
  return { best: splits[budget], tolerances: splits[budget].tolerances };
}
