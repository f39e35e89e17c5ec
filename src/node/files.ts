import { type CacheHierarchy, checkHierarchy } from '../sim/simulator/hierarchy.js';
import {
  SIMULATION_FIELDS,
  Simulation,
  type SimulationOptions,
  type SimulationResult,
} from '../sim/simulator/simulation.js';
import { TraceBuilder } from '../sim/traces/builder.js';
import type { Trace } from '../sim/traces/trace.js';
import { checkReading, type ReadOptions, readBatches } from './batches.js';
import { checkSource, type TraceSource } from './source.js';
import { withSource } from './streams.js';

export interface SimulateFileOptions extends ReadOptions, SimulationOptions {}

/**
 * Reads a whole trace into memory, at 11 bytes a reference, from a file or a stream.
 *
 * @param source A path, a `file:` URL or a stream, plain or packed by gzip, xz or zstd. A stream is closed if the call fails.
 * @param options Those of `parseTrace`, and `onProgress` and `signal`.
 * @returns The references in order, and with `skipOtherLines` the number of `skippedLines`.
 * @example
 * const trace = await readTrace('examples/traces/sort.lackey.gz');
 * trace.length; // 401725
 */
export function readTrace(source: TraceSource, options: ReadOptions = {}): Promise<Trace> {
  return withSource(source, async () => {
    checkSource(source);
    checkReading(options);
    const trace = new TraceBuilder('source');
    const report = await readBatches(source, options, (batch) => trace.append(batch));
    return { ...trace.view(), ...report };
  });
}

/**
 * Runs a trace from a file or a stream through a hierarchy of caches, as `simulateCache` does, in constant memory.
 *
 * @param source A path, a `file:` URL or a stream, plain or packed by gzip, xz or zstd. A stream is closed if the call
 * fails.
 * @param options Those of `readTrace` and of `simulateCache`.
 * @returns The counts of each cache, and with `skipOtherLines` the number of `skippedLines`.
 * @example
 * const l1 = { sizeBytes: 4096, blockBytes: 16, ways: 1 };
 * const result = await simulateFile('examples/traces/sort.lackey.gz', { l1 });
 * result.l1; // { accesses: 444952, misses: 34466 }
 */
export function simulateFile<Caches extends CacheHierarchy>(
  source: TraceSource,
  caches: Caches,
  options: SimulateFileOptions = {},
): Promise<SimulationResult<Caches> & Pick<Trace, 'skippedLines'>> {
  return withSource(source, async () => {
    checkSource(source);
    checkHierarchy('caches', caches);
    checkReading(options, SIMULATION_FIELDS);
    const simulation = new Simulation(caches, options);
    const report = await readBatches(source, options, (batch) => simulation.feed(batch));
    return { ...simulation.finish<Caches>(), ...report };
  });
}
