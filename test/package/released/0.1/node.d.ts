export { C as ChipYieldError } from './shared-error.js';
import { P as Progress } from './shared-options.js';
import { P as ParseOptions, S as SimulationOptions, T as Trace, C as CacheHierarchy, a as SimulationResult } from './shared-parser.js';
import './shared-misses.js';
type TraceSource = string | URL | AsyncIterable<Uint8Array | string>;
interface ReadOptions extends ParseOptions {
    onProgress?: (progress: Progress) => void;
    signal?: AbortSignal;
}
interface SimulateFileOptions extends ReadOptions, SimulationOptions {
}
declare function readTrace(source: TraceSource, options?: ReadOptions): Promise<Trace>;
declare function simulateFile<Caches extends CacheHierarchy>(source: TraceSource, caches: Caches, options?: SimulateFileOptions): Promise<SimulationResult<Caches>>;
export { CacheHierarchy, Progress, type ReadOptions, type SimulateFileOptions, SimulationResult, Trace, type TraceSource, readTrace, simulateFile };
