import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkField, checkFields, type Fields } from '../../base/checks/fields.js';
import { MAX_AREA_MM2 } from '../../base/checks/limits.js';
import { checkPositive, checkWhole } from '../../base/checks/numbers.js';
import { checkRecord } from '../../base/checks/shapes.js';
import { type Cache, type CacheAreaModel, checkAreaModel, checkCache, DENSITY_FACTOR } from '../cache/cache.js';
import { LEAKAGE_FIELDS, type Leakage, SPEED_FIELDS, type UnitSpeed } from '../defects/speed.js';
import { checkNesting, MAX_MEMORIES, MAX_PARTS, MAX_TOLERATED } from '../engine/chip.js';
import { checkMemory, type Memory } from '../memory/memory.js';

/** Like units, such as cores, any of which can be switched off. Each unit may hold caches, memories and pools. */
export interface Pool {
  /** How many the chip has, or each unit that holds the pool, spares included. */
  units: number;
  /** One unit's own logic, without what it holds. It may be 0 if the unit holds something. */
  unitAreaMm2: number;
  /** How many of the units are there only to stand in for faulty ones. They count as overhead, and only a
   * tolerance lets the chip use them. 0 by default. */
  spareUnits?: number;
  /** The units' own logic takes the logic's defect density times this. 1 by default. */
  densityFactor?: number;
  /** How fast the units are, for grades that ask for a clock. */
  speed?: UnitSpeed;
  /** The caches of each unit. A unit is lost with a cache that has more faulty blocks than are tolerated. */
  caches?: Readonly<Record<string, Cache>>;
  /** The pools of each unit. A unit is lost with a pool that has lost more units than are tolerated. */
  pools?: Readonly<Record<string, Pool>>;
  /** The memories of each unit. A unit is lost with a memory that fails. */
  memories?: Readonly<Record<string, Memory>>;
}

/**
 * A processor as an architect describes it. Each part, at any depth, is known by its key, which no other may have, and which
 * may not be `logic` or a column of the results, such as `yield`. Pools may lie 16 deep. It may have 256 caches and pools,
 * 2,048 memories, 2⁴⁰ units of one name, and 10⁶ mm².
 */
export interface Processor {
  /** All that belongs to no cache, pool or memory. A fault there is fatal. */
  logicAreaMm2: number;
  /** The feature size or the bit cell of every cache with no `areaModel` of its own. */
  areaModel?: CacheAreaModel;
  /** How much the chip leaks, for grades that limit that. */
  leakage?: Leakage;
  /** Its caches, by name. None by default. */
  caches?: Readonly<Record<string, Cache>>;
  /** Its pools of cores or other units, by name. None by default. */
  pools?: Readonly<Record<string, Pool>>;
  /** Its memories with spare lines, by name. None by default. */
  memories?: Readonly<Record<string, Memory>>;
}

/** What a processor, or each unit of a pool, holds. */
export type Contents = Pick<Pool, 'caches' | 'pools' | 'memories'>;

/**
 * The most faulty blocks or lost units that a good chip may have, by part name: in each copy of a cache, and in each unit
 * that holds a pool. A part left out tolerates none. For a pool inside another, `'name.total'` limits the units that the
 * whole chip cannot use, those inside lost units included; with a total alone, the pool has no other limit.
 */
// TypeScript sees `undefined` for the keys that one item of a list lacks. Given outright, it is refused as a likely slip.
export type Tolerances = Readonly<Record<string, number | undefined>>;

/** The columns that rows have beside the parts' own. */
export const FIGURE_COLUMNS: readonly string[] = [
  'yield',
  'loss',
  'effectiveYield',
  'slowdownAtLimit',
  'meanSlowdown',
  'slowdownStandardError',
];
const RESERVED_NAMES = ['', '__proto__', 'logic'];

