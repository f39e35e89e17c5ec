import { C as Cache } from "./shared-cache.js";
import { a as MissProfile, L as LevelProfile } from "./shared-misses.js";
export { H as HierarchyMisses, M as MissCounts, P as ProfiledCache } from "./shared-misses.js";
export { C as ChipYieldError } from "./shared-error.js";
export { P as Progress } from "./shared-options-2.js";
import { T as Trace, P as ParseOptions, C as CacheHierarchy, S as SimulationOptions, a as SimulationResult, F as FaultStudyOptions, b as FirstLevel, M as MissProfileOptions } from "./shared-profiler.js";
export { L as LevelResult, c as TraceFormat } from "./shared-profiler.js";
import "./shared-redundancy.js";
interface ConcatOptions {
    flush?: boolean;
}
declare function concatTraces(traces: readonly Trace[], options?: ConcatOptions): Trace;
interface MemoryReference {
    address: number | bigint;
    kind?: "read" | "write" | "fetch" | "copy-back" | "invalidate";
    sizeBytes?: number;
}
declare function traceFromAddresses(addresses: ArrayLike<number | bigint | MemoryReference>): Trace;
declare function parseTrace(input: string | Uint8Array | ArrayBuffer, options?: ParseOptions): Trace;
declare function simulateCache<Caches extends CacheHierarchy>(trace: Trace, caches: Caches, options?: SimulationOptions): SimulationResult<Caches>;
declare function randomFaultyBlocks(cache: Cache, faultyCount: number, options?: {
    seed?: number;
}): number[];
interface FaultyMissOptions extends FaultStudyOptions {
    stream?: "all" | "instructions" | "data";
    behind?: FirstLevel & {
        l2?: Cache;
    };
    extremes?: boolean;
}
interface FaultyMissRow {
    faultyCount: number;
    accesses: number;
    meanMisses: number;
    meanMissRatio: number;
    minMissRatio: number | null;
    maxMissRatio: number | null;
    missesRemoved: number | null;
    conflictProbability: number | null;
    method: "exact" | "sampled";
    standardError: number;
    samples: number;
}
declare function faultyMissRatios(trace: Trace, cache: Cache, faultyCounts: readonly number[], options?: FaultyMissOptions): FaultyMissRow[];
declare function missProfile<Caches extends CacheHierarchy>(trace: Trace, caches: Caches, options?: MissProfileOptions): MissProfile & {
    caches: Record<keyof Caches, LevelProfile>;
};
interface ReferenceMatrix {
    ways: number;
    bits: readonly (0 | 1)[];
    faultyWays: readonly number[];
}
declare function createReferenceMatrix(ways: number, faultyWays?: readonly number[]): ReferenceMatrix;
declare function referenceWay(matrix: ReferenceMatrix, way: number): ReferenceMatrix;
declare function recencyOrder(matrix: ReferenceMatrix): number[];
declare function leastRecentWay(matrix: ReferenceMatrix): number | null;
export { Cache, CacheHierarchy, type ConcatOptions, FaultStudyOptions, type FaultyMissOptions, type FaultyMissRow, FirstLevel, LevelProfile, type MemoryReference, MissProfile, MissProfileOptions, ParseOptions, type ReferenceMatrix, SimulationOptions, SimulationResult, Trace, concatTraces, createReferenceMatrix, faultyMissRatios, leastRecentWay, missProfile, parseTrace, randomFaultyBlocks, recencyOrder, referenceWay, simulateCache, traceFromAddresses };
