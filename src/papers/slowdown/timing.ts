import { refuse } from '../../base/checks/error.js';
import { checkBetween, checkNonNegative } from '../../base/checks/numbers.js';
import { checkObject, checkRecord } from '../../base/checks/shapes.js';
import { LOWER_LEVELS, type MissCounts } from '../../model/cache/misses.js';

/** What each level takes, in cycles of any one clock, up to 10¹². They need not be whole. */
export interface Timing {
  /** The first level's cycle, which is also the machine's. 1 by default. */
  l1Cycles?: number;
  /** To move a block from the L2 to the first level. Needed if there is an L2, and unused if there is none. */
  l2Cycles?: number;
  /** To move a block from the L3 to the L2. Needed if there is an L3, and unused if there is none. */
  l3Cycles?: number;
  /** To move a block from memory to the last level of cache. */
  memoryCycles: number;
}

const LEAST_L1_CYCLES = 1e-9;
const MAX_CYCLES = 1e12;
export const MAX_COUNT = 1e24;

/** A timing for one hierarchy. */
export interface Cycles {
  l1Cycles: number;
  /** By depth: the time to bring a block into that level from the next, which for the last is memory. */
  transfers: number[];
}

/** Checks a timing for a hierarchy with this number of `levels`. */
export function cyclesFor(path: string, timing: Timing, levels: number): Cycles {
  const lower = LOWER_LEVELS.map((name) => `${name}Cycles` as const);
  checkObject(path, timing, ['l1Cycles', ...lower, 'memoryCycles']);
  const { l1Cycles = 1 } = timing;
  checkBetween(`${path}.l1Cycles`, l1Cycles, LEAST_L1_CYCLES, MAX_CYCLES);
  const used = [...lower.slice(0, levels - 1), 'memoryCycles' as const];
  for (const key of [...lower, 'memoryCycles' as const]) {
    if (used.includes(key) || timing[key] !== undefined) checkNonNegative(`${path}.${key}`, timing[key], MAX_CYCLES);
  }
  return { l1Cycles, transfers: used.map((key) => timing[key] as number) };
}

/** `start` + Σ `counts` × `cycles`. */
export function totalCycles(counts: readonly number[], cycles: readonly number[], start = 0): number {
  return counts.reduce((sum, count, depth) => sum + count * cycles[depth], start);
}

/** Counts need not be whole, since they may be means. */
export function checkCounts(path: string, counts: MissCounts): void {
  const optional = ['instructions', 'l1Accesses', 'l2Misses', 'l3Misses'] as const;
  checkObject(path, counts, ['l1Misses', ...optional]);
  checkNonNegative(`${path}.l1Misses`, counts.l1Misses, MAX_COUNT);
  for (const key of optional) {
    if (counts[key] !== undefined) checkNonNegative(`${path}.${key}`, counts[key], MAX_COUNT);
  }
  if (counts.l3Misses !== undefined && counts.l2Misses === undefined) {
    refuse(`${path}.l3Misses`, counts.l3Misses, 'it needs l2Misses, since an L3 lies below an L2');
  }
  if (counts.l1Accesses !== undefined && counts.l1Misses > counts.l1Accesses) {
    refuse(`${path}.l1Misses`, counts.l1Misses, `it must be at most the ${counts.l1Accesses} accesses`);
  }
}

/** Checked counts and their path, whether they come bare or within a result of the simulator. */
export function countsIn(path: string, source: MissCounts | { counts: MissCounts }): [string, MissCounts] {
  checkRecord(path, source);
  const [where, counts] = 'counts' in source ? [`${path}.counts`, source.counts] : [path, source];
  checkCounts(where, counts);
  return [where, counts];
}
