import type { Warned } from '../../base/checks/warnings.js';

/** One product of a plan. Counts are expected values, and are not rounded. */
export interface PlanRow {
  /** The grade's name. */
  name: string;
  /** The units shipped. */
  units: number;
  /** The units wanted, or `null` if there is no limit. */
  demand: number | null;
  /** The dies that they use, with those in scrapped packages. */
  dies: number;
  /** The cost of a shipped unit if its own dies were free, with its chiplets. */
  packageCost: number;
  /** `units` × the price. It is `null` without prices. */
  revenue: number | null;
  /**
   * The cost of one more unit, if wafers were divisible: its package, its returns, and any more wafer that it needs. It is
   * `null` without the wafer's cost, or if no die meets the grade.
   */
  marginalCost: number | null;
  /**
   * Its part of the plan's cost: its own packages and returns, and the wafers and one-off costs in proportion to the
   * dies that it uses. It is `null` without the wafer's cost, or if the plan uses no die.
   */
  cost: number | null;
  /** That, as a share of the plan's cost. */
  costShare: number | null;
}

/** What becomes of the dies of one bin. */
export interface PlanBin {
  /** The grade's name. */
  name: string;
  /** The dies of all the wafers that meet this grade and no earlier one. */
  dies: number;
  /** Those that are sold as a later product. */
  downgraded: number;
  /** Those that are not sold. */
  leftOver: number;
}

/** Dies that go from a bin to a product. */
export interface PlanFlow {
  /** The name of the bin. */
  bin: string;
  /** The name of the product, or `null` for dies that are left over. */
  product: string | null;
  /** How many, from all the wafers. */
  dies: number;
}

/** What a plan takes of one chiplet. */
export interface PlanChiplet {
  /** The chiplet's name. */
  name: string;
  /** The wafers that it takes. They are not rounded, since a chiplet is made to order. */
  wafers: number;
}

/** How many wafers to start, and what their dies are sold as. */
export interface Plan extends Warned {
  /** The design's `wafers`, or else the fewest whole wafers that meet the demand. */
  wafers: number;
  /** The wafers of each chiplet, in the order of the design's `chiplets`. */
  chiplets: PlanChiplet[];
  /** The products whose demand sets that number. There are none if `wafers` is given. */
  binding: string[];
  /** A row for each product, in the order of the grades. */
  rows: PlanRow[];
  /** A row for each bin, in the same order. */
  bins: PlanBin[];
  /**
   * Where the dies of each bin go. Many flows give the same units; these sell the most dies as the product of their own
   * bin, and then move the others the fewest grades down. Empty flows are left out.
   */
  flows: PlanFlow[];
  /** The dies of all the wafers that meet no grade. */
  scrappedDies: number;
  /** The sum over the products. It is `null` without prices. */
  revenue: number | null;
  /** The one-off costs (NRE) of the design, its chiplets and its parts. */
  oneOffCost: number;
  /** That of the wafers, the packages with their chiplets, the returns, and `oneOffCost`. It is `null` without the wafer's cost. */
  cost: number | null;
  /** `revenue` − `cost`. */
  profit: number | null;
}

export const MAX_WAFERS = 1e12;
