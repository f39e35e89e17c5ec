import { checkProbability, checkWhole } from '../checks/numbers.js';
import { chipChance } from '../chip/chip-model.js';
import type { Process } from '../defects/process.js';
import { smallestReaching } from '../numerics/gallop.js';
import { type CompiledProcessor, chipOf, compileProcessor, figuresOf, type YieldFigures } from './compile.js';
import { freeCaches } from './curve.js';
import type { PlacedPart } from './floorplan.js';
import type { Processor } from './processor.js';
import { searchSplit } from './split-search.js';
import { mostSwept, type SweepOptions, type SweepSettings, sweepSettings } from './sweep.js';
import { reaches, shownYield } from './target.js';
import { mostTolerated, withTolerances } from './tolerances.js';

/** A budget of faulty blocks, shared out among the caches. */
export interface BudgetSplit extends YieldFigures {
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
  design: CompiledProcessor,
  budget: number,
  tolerances: Record<string, number>,
  { model }: SweepSettings,
): BudgetSplit {
  return { budget, tolerances, ...figuresOf(design, chipChance(chipOf(design, tolerances), model)) };
}

function splitOf(
  design: CompiledProcessor,
  caches: readonly PlacedPart[],
  budget: number,
  settings: SweepSettings,
): BudgetSplit {
  return splitWith(design, budget, { ...searchSplit(design, caches, budget, settings), ...settings.fixed }, settings);
}

/**
 * The split with which no chip fails, if there is one. It is not searched for, since a search sees no loss once that
 * underflows: each cache must tolerate all its blocks, unless its failure does no harm.
 */
function certainSplit(
  design: CompiledProcessor,
  caches: readonly PlacedPart[],
  settings: SweepSettings,
): BudgetSplit | null {
  const { model, fixed } = settings;
  const isCertain = (tolerances: Record<string, number>): boolean => reaches(chipOf(design, tolerances), model, 1);
  const tolerances = withTolerances(fixed, caches, (cache) =>
    isCertain(withTolerances(fixed, caches, (other) => (other === cache ? 0 : Infinity))) ? 0 : mostTolerated(cache),
  );
  const budget = caches.reduce((sum, { name, instances }) => sum + instances * tolerances[name], 0);
  return isCertain(tolerances) ? splitWith(design, budget, tolerances, settings) : null;
}

/**
 * The split of a budget of faulty blocks among the caches that gives the most yield. A cache that tolerates R blocks
 * takes R from the budget for each of its copies on the chip. Pools, and any caches in `options.fixed`, keep the
 * tolerances given there.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param budget Faulty blocks, from 0 to 4,096, or 1,024 in the `'published'` model; and at most 16,384 ÷ the number of
 * caches.
 * @param options `fixed`, the tolerances that do not vary, and the `model`, `'exact'` by default.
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
  const design = compileProcessor(processor, process);
  const settings = sweepSettings(options, design);
  const caches = freeCaches(design, settings.fixed);
  checkWhole('budget', budget, 0, mostBudget(caches, settings));
  return splitOf(design, caches, budget, settings);
}

/**
 * The smallest budget of faulty blocks whose best split among the caches reaches a yield.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param targetYield A fraction from 0 to 1. Only a chip that cannot fail reaches 1.
 * @param options `fixed`, the tolerances that do not vary, and the `model`, `'exact'` by default.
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
  const design = compileProcessor(processor, process);
  checkProbability('targetYield', targetYield);
  const settings = sweepSettings(options, design);
  const caches = freeCaches(design, settings.fixed);
  const { model, fixed } = settings;
  const none = (reason: string): BudgetSearch => ({ best: null, tolerances: null, reason });
  const ceiling = chipOf(
    design,
    withTolerances(fixed, caches, () => Infinity),
  );
  if (!reaches(ceiling, model, targetYield)) {
    const shown = shownYield(ceiling, model);
    return none(`no budget reaches a yield of ${targetYield}; if the caches never failed, it would be ${shown}`);
  }

  const most = mostBudget(caches, settings);
  const tooSmall = `no budget up to the limit of ${most} reaches a yield of ${targetYield}`;
  if (targetYield === 1) {
    const best = certainSplit(design, caches, settings);
    if (best && best.budget <= most) return { best, tolerances: best.tolerances };
    return none(`${tooSmall}; some chips fail unless the caches tolerate every fault that they can have`);
  }
  const splits: BudgetSplit[] = [];
  const budget = smallestReaching((tried) => {
    splits[tried] = splitOf(design, caches, tried, settings);
    return splits[tried].yield >= targetYield;
  }, most);
  if (budget === null) return none(`${tooSmall}; that one gives ${splits[most].yield}`);
  return { best: splits[budget], tolerances: splits[budget].tolerances };
}
