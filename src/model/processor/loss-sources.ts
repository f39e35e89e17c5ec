import type { Process } from '../defects/process.js';
import { yieldWithSystematic } from '../defects/systematic.js';
import type { ChipModel } from '../engine/chip.js';
import { type GainAccuracy, type GainsByCause, yieldGains } from '../engine/loss-sources.js';
import { gradeChance } from '../engine/sorting.js';
import { type CompiledProcessor, compileProcessor } from './compile.js';
import { type ProcessorOptions, readSettings } from './figures.js';
import { checkedGrade, type Grade, type GradeLimits, limitsOfGrade } from './grades.js';
import type { Processor, Tolerances } from './processor.js';
import { chipsIn } from './tables.js';

/** What one source of loss costs in yield. */
export interface LossSourceRow {
  /** A part's name; `'logic'` for all that is fatal, the support circuits of the outermost caches included; or the `kind`. */
  name: string;
  /** It is there only for a loss that does not come of faults, since a part may have the same name. */
  kind?: 'systematic' | 'speed' | 'leakage';
  /** How much higher the yield would be without it: for a pool, without the faults in its units' own logic. */
  yieldGain: number;
}

/** The rows, largest first, of the gains of a grade that `met` of the chips meet before any systematic loss. */
export function lossSourceRows(
  { parts }: CompiledProcessor,
  gains: GainsByCause,
  met: number,
  systematicYield: number,
): LossSourceRow[] {
  const rows = [...gains].map(([cause, gain]): LossSourceRow => {
    const yieldGain = yieldWithSystematic(gain, systematicYield);
    if (typeof cause === 'number') return { name: parts[cause].name, yieldGain };
    return cause === 'logic' ? { name: cause, yieldGain } : { name: cause, kind: cause, yieldGain };
  });
  if (systematicYield < 1)
    rows.push({ name: 'systematic', kind: 'systematic', yieldGain: (1 - systematicYield) * met });
  return rows.sort((first, second) => second.yieldGain - first.yieldGain);
}

/** The sources of a checked grade's loss, the largest first. */
export function findLossSources(
  compiled: CompiledProcessor,
  grade: GradeLimits,
  model: ChipModel,
  systematicYield: number,
  accuracy: GainAccuracy = 'relative',
): LossSourceRow[] {
  const [chips, limits] = [chipsIn(compiled, model), limitsOfGrade(compiled, grade)];
  const chance = gradeChance(chips, limits);
  return lossSourceRows(compiled, yieldGains(chips, limits, chance, accuracy), chance.pass, systematicYield);
}

/**
 * Where the loss comes from: the yield gained if the logic, or one part at any depth, had no faults. A chip with two
 * reasons to fail is in neither row, and one that two parts fail only together is in both, so the gains do not add up
 * to the loss. Inside a pool with large totals, a tiny gain may be rounded to 10⁻¹³ of the loss, and so to 0.
 *
 * @param tolerances What a good chip may have lost. Nothing by default. It may be a whole grade, with clocks and a
 * limit on leakage, whose gains are then right to 10⁻⁹.
 * @returns A row for the logic and for each cache, pool and memory, the largest gain first. Speed, leakage and systematic
 * loss have rows too, where they apply.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * lossSources(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 1 });
 * // → [{ name: 'logic', yieldGain: 0.1688 }, { name: 'cores', yieldGain: 0.0877 }]
 */
export function lossSources(
  processor: Processor,
  process: Process,
  tolerances: Tolerances | Grade = {},
  options: ProcessorOptions = {},
): LossSourceRow[] {
  const compiled = compileProcessor(processor, process);
  const grade = checkedGrade(tolerances, compiled);
  const { model, systematicYield } = readSettings(options);
  return findLossSources(compiled, grade, model, systematicYield);
}
