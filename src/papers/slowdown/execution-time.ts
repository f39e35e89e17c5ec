import { refuse } from '../../base/checks/error.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type MissCounts, missesByDepth } from '../../model/cache/misses.js';
import { type Cycles, countsIn, cyclesFor, MAX_COUNT, type Timing, totalCycles } from './timing.js';

export interface ExecutionOptions {
  /** The instructions run, in place of the trace's fetches. A trace of data alone needs it. */
  instructions?: number;
}

/** `options.instructions` if that is given, or else the count at `path`. */
function instructionsOf(path: string, counts: MissCounts, { instructions }: ExecutionOptions): number {
  if (instructions !== undefined) {
    checkBetween('options.instructions', instructions, 1, MAX_COUNT);
    return instructions;
  }
  if (counts.instructions === undefined || counts.instructions < 1) {
    refuse(
      `${path}.instructions`,
      counts.instructions,
      'with no instruction fetches to count, give options.instructions',
    );
  }
  return counts.instructions;
}

/** By depth: the cycles that one more miss costs, if it hits in the next level. */
export function missPenalties({ l1Cycles, transfers: [first, ...lower] }: Cycles): number[] {
  return [l1Cycles + first, ...lower];
}

/**
 * The terms of Nikolos, Vergos, Vazaios and Voulgaris, regrouped by misses: their L2 hits and L2 misses together are
 * the first level's misses.
 */
export function timeOf(path: string, counts: MissCounts, cycles: Cycles, options: ExecutionOptions): number {
  const instructions = instructionsOf(path, counts, options);
  return totalCycles(missesByDepth(counts), missPenalties(cycles), instructions * cycles.l1Cycles);
}

/**
 * A program's time in cycles, by the formula of Nikolos, Vergos, Vazaios and Voulgaris, for up to three levels.
 * Write-backs cost no time.
 *
 * @param misses Counts of demand misses, or a result of the simulator.
 * @param timing The cycles of each level that `misses` has, and of memory. `l1Cycles` is 1 by default.
 * @param options The number of instructions, which by default is that of the counts.
 * @returns The time, in cycles.
 * @example
 * executionTime({ instructions: 1000, l1Misses: 50, l2Misses: 10 }, { l2Cycles: 4, memoryCycles: 30 }); // 1550
 */
export function executionTime(
  misses: MissCounts | { counts: MissCounts },
  timing: Timing,
  options: ExecutionOptions = {},
): number {
  const [path, counts] = countsIn('misses', misses);
  const cycles = cyclesFor('timing', timing, missesByDepth(counts).length);
  checkObject('options', options, ['instructions']);
  return timeOf(path, counts, cycles, options);
}
