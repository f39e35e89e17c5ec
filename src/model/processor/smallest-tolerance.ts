import { refuse } from '../../base/checks/error.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { checkChoice, checkName } from '../../base/checks/shapes.js';
import type { Warned } from '../../base/checks/warnings.js';
import { smallestReaching } from '../../base/numerics/gallop.js';
import type { Process } from '../defects/process.js';
import { compileProcessor } from './compile.js';
import { figuresWithin, reaches, shownYield, type YieldFigures } from './figures.js';
import type { PlacedPart } from './floorplan.js';
import type { Processor } from './processor.js';
import { type SweepOptions, sweepSettings } from './sweep.js';
import { mostTolerated, toleranceKeys, whyNoTolerance } from './tolerances.js';
import { processorWarnings } from './warnings.js';

/** One part's tolerance, and the yield with it. */
export interface TolerancePoint extends YieldFigures, Warned {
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
 * @param name A pool or a cache at any depth, of any size, or a total such as `'core.total'`.
 * @param targetYield A fraction from 0 to 1. Only a chip that cannot fail reaches 1.
 * @param options The other tolerances as `fixed`, the `systematicYield` and the `model`.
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
  const compiled = compileProcessor(processor, process);
  checkName('name', name);
  const objection = whyNoTolerance(name, compiled);
  if (objection) refuse('name', name, objection);
  checkChoice('name', name, toleranceKeys(compiled));
  checkProbability('targetYield', targetYield);
  const settings = sweepSettings(options, compiled);
  if (Object.hasOwn(settings.fixed, name)) refuse('name', name, 'that part is fixed in the options');

  const most = mostTolerated(compiled.keys.get(name) as PlacedPart);
  const tolerancesAt = (tolerated: number): Record<string, number> => ({ [name]: tolerated, ...settings.fixed });
  const reachesAt = (tolerated: number): boolean => reaches(compiled, tolerancesAt(tolerated), settings, targetYield);
  const tolerated = reachesAt(most) ? smallestReaching(reachesAt, most) : null;
  if (tolerated === null) {
    const atMost = `the most, ${most}, gives ${shownYield(compiled, tolerancesAt(most), settings)}`;
    const reason = `no tolerance of ${name} reaches a yield of ${targetYield}; ${atMost}`;
    return { best: null, tolerances: null, reason };
  }
  const tolerances = tolerancesAt(tolerated);
  const figures = figuresWithin(compiled, tolerances, settings);
  return { best: { tolerated, tolerances, ...figures, ...processorWarnings(compiled) }, tolerances };
}
