import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';

/** A sequence of memory references, one column to a field. An address is held as two 32-bit halves. */
export interface Trace {
  /** The number of references. */
  length: number;
  /** The labels of din: 0 read, 1 write, 2 instruction fetch, 4 copy back, 5 invalidate. */
  kinds: Uint8Array;
  /** The upper 32 bits of each address. */
  addressHigh: Uint32Array;
  /** The lower 32 bits. */
  addressLow: Uint32Array;
  /** A copy-back or an invalidate of size 0 acts on the whole cache. */
  sizeBytes: Uint16Array;
  /** With `skipOtherLines`, the number of lines that were skipped because they did not fit the format. */
  skippedLines?: number;
}

export enum Kind {
  Read = 0,
  Write = 1,
  Fetch = 2,
  CopyBack = 4,
  Invalidate = 5,
  /** Lackey's load and then store. It occurs only within the parser. */
  Modify = 6,
}

export const MAX_REFERENCE_BYTES = 0xffff;
/** A trace in memory takes 11 bytes a reference, so this is 3 GB. */
export const MAX_REFERENCES = 2 ** 28;

function checkColumn(path: string, column: ArrayLike<number>, type: string, length: number): void {
  // By tag, since `instanceof` fails on arrays from another realm, such as a notebook's or a test runner's.
  if (Object.prototype.toString.call(column) !== `[object ${type}]` || column.length !== length) {
    refuse(path, column, `it must be a ${type} of length ${length}`);
  }
}

export function checkTrace(path: string, trace: Trace): void {
  if (typeof trace !== 'object' || trace === null || Symbol.iterator in trace) {
    refuse(path, trace, 'it must be a trace, as parseTrace, readTrace and traceFromAddresses return');
  }
  checkObject(path, trace, ['length', 'kinds', 'addressHigh', 'addressLow', 'sizeBytes', 'skippedLines']);
  const { length, kinds, sizeBytes } = trace;
  checkWhole(`${path}.length`, length, 0, MAX_REFERENCES);
  if (trace.skippedLines !== undefined) checkWhole(`${path}.skippedLines`, trace.skippedLines);
  checkColumn(`${path}.kinds`, kinds, 'Uint8Array', length);
  checkColumn(`${path}.addressHigh`, trace.addressHigh, 'Uint32Array', length);
  checkColumn(`${path}.addressLow`, trace.addressLow, 'Uint32Array', length);
  checkColumn(`${path}.sizeBytes`, sizeBytes, 'Uint16Array', length);
  for (let index = 0; index < length; index++) {
    const kind = kinds[index];
    if (kind <= Kind.Fetch) {
      if (sizeBytes[index] === 0) refuse(`${path}.sizeBytes[${index}]`, 0, 'an access must have 1 byte or more');
    } else if (kind !== Kind.CopyBack && kind !== Kind.Invalidate) {
      refuse(`${path}.kinds[${index}]`, kind, 'it must be one of 0, 1, 2, 4, 5');
    }
  }
}
