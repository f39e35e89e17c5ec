import { C as Cache } from "./shared-cache.js";
import { M as MissCounts } from "./shared-misses.js";
import { P as Progress, S as SamplingOptions } from "./shared-options-2.js";
type FirstLevel = {
    l1: Cache;
} | {
    l1i: Cache;
    l1d: Cache;
};
type CacheHierarchy = (FirstLevel & {
    l2?: Cache;
    l3?: Cache;
}) | Readonly<Record<string, Cache>>;
interface Trace {
    length: number;
    kinds: Uint8Array;
    addressHigh: Uint32Array;
    addressLow: Uint32Array;
    sizeBytes: Uint16Array;
    skippedLines?: number;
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
    demandMissRatio: number;
    writeBacks: number;
    spareHits: number;
}
type SimulationResult<Caches = FirstLevel & {
    l2?: Cache;
}> = {
    [Name in keyof Caches]: LevelResult;
} & {
    counts: Required<Omit<MissCounts, "l2Misses" | "l3Misses">> & MissCounts;
};
type TraceFormat = "din" | "extended-din" | "read-write" | "lackey" | "pin" | "ramulator-memory" | "ramulator-cpu" | "usimm" | "marked" | "table" | "champsim" | "gem5";
interface ParseOptions {
    format?: TraceFormat;
    radix?: 16 | 10;
    columns?: readonly ("kind" | "address" | "size" | "skip")[];
    skipOtherLines?: boolean;
}
interface FaultStudyOptions extends SamplingOptions {
    warmupReferences?: number;
}
interface MissProfileOptions extends FaultStudyOptions {
    maxFaulty?: number;
}
export type { CacheHierarchy as C, FaultStudyOptions as F, LevelResult as L, MissProfileOptions as M, ParseOptions as P, SimulationOptions as S, Trace as T, SimulationResult as a, FirstLevel as b, TraceFormat as c };
