import type { Process } from '../../model/defects/process.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import type { HeldPart } from '../packages/assembly.js';
import type { Prices } from '../sale/terms.js';
import type { DesignChoices } from '../search/choices.js';

/** The package in which one product is shipped. */
export interface ProductPackage {
  /** How many dies of the product's grade it holds, each known to be good: from 1 to 2²⁰, and 1 by default. */
  dies?: number;
  /** The share of those dies that are mounted without fault. 1 by default. */
  bondYield?: number;
  /** The cost of making one, good or bad, without its dies, its test and its other parts. 0 by default. */
  cost?: number;
  /** The share made with no fault of their own. 1 by default. */
  yield?: number;
  /** The test after it is put together. By default it is perfect and free. */
  test?: HeldPart['test'];
  /** What else it holds, such as stacks of memory, as for `assemblyCost`. None may have a `oneOffCost`. */
  parts?: readonly HeldPart[];
}

/** A processor, the process and the wafer that it is made in, and the products that it is sold as. */
export interface Design {
  /** The address of the JSON Schema, for editors. It is not used. */
  $schema?: string;
  /** The logic, caches, pools of cores and memories, with areas in mm². */
  processor: Processor;
  /** The defects per cm², and their clustering. */
  process: Process;
  /** The share of dies that escape every loss other than random defects; the rest are scrap. 1 by default. */
  systematicYield?: number;
  /**
   * The products, best first: a die's bin is the first grade that it meets. Up to 256, or 12 with a plan. By default
   * there is one, `'good'`, which tolerates each pool's `spareUnits`, `fixed`, and the best split of `budget`.
   */
  grades?: readonly Grade[];
  /** For the default grade, the faulty blocks that the caches share, where they give the most yield. 8 by default. */
  budget?: number;
  /** For the default grade, tolerances that are set outright, by part name. */
  fixed?: Tolerances;
  /** A wafer, a panel or a known count of `dies`. With its `cost`, dies are costed. */
  wafer?: AnyWafer;
  /** The die's width ÷ height, from 0.001 to 1,000. By default it is counted as a square. */
  aspectRatio?: number;
  /** How dies are counted: `'grid'`, the default, counts whole dies, and `'approximate'` is the textbook formula. */
  method?: 'grid' | 'approximate';
  /** The price of one shipped unit of each grade, by the grade's name, from 0 to 10¹⁸. */
  prices?: Prices;
  /** The name of the money that costs and prices are in, such as `'USD'`. It is only a label. */
  currency?: string;
  /**
   * By part name, the spares, codes and tolerances to search for the least cost per good die, or with `prices` the most
   * revenue per wafer. The search needs the wafer's `cost`.
   */
  choices?: DesignChoices;
  /** The largest die that `choices` may make, such as the 858 mm² of a reticle field. No limit by default. */
  maxAreaMm2?: number;
  /**
   * The units wanted of each product, by the grade's name, from 0 to 10¹⁵. The plan meets them exactly with the fewest
   * wafers; with `wafers`, they are upper limits. A product that is left out has no limit.
   */
  demand?: Readonly<Record<string, number>>;
  /** The wafers to start, a whole number up to 10¹². The plan sells their dies for the most margin. */
  wafers?: number;
  /** The package of each product, by the grade's name. A product that is left out is one bare die. */
  packages?: Readonly<Record<string, ProductPackage>>;
}
