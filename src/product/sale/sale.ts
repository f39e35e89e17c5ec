// The one step that sells a die: count the dies, sort them into grades, take off the systematic loss, and price them.
// The count does not depend on the process, nor the sorting on the wafer, so a caller may reuse either.

import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { yieldWithSystematic } from '../../model/defects/systematic.js';
import { type Bins, listBins } from '../../model/processor/bins.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { perfectYield } from '../../model/processor/faultless.js';
import { sortedWithSystematic } from '../../model/processor/figures.js';
import { type SortedChips, sortChips, sortChipsBySet } from '../../model/processor/grades.js';
import { gradeWarnings } from '../../model/processor/warnings.js';
import { sizeOfArea } from '../../model/wafer/die.js';
import { countOf, type DieCount } from './count.js';
import { costOf, type DieCost } from './die-cost.js';
import { DEFAULT_GRADE, type Grading, type Terms } from './terms.js';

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

/** How dies fall into grades. All but `chips` includes the systematic loss. */
export interface SortedDies extends Warned {
  chips: SortedChips;
  /** The share that meet any grade. */
  yield: number;
  /** The share that need no repair. */
  perfectYield: number;
  bins: Bins;
  /** For a plan, the share that meet just each set of grades. A set has bit g for grade g; scrap is left out. */
  sets: { set: number; share: number }[];
}

const listSets = ({ sets }: SortedChips): SortedDies['sets'] =>
  [...(sets ?? [])].flatMap(([set, share]) => (set > 0n && share > 0 ? { set: Number(set), share } : []));

export function sortDies(compiled: CompiledProcessor, grading: Grading): SortedDies {
  const { grades, model, systematicYield, hasPlan, drawn } = grading;
  const chips = drawn?.chips ?? sortChips(compiled, grades, model, hasPlan);
  const kept = sortedWithSystematic(chips, systematicYield);
  const named = grades.map((grade) => ({ name: DEFAULT_GRADE, ...grade }));
  const ofGrades = gradeWarnings(compiled, grades, { hasPlan, chances: drawn ? [] : chips.chances });
  const warned = warningOf(drawn?.warning, ofGrades.warning);
  return {
    chips,
    yield: kept.sold.pass,
    perfectYield: yieldWithSystematic(perfectYield(compiled), systematicYield),
    bins: { ...listBins(named, kept, systematicYield < 1 ? systematicYield : undefined), ...warned },
    sets: listSets(kept),
    ...warned,
  };
}

/** All that a plan's totals need of `sortDies`, for a search that plans thousands of designs. */
export function sortDiesBySet(compiled: CompiledProcessor, { grades, systematicYield }: Grading): SortedDies['sets'] {
  return listSets(sortedWithSystematic(sortChipsBySet(compiled, grades), systematicYield));
}

export function cutWafer(areaMm2: number, terms: Pick<Terms, 'wafer' | 'aspectRatio' | 'method'>): Dies {
  return { areaMm2, ...countOf(sizeOfArea(areaMm2, terms.aspectRatio), terms.wafer, terms) };
}

/** The worth of a die, if `shares` of them go to the grades and `sold` to any. */
export function worthOf(shares: readonly number[], sold: number, { prices }: Pick<Terms, 'prices'>): Worth {
  return { yield: sold, value: prices ? shares.reduce((sum, share, grade) => sum + share * prices[grade], 0) : sold };
}

/** Prices dies of a known worth. It serves a baseline or a bound, whose dies are not sorted as they are. */
export function sellAtWorth(dies: Dies, worth: Worth, { wafer, aspectRatio, prices, systematicYield }: Terms): Sale {
  const sold = yieldWithSystematic(worth.yield, systematicYield);
  return {
    areaMm2: dies.areaMm2,
    ...(aspectRatio && { aspectRatio }),
    yield: sold,
    ...costOf(dies, sold, wafer.cost as number),
    ...(prices && { revenue: dies.dies * yieldWithSystematic(worth.value, systematicYield) }),
  };
}

/** Counts, sorts and prices the dies of a processor. */
export function sell(
  compiled: CompiledProcessor,
  terms: Terms,
  dies = cutWafer(compiled.area.areaMm2, terms),
  { chips, warning } = sortDies(compiled, terms),
): Sale {
  return {
    ...sellAtWorth(dies, worthOf(chips.shares, chips.sold.pass, terms), terms),
    ...warningOf(warning, dies.warning),
  };
}
