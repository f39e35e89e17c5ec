import type { TraceBuilder } from './builder.js';

/** The longest line or record. */
export const MAX_ITEM_BYTES = 2 ** 16;
/** What is read at a time: enough to tell the format by, and little enough to stay in the processor's cache. */
export const SLICE_BYTES = 2 ** 16;
/** An unfinished item, the next slice, and a few bytes that may be looked at beyond it. */
export const BUFFER_BYTES = 2 ** 17 + 16;

/** Reads the lines or the records of one input, from a buffer that the parser refills. */
export interface Reader {
  /** The lines or records that `skipOtherLines` has passed over. */
  readonly skipped: number;
  /** Where in the input the reader is, such as `line 3`. */
  readonly place: string;
  /**
   * Adds to `batch` the references of the whole items among the first `end` bytes, and returns the bytes that those
   * took. The rest, at most an item, comes again at the start of the next call. The last call must take everything.
   */
  read(end: number, isLast: boolean, batch: TraceBuilder): number;
}

/** Why the input cannot be read. The parser catches it, and adds where. */
export class Misfit extends Error {
  /** `linesAhead` is how far past the reader's place the line to blame is. */
  constructor(
    reason: string,
    readonly linesAhead = 0,
  ) {
    super(reason);
  }
}

/** Whether it has control characters that no text has. */
export function isBinary(text: string): boolean {
  return /[^\P{Cc}\t-\r\cZ\x7f-\x9f]/u.test(text);
}
