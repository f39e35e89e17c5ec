import { checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkObject, checkRecord } from '../../base/checks/shapes.js';
import { LOWER_LEVELS, type MissCounts, missesByDepth } from '../../model/cache/misses.js';
import { countsIn, cyclesFor, MAX_COUNT, type Timing, totalCycles } from './timing.js';

/** Each level's misses ÷ its own accesses. Below the first level, those are the simulator's `demandMissRatio`. */
export interface MissRatios {
  /** From 0 to 1, for instructions and data together. */
  l1MissRatio: number;
  /** Absent if there is no second level. */
  l2MissRatio?: number;
  /** Absent if there is no third level. */
  l3MissRatio?: number;
}

/** By depth: the misses for each access to the first level. */
function missesPerAccess(misses: MissRatios | MissCounts | { counts: MissCounts }): number[] {
  checkRecord('misses', misses);
  if ('counts' in misses || 'l1Misses' in misses) {
    const [path, counts] = countsIn('misses', misses);
    const { l1Accesses } = counts;
    checkWhole(`${path}.l1Accesses`, l1Accesses, 0, MAX_COUNT);
    return missesByDepth(counts).map((count) => (l1Accesses === 0 ? 0 : count / l1Accesses));
  }
  const keys = (['l1', ...LOWER_LEVELS] as const).map((name) => `${name}MissRatio` as const);
  checkObject('misses', misses, keys);
  const deepest = keys.findLastIndex((key, depth) => depth === 0 || misses[key] !== undefined);
  let share = 1;
  return keys.slice(0, deepest + 1).map((key) => {
    const missRatio = misses[key];
    checkProbability(`misses.${key}`, missRatio);
    share *= missRatio;
    return share;
  });
}

/**
 * The average time of a memory access in cycles, T_cache + m × T_memory (Vergos and Nikolos 1995), for up to three
 * levels.
 *
 * @param misses Miss ratios from 0 to 1, or counts with `l1Accesses`, or a result of the simulator.
 * @param timing The cycles of each level that `misses` has, and of memory. `l1Cycles` is 1 by default.
 * @returns Cycles for each access to the first level.
 * @example
 * averageAccessTime({ l1MissRatio: 0.1216 }, { memoryCycles: 6 }); // 1.7296
 * averageAccessTime({ l1MissRatio: 0.05, l2MissRatio: 0.2 }, { l2Cycles: 10, memoryCycles: 100 }); // 2.5
 */
export function averageAccessTime(misses: MissRatios | MissCounts | { counts: MissCounts }, timing: Timing): number {
  const shares = missesPerAccess(misses);
  const { l1Cycles, transfers } = cyclesFor('timing', timing, shares.length);
  return totalCycles(shares, transfers, l1Cycles);
}
