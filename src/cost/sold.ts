// Which dies of a processor are sold: those within plain tolerances, or those that meet any of a list of grades.
import type { ChipModel } from '../chip/chip.js';
import { chipChance } from '../chip/chip-model.js';
import { sortedShares } from '../chip/sorting.js';
import type { Process } from '../defects/process.js';
import { type Chance, settled } from '../numerics/chance.js';
import { checkGrades, type Grade } from '../processor/bins.js';
import { type CompiledProcessor, chipOf, compileProcessor } from '../processor/compile.js';
import type { Processor, Tolerances } from '../processor/processor.js';
import { checkTolerances } from '../processor/tolerances.js';

export type Sold = Tolerances | readonly Grade[];

/** For results that do not depend on the process, such as areas. */
export const NO_DEFECTS: Process = { clustering: 'poisson', defectsPerCm2: 0 };

export function isGraded(sold: Sold): sold is readonly Grade[] {
  return Array.isArray(sold);
}

/** Checks what is sold, and gives the tolerances of each grade. Plain tolerances are one grade. */
export function checkedGrades(processor: Processor, sold: Sold): Tolerances[] {
  const design = compileProcessor(processor, NO_DEFECTS);
  if (!isGraded(sold)) {
    checkTolerances('tolerances', sold, design);
    return [sold];
  }
  checkGrades(sold, design);
  return sold.map(({ tolerances }) => tolerances);
}

/** The share of dies that goes to each grade, and the chance that a die goes to any. */
export function salesOf(
  design: CompiledProcessor,
  grades: readonly Tolerances[],
  model: ChipModel,
): { shares: number[]; sold: Chance } {
  const chips = grades.map((tolerances) => chipOf(design, tolerances));
  if (chips.length === 1) {
    const sold = chipChance(chips[0], model);
    return { shares: [sold.pass], sold };
  }
  const { shares, scrap } = sortedShares(chips, model);
  const binned = shares.reduce((sum, share) => sum + share, 0);
  return { shares, sold: settled(binned, scrap) };
}
