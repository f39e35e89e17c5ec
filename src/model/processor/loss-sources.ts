import { passGap } from '../../base/numerics/chance.js';
import type { Process } from '../defects/process.js';
import type { ChipModel } from '../engine/chip.js';
import { type GainAccuracy, yieldGains } from '../engine/gain.js';
import { type CompiledProcessor, compileProcessor } from './compile.js';
import { type ProcessorOptions, settingsOf } from './figures.js';
import { checkedGrade, type Grade, type GradeLimits, limitsOfGrade, sortChips } from './grades.js';
import type { Processor, Tolerances } from './processor.js';

/** What one source of loss costs in yield. */
export interface LossSourceRow {
  /** A part's name; `'logic'` for all that is fatal, the support circuits of the outermost caches included; or the `kind`. */
  name: string;
  /** It is there only for a loss that does not come of faults, since a part may have the same name. */
  kind?: 'systematic' | 'speed' | 'leakage';
  /** How much higher the yield would be without it: for a pool, without the faults in its units' own logic. */
  yieldGain: number;
}

/** The sources of a checked grade's loss, the largest first. */
export function lossSourcesOf(
  compiled: CompiledProcessor,
  grade: GradeLimits,
  model: ChipModel,
  systematicYield = 1,
  accuracy: GainAccuracy = 'relative',
): LossSourceRow[] {
  const limits = limitsOfGrade(compiled, grade);
  const rows = [...yieldGains(compiled, limits, model, accuracy)].map(
    ([part, gain]): LossSourceRow => ({
      name: part ? compiled.parts[part.index].name : 'logic',
      yieldGain: systematicYield * gain,
    }),
  );
  const hasLeakage = grade.maxLeakageWatts !== undefined;
  if (limits.minGHz || hasLeakage || systematicYield < 1) {
    const chanceWith = (change: Partial<GradeLimits>) => sortChips(compiled, [{ ...grade, ...change }], model).sold;
    const chance = chanceWith({});
    const gainWith = (change: Partial<GradeLimits>): number => systematicYield * passGap(chance, chanceWith(change));
    const add = (kind: NonNullable<LossSourceRow['kind']>, yieldGain: number) =>
      rows.push({ name: kind, kind, yieldGain });
    if (limits.minGHz) add('speed', gainWith({ minGHz: undefined }));
    if (hasLeakage) add('leakage', gainWith({ maxLeakageWatts: undefined }));
    if (systematicYield < 1) add('systematic', (1 - systematicYield) * chance.pass);
  }
  return rows.sort((first, second) => second.yieldGain - first.yieldGain);
}

/**
 * Where the loss comes from: the yield gained if the logic, or one part at any depth, had no faults. A chip with two
 * reasons to fail is in neither row, and one that two parts fail only together is in both, so the gains do not add up
 * to the loss. Inside a pool with large totals, a tiny gain may be rounded to 10⁻¹³ of the loss, and so to 0.
 *
 * @param processor The chip.
 * @param process Its defects.
 * @param tolerances What a good chip may have lost. Nothing by default. It may be a whole grade, with clocks and a
 * limit on leakage, whose gains are then right to 10⁻⁹.
 * @param options The `systematicYield` and the `model`.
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
  const { model, systematicYield } = settingsOf(options);
  return lossSourcesOf(compiled, grade, model, systematicYield);
}
