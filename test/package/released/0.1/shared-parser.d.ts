import { a as Cache, M as MissCounts } from './shared-misses.js';
import { P as Progress } from './shared-options.js';
type FirstLevel = {
    l1: Cache;
} | {
    l1i: Cache;
    l1d: Cache;
};
type CacheHierarchy = (FirstLevel & {
    l2?: Cache;
}) | Readonly<Record<string, Cache>>;
interface Trace {
    length: number;
    kinds: Uint8Array;
    addressHigh: Uint32Array;
    addressLow: Uint32Array;
    sizeBytes: Uint16Array;
}
interface SimulationOptions {
    warmupReferences?: number;
    seed?: number;
    onProgress?: (progress: Progress) => void;
}
interface LevelResult {
    accesses: number;
    misses: number;
    missRatio: number;
    demandAccesses: number;
    demandMisses: number;
    writeBacks: number;
    spareHits: number;
}
type SimulationResult<Caches = FirstLevel & {
    l2?: Cache;
}> = {
    [Name in keyof Caches]: LevelResult;
} & {
    counts: Required<Omit<MissCounts, 'l2Misses'>> & MissCounts;
};
type TraceFormat = 'din' | 'extended-din' | 'read-write' | 'lackey' | 'pin';
interface ParseOptions {
    format?: TraceFormat;
    radix?: 16 | 10;
}
export type { CacheHierarchy as C, FirstLevel as F, LevelResult as L, ParseOptions as P, SimulationOptions as S, Trace as T, SimulationResult as a, TraceFormat as b };
