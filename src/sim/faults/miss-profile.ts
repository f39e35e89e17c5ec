import { checkFields } from '../../base/checks/fields.js';
import type { LevelProfile, MissProfile } from '../../model/cache/misses.js';
import { type CacheHierarchy, checkHierarchy } from '../simulator/hierarchy.js';
import { checkWarmupFits } from '../simulator/replay.js';
import { checkTrace, type Trace } from '../traces/trace.js';
import { checkProfiled, type MissProfileOptions, PROFILE_FIELDS, Profiler } from './profiler.js';

/**
 * The misses that faulty blocks add in each cache of a hierarchy, as plain data for `yieldTradeOff`. Each cache is
 * taken with the others free of faults. Write-backs are left out, since they cost no time.
 *
 * @param trace What `parseTrace`, `readTrace` or `traceFromAddresses` returns. `profileFile` takes a file.
 * @param caches Up to three levels, as for `simulateCache`. Their own `faultyBlocks` play no part.
 * @param options `maxFaulty`, up to 2²⁰, and by default 1,024, or 8 in a cache that must be sampled;
 * `warmupReferences`, 0 by default; `samples`, from 2 to 10⁶ and 100 by default; and the `seed`, 1 by default.
 * @returns The fault-free counts, and for each cache the mean demand misses added by each number of faulty blocks.
 * @example
 * const trace = traceFromAddresses([0, 0, 0, 16, 0, 16, 16, 0]);
 * const { counts, caches } = missProfile(trace, { l1: { sizeBytes: 64, blockBytes: 16, ways: 1 } });
 * counts; // { l1Accesses: 8, l1Misses: 2 }
 * caches.l1.addedMisses; // [0, 1.5, 3, 4.5, 6]
 */
export function missProfile<Caches extends CacheHierarchy>(
  trace: Trace,
  caches: Caches,
  options: MissProfileOptions = {},
): MissProfile & { caches: Record<keyof Caches, LevelProfile> } {
  checkTrace('trace', trace);
  checkHierarchy('caches', caches);
  checkFields('options', options, PROFILE_FIELDS);
  checkProfiled(caches);
  checkWarmupFits(options.warmupReferences ?? 0, trace.length);
  const profiler = new Profiler(caches, options, trace);
  profiler.feed(trace);
  const total = profiler.work.all;
  const steps = profiler.finish();
  for (let done = 1; ; done++) {
    const step = steps.next();
    if (step.done) return step.value as MissProfile & { caches: Record<keyof Caches, LevelProfile> };
    options.onProgress?.({ done, total });
  }
}
