import { ChipYieldError } from '../../base/checks/error.js';
import { MAX_AREA_MM2 } from '../../base/checks/limits.js';
import { blockCount, type Cache } from '../cache/cache.js';
import type { Leakage } from '../defects/speed.js';
import { checkUnitsInAll } from '../engine/chip.js';
import type { Part } from '../engine/tree.js';
import { type Memory, memoryAreas } from '../memory/memory.js';
import { areaOfCache, spareGrowth } from './cache-area.js';
import { type Contents, checkProcessor, type Pool, type Processor } from './processor.js';

/** Areas by kind of circuit, in mm². */
export interface CircuitAreas {
  logic: number;
  tags: number;
  data: number;
}

/** A cache, pool or memory at its place in the processor. Its areas are those of one copy, without what it holds. It has
 * no faults until it is put in a process. */
export interface PlacedPart extends Part {
  name: string;
  /** A `'total'` is no part of the floorplan: it stands for the key `'name.total'` of the pool that is its `parent`. */
  kind: 'cache' | 'pool' | 'memory' | 'total';
  /** The description that it came from, under the key of its kind. */
  cache?: Cache;
  pool?: Pool;
  memory?: Memory;
  /** The pool each of whose units holds it, or `null`. */
  parent: PlacedPart | null;
  holds: PlacedPart[];
  /** Copies on the whole chip. */
  instances: number;
  /** Copies on the chip built with no spare units. */
  baselineInstances: number;
  /** Whether a faulty unit can be switched off. */
  canDisable: boolean;
  /** Where a fault costs a unit, or a spare line. */
  unitAreas: CircuitAreas;
  /** Where a fault costs whatever holds the part. */
  supportAreaMm2: number;
  /** All of the part, were it built with no fault tolerance. */
  baselineAreas: CircuitAreas;
}

/** The area of a processor. */
export interface ProcessorArea {
  /** The design as given. */
  areaMm2: number;
  /** The same design with no fault tolerance: no spare units, lines or blocks, check bits or availability bits. */
  baselineAreaMm2: number;
  /** Why the areas are not to be trusted. It is there if a cache's comes from a `featureSizeNm` below 22. */
  warning?: string;
}

export interface Floorplan {
  area: ProcessorArea;
  logicAreaMm2: number;
  leakage?: Leakage;
  /** Every part, at any depth, each before those that it holds. */
  parts: PlacedPart[];
}

const NO_AREA: CircuitAreas = { logic: 0, tags: 0, data: 0 };

/** A part of one unit and no area. */
export function barePart(name: string, kind: PlacedPart['kind'], parent: PlacedPart | null, copies = 1): PlacedPart {
  const [holders, baselineHolders] = parent
    ? [parent.instances * parent.units, parent.baselineInstances * (parent.units - (parent.pool?.spareUnits ?? 0))]
    : [1, 1];
  return {
    index: -1,
    faults: 0,
    tagFaults: 0,
    name,
    kind,
    cache: undefined,
    pool: undefined,
    memory: undefined,
    parent,
    holds: [],
    units: 1,
    copies,
    instances: holders * copies,
    baselineInstances: baselineHolders * copies,
    canDisable: kind !== 'memory',
    unitAreas: NO_AREA,
    supportAreaMm2: 0,
    baselineAreas: NO_AREA,
  };
}

function total({ logic, tags, data }: CircuitAreas): number {
  return logic + tags + data;
}

/** Checks a processor, and works out its areas. */
export function buildFloorplan(path: string, processor: Processor): Floorplan {
  checkProcessor(path, processor);
  const area: ProcessorArea = { areaMm2: processor.logicAreaMm2, baselineAreaMm2: processor.logicAreaMm2 };
  const parts: PlacedPart[] = [];

  function add(part: PlacedPart, own: Partial<PlacedPart>): PlacedPart {
    Object.assign(part, own, { index: parts.length });
    area.areaMm2 += part.instances * (total(part.unitAreas) + part.supportAreaMm2);
    area.baselineAreaMm2 += part.baselineInstances * total(part.baselineAreas);
    part.parent?.holds.push(part);
    parts.push(part);
    return part;
  }

  function addCache(cachePath: string, part: PlacedPart, cache: Cache): void {
    const areas = areaOfCache(cachePath, cache, processor.areaModel);
    const [data, tags] = [areas.dataAreaMm2 / spareGrowth(cache), areas.tagAreaMm2 / spareGrowth(cache)];
    if (areas.warning) area.warning ??= areas.warning;
    add(part, {
      cache,
      redundancy: cache.redundancy,
      units: blockCount(cache),
      canDisable: cache.availabilityBit ?? true,
      unitAreas: { logic: 0, tags: areas.tagAreaMm2 + areas.availabilityAreaMm2, data: areas.dataAreaMm2 },
      supportAreaMm2: areas.supportAreaMm2,
      baselineAreas: { logic: areas.baselineAreaMm2 - (data + tags), tags, data },
    });
  }

  function addContents(
    at: string,
    { caches = {}, pools = {}, memories = {} }: Contents,
    parent: PlacedPart | null,
  ): void {
    for (const [name, cache] of Object.entries(caches)) {
      addCache(`${at}.caches.${name}`, barePart(name, 'cache', parent, cache.copies), cache);
    }
    for (const [name, pool] of Object.entries(pools)) {
      const { units, unitAreaMm2, spareUnits = 0 } = pool;
      const part = add(barePart(name, 'pool', parent), {
        pool,
        speed: pool.speed,
        units,
        unitAreas: { ...NO_AREA, logic: units * unitAreaMm2 },
        baselineAreas: { ...NO_AREA, logic: (units - spareUnits) * unitAreaMm2 },
      });
      checkUnitsInAll(`${at}.pools.${name}`, part.instances * units);
      addContents(`${at}.pools.${name}`, pool, part);
    }
    for (const [name, memory] of Object.entries(memories)) {
      add(barePart(name, 'memory', parent), {
        memory,
        unitAreas: { ...NO_AREA, ...memoryAreas(memory) },
        baselineAreas: { ...NO_AREA, data: memory.areaMm2 },
      });
    }
  }

  addContents(path, processor, null);
  if (area.areaMm2 > MAX_AREA_MM2) {
    const covered = area.areaMm2.toPrecision(3);
    throw new ChipYieldError(path, `${path} covers ${covered} mm²; it must be at most ${MAX_AREA_MM2}`);
  }
  return { area, logicAreaMm2: processor.logicAreaMm2, leakage: processor.leakage, parts };
}

/**
 * The area of a processor, with its fault tolerance and without.
 *
 * @returns Both areas in mm², and a `warning` if a cache's area comes from a node's name.
 * @example
 * processorArea({ logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4, spareUnits: 12 } } });
 * // → { areaMm2: 814, baselineAreaMm2: 766 }
 */
export function processorArea(processor: Processor): ProcessorArea {
  return buildFloorplan('processor', processor).area;
}
