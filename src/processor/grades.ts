import type { ChipModel } from '../chip/chip.js';
import { sortedShares } from '../chip/sorting.js';
import { type Chance, settled } from '../numerics/chance.js';
import type { Grade } from './bins.js';
import { type CompiledProcessor, chipOf } from './compile.js';

/** All that a grade asks of a chip. */
export type GradeLimits = Omit<Grade, 'name'>;

/** How chips fall into grades, before any systematic loss. */
export interface SortedChips {
  /** By grade, the chance of meeting it, whichever bin the chip goes to. */
  chances: Chance[];
  /** By grade, the share that meet it and no earlier one. */
  shares: number[];
  /** The chance of meeting any grade. */
  sold: Chance;
}

/** Sorts chips into checked grades. */
export function sortChips(compiled: CompiledProcessor, grades: readonly GradeLimits[], model: ChipModel): SortedChips {
  const { chances, shares, scrap } = sortedShares(
    grades.map(({ tolerances }) => chipOf(compiled, tolerances)),
    model,
  );
  const binned = shares.reduce((sum, share) => sum + share, 0);
  return { chances, shares, sold: grades.length === 1 ? chances[0] : settled(binned, scrap) };
}
