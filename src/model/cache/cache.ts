import { refuse } from '../../base/checks/error.js';
import { MAX_AREA_MM2, MAX_COPIES } from '../../base/checks/limits.js';
import { checkBetween, checkNonNegative, checkPositive, checkWhole, isPowerOfTwo } from '../../base/checks/numbers.js';
import { type CacheRedundancy, checkRedundancy } from '../../base/checks/redundancy.js';
import { checkArray, checkBoolean, checkChoice, checkObject, checkRecord } from '../../base/checks/shapes.js';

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
  /** Data capacity, up to 2⁴⁰: a whole number of sets. */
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
  /** Yield: its data and tag cells take the defect density times this, from 0 to 1,000. Support circuits do not. 1 by default. */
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

const CACHE_KEYS: readonly (keyof Cache)[] = [
  'sizeBytes',
  'blockBytes',
  'ways',
  'addressBits',
  'statusBits',
  'availabilityBit',
  'copies',
  'areaModel',
  'redundancy',
  'densityFactor',
  'replacement',
  'writeBack',
  'writeAllocate',
  'faultyBlocks',
  'spareBlocks',
  'victimBlocks',
  'inclusion',
];

const MAX_SIZE_BYTES = 2 ** 40;
export const MAX_DENSITY_FACTOR = 1000;

export function checkAreaModel(path: string, model: CacheAreaModel): void {
  checkRecord(path, model);
  if ('featureSizeNm' in model) {
    checkObject(path, model, ['featureSizeNm']);
    checkBetween(`${path}.featureSizeNm`, model.featureSizeNm, 0.1, 1e5);
  } else if ('bitCellAreaUm2' in model) {
    checkObject(path, model, ['bitCellAreaUm2', 'arrayEfficiency']);
    checkBetween(`${path}.bitCellAreaUm2`, model.bitCellAreaUm2, 1e-6, 1e6);
    checkBetween(`${path}.arrayEfficiency`, model.arrayEfficiency, 0.001, 1);
  } else if ('dataAreaMm2' in model) {
    checkObject(path, model, ['dataAreaMm2', 'tagAreaMm2', 'supportAreaMm2', 'availabilityAreaMm2']);
    checkPositive(`${path}.dataAreaMm2`, model.dataAreaMm2, MAX_AREA_MM2);
    checkNonNegative(`${path}.tagAreaMm2`, model.tagAreaMm2, MAX_AREA_MM2);
    for (const key of ['supportAreaMm2', 'availabilityAreaMm2'] as const) {
      if (model[key] !== undefined) checkNonNegative(`${path}.${key}`, model[key], MAX_AREA_MM2);
    }
  } else {
    checkObject(path, model, ['featureSizeNm', 'bitCellAreaUm2', 'arrayEfficiency', 'dataAreaMm2', 'tagAreaMm2']);
    refuse(
      path,
      model,
      'it must give featureSizeNm, or bitCellAreaUm2 and arrayEfficiency, or dataAreaMm2 and tagAreaMm2',
    );
  }
}

function checkGeometry(path: string, { sizeBytes, blockBytes, ways }: Cache): void {
  checkWhole(`${path}.sizeBytes`, sizeBytes, 1, MAX_SIZE_BYTES);
  checkWhole(`${path}.blockBytes`, blockBytes, 1);
  checkWhole(`${path}.ways`, ways, 1);
  if (!isPowerOfTwo(blockBytes)) refuse(`${path}.blockBytes`, blockBytes, 'it must be a power of two');
  if (sizeBytes % (blockBytes * ways) !== 0) {
    refuse(`${path}.sizeBytes`, sizeBytes, `it must be a multiple of blockBytes × ways (${blockBytes} × ${ways})`);
  }
}

function checkYieldKeys(path: string, cache: Cache): void {
  const { sizeBytes, ways, addressBits, statusBits, availabilityBit, copies, areaModel, densityFactor } = cache;
  if (addressBits !== undefined) {
    checkWhole(`${path}.addressBits`, addressBits, Math.max(1, Math.ceil(Math.log2(sizeBytes / ways))), 128);
  }
  if (statusBits !== undefined) checkWhole(`${path}.statusBits`, statusBits, 0, 4096);
  if (availabilityBit !== undefined) checkBoolean(`${path}.availabilityBit`, availabilityBit);
  if (copies !== undefined) checkWhole(`${path}.copies`, copies, 1, MAX_COPIES);
  if (areaModel !== undefined) checkAreaModel(`${path}.areaModel`, areaModel);
  if (densityFactor !== undefined) checkNonNegative(`${path}.densityFactor`, densityFactor, MAX_DENSITY_FACTOR);
  if (cache.redundancy !== undefined) checkRedundancy(`${path}.redundancy`, cache.redundancy, blockCount(cache));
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

function checkSimulatorKeys(path: string, cache: Cache): void {
  const { replacement, writeBack, writeAllocate, faultyBlocks, spareBlocks, victimBlocks, inclusion } = cache;
  if (replacement !== undefined) checkChoice(`${path}.replacement`, replacement, ['lru', 'fifo', 'random']);
  if (writeBack !== undefined) checkBoolean(`${path}.writeBack`, writeBack);
  if (writeAllocate !== undefined) checkBoolean(`${path}.writeAllocate`, writeAllocate);
  if (faultyBlocks !== undefined) checkFaultyBlocks(`${path}.faultyBlocks`, faultyBlocks, blockCount(cache));
  if (spareBlocks !== undefined) checkWhole(`${path}.spareBlocks`, spareBlocks);
  if (victimBlocks !== undefined) checkWhole(`${path}.victimBlocks`, victimBlocks);
  if (spareBlocks && victimBlocks) {
    refuse(`${path}.victimBlocks`, victimBlocks, 'a cache has spareBlocks or victimBlocks, not both');
  }
  if (inclusion !== undefined) checkChoice(`${path}.inclusion`, inclusion, ['none', 'inclusive', 'exclusive']);
}

export function checkCache(path: string, cache: Cache): void {
  checkObject(path, cache, CACHE_KEYS);
  checkGeometry(path, cache);
  checkYieldKeys(path, cache);
  checkSimulatorKeys(path, cache);
}

export function blockCount({ sizeBytes, blockBytes }: Cache): number {
  return sizeBytes / blockBytes;
}
