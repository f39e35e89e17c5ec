import { checkProcess, type Process } from '../../model/defects/process.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import type { DesignChoices } from './choices.js';
import {
  type ChoiceColumns,
  columnsOf,
  type DesignFigures,
  type DesignSize,
  figuresIn,
  found,
  notFound,
  reportOf,
  type SearchOutcome,
  type SearchReport,
  whyNoDesign,
} from './result.js';
import { bestIn, searchOf } from './search.js';
import { type DesignSearchOptions, spaceOf } from './space.js';

/** One design of a search: its choices, its size, and what a wafer of it gives. */
export type DesignRow = ChoiceColumns & DesignSize & DesignFigures;

/** The best design, with it and the runners-up as `rows`, or else why there is none. */
export type CostSearch<Given = Tolerances> = SearchReport & { rows: DesignRow[] } & SearchOutcome<DesignRow, Given>;

/**
 * The spares, codes and tolerances that give the least cost per good die, or with `prices` the most revenue per wafer.
 *
 * Whole dies are counted, so area that costs no die is free; `method: 'approximate'` charges for all of it. Of designs
 * that agree to ten digits, the smallest wins. The search is exact if the result says that it is `proved`. Among too many
 * designs, such as those of hundreds of memories, it gives the best that it found, with a `warning`.
 *
 * @param processor The design to start from. Its parts may hold parts.
 * @param process The clustering, and the defects per cm².
 * @param wafer A wafer, a panel or a count of `dies`, with its `cost`.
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
  const space = spaceOf(processor, wafer, grades, choices, options);
  checkProcess('process', process);
  const { systematicYield = 1, onProgress } = options;
  const search = searchOf(space, [{ process }], onProgress);
  const ranked = bestIn(search, 0, space.rows);
  const rows = ranked.map((box) => ({
    ...columnsOf(space, box),
    ...figuresIn(space, box, search.worthOf(box, 0), systematicYield),
  }));
  const outcome: SearchOutcome<DesignRow, Given> =
    rows.length > 0 ? found(space, ranked[0], rows[0]) : notFound(space, whyNoDesign(space, search));
  return Object.assign(outcome, { rows }, reportOf(space, search, ranked[0]));
}
