import { C as CacheRedundancy } from "./shared-redundancy.js";
type CacheAreaModel = {
    featureSizeNm: number;
} | {
    bitCellAreaUm2: number;
    arrayEfficiency: number;
} | {
    dataAreaMm2: number;
    tagAreaMm2: number;
    supportAreaMm2?: number;
    availabilityAreaMm2?: number;
};
interface Cache {
    sizeBytes: number;
    blockBytes: number;
    ways: number;
    addressBits?: number;
    statusBits?: number;
    availabilityBit?: boolean;
    copies?: number;
    areaModel?: CacheAreaModel;
    redundancy?: CacheRedundancy;
    replacement?: "lru" | "fifo" | "random";
    writeBack?: boolean;
    writeAllocate?: boolean;
    faultyBlocks?: readonly number[];
    spareBlocks?: number;
    victimBlocks?: number;
    inclusion?: "none" | "inclusive" | "exclusive";
}
export type { Cache as C, CacheAreaModel as a };
