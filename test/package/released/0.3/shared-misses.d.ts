import { C as Cache } from "./shared-cache.js";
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
export type { HierarchyMisses as H, LevelProfile as L, MissCounts as M, ProfiledCache as P, MissProfile as a };
