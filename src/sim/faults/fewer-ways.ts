import { createRandom, type Random } from '../../base/numerics/random.js';
import { blockCount, type Cache } from '../../model/cache/cache.js';
import { Level } from '../simulator/level.js';
import { faultyWayDistribution, NEGLIGIBLE_WEIGHT } from './faulty-ways.js';
import { type Estimate, exactly, type LevelCounts, type MapMeans, plus, type Sampling, sampledMean } from './means.js';
import { play, type Stream } from './stream.js';

/** Up to this many ways, it is worth simulating every number of them. */
const MAX_TABLED_WAYS = 64;

/** With one way, the policy does not matter. */
export function replacesAtRandom({ replacement, ways }: Cache): boolean {
  return replacement === 'random' && ways > 1;
}

export function countsOf(level: Level, demandOnly: boolean): LevelCounts {
  return demandOnly ? level.demand : { accesses: level.accesses, misses: level.misses };
}

/** The misses of a cache with no faults: from one simulation, or from many if it replaces at random. */
export function faultFreeMisses(stream: Stream, cache: Cache, sampling: Sampling, random: Random): Estimate {
  const level = new Level(cache, random);
  const run = (): number => countsOf(play(stream, level.restart([])), sampling.demandOnly).misses;
  return replacesAtRandom(cache) ? sampledMean(Array.from({ length: sampling.samples }, run)) : exactly(run());
}

/**
 * The cost of disabling blocks under any policy, with no spares. Sets do not touch each other, so a simulation with j
 * fewer ways in every set gives the misses of each set that has j faulty ones, and no fault map need be drawn.
 */
export class FewerWays {
  private readonly known = new Map<number, Estimate>();

  constructor(
    private readonly stream: Stream,
    private readonly cache: Cache,
    private readonly sampling: Sampling,
    private readonly accesses: number,
  ) {}

  /** At index j: the misses added if every set has j faulty ways. It is given only where it is exact and cheap. */
  get addedByWays(): number[] | undefined {
    const { cache } = this;
    if (replacesAtRandom(cache) || cache.ways > MAX_TABLED_WAYS) return undefined;
    return Array.from(
      { length: cache.ways + 1 },
      (_, faulty) => this.missesWith(faulty).mean - this.missesWith(0).mean,
    );
  }

  means(faultyCount: number): MapMeans {
    const { cache, accesses } = this;
    let misses = exactly(0);
    let added = exactly(0);
    let shareFaulty = 0;
    for (const [faulty, share] of faultyWayDistribution(blockCount(cache), cache.ways, faultyCount)) {
      if (share < NEGLIGIBLE_WEIGHT) continue;
      misses = plus(misses, this.missesWith(faulty), share);
      if (faulty === 0) continue;
      const { mean, ...error } = this.missesWith(faulty);
      added = plus(added, { ...error, mean: mean - this.missesWith(0).mean }, share);
      shareFaulty += share;
    }
    // Every term above shares the one error of the fault-free mean.
    added = plus(added, { ...this.missesWith(0), mean: 0 }, shareFaulty);
    return {
      accesses,
      misses: { ...misses, mean: Math.min(misses.mean, accesses) },
      added,
      spareAccesses: 0,
      conflicts: 0,
    };
  }

  private missesWith(faulty: number): Estimate {
    const { stream, cache, sampling, known } = this;
    const ways = cache.ways - faulty;
    if (ways === 0) return exactly(this.accesses);
    const smaller = { ...cache, ways, sizeBytes: (cache.sizeBytes / cache.ways) * ways };
    // A generator for each number of ways keeps a row the same whichever others are asked for.
    const misses = known.get(faulty) ?? faultFreeMisses(stream, smaller, sampling, createRandom(sampling.seed, ways));
    known.set(faulty, misses);
    return misses;
  }
}
