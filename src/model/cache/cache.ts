import { refuse } from '../../base/checks/error.js';
import { checkFields, type Fields, type Rule } from '../../base/checks/fields.js';
import { MAX_AREA_MM2, MAX_COPIES } from '../../base/checks/limits.js';
import { checkWhole, isPowerOfTwo } from '../../base/checks/numbers.js';
import { type CacheRedundancy, checkRedundancy } from '../../base/checks/redundancy.js';
import { checkArray, checkBoolean, checkObject, checkRecord } from '../../base/checks/shapes.js';

/** Where a cache's area comes from: the simplified Mulder model, a bit cell, or the areas themselves. */
export type CacheAreaModel =
  | {
      /**
       * The feature size f of Mulder, Quach and Flynn 1991. It is a length, which the name of a node below 22 nm is not:
       * at "5 nm" the cells come out half as large as real ones, and the areas carry a `warning`. Give the bit cell there.
       */
      featureSizeNm: number;
    }
  | {
      /** The area of one SRAM cell. */
      bitCellAreaUm2: number;
      /** The share of the macro that is cells. The rest is support circuits, where a fault is fatal. */
      arrayEfficiency: number;
    }
  | {
      /** The data cells of one copy of the cache. */
      dataAreaMm2: number;
      /** Its tag and status cells, without the availability bits. */
      tagAreaMm2: number;
      /** Its support circuits, where a fault is fatal. 0 by default. */
      supportAreaMm2?: number;
      /** Its availability bits. By default, each is as large as a data bit. */
      availabilityAreaMm2?: number;
    };

/** One cache. The yield models and the simulator accept every key, and each uses those that it needs. */
export interface Cache {
  /** Data capacity: a whole number of sets. */
  sizeBytes: number;
  /** A power of two. */
  blockBytes: number;
  /** 1 is direct-mapped, and `sizeBytes / blockBytes` is fully associative. */
  ways: number;

  /** Yield: the width of an address, which sets the tag size. Needed unless the areas are given outright. */
  addressBits?: number;
  /** Yield: status bits in each tag, such as valid and dirty. 2 by default. */
  statusBits?: number;
  /** Yield: whether each block has the bit that can disable it. Without it, no fault is tolerated. `true` by default. */
  availabilityBit?: boolean;
  /** Yield: how many such caches the chip has, each with the same tolerance. 1 by default. */
  copies?: number;
  /** Yield: this cache's own area model, in place of the processor's. */
  areaModel?: CacheAreaModel;
  /** Yield: spare blocks. Only the faulty blocks that they cannot replace count against the tolerance. */
  redundancy?: CacheRedundancy;
  /** Yield: its data and tag cells take the defect density times this. Support circuits do not. 1 by default. */
  densityFactor?: number;

  /** Simulator: `'lru'` by default. */
  replacement?: 'lru' | 'fifo' | 'random';
  /** Simulator: `false` writes through. `true` by default. */
  writeBack?: boolean;
  /** Simulator: whether a write miss brings the block in. `true` by default. */
  writeAllocate?: boolean;
  /** Simulator: the disabled blocks, each as set × ways + way. */
  faultyBlocks?: readonly number[];
  /** Simulator: the size of a fully associative cache that serves the sets with no good way. */
  spareBlocks?: number;
  /** Simulator: the size of a spare cache that also catches evicted blocks. */
  victimBlocks?: number;
  /** Simulator, on an L2 or an L3: how it relates to the levels above it. `'none'` by default. */
  inclusion?: 'none' | 'inclusive' | 'exclusive';
}

export const DENSITY_FACTOR: Rule = { from: 0, to: 1000 };

