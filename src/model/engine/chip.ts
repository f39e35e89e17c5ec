import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { MAX_COPIES } from '../../base/checks/limits.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { type CacheRedundancy, checkRedundancy } from '../../base/checks/redundancy.js';
import { checkArray, checkChoice, checkName, checkObject } from '../../base/checks/shapes.js';
import { type Clustering, checkClustering, checkMeanFaults } from '../defects/clustering.js';
import { type ChipMemory, checkChipMemory } from '../memory/chip-memory.js';

/** A cache of `units` blocks, or any pool of like units such as cores, each of which may hold parts of its own. */
export interface ChipPart {
  /** A label, which the yield does not depend on. */
  name?: string;
  /** Its blocks or units, from 1 to 2⁴⁰. */
  units: number;
  /** Mean faults in all the units together, without what they hold. For a cache, in its data, spare blocks included. */
  faults: number;
  /** Mean faults in all the tags together. 0 by default. */
  tagFaults?: number;
  /** The most lost units that the good chip, or the working unit that holds this part, may have: up to 2²⁴. */
  tolerated: number;
  /** How many such parts the chip or the unit has, each with these means and this tolerance: up to 2²⁰, and 1 by default. */
  copies?: number;
  /** The most of these units that the whole chip may be unable to use, counting all those inside lost units. */
  toleratedInAll?: number;
  /** What each unit holds. The unit is lost if one of them has lost more than it tolerates. */
  parts?: readonly ChipPart[];
  /** The memories of each unit. The unit is lost if one of them fails. */
  memories?: readonly ChipMemory[];
  /** A cache's spare blocks, which `units` does not count. */
  redundancy?: CacheRedundancy;
}

/** A chip as mean fault counts. `processorChip` makes one from areas and defect densities. */
export interface Chip {
  /** The clustering parameter α, from 10⁻¹² up, or `'poisson'` for none. */
  clustering: Clustering;
  /** Mean faults where nothing is tolerated. Any mean may be up to 10¹⁵. */
  fatalFaults: number;
  /** Its caches and pools. */
  parts: readonly ChipPart[];
  /** Its memories with spare lines. None by default. */
  memories?: readonly ChipMemory[];
}

/** The chip, or one unit of a part. */
export type Holder = Pick<ChipPart, 'parts' | 'memories'>;

/**
 * How lost blocks are counted. `'exact'` counts a block once, however many faults it holds. `'published'` counts every
 * tag fault as one more block, as Nikolos and Vergos 1999 do, and is a lower bound.
 */
export type ChipModel = 'exact' | 'published';

export interface ChipOptions {
  /** `'exact'` by default. */
  model?: ChipModel;
}

/** At all depths together. A memory is no part here. */
export const MAX_PARTS = 256;
export const MAX_MEMORIES = 2048;
export const MAX_DEPTH = 16;
export const MAX_UNITS = 2 ** 40;
export const MAX_TOLERATED = 2 ** 24;
/** The losses of a cache's arrays are convolved, at a cost that grows as the square of its tolerance. */
export const MAX_TOLERATED_WITH_SPARES = 1024;

const CHIP_KEYS = ['clustering', 'fatalFaults', 'parts', 'memories'];
const PART_KEYS = [
  'name',
  'units',
  'faults',
  'tagFaults',
  'tolerated',
  'copies',
  'toleratedInAll',
  'parts',
  'memories',
  'redundancy',
];
const OPTION_KEYS = ['model'];
const MODELS: readonly ChipModel[] = ['exact', 'published'];

export function holdsAny({ parts, memories }: Holder): boolean {
  return Boolean(parts?.length || memories?.length);
}

/** Refuses a part that is one of those around it, or that lies too deep. */
export function checkNesting(path: string, part: object, enclosing: readonly object[]): void {
  if (enclosing.includes(part)) throw new ChipYieldError(path, `${path} is an object that contains itself`);
  if (enclosing.length >= MAX_DEPTH) throw new ChipYieldError(path, `${path} is nested more than ${MAX_DEPTH} deep`);
}

