// A space of designs, checked: the starting point of both searches.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkPositive, checkWhole } from '../../base/checks/numbers.js';
import type { Progress } from '../../base/checks/options.js';
import { checkFunction } from '../../base/checks/shapes.js';
import type { Process } from '../../model/defects/process.js';
import { type CompiledProcessor, compileProcessor } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import type { GradeLimits } from '../../model/processor/grades.js';
import type { Processor } from '../../model/processor/processor.js';
import { checkTolerance, checkTolerances } from '../../model/processor/tolerances.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import { isGraded, type Prices, type SaleOptions, type Sold, type Terms, termsOf } from '../sale/terms.js';
import { type Choice, choicesOf, type DesignChoices, type Picks } from './choices.js';
import { builtWith, chosenOf, tolerancesFor } from './variant.js';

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

export interface DesignSpace extends Terms {
  processor: Processor;
  /** The processor as given, with no defects. */
  given: CompiledProcessor;
  sold: Sold;
  choices: Choice[];
  maxAreaMm2: number;
  rows: number;
}

/** A design of the space with no defects, with what each grade asks of it. */
export interface Variant {
  processor: Processor;
  design: CompiledProcessor;
  grades: (GradeLimits & { tolerances: Record<string, number> })[];
}

export const SEARCH_KEYS = ['prices', 'rows', 'maxAreaMm2', 'onProgress'];
const MAX_ROWS = 10_000;
/** For results that do not depend on the process, such as areas. */
const NO_DEFECTS: Process = { clustering: 'poisson', defectsPerCm2: 0 };

export function variantOf(space: DesignSpace, picks: Picks): Variant {
  const chosen = chosenOf(space.choices, picks);
  const processor = builtWith(space.processor, chosen);
  const design = compileProcessor(processor, NO_DEFECTS);
  const grades = space.grades.map((grade) => ({
    ...grade,
    tolerances: tolerancesFor(design, chosen, space.given, grade.tolerances),
  }));
  return { processor, design, grades };
}

function smallestPicks({ choices }: DesignSpace): number[] {
  return choices.map(() => 0);
}

function largestPicks({ choices }: DesignSpace): number[] {
  return choices.map(({ values }) => values.length - 1);
}

/** Refuses choices that leave a design with fewer units than must work, or with a tolerance that it cannot have. */
function checkExtremes(space: DesignSpace): void {
  const pathOf = (grade: number): string => (isGraded(space.sold) ? `grades[${grade}].tolerances` : 'tolerances');
  for (const [grade, { tolerances }] of variantOf(space, smallestPicks(space)).grades.entries()) {
    for (const [key, tolerated] of Object.entries(tolerances)) {
      if (tolerated >= 0) continue;
      const path = `${pathOf(grade)}.${key}`;
      const problem = `${path} needs ${-tolerated} more working than the design with the fewest spare units has`;
      throw new ChipYieldError(path, `${problem}; tolerate the processor's own spareUnits, or leave them out of it`);
    }
  }
  const { design, grades } = variantOf(space, largestPicks(space));
  for (const { part, path, key, values } of space.choices) {
    if (key !== 'tolerated') continue;
    const most = values[values.length - 1];
    checkTolerance(path, most, design.keys.get(part.name) as PlacedPart);
    const allowed = Math.max(...grades.map(({ tolerances }) => tolerances[part.name]));
    if (most > allowed) refuse(path, most, `what must work allows ${part.name} only ${allowed}`);
  }
  for (const [grade, { tolerances }] of grades.entries()) checkTolerances(pathOf(grade), tolerances, design);
}

/** Checks all that the searches have in common. `options` may hold `keys`, and those of a sale. */
export function spaceOf(
  processor: Processor,
  wafer: AnyWafer,
  sold: Sold,
  choices: DesignChoices,
  options: DesignSearchOptions,
  keys: readonly string[] = SEARCH_KEYS,
): DesignSpace {
  const given = compileProcessor(processor, NO_DEFECTS);
  const terms = termsOf(given, wafer, sold, options, keys);
  const { rows = 10, maxAreaMm2 = Number.MAX_VALUE, onProgress } = options;
  checkWhole('options.rows', rows, 1, MAX_ROWS);
  checkPositive('options.maxAreaMm2', maxAreaMm2);
  if (onProgress !== undefined) checkFunction('options.onProgress', onProgress);
  const space: DesignSpace = { ...terms, processor, given, sold, choices: choicesOf(choices, given), maxAreaMm2, rows };
  checkExtremes(space);
  return space;
}
