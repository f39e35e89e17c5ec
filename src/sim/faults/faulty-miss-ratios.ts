import { refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { WORK_LIMITS } from '../../base/checks/limits.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkBoolean } from '../../base/checks/shapes.js';
import { blockCount, type Cache } from '../../model/cache/cache.js';
import { LEVEL_NAMES, type LevelName, LOWER_LEVELS } from '../../model/cache/misses.js';
import {
  type CachesByName,
  checkAbove,
  checkHierarchy,
  checkSimulatedCache,
  depthBehind,
  type FirstLevel,
} from '../simulator/hierarchy.js';
import { checkWarmupFits } from '../simulator/replay.js';
import { ratio } from '../simulator/simulation.js';
import { checkTrace, type Trace } from '../traces/trace.js';
import { hasSpares, withoutSpares } from './buffer-maps.js';
import { Disabling } from './disabling.js';
import { HierarchyMaps } from './hierarchy-maps.js';
import { type MapMeans, rangeOf } from './means.js';
import { play, playBehind, Recorder, type Stream } from './stream.js';
import {
  checkStackWays,
  FaultStudy,
  type FaultStudyOptions,
  isStackCache,
  OnePass,
  STUDY_FIELDS,
  samplingOf,
} from './study.js';

export interface FaultyMissOptions extends FaultStudyOptions {
  /** Which of the trace's references to take. `'all'` by default. */
  stream?: 'all' | 'instructions' | 'data';
  /** Makes the cache the next level below these: an L2, or an L3. Its own `inclusion` then counts. */
  behind?: FirstLevel & { l2?: Cache };
  /** `false` skips the best and worst maps, whose cost is blocks × the largest count. `true` by default. */
  extremes?: boolean;
}

/** A cache's misses over all placements of one number of faulty blocks. */
export interface FaultyMissRow {
  /** The number of faulty blocks. */
  faultyCount: number;
  /** The same for every map, except in an inclusive cache, where it is their mean. */
  accesses: number;
  /** The mean of the misses over the fault maps. */
  meanMisses: number;
  /** The mean of misses ÷ accesses. */
  meanMissRatio: number;
  /** The best map's. `null` unless every map was simulated, or the cache is plain: LRU or direct-mapped, write-allocate, and with no spares or inclusion. */
  minMissRatio: number | null;
  /** The worst map's, or `null` likewise. */
  maxMissRatio: number | null;
  /**
   * MR of Vergos and Nikolos 1995: the share of the added misses that the spares remove. It can pass 1. `null` if there
   * are none of either.
   */
  missesRemoved: number | null;
  /** The spares' misses that a fault-free cache would have hit ÷ references to the spares. `null` if they get none. */
  conflictProbability: number | null;
  /** Whether the means are exact, or come from a sample of the maps. */
  method: 'exact' | 'sampled';
  /** The standard error of `meanMissRatio`, which is 0 if that is exact. */
  standardError: number;
  /** The simulations behind each sampled mean. 0 if the row is exact. */
  samples: number;
}

const MAX_ROWS = 2 ** 20;

function levelBehind(caches: CachesByName): LevelName {
  return LOWER_LEVELS[depthBehind(caches) - 1];
}

function checkOptions(options: FaultyMissOptions, trace: Trace, cache: Cache): void {
  const stream = { oneOf: ['all', 'instructions', 'data'] };
  checkFields('options', options, {
    ...STUDY_FIELDS,
    stream,
    behind: { apart: true },
    extremes: { check: checkBoolean },
  });
  checkWarmupFits(options.warmupReferences ?? 0, trace.length);
  const { behind } = options;
  if (behind === undefined) return;
  checkHierarchy('options.behind', behind, LEVEL_NAMES.slice(0, -1));
  checkAbove('options.behind', behind, levelBehind(behind), cache);
}

function checkCounts(faultyCounts: readonly number[], blocks: number, findsExtremes: boolean): void {
  checkArray('faultyCounts', faultyCounts, 0, MAX_ROWS);
  const limit = Math.floor(WORK_LIMITS.extremeMaps / blocks);
  for (const [index, count] of faultyCounts.entries()) {
    const path = `faultyCounts[${index}]`;
    checkWhole(path, count, 0, blocks);
    if (findsExtremes && count > limit) {
      const rule = `the best and worst maps of this cache are found up to ${limit}; set options.extremes to false`;
      refuse(path, count, rule);
    }
  }
}

interface Study {
  means(faultyCount: number): MapMeans;
}

/** The cache as it is, and the same with no spare or victim cache. */
function studiesOf(trace: Trace, cache: Cache, options: FaultyMissOptions, isCoupled: boolean): [Study, Study] {
  const { stream: part = 'all', warmupReferences: warmup = 0, behind } = options;
  const sampling = samplingOf(options, false);
  const whole: Stream = { trace, part, warmup };
  if (behind && isCoupled) {
    const name = levelBehind(behind);
    const studyOf = (own: Cache): Study => new HierarchyMaps(whole, { ...behind, [name]: own }, name, sampling);
    const study = studyOf(cache);
    return [study, hasSpares(cache) ? studyOf(withoutSpares(cache)) : study];
  }
  const stream = behind ? playBehind(whole, behind, sampling.seed, new Recorder('trace')).stream : whole;
  const pass = new OnePass(cache, sampling);
  for (const port of pass.ports) play(stream, port);
  const study = new FaultStudy(pass, () => stream);
  return [study, study.disabled];
}

function shareRemoved({ misses, added }: MapMeans, withSpares: MapMeans): number | null {
  return added.mean > 0 ? (misses.mean - withSpares.misses.mean) / added.mean : null;
}

/**
 * The miss ratio of a cache with each number of faulty blocks, over all their placements (Vergos and Nikolos 1995).
 * One pass gives exact rows for LRU with write-allocate, and for one or two spares beside a direct-mapped cache. Other
 * spares, victim caches, inclusion and random replacement are sampled. The cache's own `faultyBlocks` play no part.
 *
 * @param trace What `parseTrace`, `readTrace` or `traceFromAddresses` returns.
 * @param faultyCounts The numbers of faulty blocks, each from 0 to all of them.
 * @param options The `stream` of references that the cache sees, `'all'` by default; the caches that it lies `behind`;
 * `warmupReferences`, 0 by default; `samples`, from 2 to 10⁶ and 100 by default; the `seed`, 1 by default; and
 * `extremes`, `true` by default.
 * @returns A row for each count. Miss ratios are fractions of this cache's own accesses.
 * @example
 * const trace = traceFromAddresses([0, 0, 0, 16, 0, 16, 16, 0]);
 * const cache = { sizeBytes: 64, blockBytes: 16, ways: 1 };
 * faultyMissRatios(trace, cache, [1]); // [{ meanMissRatio: 0.4375, minMissRatio: 0.25, maxMissRatio: 0.75 }]
 * faultyMissRatios(trace, { ...cache, spareBlocks: 1 }, [2]); // [{ missesRemoved: 0.833, method: 'exact' }]
 */
export function faultyMissRatios(
  trace: Trace,
  cache: Cache,
  faultyCounts: readonly number[],
  options: FaultyMissOptions = {},
): FaultyMissRow[] {
  checkTrace('trace', trace);
  checkSimulatedCache('cache', cache);
  checkStackWays('cache', cache);
  checkOptions(options, trace, cache);
  const isCoupled = options.behind !== undefined && (cache.inclusion ?? 'none') !== 'none';
  const findsExtremes = options.extremes !== false && isStackCache(cache) && !hasSpares(cache) && !isCoupled;
  checkCounts(faultyCounts, blockCount(cache), findsExtremes);

  const [study, disabled] = studiesOf(trace, cache, options, isCoupled);
  const mostFaulty = faultyCounts.reduce((most, count) => Math.max(most, count), 0);
  const extremes = findsExtremes && disabled instanceof Disabling ? disabled.extremeMisses(mostFaulty) : undefined;

  return faultyCounts.map((faultyCount, index) => {
    const means = study.means(faultyCount);
    const { accesses, misses, spareAccesses, conflicts, hierarchy } = means;
    const maps = extremes
      ? [extremes.least, extremes.most].map((byCount) => ({ accesses, misses: byCount[faultyCount] }))
      : options.extremes !== false && means.maps;
    const [minMissRatio, maxMissRatio] = maps
      ? rangeOf(maps.map((map) => ratio(map.misses, map.accesses)))
      : [null, null];
    options.onProgress?.({ done: index + 1, total: faultyCounts.length });
    return {
      faultyCount,
      accesses,
      meanMisses: misses.mean,
      meanMissRatio: hierarchy?.missRatio.mean ?? ratio(misses.mean, accesses),
      minMissRatio,
      maxMissRatio,
      missesRemoved: hasSpares(cache) ? shareRemoved(disabled.means(faultyCount), means) : null,
      conflictProbability: spareAccesses > 0 ? conflicts / spareAccesses : null,
      method: misses.samples > 0 ? 'sampled' : 'exact',
      standardError: hierarchy ? Math.sqrt(hierarchy.missRatio.variance) : ratio(Math.sqrt(misses.variance), accesses),
      samples: misses.samples,
    };
  });
}
