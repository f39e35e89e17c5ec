import { setImmediate } from 'node:timers/promises';
import { ChipYieldError } from '../base/checks/error.js';
import type { Progress } from '../base/checks/options.js';
import type { LevelProfile, MissProfile } from '../model/cache/misses.js';
import { checkProfiled, type MissProfileOptions, PROFILE_FIELDS, Profiler } from '../sim/faults/profiler.js';
import { type CacheHierarchy, checkHierarchy } from '../sim/simulator/hierarchy.js';
import { checkReading, type ReadOptions, readBatches } from './batches.js';
import { checkSource, type TraceSource } from './source.js';
import { withSource } from './streams.js';

export interface ProfileFileOptions extends ReadOptions, MissProfileOptions {
  /** Called now and then with the bytes read. Each mean that takes many simulations counts as all the bytes once more. */
  onProgress?: (progress: Progress) => void;
}

const NEEDS_SECOND_READ =
  'source invalidates single blocks, so a cache with spareBlocks needs a second reading, which a stream or a pipe ' +
  'cannot give; give the path of a file, or use readTrace and missProfile';

/** Returns `null` if the profiler has not kept all that it turns out to need, and the source can be read again. */
async function profileWith(
  profiler: Profiler,
  source: TraceSource,
  options: ProfileFileOptions,
): Promise<MissProfile | null> {
  const { onProgress, signal } = options;
  const readings = 1 + profiler.work.costly;
  let read: Progress = { done: 0, total: null };
  const report = (times: number): void =>
    onProgress?.({ done: times * read.done, total: read.total === null ? null : readings * read.total });
  function onRead(progress: Progress): void {
    read = progress;
    report(1);
  }
  const summary = await readBatches(source, { ...options, onProgress: onRead }, (batch) => profiler.feed(batch));
  if (!profiler.isComplete) {
    // Only a plain file has a size.
    if (read.total === null) throw new ChipYieldError('source', NEEDS_SECOND_READ);
    return null;
  }
  const steps = profiler.finish();
  for (let times = 1; ; ) {
    const step = steps.next();
    if (step.done) return { ...step.value, ...summary };
    if (!step.value) continue;
    report(++times);
    await setImmediate();
    signal?.throwIfAborted();
  }
}

/**
 * Makes the miss profile of a trace from a file or a stream, as `missProfile` does. Memory does not grow with the trace
 * wherever one pass serves: for LRU and direct-mapped caches with write-allocate and no inclusion, and for one or two
 * spares beside a direct-mapped cache. For any other cache, the references that reach it are kept.
 *
 * @param source A path, a `file:` URL or a stream, as for `readTrace`.
 * @param caches Up to three levels, as for `simulateCache`.
 * @param options Those of `missProfile` and of `readTrace`. Progress is in bytes.
 * @returns What `missProfile` returns for the same references.
 * @example
 * const l1 = { sizeBytes: 4096, blockBytes: 16, ways: 1 };
 * const profile = await profileFile('examples/traces/sort.lackey.gz', { l1 });
 * profile.counts; // { l1Accesses: 444952, l1Misses: 34466 }
 */
export function profileFile<Caches extends CacheHierarchy>(
  source: TraceSource,
  caches: Caches,
  options: ProfileFileOptions = {},
): Promise<MissProfile & { caches: Record<keyof Caches, LevelProfile> }> {
  return withSource(source, async () => {
    checkSource(source);
    checkHierarchy('caches', caches);
    checkReading(options, PROFILE_FIELDS);
    checkProfiled(caches);
    const attempt = (mood: 'hopeful' | 'wary') => profileWith(new Profiler(caches, options, mood), source, options);
    return ((await attempt('hopeful')) ?? (await attempt('wary'))) as MissProfile & {
      caches: Record<keyof Caches, LevelProfile>;
    };
  });
}
