// A space of designs, checked: where every search starts.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkPositive, checkWhole } from '../../base/checks/numbers.js';
import type { Progress } from '../../base/checks/options.js';
import { checkFunction } from '../../base/checks/shapes.js';
import { compileProcessor } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import type { Processor } from '../../model/processor/processor.js';
import { checkTolerance, checkTolerances } from '../../model/processor/tolerances.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import { type Prices, readTerms, type SaleOptions, type Sold, type Terms } from '../sale/terms.js';
import { type DesignChoices, type Picks, readChoices } from './choices.js';
import { buildVariant, NO_DEFECTS, type OpenDesign } from './variant.js';

export interface DesignSearchOptions extends SaleOptions {
  /** The price of each grade. With them, the search is for the most revenue per wafer, and not the least cost. */
  prices?: Prices;
  /** How many designs to list, the best included: from 1 to 10,000, and 10 by default. */
  rows?: number;
  /** The largest die to consider, such as the 858 mm² of a reticle field. No limit by default. */
  maxAreaMm2?: number;
  /** Called now and then with the yields worked out so far. `total` is `null` until the last call. */
  onProgress?: (progress: Progress) => void;
}

export interface DesignSpace extends OpenDesign, Terms, Pick<DesignSearchOptions, 'rows' | 'maxAreaMm2'> {}

/** One design of a space. */
export interface Candidate {
  picks: Picks;
  areaMm2: number;
}

export const DEFAULT_ROWS = 10;
const MAX_ROWS = 10_000;
const SEARCH_KEYS = ['prices', 'rows', 'maxAreaMm2', 'onProgress'];

/** Whether the space was given named grades, and not plain tolerances. */
export const hasGrades = ({ grades }: DesignSpace): boolean => 'name' in grades[0];

export const smallestPicks = ({ choices }: DesignSpace): Picks => choices.map(() => 0);

/** Whether an area is above the limit by more than the rounding of its sum. */
export function isTooLarge({ maxAreaMm2 = Infinity }: DesignSpace, areaMm2: number): boolean {
  return areaMm2 / maxAreaMm2 > 1 + 1e-12;
}

/**
 * Refuses choices that leave a design with fewer units than must work, or with a tolerance that it cannot have. `pathOf`
 * names a grade's tolerances in the messages.
 */
export function checkExtremes(space: DesignSpace, pathOf: (grade: number) => string): void {
  for (const [grade, { tolerances }] of buildVariant(space, smallestPicks(space)).grades.entries()) {
    for (const [key, tolerated] of Object.entries(tolerances)) {
      if (tolerated >= 0) continue;
      const path = `${pathOf(grade)}.${key}`;
      const problem = `${path} needs ${-tolerated} more working than the design with the fewest spare units has`;
      throw new ChipYieldError(path, `${problem}; tolerate the processor's own spareUnits, or leave them out of it`);
    }
  }
  const largestPicks = space.choices.map(({ values }) => values.length - 1);
  const { compiled, grades } = buildVariant(space, largestPicks);
  for (const { part, path, key, values } of space.choices) {
    if (key !== 'tolerated') continue;
    const most = values[values.length - 1];
    checkTolerance(path, most, compiled.keys.get(part.name) as PlacedPart);
    const allowed = Math.max(...grades.map(({ tolerances }) => tolerances[part.name]));
    if (most > allowed) refuse(path, most, `what must work allows ${part.name} only ${allowed}`);
  }
  for (const [grade, { tolerances }] of grades.entries()) checkTolerances(pathOf(grade), tolerances, compiled);
}

/** Checks the arguments that the public searches share. `options` may hold `ownKeys` too. */
export function readSpace(
  processor: Processor,
  wafer: AnyWafer,
  sold: Sold,
  choices: DesignChoices,
  options: DesignSearchOptions,
  ownKeys: readonly string[] = [],
): DesignSpace {
  const given = compileProcessor(processor, NO_DEFECTS);
  const terms = readTerms(given, wafer, sold, options, [...SEARCH_KEYS, ...ownKeys]);
  const { rows, maxAreaMm2, onProgress } = options;
  if (rows !== undefined) checkWhole('options.rows', rows, 1, MAX_ROWS);
  if (maxAreaMm2 !== undefined) checkPositive('options.maxAreaMm2', maxAreaMm2);
  if (onProgress !== undefined) checkFunction('options.onProgress', onProgress);
  const space: DesignSpace = { ...terms, processor, given, choices: readChoices(choices, given), maxAreaMm2, rows };
  checkExtremes(space, (grade) => (hasGrades(space) ? `grades[${grade}].tolerances` : 'tolerances'));
  return space;
}
