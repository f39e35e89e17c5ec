import { checkFields } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { DEFAULT_SEED } from '../../base/checks/options.js';
import { createRandom, drawSubset } from '../../base/numerics/random.js';
import { blockCount, type Cache } from '../../model/cache/cache.js';
import { checkSimulatedCache } from '../simulator/hierarchy.js';

/**
 * Draws a fault map for a cache, with every placement equally likely.
 *
 * @param cache A cache of up to 2²⁴ blocks.
 * @param faultyCount The number of faulty blocks, from 0 to all of them.
 * @param options The `seed`, a whole number, 1 by default.
 * @returns The faulty blocks in rising order, for the cache's `faultyBlocks`.
 * @example
 * const cache = { sizeBytes: 4096, blockBytes: 16, ways: 1 };
 * randomFaultyBlocks(cache, 16, { seed: 7 }).length; // 16
 */
export function randomFaultyBlocks(cache: Cache, faultyCount: number, options: { seed?: number } = {}): number[] {
  checkSimulatedCache('cache', cache);
  checkWhole('faultyCount', faultyCount, 0, blockCount(cache));
  checkFields('options', options, { seed: { whole: true } });
  const { seed = DEFAULT_SEED } = options;
  return drawSubset(createRandom(seed), blockCount(cache), faultyCount);
}