/** Refuses a nested part of which the whole chip has too many units to count exactly. */
export function checkUnitsInAll(path: string, units: number): void {
  if (units <= MAX_UNITS) return;
  throw new ChipYieldError(path, `${path} makes ${units} units on the chip; it must make at most ${MAX_UNITS}`);
}

function checkOwnFields(path: string, part: ChipPart): void {
  checkObject(path, part, PART_KEYS);
  const { units, tagFaults, tolerated, toleratedInAll, redundancy } = part;
  if (part.name !== undefined) checkName(`${path}.name`, part.name);
  checkWhole(`${path}.units`, units, 1, MAX_UNITS);
  checkMeanFaults(`${path}.faults`, part.faults);
  if (tagFaults !== undefined) checkMeanFaults(`${path}.tagFaults`, tagFaults);
  checkWhole(`${path}.tolerated`, tolerated, 0, redundancy ? MAX_TOLERATED_WITH_SPARES : MAX_TOLERATED);
  if (part.copies !== undefined) checkWhole(`${path}.copies`, part.copies, 1, MAX_COPIES);
  if (redundancy !== undefined) checkRedundancy(`${path}.redundancy`, redundancy, units);
  if (toleratedInAll !== undefined) checkWhole(`${path}.toleratedInAll`, toleratedInAll, 0, MAX_TOLERATED);
  if (toleratedInAll === undefined && !holdsAny(part)) return;
  const rule = 'a part with toleratedInAll, parts or memories is a pool, and only a cache has that';
  if (tagFaults) refuse(`${path}.tagFaults`, tagFaults, rule);
  if (redundancy) refuse(`${path}.redundancy`, redundancy, rule);
}

/** Checks what each of `holders` units holds, and counts it in `seen`. */
function checkHeld(
  prefix: string,
  holder: Holder,
  enclosing: readonly object[],
  holders: number,
  seen: { parts: number; memories: number },
): void {
  const { parts = [], memories = [] } = holder;
  checkArray(`${prefix}parts`, parts, 0, MAX_PARTS);
  checkArray(`${prefix}memories`, memories, 0, MAX_MEMORIES);
  seen.parts += parts.length;
  seen.memories += memories.length;
  if (seen.parts > MAX_PARTS) refuse(`${prefix}parts`, parts, `a chip has at most ${MAX_PARTS} parts in all`);
  if (seen.memories > MAX_MEMORIES) {
    refuse(`${prefix}memories`, memories, `a chip has at most ${MAX_MEMORIES} memories in all`);
  }
  for (let index = 0; index < memories.length; index++) checkChipMemory(`${prefix}memories[${index}]`, memories[index]);
  for (let index = 0; index < parts.length; index++) {
    const path = `${prefix}parts[${index}]`;
    const part = parts[index];
    checkOwnFields(path, part);
    if (part.parts === undefined && part.memories === undefined && part.toleratedInAll === undefined) continue;
    const units = holders * (part.copies ?? 1) * part.units;
    checkNesting(path, part, enclosing);
    checkUnitsInAll(path, units);
    checkHeld(`${path}.`, part, [...enclosing, part], units, seen);
  }
}

export function checkChip(chip: Chip): void {
  checkObject('chip', chip, CHIP_KEYS, '');
  checkClustering('clustering', chip.clustering);
  checkMeanFaults('fatalFaults', chip.fatalFaults);
  checkArray('parts', chip.parts);
  checkHeld('', chip, [], 1, { parts: 0, memories: 0 });
}

/** Checks options that may hold `keys`, and gives the model that they choose. */
export function chosenModel(options: ChipOptions, keys: readonly string[] = OPTION_KEYS): ChipModel {
  checkObject('options', options, keys);
  const { model = 'exact' } = options;
  checkChoice('options.model', model, MODELS);
  return model;
}
