import { checkFields } from '../../base/checks/fields.js';
import { checkTrace, type Trace } from '../traces/trace.js';
import { type CacheHierarchy, checkHierarchy } from './hierarchy.js';
import { checkWarmupFits } from './replay.js';
import { SIMULATION_FIELDS, Simulation, type SimulationOptions, type SimulationResult } from './simulation.js';

const BATCH_REFERENCES = 2 ** 16;

/**
 * Runs a trace through one cache or a split first level, with or without a second and a third level.
 *
 * @param trace What `parseTrace`, `readTrace` or `traceFromAddresses` returns.
 * @param caches `{ l1 }` or `{ l1i, l1d }`, and perhaps `l2`, and below that `l3`. Each has at most 2²⁴ blocks.
 * @param options `warmupReferences`, 0 by default; the `seed` of random replacement, 1 by default; and `onProgress`.
 * @returns The counts of each cache under its name, and the `counts` that the timing models take.
 * @example
 * const trace = parseTrace('r 100\nw 104\nr 500\nr 100\n');
 * const l1 = { sizeBytes: 1024, blockBytes: 16, ways: 1 };
 * simulateCache(trace, { l1 }).l1; // { accesses: 4, misses: 3, missRatio: 0.75, writeBacks: 1 }
 * simulateCache(trace, { l1: { ...l1, victimBlocks: 1 } }).l1; // { misses: 2, spareHits: 1 }
 */
export function simulateCache<Caches extends CacheHierarchy>(
  trace: Trace,
  caches: Caches,
  options: SimulationOptions = {},
): SimulationResult<Caches> {
  checkTrace('trace', trace);
  checkHierarchy('caches', caches);
  checkFields('options', options, SIMULATION_FIELDS);
  checkWarmupFits(options.warmupReferences ?? 0, trace.length);
  const simulation = new Simulation(caches, options);
  for (let start = 0; start < trace.length; start += BATCH_REFERENCES) {
    const done = Math.min(trace.length, start + BATCH_REFERENCES);
    simulation.feed(trace, start, done);
    options.onProgress?.({ done, total: trace.length });
  }
  return simulation.finish();
}
