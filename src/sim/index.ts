export { ChipYieldError } from '../base/checks/error.js';
export type { Progress } from '../base/checks/options.js';
export type { Cache } from '../model/cache/cache.js';
export type { HierarchyMisses, LevelProfile, MissCounts, MissProfile, ProfiledCache } from '../model/cache/misses.js';
export {
  createReferenceMatrix,
  leastRecentWay,
  type ReferenceMatrix,
  recencyOrder,
  referenceWay,
} from '../papers/lru/reference-matrix.js';
export { randomFaultyBlocks } from './faults/fault-map.js';
export { type FaultyMissOptions, type FaultyMissRow, faultyMissRatios } from './faults/faulty-miss-ratios.js';
export { missProfile } from './faults/miss-profile.js';
export type { MissProfileOptions } from './faults/profiler.js';
export type { FaultStudyOptions } from './faults/study.js';
export type { CacheHierarchy, FirstLevel } from './simulator/hierarchy.js';
export { simulateCache } from './simulator/simulate.js';
export type { LevelResult, SimulationOptions, SimulationResult } from './simulator/simulation.js';
export { type ConcatOptions, concatTraces } from './traces/concat.js';
export type { TraceFormat } from './traces/formats.js';
export { type MemoryReference, traceFromAddresses } from './traces/from-addresses.js';
export type { ParseOptions } from './traces/options.js';
export { parseTrace } from './traces/parse.js';
export type { Trace } from './traces/trace.js';
