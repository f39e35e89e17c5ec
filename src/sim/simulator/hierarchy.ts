import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { blockCount, type Cache, checkCache } from '../../model/cache/cache.js';
import { depthOf, LEVEL_NAMES, type LevelName, LOWER_LEVELS } from '../../model/cache/misses.js';

/** A first level: one cache, or one for instructions and one for data. */
export type FirstLevel = { l1: Cache } | { l1i: Cache; l1d: Cache };

/** A first level, and perhaps a unified second and third. A processor's `caches` fit as they are. */
export type CacheHierarchy = (FirstLevel & { l2?: Cache; l3?: Cache }) | Readonly<Record<string, Cache>>;

export type CachesByName = Partial<Record<LevelName, Cache>>;

/** 1 GiB in blocks of 64 bytes. */
const MAX_BLOCKS = 2 ** 24;
const MAX_BLOCK_BYTES = 2 ** 15;

export function checkSimulatedCache(path: string, cache: Cache): void {
  checkCache(path, cache);
  checkWhole(`${path}.blockBytes`, cache.blockBytes, 1, MAX_BLOCK_BYTES);
  if (blockCount(cache) > MAX_BLOCKS) {
    refuse(`${path}.sizeBytes`, cache.sizeBytes, `a simulated cache has at most ${MAX_BLOCKS} blocks`);
  }
  checkWhole(`${path}.spareBlocks`, cache.spareBlocks ?? 0, 0, MAX_BLOCKS);
  checkWhole(`${path}.victimBlocks`, cache.victimBlocks ?? 0, 0, MAX_BLOCKS);
}

/** The caches with their names, from the top, and instructions before data. */
export function levelsOf(caches: CachesByName): [LevelName, Cache][] {
  return LEVEL_NAMES.flatMap((name) => (caches[name] === undefined ? [] : [[name, caches[name]]]));
}

/** The depth of the level that would come after these caches. */
export function depthBehind(caches: CachesByName): number {
  return Math.max(...levelsOf(caches).map(([name]) => depthOf(name))) + 1;
}

/** Checks a cache against the `inclusion` of the level `name`, which lies `gap` levels below it. */
function checkInclusion(path: string, above: Cache, name: LevelName, below: Cache, gap: number): void {
  const { inclusion, blockBytes } = below;
  const level = `${inclusion} ${name.toUpperCase()}`;
  if (inclusion === 'inclusive' && above.blockBytes > blockBytes) {
    refuse(`${path}.blockBytes`, above.blockBytes, `it must be at most the ${blockBytes} of the ${level}`);
  }
  if (inclusion !== 'exclusive' || gap > 1) return;
  if (above.blockBytes !== blockBytes) {
    refuse(`${path}.blockBytes`, above.blockBytes, `it must equal the ${blockBytes} of the ${level}`);
  }
  for (const key of ['writeBack', 'writeAllocate'] as const) {
    if (above[key] === false) refuse(`${path}.${key}`, false, `it must be true above an ${level}`);
  }
}

/** Checks the caches at `path` that lie above `cache`, the level `name`, against its `inclusion`. */
export function checkAbove(path: string, caches: CachesByName, name: LevelName, cache: Cache): void {
  for (const [upper, above] of levelsOf(caches)) {
    const gap = depthOf(name) - depthOf(upper);
    if (gap > 0) checkInclusion(`${path}.${upper}`, above, name, cache, gap);
  }
}

function checkFirstLevel(path: string, caches: CachesByName): void {
  if ((caches.l1 === undefined) === (caches.l1i === undefined && caches.l1d === undefined)) {
    refuse(`${path}.l1`, caches.l1, 'the first level must be either l1, or l1i and l1d');
  }
  for (const name of caches.l1 === undefined ? (['l1i', 'l1d'] as const) : (['l1'] as const)) {
    const cache = caches[name] as Cache;
    checkSimulatedCache(`${path}.${name}`, cache);
    if ((cache.inclusion ?? 'none') !== 'none') {
      refuse(`${path}.${name}.inclusion`, cache.inclusion, 'inclusion is set on the L2 or the L3');
    }
  }
}

/** `names` are the levels that it may have. */
export function checkHierarchy(path: string, caches: CachesByName, names: readonly LevelName[] = LEVEL_NAMES): void {
  checkObject(path, caches, names);
  checkFirstLevel(path, caches);
  for (const [index, name] of LOWER_LEVELS.entries()) {
    const cache = caches[name];
    if (cache === undefined) continue;
    if (index > 0 && caches[LOWER_LEVELS[index - 1]] === undefined) {
      refuse(`${path}.${name}`, cache, `an ${name} needs an ${LOWER_LEVELS[index - 1]} above it`);
    }
    checkSimulatedCache(`${path}.${name}`, cache);
    checkAbove(path, caches, name, cache);
  }
}
