import { refuse } from '../checks/error.js';
import { checkArray, checkName, checkObject } from '../checks/shapes.js';
import { type ChipOptions, chosenModel } from '../chip/chip.js';
import { sortedShares } from '../chip/sorting.js';
import type { Process } from '../defects/process.js';
import { type CompiledProcessor, chipOf, compileProcessor } from './compile.js';
import type { Processor, Tolerances } from './processor.js';
import { checkTolerances } from './tolerances.js';

/** A grade of product: the chips that are within its tolerances. */
export interface Grade {
  /** The product's name. */
  name: string;
  /** What a chip of this grade may have lost. */
  tolerances: Tolerances;
}

/** The chips that go to one grade. */
export interface BinRow {
  /** The grade's name. */
  name: string;
  /** The share of all chips that meet this grade and no earlier one. */
  share: number;
  /** The share that meet this grade, whichever bin they go to. */
  yield: number;
}

/** How chips fall into grades. */
export interface Bins {
  /** A row for each grade, in the order given. */
  rows: BinRow[];
  /** The share that meet no grade. With the rows' shares, it makes 1. */
  scrap: number;
}

const MAX_GRADES = 256;

export function checkGrades(grades: readonly Grade[], design: CompiledProcessor): void {
  checkArray('grades', grades, 1, MAX_GRADES);
  for (const [index, grade] of grades.entries()) {
    const path = `grades[${index}]`;
    checkObject(path, grade, ['name', 'tolerances']);
    checkName(`${path}.name`, grade.name);
    if (grades.findIndex(({ name }) => name === grade.name) < index) {
      refuse(`${path}.name`, grade.name, 'an earlier grade has that name');
    }
    checkTolerances(`${path}.tolerances`, grade.tolerances, design);
  }
}

/**
 * Sorts chips into grades. A chip goes to the first grade that it meets.
 *
 * @param processor Its logic, caches, pools and memories, with areas in mm². Pools may hold parts, up to 16 deep and
 * 256 in all.
 * @param process The clustering, and the defects per cm², from 0 to 10⁹.
 * @param grades Up to 256, in any order: none need be looser than another. Each is judged on the same faults.
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns A row for each grade and the scrap, as fractions of all chips.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * yieldBins(gpu, { clustering: 3, defectsPerCm2: 0.1 }, [
 *   { name: '144 cores', tolerances: { cores: 0 } },
 *   { name: '132 cores', tolerances: { cores: 12 } },
 * ]);
 * // → { rows: [{ share: 0.4867 }, { share: 0.3086 }], scrap: 0.2047 }
 */
export function yieldBins(
  processor: Processor,
  process: Process,
  grades: readonly Grade[],
  options: ChipOptions = {},
): Bins {
  const design = compileProcessor(processor, process);
  checkGrades(grades, design);
  const chips = grades.map(({ tolerances }) => chipOf(design, tolerances));
  const { chances, shares, scrap } = sortedShares(chips, chosenModel(options));
  return { rows: grades.map(({ name }, grade) => ({ name, share: shares[grade], yield: chances[grade].pass })), scrap };
}
