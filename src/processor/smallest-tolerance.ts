import { refuse } from '../checks/error.js';
import { checkProbability } from '../checks/numbers.js';
import { checkChoice, checkName } from '../checks/shapes.js';
import type { Chip } from '../chip/chip.js';
import { chipChance } from '../chip/chip-model.js';
import type { Process } from '../defects/process.js';
import { smallestReaching } from '../numerics/gallop.js';
import { chipOf, compileProcessor, figuresOf, type YieldFigures } from './compile.js';
import type { PlacedPart } from './floorplan.js';
import type { Processor } from './processor.js';
import { type SweepOptions, sweepSettings } from './sweep.js';
import { reaches, shownYield } from './target.js';
import { mostTolerated, toleranceKeys, whyNoTolerance } from './tolerances.js';

/** One part's tolerance, and the yield with it. */
export interface TolerancePoint extends YieldFigures {
  /** Units or blocks. */
  tolerated: number;
  /** That tolerance with the fixed ones, as the other functions take them. */
  tolerances: Record<string, number>;
}

/** The smallest tolerance that reaches the target, or why there is none. */
export type SmallestToleranceSearch =
  | { best: TolerancePoint; tolerances: Record<string, number>; reason?: undefined }
  | { best: null; tolerances: null; reason: string };

/**
 * The fewest lost units that one part must tolerate for the chip to reach a yield, or the reason why none does.
 *
 * @param processor The silicon stays as it is: only the tolerance varies.
 * @param process The clustering, and the defects per cm².
 * @param name A pool or a cache at any depth, of any size, or a total such as `'core.total'`.
 * @param targetYield A fraction from 0 to 1. Only a chip that cannot fail reaches 1.
 * @param options `fixed` gives the other tolerances, which are 0 by default. `model` is `'exact'` by default.
 * @returns `best`, with the tolerance and its yield; or `null` and a `reason`.
 *
 * @example
 * const wafer = { logicAreaMm2: 5, pools: { cores: { units: 970000, unitAreaMm2: 0.047 } } };
 * smallestTolerance(wafer, { clustering: 3, defectsPerCm2: 0.1 }, 'cores', 0.99).best; // { tolerated: 144 }
 */
export function smallestTolerance(
  processor: Processor,
  process: Process,
  name: string,
  targetYield: number,
  options: SweepOptions = {},
): SmallestToleranceSearch {
  const design = compileProcessor(processor, process);
  checkName('name', name);
  const objection = whyNoTolerance(name, design);
  if (objection) refuse('name', name, objection);
  checkChoice('name', name, toleranceKeys(design));
  checkProbability('targetYield', targetYield);
  const { model, fixed } = sweepSettings(options, design);
  if (Object.hasOwn(fixed, name)) refuse('name', name, 'that part is fixed in the options');

  const most = mostTolerated(design.keys.get(name) as PlacedPart);
  const chipAt = (tolerated: number): Chip => chipOf(design, { [name]: tolerated, ...fixed });
  const reachesAt = (tolerated: number): boolean => reaches(chipAt(tolerated), model, targetYield);
  const tolerated = reachesAt(most) ? smallestReaching(reachesAt, most) : null;
  if (tolerated === null) {
    const atMost = `the most, ${most}, gives ${shownYield(chipAt(most), model)}`;
    return {
      best: null,
      tolerances: null,
      reason: `no tolerance of ${name} reaches a yield of ${targetYield}; ${atMost}`,
    };
  }
  const tolerances = { [name]: tolerated, ...fixed };
  return { best: { tolerated, tolerances, ...figuresOf(design, chipChance(chipAt(tolerated), model)) }, tolerances };
}
