// The one step that sells a die: the count, the grades, the systematic yield, the cost, the revenue and the warnings.
import { warningOf } from '../../base/checks/warnings.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { sortChips } from '../../model/processor/grades.js';
import { gradeWarnings } from '../../model/processor/warnings.js';
import { sizeOfArea } from '../../model/wafer/die.js';
import { countOf, type DieCount } from './count.js';
import { costOf, type DieCost } from './die-cost.js';
import type { Terms } from './terms.js';

/** What one die is worth, before any systematic loss. */
export interface Worth {
  /** The share sold. */
  yield: number;
  /** The mean price of a die, good or bad, if there are prices, and else the yield. */
  value: number;
}

/** What a wafer of one design gives. It serves as the die of `dieCost`. */
export interface Sale extends DieCost {
  /** The area of one die. */
  areaMm2: number;
  /** The die's width ÷ height. It is there if it was given. */
  aspectRatio?: number;
  /** The share of dies sold, with any systematic loss. */
  yield: number;
  /** What one wafer earns. It is there if prices were given. */
  revenue?: number;
}

/** The dies of one area on a wafer. */
export interface Dies extends DieCount {
  areaMm2: number;
}

export function diesOf(areaMm2: number, terms: Pick<Terms, 'wafer' | 'aspectRatio' | 'method'>): Dies {
  return { areaMm2, ...countOf(sizeOfArea(areaMm2, terms.aspectRatio), terms.wafer, terms) };
}

/** The worth of a die, if `shares` of them go to the grades and `sold` to any. */
export function worthOf(shares: readonly number[], sold: number, { prices }: Pick<Terms, 'prices'>): Worth {
  return { yield: sold, value: prices ? shares.reduce((sum, share, grade) => sum + share * prices[grade], 0) : sold };
}

/** Sells dies that are counted and sorted already, so that either can be done once for many sales. */
export function saleOf(dies: Dies, worth: Worth, { wafer, aspectRatio, prices, systematicYield }: Terms): Sale {
  const sold = systematicYield * worth.yield;
  return {
    areaMm2: dies.areaMm2,
    ...(aspectRatio && { aspectRatio }),
    yield: sold,
    ...costOf(dies, sold, wafer.cost as number),
    ...(prices && { revenue: systematicYield * dies.dies * worth.value }),
  };
}

/** Counts, sorts and sells the dies of a processor. */
export function sell(compiled: CompiledProcessor, terms: Terms): Sale {
  const dies = diesOf(compiled.area.areaMm2, terms);
  const chips = sortChips(compiled, terms.grades, terms.model);
  return {
    ...saleOf(dies, worthOf(chips.shares, chips.sold.pass, terms), terms),
    ...warningOf(gradeWarnings(compiled, terms.grades, chips).warning, dies.warning),
  };
}
