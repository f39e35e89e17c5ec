import { a as MissProfile, L as LevelProfile } from "./shared-misses.js";
export { C as ChipYieldError } from "./shared-error.js";
import { P as Progress } from "./shared-options-2.js";
import { a as WaferMap } from "./shared-wafer-map.js";
import { P as ParseOptions, S as SimulationOptions, T as Trace, C as CacheHierarchy, a as SimulationResult, M as MissProfileOptions } from "./shared-profiler.js";
import { P as ParseMapOptions } from "./shared-options.js";
import "./shared-cache.js";
import "./shared-redundancy.js";
import "./shared-warnings.js";
type TraceSource = string | URL | AsyncIterable<Uint8Array | string>;
interface ReadOptions extends ParseOptions {
    onProgress?: (progress: Progress) => void;
    signal?: AbortSignal;
}
interface SimulateFileOptions extends ReadOptions, SimulationOptions {
}
declare function readTrace(source: TraceSource, options?: ReadOptions): Promise<Trace>;
declare function simulateFile<Caches extends CacheHierarchy>(source: TraceSource, caches: Caches, options?: SimulateFileOptions): Promise<SimulationResult<Caches> & Pick<Trace, "skippedLines">>;
interface ProfileFileOptions extends ReadOptions, MissProfileOptions {
    onProgress?: (progress: Progress) => void;
}
declare function profileFile<Caches extends CacheHierarchy>(source: TraceSource, caches: Caches, options?: ProfileFileOptions): Promise<MissProfile & {
    caches: Record<keyof Caches, LevelProfile>;
}>;
type WaferMapSource = string | URL | AsyncIterable<Uint8Array | string>;
interface ReadMapOptions extends ParseMapOptions {
    onProgress?: (progress: Progress) => void;
    signal?: AbortSignal;
}
declare function readWaferMaps(source: WaferMapSource | readonly WaferMapSource[], options?: ReadMapOptions): Promise<WaferMap[]>;
export { CacheHierarchy, MissProfile, type ProfileFileOptions, Progress, type ReadMapOptions, type ReadOptions, type SimulateFileOptions, SimulationResult, Trace, type TraceSource, WaferMap, type WaferMapSource, profileFile, readTrace, readWaferMaps, simulateFile };
