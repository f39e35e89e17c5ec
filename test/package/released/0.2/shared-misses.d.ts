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
interface MissCounts {
    instructions?: number;
    l1Accesses?: number;
    l1Misses: number;
    l2Misses?: number;
    l3Misses?: number;
}
type ProfiledCache = Required<Pick<Cache, "sizeBytes" | "blockBytes" | "ways" | "replacement" | "writeBack" | "writeAllocate" | "spareBlocks" | "victimBlocks" | "inclusion">>;
interface HierarchyMisses {
    addedMisses: number[];
    covariances: number[][];
}
interface LevelProfile {
    cache: ProfiledCache;
    accesses: number;
    misses?: number;
    addedMisses: number[];
    method: "exact" | "sampled";
    standardErrors: number[];
    samples: number;
    minAddedMisses?: (number | null)[];
    maxAddedMisses?: (number | null)[];
    addedMissesByWays?: number[];
    hierarchy?: HierarchyMisses[];
}
interface MissProfile {
    counts: MissCounts;
    caches: {
        l1?: LevelProfile;
        l1i?: LevelProfile;
        l1d?: LevelProfile;
        l2?: LevelProfile;
        l3?: LevelProfile;
    };
    skippedLines?: number;
    warning?: string;
}
export type { Cache as C, HierarchyMisses as H, LevelProfile as L, MissCounts as M, ProfiledCache as P, CacheAreaModel as a, MissProfile as b };
