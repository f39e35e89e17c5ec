import type { Fields } from '../../base/checks/fields.js';
import { DEFAULT_SEED, type Progress } from '../../base/checks/options.js';
import { checkFunction } from '../../base/checks/shapes.js';
import { createRandom, drawIndex, type Random } from '../../base/numerics/random.js';
import type { Cache } from '../../model/cache/cache.js';
import { depthOf, LEVEL_NAMES, type LevelName, LOWER_LEVELS, type MissCounts } from '../../model/cache/misses.js';
import type { Trace } from '../traces/trace.js';
import { type CachesByName, depthBehind, type FirstLevel, levelsOf } from './hierarchy.js';
import { type Below, Level } from './level.js';
import { joinPorts, type Port } from './port.js';
import { checkWarmupFits, type Part, Replay } from './replay.js';

export interface SimulationOptions {
  /** The references at the start that fill the caches and are not counted. 0 by default. */
  warmupReferences?: number;
  /** For random replacement: a whole number, 1 by default. */
  seed?: number;
  /** Called now and then with the references simulated, or for a file with the bytes read. */
  onProgress?: (progress: Progress) => void;
}

/** What happened in one cache. */
export interface LevelResult {
  /** A reference that straddles blocks counts once for each. */
  accesses: number;
  /** The misses among those accesses. */
  misses: number;
  /** Misses ÷ this level's accesses, or 0 if it had none. */
  missRatio: number;
  /** The accesses that the processor waits for: all but write-backs, write-throughs and the reads that they cause. */
  demandAccesses: number;
  /** The misses among the demand accesses. */
  demandMisses: number;
  /** Demand misses ÷ demand accesses, or 0 if there were none. */
  demandMissRatio: number;
  /** Dirty blocks sent down, including those copied back when the trace ends. */
  writeBacks: number;
  /** The hits that the spare or victim cache served. */
  spareHits: number;
}

/** A result for each cache, under that cache's name, and the `counts` that the performance models take. */
export type SimulationResult<Caches = FirstLevel & { l2?: Cache }> = { [Name in keyof Caches]: LevelResult } & {
  counts: Required<Omit<MissCounts, 'l2Misses' | 'l3Misses'>> & MissCounts;
};

export const SIMULATION_FIELDS: Fields<SimulationOptions> = {
  warmupReferences: { whole: true },
  seed: { whole: true },
  onProgress: { check: checkFunction },
};

export function ratio(count: number, accesses: number): number {
  return accesses === 0 ? 0 : count / accesses;
}

/** Each cache draws from a generator of its own, so that a change to one leaves the choices of the others alone. */
export function randomFor(name: LevelName, seed: number): Random {
  const seeds = createRandom(seed);
  for (let skipped = LEVEL_NAMES.indexOf(name); skipped > 0; skipped--) seeds();
  return createRandom(drawIndex(seeds, 2 ** 53));
}

function resultOf({ accesses, misses, demand, writeBacks, spareHits }: Level): LevelResult {
  return {
    accesses,
    misses,
    missRatio: ratio(misses, accesses),
    demandAccesses: demand.accesses,
    demandMisses: demand.misses,
    demandMissRatio: ratio(demand.misses, demand.accesses),
    writeBacks,
    spareHits,
  };
}

/** What the studies of faults add to a simulation. */
interface Probes {
  part?: Part;
  /** By depth: ports that also take all that is sent to that level, unless it is exclusive. The depth may be memory's. */
  taps?: readonly (readonly Port[] | undefined)[];
}

/** Builds the caches from the bottom up. Returns them from the top, and the ports of the levels below the first. */
function connect(caches: CachesByName, seed: number, taps: Probes['taps'] = []): [Map<LevelName, Level>, Port[]] {
  const levels: [LevelName, Level][] = [];
  const lower: Port[] = [];
  const memoryTaps = taps[depthBehind(caches)] ?? [];
  if (memoryTaps.length > 0) lower.push(joinPorts(memoryTaps));
  let below: Below = { port: lower[0] ?? null, exclusive: null, inclusive: [] };
  for (const [name, cache] of levelsOf(caches).reverse()) {
    const level = new Level(cache, randomFor(name, seed), below);
    levels.unshift([name, level]);
    if (depthOf(name) === 0) continue;
    const port = joinPorts([level, ...(taps[depthOf(name)] ?? [])]);
    const exclusive = cache.inclusion === 'exclusive' ? level : null;
    const inclusive = cache.inclusion === 'inclusive' ? [...below.inclusive, level] : below.inclusive;
    below = { port: exclusive ?? port, exclusive, inclusive };
    lower.unshift(port);
  }
  return [new Map(levels), lower];
}

/** A hierarchy under simulation. `feed` it, then call `finish`. */
export class Simulation {
  private replay: Replay;
  private readonly levels: Map<LevelName, Level>;
  private readonly lower: Port[];
  private readonly warmup: number;
  private readonly part: Part;

  constructor(
    private readonly caches: CachesByName,
    { warmupReferences = 0, seed = DEFAULT_SEED }: SimulationOptions,
    { part = 'all', taps }: Probes = {},
  ) {
    [this.levels, this.lower] = connect(caches, seed, taps);
    this.warmup = warmupReferences;
    this.part = part;
    this.replay = this.newReplay();
  }

  /** Begins again, with other faulty blocks in some of the caches. That costs less than a new simulation. */
  restart(seed: number, faultyBlocks: Partial<Record<LevelName, readonly number[]>>): void {
    for (const [name, level] of this.levels) {
      level.restart(faultyBlocks[name] ?? this.caches[name]?.faultyBlocks ?? [], randomFor(name, seed));
    }
    this.replay = this.newReplay();
  }

  /** How many blocks a cache holds now. */
  blocksHeld(name: LevelName): number {
    return this.levels.get(name)?.blocksHeld ?? 0;
  }

  feed(trace: Trace, start = 0, end = trace.length): void {
    this.replay.feed(trace, start, end);
  }

  finish<Caches>(): SimulationResult<Caches> {
    checkWarmupFits(this.warmup, this.replay.references);
    this.replay.finish();
    const results: Partial<Record<LevelName, LevelResult>> = {};
    const counts: SimulationResult['counts'] = { instructions: this.replay.fetches, l1Accesses: 0, l1Misses: 0 };
    for (const [name, level] of this.levels) {
      results[name] = resultOf(level);
      const depth = depthOf(name);
      if (depth > 0) counts[`${LOWER_LEVELS[depth - 1]}Misses`] = level.demand.misses;
      else {
        counts.l1Accesses += level.accesses;
        counts.l1Misses += level.misses;
      }
    }
    return { ...results, counts } as SimulationResult<Caches>;
  }

  private newReplay(): Replay {
    const [instructions, second] = this.levels.values();
    const data = this.levels.has('l1d') ? second : instructions;
    return new Replay({ instructions, data }, this.lower, this.part, this.warmup);
  }
}
