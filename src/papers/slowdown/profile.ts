import { refuse, show } from '../../base/checks/error.js';
import { checkBetween, checkNonNegative, checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkName, checkObject } from '../../base/checks/shapes.js';
import type { Cache } from '../../model/cache/cache.js';
import {
  type HierarchyMisses,
  LEVEL_NAMES,
  type LevelName,
  type LevelProfile,
  LOWER_LEVELS,
  type MissProfile,
  missesByDepth,
  type ProfiledCache,
  profiledCache,
} from '../../model/cache/misses.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { checkCounts, MAX_COUNT } from './timing.js';

const LEVEL_KEYS: readonly (keyof LevelProfile)[] = [
  'cache',
  'accesses',
  'misses',
  'addedMisses',
  'method',
  'standardErrors',
  'samples',
  'minAddedMisses',
  'maxAddedMisses',
  'addedMissesByWays',
  'hierarchy',
];

function checkSameCache(path: string, profiled: ProfiledCache, cache: Cache): void {
  const own = profiledCache(cache);
  const keys = Object.keys(own) as (keyof ProfiledCache)[];
  checkObject(path, profiled, keys);
  for (const key of keys) {
    if (profiled[key] === own[key]) continue;
    refuse(
      `${path}.${key}`,
      profiled[key],
      `it must equal the processor's ${show(own[key])}; profile that cache afresh`,
    );
  }
}

/** Checks a list of `length` changes, which may be negative: two spares add associativity, so faults can remove misses. */
function checkChanges(path: string, changes: readonly number[], length: number, limit = MAX_COUNT): void {
  checkArray(path, changes, length, length);
  for (const [index, change] of changes.entries()) checkBetween(`${path}[${index}]`, change, -limit, limit);
}

function checkHierarchyMisses(path: string, added: HierarchyMisses, levels: number): void {
  checkObject(path, added, ['addedMisses', 'covariances']);
  checkChanges(`${path}.addedMisses`, added.addedMisses, levels);
  checkArray(`${path}.covariances`, added.covariances, levels, levels);
  for (const [depth, row] of added.covariances.entries()) {
    checkChanges(`${path}.covariances[${depth}]`, row, levels, MAX_COUNT ** 2);
  }
}

function checkLevel(path: string, level: LevelProfile, levels: number): void {
  checkObject(path, level, LEVEL_KEYS);
  checkNonNegative(`${path}.accesses`, level.accesses, MAX_COUNT);
  const { addedMisses, standardErrors, hierarchy } = level;
  checkArray(`${path}.addedMisses`, addedMisses, 1);
  const { length } = addedMisses;
  checkChanges(`${path}.addedMisses`, addedMisses, length);
  checkArray(`${path}.standardErrors`, standardErrors);
  for (const index of addedMisses.keys()) {
    checkNonNegative(`${path}.standardErrors[${index}]`, standardErrors[index], MAX_COUNT);
  }
  if (hierarchy === undefined) return;
  checkArray(`${path}.hierarchy`, hierarchy, length, length);
  for (const [index, added] of hierarchy.entries()) checkHierarchyMisses(`${path}.hierarchy[${index}]`, added, levels);
}

export function checkProfile(path: string, profile: MissProfile): void {
  checkObject(path, profile, ['counts', 'caches', 'skippedLines', 'warning']);
  const { counts, caches, skippedLines, warning } = profile;
  if (warning !== undefined) checkName(`${path}.warning`, warning);
  if (skippedLines !== undefined) checkWhole(`${path}.skippedLines`, skippedLines);
  checkCounts(`${path}.counts`, counts);
  checkObject(`${path}.caches`, caches, LEVEL_NAMES);
  for (const name of LEVEL_NAMES) {
    const level = caches[name];
    if (level !== undefined) checkLevel(`${path}.caches.${name}`, level, missesByDepth(counts).length);
  }
  for (const name of LOWER_LEVELS) {
    const misses = counts[`${name}Misses`];
    if ((misses === undefined) === (caches[name] === undefined)) continue;
    refuse(
      `${path}.counts.${name}Misses`,
      misses,
      `it must be given if there is an ${name.toUpperCase()}, and only then`,
    );
  }
}

/** Checks that a checked profile was made for this design's caches, wherever in it they lie. It may leave out the L3. */
export function checkProfileFits(path: string, profile: MissProfile, { keys }: CompiledProcessor): void {
  for (const name of LEVEL_NAMES) {
    const [at, level, cache] = [`${path}.caches.${name}`, profile.caches[name], keys.get(name)?.cache];
    if (level && cache) checkSameCache(`${at}.cache`, level.cache, cache);
    else if (level) refuse(at, level, 'the processor has no cache of that name');
    else if (cache && name !== 'l3') refuse(at, level, 'the processor has that cache, so the profile must too');
  }
}

export function isProfiled({ caches }: MissProfile, name: string): name is LevelName {
  return LEVEL_NAMES.some((known) => known === name && caches[known] !== undefined);
}
