// The terms on which a processor's dies are made and sold: the arguments that the cost functions share, checked.
import { refuse } from '../../base/checks/error.js';
import { checkField } from '../../base/checks/fields.js';
import { checkObject } from '../../base/checks/shapes.js';
import { checkSystematicYield } from '../../model/defects/process.js';
import { type ChipModel, type ChipOptions, chosenModel } from '../../model/engine/chip.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { checkGrades, type DrawnSorting, type Grade, type GradeLimits } from '../../model/processor/grades.js';
import type { Tolerances } from '../../model/processor/processor.js';
import { checkTolerances } from '../../model/processor/tolerances.js';
import { ASPECT_RATIO } from '../../model/wafer/die.js';
import { checkMethod, type DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { type AnyWafer, checkCostedWafer, MONEY } from '../../model/wafer/wafer.js';

/** The price of one die of each bin, by the bin's name. */
export type Prices = Readonly<Record<string, number>>;

/** Which dies are sold: those within plain tolerances, or those that meet any of a list of grades. */
export type Sold = Tolerances | readonly Grade[];

/** The options of every function that costs a processor. */
export interface SaleOptions extends ChipOptions, DieCountOptions {
  /** The die's width ÷ height, from 0.001 to 1,000. By default it is counted as a square. */
  aspectRatio?: number;
  /** The share of dies that escape every loss other than random defects. It multiplies every yield; 1 by default. */
  systematicYield?: number;
}

/** Which dies are good, whatever wafer they are made on. */
export interface Grading {
  /** Plain tolerances are one grade. */
  grades: readonly GradeLimits[];
  systematicYield: number;
  model: ChipModel;
  /** Whether a die may be sold as any grade that it meets, and not only as the first. */
  hasPlan?: boolean;
  /** Chips drawn at random, to take in place of an exact sorting. */
  drawn?: DrawnSorting;
}

export interface Terms extends Grading, DieCountOptions {
  wafer: AnyWafer;
  aspectRatio?: number;
  /** Of one die, by grade. */
  prices?: readonly number[];
}

export const DEFAULT_GRADE = 'good';
const SALE_KEYS = ['aspectRatio', 'systematicYield', 'method', 'model'];

const isGraded = (sold: Sold): sold is readonly Grade[] => Array.isArray(sold);

/** Checks that each of `named` has a price, and lists them. */
export function listedPrices(path: string, prices: Prices, named: readonly { name: string }[]): number[] {
  const names = named.map(({ name }) => name);
  checkObject(path, prices, names);
  return names.map((name) => {
    checkField(`${path}.${name}`, Object.hasOwn(prices, name) ? prices[name] : undefined, MONEY);
    return prices[name];
  });
}

/** Checks the values of options whose keys are already checked. */
export function checkSaleOptions({ aspectRatio, systematicYield, method }: SaleOptions): void {
  if (aspectRatio !== undefined) checkField('options.aspectRatio', aspectRatio, ASPECT_RATIO);
  checkSystematicYield('options.systematicYield', systematicYield);
  checkMethod('options.method', method);
}

/** Checks a cost function's arguments. Its `options` may hold `ownKeys` too. */
export function readTerms(
  compiled: CompiledProcessor,
  wafer: AnyWafer,
  sold: Sold,
  options: SaleOptions & { prices?: Prices },
  ownKeys: readonly string[] = [],
): Terms {
  checkCostedWafer(wafer);
  if (isGraded(sold)) checkGrades(sold, compiled);
  else checkTolerances('tolerances', sold, compiled);
  const model = chosenModel(options, [...ownKeys, ...SALE_KEYS]);
  checkSaleOptions(options);
  const { aspectRatio, method, systematicYield = 1, prices } = options;
  const grades = isGraded(sold) ? sold : [{ tolerances: sold }];
  const terms = { wafer, aspectRatio, method, grades, systematicYield, model };
  if (prices === undefined) return terms;
  if (!isGraded(sold)) refuse('options.prices', prices, 'prices need a list of named grades, not plain tolerances');
  return { ...terms, prices: listedPrices('options.prices', prices, sold) };
}