/** Each model is told by its first key. */
export const AREA_MODELS: readonly Record<string, Rule>[] = [
  { featureSizeNm: { required: true, from: 0.1, to: 1e5 } },
  { bitCellAreaUm2: { required: true, from: 1e-6, to: 1e6 }, arrayEfficiency: { required: true, from: 0.001, to: 1 } },
  {
    dataAreaMm2: { required: true, above: 0, to: MAX_AREA_MM2 },
    tagAreaMm2: { required: true, from: 0, to: MAX_AREA_MM2 },
    supportAreaMm2: { from: 0, to: MAX_AREA_MM2 },
    availabilityAreaMm2: { from: 0, to: MAX_AREA_MM2 },
  },
];

export const CACHE_FIELDS: Fields<Cache> = {
  sizeBytes: { required: true, whole: true, from: 1, to: 2 ** 40 },
  blockBytes: { required: true, whole: true, from: 1 },
  ways: { required: true, whole: true, from: 1 },
  addressBits: { apart: true, whole: true, from: 1, to: 128 },
  statusBits: { whole: true, from: 0, to: 4096 },
  availabilityBit: { check: checkBoolean },
  copies: { whole: true, from: 1, to: MAX_COPIES },
  areaModel: { check: checkAreaModel },
  redundancy: { apart: true },
  densityFactor: DENSITY_FACTOR,
  replacement: { oneOf: ['lru', 'fifo', 'random'] },
  writeBack: { check: checkBoolean },
  writeAllocate: { check: checkBoolean },
  faultyBlocks: { apart: true, whole: true, from: 0 },
  spareBlocks: { whole: true, from: 0 },
  victimBlocks: { whole: true, from: 0 },
  inclusion: { oneOf: ['none', 'inclusive', 'exclusive'] },
};

export function checkAreaModel(path: string, model: CacheAreaModel): void {
  checkRecord(path, model);
  const fields = AREA_MODELS.find((each) => Object.keys(each)[0] in model);
  if (!fields) {
    checkObject(path, model, ['featureSizeNm', 'bitCellAreaUm2', 'arrayEfficiency', 'dataAreaMm2', 'tagAreaMm2']);
    const rule = 'it must give featureSizeNm, or bitCellAreaUm2 and arrayEfficiency, or dataAreaMm2 and tagAreaMm2';
    refuse(path, model, rule);
  }
  checkFields(path, model, fields);
}

function checkFaultyBlocks(path: string, faultyBlocks: readonly number[], blocks: number): void {
  checkArray(path, faultyBlocks, 0, blocks);
  const seen = new Set<number>();
  for (const [index, block] of faultyBlocks.entries()) {
    checkWhole(`${path}[${index}]`, block, 0, blocks - 1);
    if (seen.has(block)) refuse(`${path}[${index}]`, block, 'that block is already listed');
    seen.add(block);
  }
}

export function checkCache(path: string, cache: Cache): void {
  checkFields(path, cache, CACHE_FIELDS);
  const { sizeBytes, blockBytes, ways, addressBits, redundancy, faultyBlocks, spareBlocks, victimBlocks } = cache;
  if (!isPowerOfTwo(blockBytes)) refuse(`${path}.blockBytes`, blockBytes, 'it must be a power of two');
  if (sizeBytes % (blockBytes * ways) !== 0) {
    refuse(`${path}.sizeBytes`, sizeBytes, `it must be a multiple of blockBytes × ways (${blockBytes} × ${ways})`);
  }
  if (addressBits !== undefined) {
    const fewest = Math.max(1, Math.ceil(Math.log2(sizeBytes / ways)));
    checkWhole(`${path}.addressBits`, addressBits, fewest, CACHE_FIELDS.addressBits.to);
  }
  if (redundancy !== undefined) checkRedundancy(`${path}.redundancy`, redundancy, blockCount(cache));
  if (faultyBlocks !== undefined) checkFaultyBlocks(`${path}.faultyBlocks`, faultyBlocks, blockCount(cache));
  if (spareBlocks && victimBlocks) {
    refuse(`${path}.victimBlocks`, victimBlocks, 'a cache has spareBlocks or victimBlocks, not both');
  }
}

export function blockCount({ sizeBytes, blockBytes }: Cache): number {
  return sizeBytes / blockBytes;
}
