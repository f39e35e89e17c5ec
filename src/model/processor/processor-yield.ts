import type { Process } from '../defects/process.js';
import { yieldWithSystematic } from '../defects/systematic.js';
import type { Chip, ChipPart, Holder } from '../engine/chip.js';
import { treeYield } from '../engine/chip-yield.js';
import { type CompiledProcessor, compileProcessor, limitsFor, limitsOf } from './compile.js';
import { baselineYield, perfectYield } from './faultless.js';
import { figuresWithin, type ProcessorOptions, readSettings, type YieldFigures } from './figures.js';
import type { PlacedPart, ProcessorArea } from './floorplan.js';
import type { Processor, Tolerances } from './processor.js';
import { checkTolerances } from './tolerances.js';
import { gradeWarnings } from './warnings.js';

/** What accepting partially good chips is worth. */
export interface YieldSummary extends YieldFigures, ProcessorArea {
  /** The share of these chips that have no fault at all, nor a weak cell: they need no repair. */
  perfectYield: number;
  /** The yield of the same design built with no fault tolerance. Compare `effectiveYield` with this. */
  baselineYield: number;
}

function checked(processor: Processor, process: Process, tolerances: Tolerances): CompiledProcessor {
  const compiled = compileProcessor(processor, process);
  checkTolerances('tolerances', tolerances, compiled);
  return compiled;
}

/** `held` as a `Chip` describes it. Lists that would be empty are left out. */
function described(compiled: CompiledProcessor, held: readonly PlacedPart[], tolerances: Tolerances): Holder {
  const memories = held.flatMap(({ arrays }) => arrays ?? []);
  const parts = held
    .filter(({ arrays }) => !arrays)
    .map((part): ChipPart => {
      const { name, units, faults, tagFaults, copies, redundancy, holds } = part;
      const { each: tolerated, total } = limitsOf(compiled, part, tolerances);
      return {
        ...{ name, units, faults, tagFaults, tolerated, copies },
        ...(total !== undefined && { toleratedInAll: total }),
        ...(redundancy && { redundancy: { ...redundancy } }),
        ...described(compiled, holds, tolerances),
      };
    });
  return { ...(parts.length > 0 && { parts }), ...(memories.length > 0 && { memories }) };
}

/**
 * Converts a processor in a process to the mean fault counts that `chipYield` and the reference models take.
 *
 * @param tolerances What a good chip may have lost. Nothing by default.
 * @returns The chip, as mean faults in its fatal circuits and in each part.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * processorChip(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 });
 * // → { fatalFaults: 0.238, parts: [{ name: 'cores', units: 144, faults: 0.576, tolerated: 12 }] }
 */
export function processorChip(processor: Processor, process: Process, tolerances: Tolerances = {}): Chip {
  const compiled = checked(processor, process, tolerances);
  const { clustering, fatalFaults, outermost } = compiled;
  return { clustering, fatalFaults, parts: [], ...described(compiled, outermost, tolerances) };
}

/**
 * The yield of a processor: the share of chips whose logic works and whose parts are all within their tolerances.
 *
 * @param tolerances What a good chip may have lost. Nothing by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * processorYield(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 }); // 0.7953
 */
export function processorYield(
  processor: Processor,
  process: Process,
  tolerances: Tolerances = {},
  options: ProcessorOptions = {},
): number {
  const compiled = checked(processor, process, tolerances);
  const { model, systematicYield } = readSettings(options);
  return yieldWithSystematic(treeYield(compiled, limitsFor(compiled, tolerances), model), systematicYield);
}

/**
 * The share of a processor's chips that fail: 1 − `processorYield`, to full relative accuracy.
 *
 * @param tolerances What a good chip may have lost. Nothing by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * processorLoss(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 12 }); // 0.2047
 */
export function processorLoss(
  processor: Processor,
  process: Process,
  tolerances: Tolerances = {},
  options: ProcessorOptions = {},
): number {
  return figuresWithin(checked(processor, process, tolerances), tolerances, readSettings(options)).loss;
}

/**
 * A processor's yield, perfect-chip yield and effective yield, beside the yield and area of the same design with no
 * fault tolerance.
 *
 * @param tolerances What a good chip may have lost. Nothing by default.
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
  options: ProcessorOptions = {},
): YieldSummary {
  const compiled = checked(processor, process, tolerances);
  const settings = readSettings(options);
  return {
    perfectYield: yieldWithSystematic(perfectYield(compiled), settings.systematicYield),
    ...figuresWithin(compiled, tolerances, settings),
    baselineYield: yieldWithSystematic(baselineYield(compiled), settings.systematicYield),
    ...compiled.area,
    ...gradeWarnings(compiled, [{ tolerances }]),
  };
}
