import type { Fields } from '../../base/checks/fields.js';
import { warningOf } from '../../base/checks/warnings.js';
import { blockCount, type Cache } from '../../model/cache/cache.js';
import {
  depthOf,
  type LevelName,
  type LevelProfile,
  type MissProfile,
  profiledCache,
} from '../../model/cache/misses.js';
import { type CachesByName, levelsOf } from '../simulator/hierarchy.js';
import type { Port } from '../simulator/port.js';
import type { Replay } from '../simulator/replay.js';
import { Simulation } from '../simulator/simulation.js';
import { TraceBuilder } from '../traces/builder.js';
import type { Trace } from '../traces/trace.js';
import { hasSpares } from './buffer-maps.js';
import { coldStartWarning } from './cold-start.js';
import { HierarchyMaps, isCoupled } from './hierarchy-maps.js';
import { type MapMeans, rangeOf, type Sampling } from './means.js';
import { partOf, Recorder, replayInto, type Stream } from './stream.js';
import { checkStackWays, FaultStudy, type FaultStudyOptions, OnePass, STUDY_FIELDS, samplingOf } from './study.js';

export interface MissProfileOptions extends FaultStudyOptions {
  /** The most faulty blocks to profile in a cache. By default 1024, or 8 in a cache that must be sampled. */
  maxFaulty?: number;
}

export const PROFILE_FIELDS: Fields<MissProfileOptions> = { ...STUDY_FIELDS, maxFaulty: { whole: true, to: 2 ** 20 } };

const EXACT_FAULTY = 1024;
const SAMPLED_FAULTY = 8;

/** Checks what a profile needs of a hierarchy, beyond what a simulation does. */
export function checkProfiled(caches: CachesByName): void {
  for (const [name, cache] of levelsOf(caches)) checkStackWays(`caches.${name}`, cache);
}

function profileOf(cache: Cache, means: MapMeans[], addedByWays?: ArrayLike<number>): LevelProfile {
  const added = means.map((mean) => mean.added);
  const samples = added.reduce((most, estimate) => Math.max(most, estimate.samples), 0);
  const misses = means[0].misses.mean;
  const profile: LevelProfile = {
    cache: profiledCache(cache),
    accesses: means[0].accesses,
    misses,
    addedMisses: added.map(({ mean }) => mean),
    method: samples > 0 ? 'sampled' : 'exact',
    standardErrors: added.map(({ variance }) => Math.sqrt(variance)),
    samples,
  };
  if (addedByWays) profile.addedMissesByWays = Array.from(addedByWays);
  if (means[0].maps) {
    const ranges = means.map(({ maps }) => maps && rangeOf(maps.map((map) => map.misses - misses)));
    profile.minAddedMisses = ranges.map((range) => range?.[0] ?? null);
    profile.maxAddedMisses = ranges.map((range) => range?.[1] ?? null);
  }
  if (means[0].hierarchy) {
    profile.hierarchy = means.flatMap(({ hierarchy }) =>
      hierarchy ? { addedMisses: hierarchy.addedMisses, covariances: hierarchy.covariances } : [],
    );
  }
  return profile;
}

/** One cache of the profile. It has no `pass` if the whole hierarchy must be simulated for it. */
interface Subject {
  name: LevelName;
  cache: Cache;
  pass: OnePass | null;
  /** What a lower level was sent, if its study may need that again. */
  recorder?: Recorder;
  /** The blocks that it held when the warm-up ended. */
  heldAtStart: number;
}

/** Makes a miss profile from a trace in batches. It keeps only the references that some method needs again. */
export class Profiler {
  private readonly faultFree: CachesByName = {};
  private readonly subjects: Subject[] = [];
  private readonly sampling: Sampling;
  private readonly simulation: Simulation;
  private readonly replays: Replay[] = [];
  private readonly kept: TraceBuilder | null = null;
  private references = 0;

