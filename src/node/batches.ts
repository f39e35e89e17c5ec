import { setImmediate } from 'node:timers/promises';
import { refuse } from '../base/checks/error.js';
import { checkFields, type Fields } from '../base/checks/fields.js';
import type { Progress } from '../base/checks/options.js';
import { checkFunction } from '../base/checks/shapes.js';
import { checkColumns, PARSE_FIELDS, type ParseOptions } from '../sim/traces/options.js';
import { parseTrace } from '../sim/traces/parse.js';
import { type ReadReport, TraceParser } from '../sim/traces/parser.js';
import type { Trace } from '../sim/traces/trace.js';
import { chunksOf, fileNameOf, nameOf, type TraceSource } from './source.js';
import { withSource } from './streams.js';
import { unpacked } from './unpack.js';

export interface ReadOptions extends ParseOptions {
  /** Called now and then with the bytes read, as they are stored. A stream has no `total`. */
  onProgress?: (progress: Progress) => void;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const WATCH_FIELDS: Fields<Omit<ReadOptions, keyof ParseOptions>> = {
  onProgress: { check: checkFunction },
  signal: {
    check: (path, signal) => signal instanceof AbortSignal || refuse(path, signal, 'it must be an AbortSignal'),
  },
};

/** The most text to parse before timers, and so a signal, get their turn. */
const TURN_BYTES = 2 ** 20;

/** Checks the options of a call that reads a trace, and has `ownFields` too. */
export function checkReading(options: ReadOptions, ownFields: Fields<object> = {}): void {
  checkFields('options', options, { ...PARSE_FIELDS, ...WATCH_FIELDS, ...ownFields });
  checkColumns(options);
}

/**
 * Whether strings with no line break are a trace's lines. They are if two of them parse as references, or if none fails
 * to parse.
 */
function areLines(strings: readonly string[], { format, radix, columns }: ParseOptions): boolean {
  try {
    // A radix keeps decimal addresses from being refused before they are known to be lines.
    const options = { format, columns, radix: radix ?? 16, skipOtherLines: true };
    const { length, skippedLines } = parseTrace(strings.join('\n'), options);
    return length >= 2 || skippedLines === 0;
  } catch {
    return false;
  }
}

async function parse(source: TraceSource, options: ReadOptions, onBatch: (batch: Trace) => void): Promise<ReadReport> {
  const { onProgress, signal } = options;
  const name = nameOf(source);
  const parser = new TraceParser({ path: 'source', name, fileName: fileNameOf(source) }, options, onBatch);
  const progress: Progress = { done: 0, total: null };
  let reported: number | undefined;
  function report(): void {
    signal?.throwIfAborted();
    if (progress.done !== reported) onProgress?.({ ...progress });
    reported = progress.done;
  }
  const stored = chunksOf(source, progress, (strings) => areLines(strings, options));
  let sinceTurn = 0;
  for await (const chunk of unpacked(stored, name)) {
    for (let start = 0; start < chunk.length; start += TURN_BYTES) {
      signal?.throwIfAborted();
      const piece = chunk.subarray(start, start + TURN_BYTES);
      parser.push(piece);
      sinceTurn += piece.length;
      if (sinceTurn >= TURN_BYTES) sinceTurn = await setImmediate(0);
    }
    report();
  }
  report();
  return parser.finish();
}

/** Hands all of the source's references to `onBatch`, or rejects. Its answer belongs in the caller's result. */
export function readBatches(
  source: TraceSource,
  options: ReadOptions,
  onBatch: (batch: Trace) => void,
): Promise<ReadReport> {
  return withSource(source, () => parse(source, options, onBatch), options.signal);
}
