import { type ChipOptions, chosenModel } from '../chip/chip.js';
import { yieldGains } from '../chip/gain.js';
import type { Process } from '../defects/process.js';
import { chipOf, compileProcessor } from './compile.js';
import type { Processor, Tolerances } from './processor.js';
import { checkTolerances } from './tolerances.js';

/** What the faults in one part cost in yield. */
export interface LossSourceRow {
  /** A part's name, or `'logic'` for all that is fatal, the support circuits of the outermost caches included. */
  name: string;
  /** How much higher the yield would be if this had no faults: for a pool, in its units' own logic. */
  yieldGain: number;
}

/**
 * Where the loss comes from: the yield gained if the logic, or one part at any depth, had no faults. A chip with two
 * reasons to fail is in neither row, and one that two parts fail only together is in both, so the gains do not add up
 * to the loss. Inside a pool with large totals, a tiny gain may be rounded to 10⁻¹³ of the loss, and so to 0.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param tolerances By part name, the most faulty blocks or lost units that a good chip may have, from 0 to 2²⁴. None
 * by default.
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns A row for the logic and for each cache, pool and memory, the largest gain first.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * lossSources(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 1 });
 * // → [{ name: 'logic', yieldGain: 0.1688 }, { name: 'cores', yieldGain: 0.0877 }]
 */
export function lossSources(
  processor: Processor,
  process: Process,
  tolerances: Tolerances = {},
  options: ChipOptions = {},
): LossSourceRow[] {
  const design = compileProcessor(processor, process);
  checkTolerances('tolerances', tolerances, design);
  return yieldGains(chipOf(design, tolerances), chosenModel(options))
    .map(({ name = 'logic', gain }) => ({ name, yieldGain: gain }))
    .sort((first, second) => second.yieldGain - first.yieldGain);
}
