import { refuse } from '../../base/checks/error.js';
import { spareBlocksOf } from '../../base/checks/redundancy.js';
import { blockCount, type Cache, type CacheAreaModel, checkCache } from '../cache/cache.js';
import { UM2_PER_MM2 } from '../defects/process.js';

/** The area of one copy of a cache. Its first four fields, which include any spare blocks, add up to `areaMm2`. */
export interface CacheArea {
  /** Data cells. */
  dataAreaMm2: number;
  /** Tag and status cells. */
  tagAreaMm2: number;
  /** The cells of the availability bits. A fault there is a tag fault. */
  availabilityAreaMm2: number;
  /** All that is not cells. A fault there is fatal. */
  supportAreaMm2: number;
  /** The whole cache. */
  areaMm2: number;
  /** The area of the same cache built without availability bits or spare blocks. */
  baselineAreaMm2: number;
  /** Why the areas are not to be trusted. It is there if they come from a `featureSizeNm` below 22. */
  warning?: string;
}

// Mulder, Quach and Flynn 1991, in register-bit equivalents (rbe).
const SRAM_BIT_RBE = 0.6;
const CAM_BIT_RBE = 2;
const CONTROL_RBE = 195;
const SQUARE_FEATURES_PER_RBE = 675;

/** Below this, a node's name is no length on the chip, and cells no longer shrink with it. */
const LEAST_TRUE_FEATURE_NM = 22;

const MM2_PER_NM2 = 1e-12;
const DEFAULT_STATUS_BITS = 2;

interface Cells {
  dataAreaMm2: number;
  tagAreaMm2: number;
  availabilityAreaMm2: number;
}

function cellsOf(cache: Cache, sramBitMm2: number): Cells {
  const { sizeBytes, ways, addressBits = 0, statusBits = DEFAULT_STATUS_BITS } = cache;
  const blocks = blockCount(cache);
  // Index and offset bits together address one way.
  const tagBits = addressBits - Math.floor(Math.log2(sizeBytes / ways)) + statusBits;
  const fullyAssociative = ways === blocks && ways > 1;
  const tagColumnMm2 = blocks * sramBitMm2 * (fullyAssociative ? CAM_BIT_RBE / SRAM_BIT_RBE : 1);
  return {
    dataAreaMm2: 8 * sizeBytes * sramBitMm2,
    tagAreaMm2: tagBits * tagColumnMm2,
    availabilityAreaMm2: tagColumnMm2,
  };
}

/** The factor by which spare blocks enlarge a cache's cells. They add no support circuits. */
export function spareGrowth(cache: Cache): number {
  return 1 + spareBlocksOf(cache.redundancy) / blockCount(cache);
}

function withSupport(cache: Cache, cells: Cells, supportFor: (cellsMm2: number) => number): CacheArea {
  const { dataAreaMm2, tagAreaMm2 } = cells;
  const availabilityAreaMm2 = cache.availabilityBit === false ? 0 : cells.availabilityAreaMm2;
  const baselineCells = dataAreaMm2 + tagAreaMm2;
  const supportAreaMm2 = supportFor(baselineCells + availabilityAreaMm2);
  const growth = spareGrowth(cache);
  return {
    dataAreaMm2: growth * dataAreaMm2,
    tagAreaMm2: growth * tagAreaMm2,
    availabilityAreaMm2: growth * availabilityAreaMm2,
    supportAreaMm2,
    areaMm2: growth * (baselineCells + availabilityAreaMm2) + supportAreaMm2,
    baselineAreaMm2: baselineCells + supportFor(baselineCells),
  };
}

/** The area of a checked cache, by its own model or else by `shared`. `path` names it if a field is missing. */
export function areaOfCache(path: string, cache: Cache, shared?: CacheAreaModel): CacheArea {
  const model = cache.areaModel ?? shared;
  if (model === undefined) {
    const rule = 'the cache, or its processor, must give a feature size, a bit cell or the areas';
    refuse(`${path}.areaModel`, model, rule);
  }
  if ('dataAreaMm2' in model) {
    const { dataAreaMm2, tagAreaMm2, supportAreaMm2 = 0 } = model;
    const { availabilityAreaMm2 = dataAreaMm2 / (8 * cache.blockBytes) } = model;
    return withSupport(cache, { dataAreaMm2, tagAreaMm2, availabilityAreaMm2 }, () => supportAreaMm2);
  }
  if (cache.addressBits === undefined) refuse(`${path}.addressBits`, undefined, 'the size of the tags depends on it');
  if ('featureSizeNm' in model) {
    const rbeMm2 = SQUARE_FEATURES_PER_RBE * model.featureSizeNm ** 2 * MM2_PER_NM2;
    const area = withSupport(cache, cellsOf(cache, SRAM_BIT_RBE * rbeMm2), () => CONTROL_RBE * rbeMm2);
    if (model.featureSizeNm < LEAST_TRUE_FEATURE_NM) {
      const cellUm2 = Number((SRAM_BIT_RBE * rbeMm2 * UM2_PER_MM2).toPrecision(2));
      area.warning =
        `featureSizeNm ${model.featureSizeNm} gives a bit cell of ${cellUm2} µm², but a node's name below ` +
        `${LEAST_TRUE_FEATURE_NM} nm is no length, and real cells may be twice that or more; give bitCellAreaUm2`;
    }
    return area;
  }
  const cells = cellsOf(cache, model.bitCellAreaUm2 / UM2_PER_MM2);
  return withSupport(cache, cells, (cellsMm2) => cellsMm2 * (1 / model.arrayEfficiency - 1));
}

/**
 * The area of one copy of a cache, by its `areaModel`.
 *
 * @param cache Its size in bytes, up to 2⁴⁰, its blocks and ways, and its own `areaModel`.
 * @returns The areas of its data, tags, availability bits and support circuits, and their sum, in mm².
 * @example
 * const areaModel = { featureSizeNm: 1000 };
 * cacheArea({ sizeBytes: 4096, blockBytes: 16, ways: 1, addressBits: 34, areaModel });
 * // → { dataAreaMm2: 13.27, tagAreaMm2: 2.49, areaMm2: 15.99, baselineAreaMm2: 15.89 }
 */
export function cacheArea(cache: Cache): CacheArea {
  checkCache('cache', cache);
  return areaOfCache('cache', cache);
}