const CONTENT_KEYS = ['caches', 'pools', 'memories'] as const;
const KINDS = { caches: 'cache', pools: 'pool', memories: 'memory' };

const CONTENT_FIELDS: Fields<Contents> = { caches: { apart: true }, pools: { apart: true }, memories: { apart: true } };

export const POOL_FIELDS: Fields<Pool> = {
  units: { required: true, whole: true, from: 1, to: MAX_TOLERATED },
  unitAreaMm2: { apart: true, from: 0, to: MAX_AREA_MM2 },
  spareUnits: { apart: true, whole: true, from: 0, to: MAX_TOLERATED - 1 },
  densityFactor: DENSITY_FACTOR,
  speed: { fields: SPEED_FIELDS },
  ...CONTENT_FIELDS,
};

export const PROCESSOR_FIELDS: Fields<Processor> = {
  logicAreaMm2: { required: true, from: 0, to: MAX_AREA_MM2 },
  areaModel: { check: checkAreaModel },
  leakage: { fields: LEAKAGE_FIELDS },
  ...CONTENT_FIELDS,
};

/** The parts met so far: by name, what has taken it and where; and how many are memories. */
interface Seen {
  names: Map<string, string>;
  memories: number;
}

function checkPool(path: string, pool: Pool, seen: Seen, enclosing: readonly Pool[]): void {
  checkFields(path, pool, POOL_FIELDS);
  if (pool.spareUnits !== undefined) checkWhole(`${path}.spareUnits`, pool.spareUnits, 0, pool.units - 1);
  const before = seen.names.size;
  checkContents(path, pool, seen, [...enclosing, pool]);
  if (seen.names.size > before) checkField(`${path}.unitAreaMm2`, pool.unitAreaMm2, POOL_FIELDS.unitAreaMm2);
  else checkPositive(`${path}.unitAreaMm2`, pool.unitAreaMm2, MAX_AREA_MM2);
}

function checkContents(path: string, contents: Contents, seen: Seen, enclosing: readonly Pool[]): void {
  const { names } = seen;
  for (const key of CONTENT_KEYS) {
    const parts = contents[key];
    if (parts === undefined) continue;
    checkRecord(`${path}.${key}`, parts);
    for (const [name, part] of Object.entries(parts)) {
      const partPath = `${path}.${key}.${name}`;
      if (key === 'pools') checkNesting(partPath, part, enclosing);
      if (names.has(name)) {
        throw new ChipYieldError(partPath, `${partPath} has the name of a ${names.get(name)}; give it its own`);
      }
      if (RESERVED_NAMES.includes(name) || FIGURE_COLUMNS.includes(name)) {
        throw new ChipYieldError(partPath, `${partPath} has a name that the results use themselves; give it another`);
      }
      names.set(name, `${KINDS[key]}, ${partPath}`);
      if (key === 'memories') seen.memories++;
      if (seen.memories > MAX_MEMORIES || names.size - seen.memories > MAX_PARTS) {
        refuse(`${path}.${key}`, parts, `a processor has at most ${MAX_PARTS} parts and ${MAX_MEMORIES} memories`);
      }
      if (key === 'pools') checkPool(partPath, part, seen, enclosing);
      else if (key === 'caches') checkCache(partPath, part);
      else checkMemory(partPath, part);
    }
  }
}

export function checkProcessor(path: string, processor: Processor): void {
  checkFields(path, processor, PROCESSOR_FIELDS);
  const { logicAreaMm2, areaModel } = processor;
  if (areaModel && 'dataAreaMm2' in areaModel) {
    const rule = "areas given outright go in a cache's own areaModel";
    refuse(`${path}.areaModel.dataAreaMm2`, areaModel.dataAreaMm2, rule);
  }
  const seen: Seen = { names: new Map(), memories: 0 };
  checkContents(path, processor, seen, []);
  if (seen.names.size === 0) checkPositive(`${path}.logicAreaMm2`, logicAreaMm2);
}
