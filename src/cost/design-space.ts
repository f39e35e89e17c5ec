// A space of designs, checked: the starting point of both searches.
import { ChipYieldError, refuse } from '../checks/error.js';
import { checkNonNegative, checkWhole } from '../checks/numbers.js';
import type { Progress } from '../checks/options.js';
import { checkFunction } from '../checks/shapes.js';
import { type ChipModel, chosenModel } from '../chip/chip.js';
import type { Process } from '../defects/process.js';
import { checkSystematicYield } from '../defects/process.js';
import { type CompiledProcessor, compileProcessor } from '../processor/compile.js';
import type { PlacedPart } from '../processor/floorplan.js';
import type { Processor, Tolerances } from '../processor/processor.js';
import { checkTolerance, checkTolerances } from '../processor/tolerances.js';
import { checkAspectRatio } from '../wafer/die.js';
import type { DieCountOptions } from '../wafer/dies-per-wafer.js';
import { checkWafer, MAX_MONEY, type Panel, type Wafer } from '../wafer/wafer.js';
import { type Choice, choicesOf, type DesignChoices, type Picks } from './choices.js';
import { checkPrices, type Prices } from './revenue.js';
import { checkedGrades, isGraded, NO_DEFECTS, type Sold } from './sold.js';
import { builtWith, chosenOf, tolerancesFor } from './variant.js';

export interface DesignSearchOptions extends DieCountOptions {
  /** The price of each grade. With them, the search is for the most revenue per wafer, and not the least cost. */
  prices?: Prices;
  /** How many designs to list, the best included: from 1 to 10,000, and 10 by default. */
  rows?: number;
  /** Width ÷ height of every die. 1 by default. */
  aspectRatio?: number;
  /** The share of dies that escape every loss other than random defects. It multiplies every yield; 1 by default. */
  systematicYield?: number;
  /** How lost blocks are counted. `'exact'` by default. */
  model?: ChipModel;
  /** Called now and then with the yields worked out so far. `total` is `null` until the last call. */
  onProgress?: (progress: Progress) => void;
}

export interface DesignSpace {
  processor: Processor;
  /** The processor as given, with no defects. */
  given: CompiledProcessor;
  sold: Sold;
  grades: Tolerances[];
  /** By grade, if the search is for revenue. */
  prices: number[] | null;
  choices: Choice[];
  wafer: Wafer | Panel;
  aspectRatio: number;
  counting: DieCountOptions;
  model: ChipModel;
  rows: number;
}

/** A design of the space in a process, with the tolerances of each grade. */
export interface Variant {
  processor: Processor;
  design: CompiledProcessor;
  grades: Record<string, number>[];
}

export const SEARCH_KEYS = ['prices', 'rows', 'aspectRatio', 'systematicYield', 'method', 'model', 'onProgress'];
const MAX_ROWS = 10_000;

export function variantOf(space: DesignSpace, picks: Picks, process: Process = NO_DEFECTS): Variant {
  const chosen = chosenOf(space.choices, picks);
  const processor = builtWith(space.processor, chosen);
  const design = compileProcessor(processor, process);
  return { processor, design, grades: space.grades.map((own) => tolerancesFor(design, chosen, space.given, own)) };
}

export function smallestPicks({ choices }: DesignSpace): number[] {
  return choices.map(() => 0);
}

export function largestPicks({ choices }: DesignSpace): number[] {
  return choices.map(({ values }) => values.length - 1);
}

/** Refuses choices that leave a design with fewer units than must work, or with a tolerance that it cannot have. */
function checkExtremes(space: DesignSpace): void {
  const pathOf = (grade: number): string => (isGraded(space.sold) ? `grades[${grade}].tolerances` : 'tolerances');
  for (const [grade, tolerances] of variantOf(space, smallestPicks(space)).grades.entries()) {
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
    const allowed = Math.max(...grades.map((tolerances) => tolerances[part.name]));
    if (most > allowed) refuse(path, most, `what must work allows ${part.name} only ${allowed}`);
  }
  for (const [grade, tolerances] of grades.entries()) checkTolerances(pathOf(grade), tolerances, design);
}

function pricesOf(sold: Sold, prices: Prices | undefined): number[] | null {
  if (prices === undefined) return null;
  if (!isGraded(sold)) refuse('options.prices', prices, 'prices need a list of named grades, not plain tolerances');
  checkPrices('options.prices', prices, { rows: sold.map(({ name }) => ({ name, share: 0 })) });
  return sold.map(({ name }) => prices[name]);
}

/** Checks all that the searches have in common. `options` may hold `keys`. */
export function spaceOf(
  processor: Processor,
  wafer: Wafer | Panel,
  sold: Sold,
  choices: DesignChoices,
  options: DesignSearchOptions,
  keys: readonly string[] = SEARCH_KEYS,
): DesignSpace {
  const given = compileProcessor(processor, NO_DEFECTS);
  checkWafer(wafer);
  checkNonNegative('wafer.cost', wafer.cost, MAX_MONEY);
  const grades = checkedGrades(processor, sold);
  const model = chosenModel(options, keys);
  const { rows = 10, aspectRatio = 1, systematicYield = 1, method, onProgress } = options;
  checkWhole('options.rows', rows, 1, MAX_ROWS);
  checkAspectRatio('options.aspectRatio', aspectRatio);
  checkSystematicYield('options.systematicYield', systematicYield);
  if (onProgress !== undefined) checkFunction('options.onProgress', onProgress);
  const space: DesignSpace = {
    processor,
    given,
    sold,
    grades,
    prices: pricesOf(sold, options.prices),
    choices: choicesOf(choices, given),
    wafer,
    aspectRatio,
    counting: { method },
    model,
    rows,
  };
  checkExtremes(space);
  return space;
}
