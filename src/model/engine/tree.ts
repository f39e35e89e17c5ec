// The one tree that every question about a chip walks. A `Chip` or a `Processor` is compiled to it once, and a grade is a
// set of limits on its parts.
import type { CacheRedundancy } from '../../base/checks/redundancy.js';
import type { Clustering } from '../defects/clustering.js';
import type { Leakage, UnitSpeed } from '../defects/speed.js';
import type { YieldModel } from '../defects/yield-model.js';
import type { ChipMemory } from '../memory/chip-memory.js';
import { type Chip, type Holder, holdsAny } from './chip.js';

/** A pool, a cache or a memory. Its mean faults are those of one copy, without what it holds. */
export interface Part {
  /** Its place in the lists of a `Limits`. */
  index: number;
  /** Blocks or units in one copy. A memory is one unit. */
  units: number;
  /** Copies in each unit that holds it, or on the chip. */
  copies: number;
  faults: number;
  tagFaults: number;
  /** What each of its units holds. */
  holds: readonly Part[];
  redundancy?: CacheRedundancy;
  /** The arrays of a memory. */
  arrays?: ChipMemory;
  /** A model to use for those arrays, in place of their own. A search keeps its models, and bounds them, this way. */
  arraysModel?: YieldModel;
  speed?: UnitSpeed;
}

export interface Tree {
  clustering: Clustering;
  /** Mean faults where nothing is tolerated. */
  fatalFaults: number;
  /** The parts that the chip itself holds. */
  outermost: readonly Part[];
  leakage?: Leakage;
}

/** What a grade asks of a chip. The lists are by the `index` of a part. */
export interface Limits {
  /** The most lost units in each copy. Infinity is never passed. */
  tolerated: readonly number[];
  /** The most units that the whole chip may be unable to use, or Infinity. */
  totals: readonly number[];
  /** A unit that is slower is lost. 0 is no limit. */
  minGHz?: readonly number[];
  maxLeakageWatts?: number;
  /** The index of a part whose own faults do not count, by which to find what they cost. */
  excused?: number;
}

/** The tree of a checked chip, and the limits that its tolerances set. */
export function compileChip(chip: Chip): { tree: Tree; limits: Limits } {
  const tolerated: number[] = [];
  const totals: number[] = [];

  function nextIndex(each: number, total = Infinity): number {
    tolerated.push(each);
    return totals.push(total) - 1;
  }

  function partsOf({ parts = [], memories = [] }: Holder): Part[] {
    const held = parts.map((part): Part => {
      const { units, copies = 1, faults, tagFaults = 0, redundancy } = part;
      const index = nextIndex(part.tolerated, part.toleratedInAll);
      return { index, units, copies, faults, tagFaults, holds: holdsAny(part) ? partsOf(part) : [], redundancy };
    });
    for (const arrays of memories) {
      const faults = Object.values(arrays.faults).reduce((sum, mean = 0) => sum + (arrays.arrays ?? 1) * mean, 0);
      held.push({ index: nextIndex(0), units: 1, copies: 1, faults, tagFaults: 0, holds: [], arrays });
    }
    return held;
  }

  const tree = { clustering: chip.clustering, fatalFaults: chip.fatalFaults, outermost: partsOf(chip) };
  return { tree, limits: { tolerated, totals } };
}

/** The parts and all that they hold, each before what is inside it. */
export function allWithin(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => [part, ...allWithin(part.holds)]);
}

/** The mean faults in one copy, without what it holds. */
export function faultsIn({ faults, tagFaults }: Part): number {
  return faults + tagFaults;
}

/** The mean faults in all the copies of the parts, and in all that they hold. */
export function allFaults(parts: readonly Part[]): number {
  return parts.reduce((sum, part) => sum + part.copies * (faultsIn(part) + part.units * allFaults(part.holds)), 0);
}
