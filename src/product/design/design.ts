import { type Fields, FRACTION } from '../../base/checks/fields.js';
import { MAX_COPIES } from '../../base/checks/limits.js';
import { checkName } from '../../base/checks/shapes.js';
import { type Process, SYSTEMATIC_YIELD } from '../../model/defects/process.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import { TOLERANCES } from '../../model/processor/tolerances.js';
import { ASPECT_RATIO } from '../../model/wafer/die.js';
import { checkMethod } from '../../model/wafer/dies-per-wafer.js';
import { type AnyWafer, MONEY } from '../../model/wafer/wafer.js';
import type { HeldDie, HeldPart, PackagePart } from '../packages/assembly.js';
import { MAX_WAFERS } from '../plan/plan.js';
import type { Prices } from '../sale/terms.js';
import type { DesignChoices } from '../search/choices.js';

/** The package in which one product is shipped. */
export interface ProductPackage {
  /**
   * How many known good dies (KGD) of the product's grade are mounted on it. It is 1 by default, or 0 if its
   * parts hold a `die: 'own'`.
   */
  dies?: number;
  /** The share of those dies that are mounted without fault. 1 by default. */
  bondYield?: number;
  /** The cost of making one, good or bad, without its dies, its test and its other parts. 0 by default. */
  cost?: number;
  /** The share made with no fault of their own. 1 by default. */
  yield?: number;
  /** The test after it is put together. By default it is perfect and free. */
  test?: HeldPart['test'];
  /** What else it holds, such as stacks of memory, as for `assemblyCost`. */
  parts?: readonly HeldPart[];
  /** What it costs to ship a dead unit, such as a refund and its handling. 0 by default. */
  returnCost?: number;
}

/** A package whose parts may be the design's chiplets and its own dies. */
export interface ChipletPackage extends Omit<ProductPackage, 'parts'> {
  /** What else it holds: parts as for `assemblyCost`, and at any depth a `die` of the design. */
  parts?: readonly (PackagePart | HeldDie)[];
}

/** Another die of the product, such as an I/O die or a cache. It is made to order, and sold only in packages. */
export interface Chiplet {
  /** Its logic, caches, pools and memories, with areas in mm². */
  processor: Processor;
  /** By default it shares the design's, so a sweep or a fit moves both. */
  process?: Process;
  /** By default it is the design's if the process is shared, and else 1. */
  systematicYield?: number;
  /** By default it is the design's. It needs a `cost` if that has one. */
  wafer?: AnyWafer;
  /** What a good die may have lost. By default it is each pool's `spareUnits`. */
  tolerances?: Tolerances;
  /** Its design and masks (NRE), which a plan pays once. 0 by default. */
  oneOffCost?: number;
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
  /** The die's width ÷ height. By default it is counted as a square. */
  aspectRatio?: number;
  /** How dies are counted: `'grid'`, the default, counts whole dies, and `'approximate'` is the textbook formula. */
  method?: 'grid' | 'approximate';
  /** The price of one shipped unit of each grade, by the grade's name. */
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
   * The units wanted of each product, by the grade's name. The plan meets them exactly with the fewest
   * wafers; with `wafers`, they are upper limits. A product that is left out has no limit.
   */
  demand?: Readonly<Record<string, number>>;
  /** The wafers to start. The plan sells their dies for the most margin. */
  wafers?: number;
  /** The package of each product, by the grade's name. A product that is left out is one bare die. */
  packages?: Readonly<Record<string, ProductPackage>>;
  /** Up to 256 other dies, by name. A package holds one as `{ die: name }`. */
  chiplets?: Readonly<Record<string, Chiplet>>;
  /** The design and masks (NRE), which a plan pays once. 0 by default. */
  oneOffCost?: number;
  /**
   * What `choices` are searched for. `'wafer'`, the default, is the best single wafer. `'plan'` is the plan's most profit,
   * or without `prices` its least cost, and is exact among up to 2,000 designs.
   */
  objective?: 'wafer' | 'plan';
}

/** A design whose packages may hold its dies as parts. Every `Design` is one. */
export interface ChipletDesign extends Omit<Design, 'packages'> {
  /** The package of each product, by the grade's name. A product that is left out is one bare die. */
  packages?: Readonly<Record<string, ChipletPackage>>;
}

export const PACKAGE_FIELDS: Fields<ProductPackage> = {
  dies: { apart: true, whole: true, from: 0, to: MAX_COPIES },
  bondYield: FRACTION,
  cost: MONEY,
  yield: FRACTION,
  test: { apart: true },
  parts: { apart: true },
  returnCost: MONEY,
};

export const CHIPLET_FIELDS: Fields<Chiplet> = {
  processor: { apart: true },
  process: { apart: true },
  systematicYield: SYSTEMATIC_YIELD,
  wafer: { apart: true },
  tolerances: TOLERANCES,
  oneOffCost: MONEY,
};

export const DESIGN_FIELDS: Fields<Design> = {
  processor: { apart: true },
  process: { apart: true },
  systematicYield: SYSTEMATIC_YIELD,
  grades: { apart: true },
  budget: { whole: true, from: 0 },
  fixed: TOLERANCES,
  wafer: { apart: true },
  aspectRatio: ASPECT_RATIO,
  method: { check: checkMethod },
  prices: { apart: true, ...MONEY },
  currency: { check: checkName },
  choices: { apart: true },
  maxAreaMm2: { above: 0 },
  demand: { apart: true, from: 0, to: 1e15 },
  wafers: { whole: true, from: 0, to: MAX_WAFERS },
  packages: { apart: true },
  chiplets: { apart: true },
  oneOffCost: MONEY,
  objective: { oneOf: ['wafer', 'plan'] },
  $schema: { check: checkName },
};
