import type { Fields } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { DEFAULT_SEED, type SamplingOptions } from '../../base/checks/options.js';
import type { Cache } from '../../model/cache/cache.js';
import type { Port } from '../simulator/port.js';
import { SIMULATION_FIELDS } from '../simulator/simulation.js';
import { BufferMaps, hasSpares, withoutSpares } from './buffer-maps.js';
import { Disabling } from './disabling.js';
import { FewerWays, replacesAtRandom } from './fewer-ways.js';
import { type MapMeans, plus, type Sampling } from './means.js';
import { SetLoads } from './set-loads.js';
import { SpareHits } from './spare-hits.js';
import { StackDistances } from './stack-distances.js';
import { play, type Stream } from './stream.js';

/** The options of a study of fault maps. `samples` is 100 by default, and `onProgress` counts the means finished. */
export interface FaultStudyOptions extends SamplingOptions {
  /** The references at the start that fill the caches and are not counted. 0 by default. */
  warmupReferences?: number;
}

export const STUDY_FIELDS: Fields<FaultStudyOptions> = {
  seed: SIMULATION_FIELDS.seed,
  samples: { whole: true, from: 2, to: 1e6 },
  onProgress: SIMULATION_FIELDS.onProgress,
  warmupReferences: SIMULATION_FIELDS.warmupReferences,
};

/** The number of maps that Vergos and Nikolos 1995 found enough for a mean. */
const DEFAULT_SAMPLES = 100;
/** A miss walks the whole stack of its set. */
const MAX_STACK_WAYS = 2 ** 14;

/** Whether a set with fewer ways always holds a subset of the blocks. With one way, the policy does not matter. */
export function isStackCache({ ways, replacement = 'lru', writeAllocate = true }: Cache): boolean {
  return writeAllocate && (replacement === 'lru' || ways === 1);
}

export function checkStackWays(path: string, cache: Cache): void {
  if (isStackCache(cache)) checkWhole(`${path}.ways`, cache.ways, 1, MAX_STACK_WAYS);
}

export function samplingOf(
  { seed = DEFAULT_SEED, samples = DEFAULT_SAMPLES }: SamplingOptions,
  demandOnly: boolean,
): Sampling {
  return { seed, samples, demandOnly };
}

/** What one pass over its stream can record of a cache. Play the stream into its `ports`. */
export class OnePass {
  readonly ports: Port[];
  readonly stacks: StackDistances | null = null;
  private readonly spareHits: SpareHits | null = null;

  constructor(
    readonly cache: Cache,
    readonly sampling: Sampling,
  ) {
    const hasFewSpares = cache.ways === 1 && (cache.spareBlocks === 1 || cache.spareBlocks === 2);
    if (isStackCache(cache)) this.stacks = new StackDistances(cache, sampling.demandOnly);
    if (isStackCache(cache) && hasFewSpares) this.spareHits = new SpareHits(cache, sampling.demandOnly);
    this.ports = [this.stacks, this.spareHits].filter((port) => port !== null);
  }

  /** The record of the spare cache, unless the stream so far rules that method out. */
  get spares(): SpareHits | null {
    return this.spareHits?.applies ? this.spareHits : null;
  }

  /** Whether the study will need no second look at the stream, as far as the stream so far shows. */
  get suffices(): boolean {
    return this.stacks !== null && !this.isCostly;
  }

  /** Whether a mean can take `samples` simulations. */
  get isCostly(): boolean {
    return (hasSpares(this.cache) && this.spares === null) || replacesAtRandom(this.cache);
  }
}

/** One cache on one stream. It finds each mean over fault maps by the best method that applies. */
export class FaultStudy {
  /** The cache with its faulty blocks disabled, and no spare or victim cache. */
  readonly disabled: Disabling | FewerWays;
  private readonly buffer: SpareHits | BufferMaps | null;
  private readonly cache: Cache;

  /** `stream` is called only if the pass does not suffice. */
  constructor({ cache, sampling, stacks, spares }: OnePass, stream: () => Stream) {
    // Only the methods that simulate need this pass, and they share it.
    let loads: SetLoads | undefined;
    function setLoads(): SetLoads {
      loads ??= play(stream(), new SetLoads(cache, sampling.demandOnly));
      return loads;
    }
    this.cache = cache;
    this.disabled = stacks
      ? new Disabling(stacks)
      : new FewerWays(stream(), withoutSpares(cache), sampling, setLoads().accesses);
    this.buffer = hasSpares(cache) ? (spares ?? new BufferMaps(stream(), cache, sampling, setLoads())) : null;
  }

  /** With the cache's spare or victim blocks, if it has any. */
  means(faultyCount: number): MapMeans {
    const { cache, buffer } = this;
    if (cache.victimBlocks && buffer instanceof BufferMaps) return buffer.withVictims(faultyCount);
    const disabled = this.disabled.means(faultyCount);
    if (buffer === null || (buffer instanceof SpareHits && faultyCount === 0)) return disabled;
    // Each hit in a spare cache is one miss fewer.
    const { accesses } = disabled;
    const { hits, ...figures } = buffer.spareMeans(faultyCount, accesses);
    const misses = plus(disabled.misses, hits, -1);
    const mean = Math.max(0, misses.mean);
    return { accesses, misses: { ...misses, mean }, added: plus(disabled.added, hits, -1), ...figures };
  }
}