  /**
   * `source` is the whole trace, if that is in memory. A cache's one or two spares need no second look unless the trace
   * invalidates single blocks; `'hopeful'` assumes that it does not, and `isComplete` then tells whether that was so.
   */
  constructor(
    caches: CachesByName,
    private readonly options: MissProfileOptions,
    private readonly source: Trace | 'hopeful' | 'wary',
  ) {
    const path = typeof source === 'string' ? 'source' : 'trace';
    const taps: Port[][] = [];
    this.sampling = samplingOf(options, true);
    for (const [name, cache] of levelsOf(caches)) {
      const pass = isCoupled(caches, name) ? null : new OnePass(cache, this.sampling);
      const subject: Subject = { name, cache, pass, heldAtStart: 0 };
      const needsStream = !pass?.suffices || (source !== 'hopeful' && hasSpares(cache));
      if (pass && depthOf(name) > 0) {
        if (needsStream) subject.recorder = new Recorder(path);
        taps[depthOf(name)] = subject.recorder ? [...pass.ports, subject.recorder] : pass.ports;
      } else {
        if (needsStream && path === 'source') this.kept ??= new TraceBuilder(path);
        for (const port of pass?.ports ?? []) this.replays.push(replayInto(port, partOf(name), this.warmup));
      }
      this.faultFree[name] = { ...cache, faultyBlocks: [] };
      this.subjects.push(subject);
    }
    this.simulation = new Simulation(this.faultFree, options, { taps });
  }

  /** Whether all that the studies need has been kept. */
  get isComplete(): boolean {
    return this.subjects.every(
      ({ name, pass, recorder }) =>
        pass?.suffices ||
        recorder ||
        ((this.kept || typeof this.source !== 'string') && (!pass || depthOf(name) === 0)),
    );
  }

  /** How many means there are to find: all of them, and those that take many simulations each. */
  get work(): { all: number; costly: number } {
    const count = (subjects: Subject[]): number => subjects.reduce((sum, each) => sum + this.meansOf(each), 0);
    return { all: count(this.subjects), costly: count(this.subjects.filter(isCostly)) };
  }

  feed(batch: Trace): void {
    const warmAt = this.warmup - this.references;
    const endsWarmup = warmAt > 0 && warmAt <= batch.length;
    if (endsWarmup) {
      this.simulation.feed(batch, 0, warmAt);
      for (const subject of this.subjects) subject.heldAtStart = this.simulation.blocksHeld(subject.name);
    }
    this.simulation.feed(batch, endsWarmup ? warmAt : 0);
    this.references += batch.length;
    for (const replay of this.replays) replay.feed(batch);
    this.kept?.append(batch);
  }

  /** Ends the trace and makes the profile. After each mean, it yields whether that was a costly one. */
  *finish(): Generator<boolean, MissProfile> {
    const results = this.simulation.finish<Record<LevelName, Cache>>();
    const profile: MissProfile = { counts: results.counts, caches: {} };
    for (const subject of this.subjects) {
      const { name, cache, pass, recorder } = subject;
      const study = pass
        ? new FaultStudy(pass, () => recorder?.stream ?? this.stream(partOf(name)))
        : new HierarchyMaps(this.stream('all'), this.faultFree, name, this.sampling);
      const means: MapMeans[] = [];
      while (means.length < this.meansOf(subject)) {
        means.push(study.means(means.length));
        yield isCostly(subject);
      }
      const isPlain = study instanceof FaultStudy && !hasSpares(cache);
      profile.caches[name] = profileOf(cache, means, isPlain ? study.disabled.addedByWays : undefined);
    }
    const fillings = this.subjects.map(({ name, cache, heldAtStart }) => {
      const { accesses, misses } = results[name];
      const heldAtEnd = this.simulation.blocksHeld(name);
      return { name, accesses, misses, blocks: blockCount(cache), heldAtStart, heldAtEnd };
    });
    return { ...profile, ...warningOf(coldStartWarning(fillings)) };
  }

  private get warmup(): number {
    return this.options.warmupReferences ?? 0;
  }

  private stream(part: Stream['part']): Stream {
    return { trace: this.kept?.view() ?? (this.source as Trace), part, warmup: this.warmup };
  }

  private meansOf(subject: Subject): number {
    const most = this.options.maxFaulty ?? (isCostly(subject) ? SAMPLED_FAULTY : EXACT_FAULTY);
    return Math.min(most, blockCount(subject.cache)) + 1;
  }
}

function isCostly({ pass }: Subject): boolean {
  return pass?.isCostly ?? true;
}
