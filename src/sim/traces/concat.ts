import { checkFields } from '../../base/checks/fields.js';
import { checkArray, checkBoolean } from '../../base/checks/shapes.js';
import { TraceBuilder } from './builder.js';
import { checkTrace, Kind, type Trace } from './trace.js';

export interface ConcatOptions {
  /** Whether every cache is copied back and emptied between two traces. `true` by default. */
  flush?: boolean;
}

/**
 * Joins traces, with a flush between them as when one program follows another. A flush adds two references.
 *
 * @param traces Traces in the order in which they run, with up to 2²⁸ references in all.
 * @param options `flush`, `true` by default.
 * @returns One trace.
 * @example
 * const trace = traceFromAddresses([0, 4, 8]);
 * const caches = { l1: { sizeBytes: 1024, blockBytes: 16, ways: 1 } };
 * simulateCache(concatTraces([trace, trace]), caches).l1.misses; // 2
 * simulateCache(concatTraces([trace, trace], { flush: false }), caches).l1.misses; // 1
 */
export function concatTraces(traces: readonly Trace[], options: ConcatOptions = {}): Trace {
  checkArray('traces', traces);
  checkFields('options', options, { flush: { check: checkBoolean } });
  const { flush = true } = options;
  const builder = new TraceBuilder('traces');
  let length = 0;
  for (const [index, trace] of traces.entries()) {
    checkTrace(`traces[${index}]`, trace);
    length += trace.length + (flush && index > 0 ? 2 : 0);
    builder.reserve(length);
  }
  for (const [index, trace] of traces.entries()) {
    if (flush && index > 0) {
      builder.add(Kind.CopyBack, 0, 0, 0);
      builder.add(Kind.Invalidate, 0, 0, 0);
    }
    builder.append(trace);
  }
  return builder.view();
}
