// The plain data that the simulator hands to the performance models. Neither folder imports the other.
import type { Cache } from './cache.js';

/** The unified levels below the first, from the top. */
export const LOWER_LEVELS = ['l2', 'l3'] as const;
export const LEVEL_NAMES = ['l1', 'l1i', 'l1d', 'l2', 'l3'] as const;
export type LevelName = (typeof LEVEL_NAMES)[number];

/** 0 for the first level, 1 for the L2, and so on. */
export function depthOf(name: LevelName): number {
  return (LOWER_LEVELS as readonly string[]).indexOf(name) + 1;
}

/** The counts that set a program's speed. */
export interface MissCounts {
  /** Instructions run. The simulator counts the trace's fetches, so it gives 0 for a trace of data alone. */
  instructions?: number;
  /** Accesses to the first level, instructions and data together. */
  l1Accesses?: number;
  /** Misses in the first level, instructions and data together. */
  l1Misses: number;
  /** Demand misses in the second level: write-backs are left out. Absent if there is no second level. */
  l2Misses?: number;
  /** Demand misses in the third level. Absent if there is none. */
  l3Misses?: number;
}

/** The demand misses at each depth. */
export function missesByDepth(counts: MissCounts): number[] {
  return [counts.l1Misses, ...LOWER_LEVELS.flatMap((name) => counts[`${name}Misses`] ?? [])];
}

/** The keys of a cache that its misses depend on, with their defaults filled in. */
export type ProfiledCache = Required<
  Pick<
    Cache,
    | 'sizeBytes'
    | 'blockBytes'
    | 'ways'
    | 'replacement'
    | 'writeBack'
    | 'writeAllocate'
    | 'spareBlocks'
    | 'victimBlocks'
    | 'inclusion'
  >
>;

export function profiledCache(cache: Cache): ProfiledCache {
  const { sizeBytes, blockBytes, ways, replacement = 'lru', writeBack = true, writeAllocate = true } = cache;
  const { spareBlocks = 0, victimBlocks = 0, inclusion = 'none' } = cache;
  return { sizeBytes, blockBytes, ways, replacement, writeBack, writeAllocate, spareBlocks, victimBlocks, inclusion };
}

/** What faults in one cache add to the demand misses of every level, from the first down. */
export interface HierarchyMisses {
  /** For each level, the mean demand misses added. */
  addedMisses: number[];
  /** The covariances of those means, which are 0 where they are exact. */
  covariances: number[][];
}

/** What faulty blocks cost one cache on one trace. */
export interface LevelProfile {
  /** The cache that was profiled. A processor whose cache differs is refused. */
  cache: ProfiledCache;
  /** Its demand accesses. With none, the trace says nothing of what faults in it cost. */
  accesses: number;
  /** Its demand misses with no faults. */
  misses?: number;
  /** At index f: the demand misses that f faulty blocks add, as a mean over their placements. */
  addedMisses: number[];
  /** `'sampled'` if any of those means is. */
  method: 'exact' | 'sampled';
  /** At index f: the standard error of `addedMisses`, which is 0 where that is exact. */
  standardErrors: number[];
  /** The simulations behind each sampled mean, or 0 if none is sampled. */
  samples: number;
  /** In a cache simulated map by map, at index f: what the best map adds, or `null` if the maps were sampled. */
  minAddedMisses?: (number | null)[];
  /** The same for the worst map. */
  maxAddedMisses?: (number | null)[];
  /** At index j: the demand misses added if every set has j faulty ways. Only where that is exact, and sets are independent. */
  addedMissesByWays?: number[];
  /** At index f, in a cache that is inclusive or exclusive, or above an inclusive one. */
  hierarchy?: HierarchyMisses[];
}

/** What faulty blocks cost each cache of a hierarchy on one trace. It survives JSON. */
export interface MissProfile {
  /** The counts with no faults. */
  counts: MissCounts;
  /** The profile of each cache, by its name. */
  caches: { l1?: LevelProfile; l1i?: LevelProfile; l1d?: LevelProfile; l2?: LevelProfile; l3?: LevelProfile };
  /** From `profileFile` with `skipOtherLines`: the lines that did not fit the format. */
  skippedLines?: number;
  /** Which caches were still filling while misses were counted, if any was. Their faults then seem cheaper than they are. */
  warning?: string;
}
