import type { Progress } from '../../base/checks/options.js';
import { checkProcess, type Process } from '../../model/defects/process.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import type { DesignChoices } from './choices.js';
import {
  type ChoiceColumns,
  type DesignFigures,
  type DesignSize,
  listColumns,
  listFigures,
  type SearchOutcome,
  type SearchReport,
  whyNoDesign,
  writeResult,
} from './result.js';
import { startSearch } from './search.js';
import { DEFAULT_ROWS, type DesignSearchOptions, type DesignSpace, readSpace } from './space.js';

/** One design of a search: its choices, its size, and what a wafer of it gives. */
export type DesignRow = ChoiceColumns &
  DesignSize &
  DesignFigures & {
    /** The profit of its plan. It is there if a design's `objective` is `'plan'`. */
    profit?: number;
  };

/** The best design, with it and the runners-up as `rows`, or else why there is none. */
export type CostSearch<Given = Tolerances> = SearchReport & { rows: DesignRow[] } & SearchOutcome<DesignRow, Given>;

/** The search for the best wafer, in a space that has passed `checkExtremes`. */
export function findCheapest<Given>(
  space: DesignSpace,
  process: Process,
  onProgress?: (progress: Progress) => void,
): CostSearch<Given> {
  const search = startSearch(space, [process], onProgress);
  const ranked = search.bestIn(0, space.rows ?? DEFAULT_ROWS);
  const rows = ranked.map((box) => ({
    ...listColumns(space, box),
    ...listFigures(space, box, search.worthIn(box, 0)),
  }));
  return writeResult<DesignRow, Given>(space, ranked[0] ?? whyNoDesign(space), { rows }, search.finish(ranked[0]));
}

/**
 * The spares, codes and tolerances that give the least cost per good die, or with `prices` the most revenue per wafer.
 *
 * Whole dies are counted, so area that costs no die is free; `method: 'approximate'` charges for all of it. Of designs
 * that agree to ten digits, the smallest wins. The search is exact if the result says that it is `proved`. Among too many
 * designs, such as those of hundreds of memories, it gives the best that it found, with a `warning`.
 *
 * @param processor The design to start from. Its parts may hold parts.
 * @param grades What must work in `processor`: plain tolerances, or a list as for `yieldBins`. Every design must have
 * as many working units, so its spare units raise its tolerances.
 * @param choices By part name, the `spareUnits`, `spareRows`, `spareColumns`, `ecc` and blocks `tolerated` to try.
 * @param options `prices`, to search for revenue; the number of `rows`, from 1 to 10,000 and 10 by default;
 * `maxAreaMm2`, the largest die to consider; `onProgress`; `aspectRatio` and `systematicYield`, both 1 by default; the
 * `method`, `'grid'` by default; and the `model`, `'exact'` by default.
 * @returns The `best` design, its `processor` and its `tolerances` or `grades`, and `rows` in order of merit. If no
 * design has a good die, `best` and those fields are `null`, with a `reason`.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 132, unitAreaMm2: 4 } } };
 * const wafer = { diameterMm: 300, gridOffset: 'best', cost: 15000 };
 * cheapestDesign(gpu, { clustering: 3, defectsPerCm2: 0.1 }, wafer, {}, { cores: { spareUnits: 12 } }).best;
 * // → { tolerances: { cores: 2 }, areaMm2: 774, dies: 76, costPerGoodDie: 253.9 }
 */
export function cheapestDesign<Given extends Tolerances | readonly Grade[]>(
  processor: Processor,
  process: Process,
  wafer: AnyWafer & { cost: number },
  grades: Given,
  choices: DesignChoices,
  options: DesignSearchOptions = {},
): CostSearch<Given> {
  const space = readSpace(processor, wafer, grades, choices, options);
  checkProcess('process', process);
  return findCheapest(space, process, options.onProgress);
}
