import {
  depthOf,
  type LevelName,
  type LevelProfile,
  type MissProfile,
  missesByDepth,
} from '../../model/cache/misses.js';
import { type ExecutionOptions, missPenalties, timeOf } from './execution-time.js';
import { cyclesFor, type Timing, totalCycles } from './timing.js';

/** A program on a processor. */
export interface Workload {
  /** What `missProfile` or `profileFile` returns for the program's trace and the processor's caches. */
  profile: MissProfile;
  /** The cycles that each level takes. */
  timing: Timing;
}

/** What misses cost a workload. */
export interface MissCosts {
  /** By depth: the cycles of one more miss. */
  penalties: number[];
  faultFreeTime: number;
}

/** Checks the timing of a workload whose profile is already checked. */
export function missCostsOf({ profile: { counts }, timing }: Workload, options: ExecutionOptions): MissCosts {
  const cycles = cyclesFor('workload.timing', timing, missesByDepth(counts).length);
  const faultFreeTime = timeOf('workload.profile.counts', counts, cycles, options);
  return { penalties: missPenalties(cycles), faultFreeTime };
}

/** The slowdown from more misses in one cache, all of which hit in the next level. */
export function slowdownFrom(misses: number, name: LevelName, { penalties, faultFreeTime }: MissCosts): number {
  return (misses * penalties[depthOf(name)]) / faultFreeTime;
}

/** At index f: the slowdown from f faulty blocks in one cache, and its standard error. */
export function slowdownsIn(
  name: LevelName,
  { addedMisses, standardErrors, hierarchy }: LevelProfile,
  costs: MissCosts,
): { means: number[]; errors: number[] } {
  const { penalties, faultFreeTime } = costs;
  if (!hierarchy) {
    const inTime = (column: number[]): number[] => column.map((misses) => slowdownFrom(misses, name, costs));
    return { means: inTime(addedMisses), errors: inTime(standardErrors) };
  }
  const cyclesOf = (byDepth: number[]): number => totalCycles(byDepth, penalties);
  return {
    means: hierarchy.map((added) => cyclesOf(added.addedMisses) / faultFreeTime),
    errors: hierarchy.map(
      ({ covariances }) => Math.sqrt(Math.max(0, cyclesOf(covariances.map(cyclesOf)))) / faultFreeTime,
    ),
  };
}
