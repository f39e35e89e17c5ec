// Under inclusion, faults in one cache change what the others hold and send it. So the whole hierarchy is simulated, map
// by map.

import { createRandom, drawIndex } from '../../base/numerics/random.js';
import { blockCount, type Cache } from '../../model/cache/cache.js';
import { depthOf, type LevelName, missesByDepth } from '../../model/cache/misses.js';
import { type CachesByName, levelsOf } from '../simulator/hierarchy.js';
import { type LevelResult, ratio, Simulation } from '../simulator/simulation.js';
import { replacesAtRandom } from './fewer-ways.js';
import {
  covarianceOfMeans,
  type Estimate,
  exactly,
  type LevelCounts,
  type MapMeans,
  meanOf,
  type Sampling,
  sampledMean,
} from './means.js';
import { SetLoads } from './set-loads.js';
import { partOf, play, playBehind, type Stream } from './stream.js';
import { countMaps, everyMap, type WeightedMap, WeightedMaps } from './weighted-maps.js';

// The maps take stream 0 of the seed.
const REPLACEMENT_STREAM = 1;

/** Whether the cache `name` is inclusive or exclusive, or lies above an inclusive one. */
export function isCoupled(caches: CachesByName, name: LevelName): boolean {
  return levelsOf(caches).some(([other, { inclusion = 'none' }]) =>
    other === name ? inclusion !== 'none' : inclusion === 'inclusive' && depthOf(other) > depthOf(name),
  );
}

/** One simulation: the counts of the faulty cache, and the demand misses at each depth. */
interface Run extends LevelCounts {
  byDepth: number[];
}

/** The shares of the accesses that each set gets, from the processor and from the caches above, with a floor. */
function loadsOf(stream: Stream, caches: CachesByName, name: LevelName, seed: number): Float64Array {
  const cache = caches[name] as Cache;
  const above = levelsOf(caches).filter(([other]) => depthOf(other) < depthOf(name));
  const counted: SetLoads[] = [];
  if (above.length > 0) counted.push(playBehind(stream, Object.fromEntries(above), seed, new SetLoads(cache, true)));
  // A block whose set is dead in an inclusive cache is held nowhere above, so every reference to it misses.
  if (cache.inclusion !== 'exclusive') {
    counted.push(play(above.length > 0 ? stream : { ...stream, part: partOf(name) }, new SetLoads(cache, true)));
  }
  const floor = 0.5 / counted[0].sets;
  return counted[0].loads.map((_, set) =>
    counted.reduce((sum, { loads, accesses }) => sum + ratio(loads[set], accesses), floor),
  );
}

/** One cache of a hierarchy, over its fault maps. The other caches stay as they are given. */
export class HierarchyMaps {
  private readonly simulation: Simulation;
  private readonly cache: Cache;
  private readonly isRandom: boolean;
  /** Each sample's seed, and its run with no faults. There is just one, unless some cache replaces at random. */
  private readonly baselines: { seed: number; run: Run }[];
  private readonly weightedMaps: WeightedMaps;

  constructor(
    private readonly stream: Stream,
    caches: CachesByName,
    private readonly name: LevelName,
    private readonly sampling: Sampling,
  ) {
    this.cache = caches[name] as Cache;
    this.isRandom = levelsOf(caches).some(([, cache]) => replacesAtRandom(cache));
    this.simulation = new Simulation(caches, { warmupReferences: stream.warmup }, { part: stream.part });
    const seeds = createRandom(sampling.seed, REPLACEMENT_STREAM);
    this.baselines = Array.from({ length: this.isRandom ? sampling.samples : 1 }, () => {
      const seed = drawIndex(seeds, 2 ** 53);
      return { seed, run: this.run(seed, []) };
    });
    this.weightedMaps = new WeightedMaps(loadsOf(stream, caches, name, sampling.seed), this.cache.ways);
  }

  means(faultyCount: number): MapMeans {
    const { baselines } = this;
    const blocks = blockCount(this.cache);
    const isExact = !this.isRandom && countMaps(blocks, faultyCount, this.sampling.samples) < Infinity;
    const runs = Array.from(isExact ? everyMap(blocks, faultyCount) : this.drawnMaps(faultyCount), (map, index) => {
      const { seed, run: before } = baselines[index % baselines.length];
      return { weight: map.weight, before, after: faultyCount > 0 ? this.run(seed, map.faultyBlocks) : before };
    });
    // Only the change is weighted, since it is small beside the whole.
    const changes = (measure: (run: Run) => number): number[] =>
      runs.map(({ weight, before, after }) => weight * (measure(after) - measure(before)));
    const estimate = (values: number[]): Estimate => (isExact ? exactly(meanOf(values)) : sampledMean(values));
    const whole = (measure: (run: Run) => number, most = Infinity): Estimate => {
      const { mean, ...error } = estimate(changes(measure).map((change, at) => measure(runs[at].before) + change));
      return { ...error, mean: Math.min(most, Math.max(0, mean)) };
    };
    const byDepth = baselines[0].run.byDepth.map((_, depth) => changes((run) => run.byDepth[depth]));
    return {
      accesses: whole((run) => run.accesses).mean,
      misses: whole((run) => run.misses),
      added: estimate(changes((run) => run.misses)),
      spareAccesses: 0,
      conflicts: 0,
      maps: isExact ? runs.map(({ after }) => after) : undefined,
      hierarchy: {
        missRatio: whole((run) => ratio(run.misses, run.accesses), 1),
        addedMisses: byDepth.map(meanOf),
        covariances: byDepth.map((row) => byDepth.map((column) => (isExact ? 0 : covarianceOfMeans(row, column)))),
      },
    };
  }

  private run(seed: number, faultyBlocks: readonly number[]): Run {
    const { simulation, name } = this;
    simulation.restart(seed, { [name]: faultyBlocks });
    simulation.feed(this.stream.trace);
    const result = simulation.finish<Record<LevelName, Cache>>();
    const own: LevelResult = result[name];
    const [accesses, misses] = this.sampling.demandOnly
      ? [own.demandAccesses, own.demandMisses]
      : [own.accesses, own.misses];
    return { accesses, misses, byDepth: missesByDepth(result.counts) };
  }

  /** Few maps leave a set one way or none, but those can cost more than all the others, so they are drawn on purpose. */
  private *drawnMaps(faultyCount: number): Generator<WeightedMap> {
    const { ways } = this.cache;
    const hits = [...new Set([1, 2, ways - 1, ways])].filter((hit) => hit > 0 && hit <= Math.min(ways, faultyCount));
    const placement = createRandom(this.sampling.seed);
    for (let drawn = 0; drawn < this.sampling.samples; drawn++) {
      yield faultyCount > 0 ? this.weightedMaps.draw(placement, faultyCount, hits) : { faultyBlocks: [], weight: 1 };
    }
  }
}
