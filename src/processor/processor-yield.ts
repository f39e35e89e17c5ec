import { type Chip, type ChipOptions, chosenModel } from '../chip/chip.js';
import { chipChance } from '../chip/chip-model.js';
import { chipLoss, chipYield } from '../chip/chip-yield.js';
import type { Process } from '../defects/process.js';
import { chipOf, compileProcessor, figuresOf, type YieldFigures } from './compile.js';
import { baselineYield, perfectYield } from './faultless.js';
import type { ProcessorArea } from './floorplan.js';
import type { Processor, Tolerances } from './processor.js';
import { checkTolerances } from './tolerances.js';

/** What accepting partially good chips is worth. */
export interface YieldSummary extends YieldFigures, ProcessorArea {
  /** The share of these chips that have no fault at all, nor a weak cell: they need no repair. */
  perfectYield: number;
  /** The yield of the same design built with no fault tolerance. Compare `effectiveYield` with this. */
  baselineYield: number;
}

/**
 * Converts a processor in a process to the mean fault counts that `chipYield` and the reference models take.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param tolerances By part name, the most faulty blocks or lost units that a good chip may have, from 0 to 2²⁴. None
 * by default.
 * @returns The chip, as mean faults in its fatal circuits and in each part.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * processorChip(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 });
 * // → { fatalFaults: 0.238, parts: [{ name: 'cores', units: 144, faults: 0.576, tolerated: 12 }] }
 */
export function processorChip(processor: Processor, process: Process, tolerances: Tolerances = {}): Chip {
  const design = compileProcessor(processor, process);
  checkTolerances('tolerances', tolerances, design);
  return chipOf(design, tolerances);
}

/**
 * The yield of a processor: the share of chips whose logic works and whose parts are all within their tolerances.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param tolerances By part name, the most faulty blocks or lost units that a good chip may have, from 0 to 2²⁴. None
 * by default.
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * processorYield(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 }); // 0.7953
 */
export function processorYield(
  processor: Processor,
  process: Process,
  tolerances: Tolerances = {},
  options: ChipOptions = {},
): number {
  return chipYield(processorChip(processor, process, tolerances), options);
}

/**
 * The share of a processor's chips that fail: 1 − `processorYield`, to full relative accuracy.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param tolerances By part name, the most faulty blocks or lost units that a good chip may have, from 0 to 2²⁴. None
 * by default.
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * processorLoss(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 }); // 0.2047
 */
export function processorLoss(
  processor: Processor,
  process: Process,
  tolerances: Tolerances = {},
  options: ChipOptions = {},
): number {
  return chipLoss(processorChip(processor, process, tolerances), options);
}

/**
 * A processor's yield, perfect-chip yield and effective yield, beside the yield and area of the same design with no
 * fault tolerance.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param tolerances By part name, the most faulty blocks or lost units that a good chip may have, from 0 to 2²⁴. None
 * by default.
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns The yields as fractions, and the areas in mm². It serves as the die of `dieCost`.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4, spareUnits: 12 } } };
 * yieldSummary(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 });
 * // → { perfectYield: 0.4867, yield: 0.7953, effectiveYield: 0.7484, baselineYield: 0.5055 }
 */
export function yieldSummary(
  processor: Processor,
  process: Process,
  tolerances: Tolerances = {},
  options: ChipOptions = {},
): YieldSummary {
  const design = compileProcessor(processor, process);
  checkTolerances('tolerances', tolerances, design);
  const model = chosenModel(options);
  return {
    perfectYield: perfectYield(design),
    ...figuresOf(design, chipChance(chipOf(design, tolerances), model)),
    baselineYield: baselineYield(design),
    ...design.area,
  };
}
