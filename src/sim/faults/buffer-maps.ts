// Spare and victim caches couple the sets, so in general their effect must be simulated map by map.

import { createRandom } from '../../base/numerics/random.js';
import { blockCount, type Cache } from '../../model/cache/cache.js';
import { Level } from '../simulator/level.js';
import { BlockPort } from '../simulator/port.js';
import { countsOf, faultFreeMisses, replacesAtRandom } from './fewer-ways.js';
import {
  type Estimate,
  exactly,
  type LevelCounts,
  type MapMeans,
  meanOf,
  plus,
  type Sampling,
  type SpareMeans,
  sampledMean,
} from './means.js';
import type { SetLoads } from './set-loads.js';
import { play, type Stream } from './stream.js';
import { countMaps, everyMap, type WeightedMap, WeightedMaps } from './weighted-maps.js';

// The maps take stream 0 of the seed, and FewerWays those above it.
const FAULT_FREE_STREAM = -1;
const REPLACEMENT_STREAM = -2;

export function withoutSpares(cache: Cache): Cache {
  return { ...cache, spareBlocks: 0, victimBlocks: 0 };
}

export function hasSpares({ spareBlocks, victimBlocks }: Cache): boolean {
  return Boolean(spareBlocks || victimBlocks);
}

/** Runs a faulty cache, and beside it the same cache with no faults or spares, on the dead sets alone. */
class ConflictCounter extends BlockPort {
  conflicts = 0;
  /** A spare cache never meets the other sets, so they are skipped. */
  private readonly deadOnly: boolean;

  constructor(
    cache: Cache,
    private readonly faulty: Level,
    private readonly twin: Level,
  ) {
    super(cache);
    this.deadOnly = !cache.victimBlocks;
  }

  accessBlock(kind: number, high: number, low: number, size: number): void {
    const { faulty, twin } = this;
    if (!faulty.isDead(high, low)) {
      if (!this.deadOnly) faulty.accessBlock(kind, high, low, size);
      return;
    }
    const gap = faulty.misses - twin.misses;
    faulty.accessBlock(kind, high, low, size);
    twin.accessBlock(kind, high, low, size);
    if (faulty.misses - twin.misses > gap) this.conflicts++;
  }

  copyBack(): void {}

  invalidate(high: number, low: number, size: number): void {
    this.faulty.invalidate(high, low, size);
    this.twin.invalidate(high, low, size);
  }

  resetCounts(): void {
    this.conflicts = 0;
    this.faulty.resetCounts();
    this.twin.resetCounts();
  }
}

type BufferFigures = Pick<MapMeans, 'spareAccesses' | 'conflicts' | 'maps'>;

/** A cache with a spare or a victim cache, over its fault maps. */
export class BufferMaps {
  private faultFree: Estimate | undefined;
  private readonly weightedMaps: WeightedMaps;
  /** Every map uses these two again, since new ones would cost in proportion to their size. */
  private readonly level: Level;
  private readonly twin: Level;

  constructor(
    private readonly stream: Stream,
    private readonly cache: Cache,
    private readonly sampling: Sampling,
    private readonly sets: SetLoads,
  ) {
    // A fault in an idle set can still change what a victim cache holds.
    this.weightedMaps = new WeightedMaps(cache.victimBlocks ? sets.withIdleSets : sets.loads, cache.ways);
    const random = createRandom(sampling.seed, REPLACEMENT_STREAM);
    this.level = new Level(cache, random);
    this.twin = new Level(withoutSpares(cache), random);
  }

  /** What a spare cache serves. It is idle until a whole set is faulty. */
  spareMeans(faultyCount: number): SpareMeans {
    const maps = this.everyMapsCounts(faultyCount);
    if (faultyCount < this.cache.ways) return { hits: exactly(0), spareAccesses: 0, conflicts: 0, maps };
    const { value: hits, ...figures } = this.average(faultyCount, (accesses, misses) => accesses - misses);
    return { hits, ...figures, maps };
  }

  /** A victim cache serves every set, so what is averaged is the change from no faults. */
  withVictims(faultyCount: number): MapMeans {
    const { stream, cache, sampling } = this;
    const { accesses } = this.sets;
    this.faultFree ??= faultFreeMisses(stream, cache, sampling, createRandom(sampling.seed, FAULT_FREE_STREAM));
    const { faultFree } = this;
    if (faultyCount === 0) {
      const maps = this.isEnumerated(0) ? [{ accesses, misses: faultFree.mean }] : undefined;
      return { accesses, misses: faultFree, added: exactly(0), spareAccesses: 0, conflicts: 0, maps };
    }
    const { value: change, ...figures } = this.average(faultyCount, (_, misses) => misses - faultFree.mean);
    const misses = { ...change, mean: Math.min(accesses, Math.max(0, faultFree.mean + change.mean)) };
    return { accesses, ...figures, misses, added: plus(change, { ...faultFree, mean: 0 }) };
  }

  private isEnumerated(faultyCount: number): boolean {
    const { cache, sampling } = this;
    return !replacesAtRandom(cache) && countMaps(blockCount(cache), faultyCount, sampling.samples) < Infinity;
  }

  /** The counts of each map, if they are few. With a spare cache, those of `average` cover only the dead sets. */
  private everyMapsCounts(faultyCount: number): LevelCounts[] | undefined {
    if (!this.isEnumerated(faultyCount)) return undefined;
    return Array.from(everyMap(blockCount(this.cache), faultyCount), ({ faultyBlocks }) =>
      countsOf(play(this.stream, this.level.restart(faultyBlocks)), this.sampling.demandOnly),
    );
  }

  /** The mean of `measure` over all maps if they are few, and else over a weighted sample. */
  private average(
    faultyCount: number,
    measure: (accesses: number, misses: number) => number,
  ): BufferFigures & { value: Estimate } {
    const { stream, cache, sampling, level, twin } = this;
    const isExact = this.isEnumerated(faultyCount);
    if (this.sets.accesses === 0 && !isExact) return { value: exactly(0), spareAccesses: 0, conflicts: 0 };
    const maps: LevelCounts[] = [];
    const replacement = createRandom(sampling.seed, REPLACEMENT_STREAM);
    const runs = Array.from(isExact ? everyMap(blockCount(cache), faultyCount) : this.drawnMaps(faultyCount), (map) => {
      level.restart(map.faultyBlocks, replacement);
      twin.restart([], replacement);
      const { conflicts } = play(stream, new ConflictCounter(cache, level, twin));
      const { accesses, misses } = countsOf(level, sampling.demandOnly);
      maps.push({ accesses, misses });
      return [measure(accesses, misses), twin.accesses, conflicts].map((count) => map.weight * count);
    });
    const [values, spareAccesses, conflicts] = [0, 1, 2].map((column) => runs.map((run) => run[column]));
    return {
      value: isExact ? exactly(meanOf(values)) : sampledMean(values),
      spareAccesses: meanOf(spareAccesses),
      conflicts: meanOf(conflicts),
      maps: isExact ? maps : undefined,
    };
  }

  private *drawnMaps(faultyCount: number): Generator<WeightedMap> {
    const { cache, sampling } = this;
    const hits = [cache.victimBlocks ? 1 : cache.ways];
    const placement = createRandom(sampling.seed);
    for (let drawn = 0; drawn < sampling.samples; drawn++) yield this.weightedMaps.draw(placement, faultyCount, hits);
  }
}
