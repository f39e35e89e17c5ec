import { ChipYieldError } from '../../base/checks/error.js';
import { MAX_REFERENCES, type Trace } from './trace.js';

function copied<Column extends Uint8Array | Uint16Array | Uint32Array>(from: Column, to: Column): Column {
  to.set(from);
  return to;
}

/** A trace that grows. */
export class TraceBuilder implements Trace {
  length = 0;
  kinds = new Uint8Array(0);
  addressHigh = new Uint32Array(0);
  addressLow = new Uint32Array(0);
  sizeBytes = new Uint16Array(0);

  /** `path` is the argument to blame if the trace outgrows the limit. */
  constructor(private readonly path: string) {}

  reserve(length: number): void {
    if (length <= this.kinds.length) return;
    if (length > MAX_REFERENCES) {
      const rule = `a trace in memory holds at most ${MAX_REFERENCES}, but simulateFile has no such limit`;
      throw new ChipYieldError(this.path, `${this.path} has too many references; ${rule}`);
    }
    const capacity = Math.min(MAX_REFERENCES, Math.max(length, 2 * this.kinds.length));
    this.kinds = copied(this.kinds, new Uint8Array(capacity));
    this.addressHigh = copied(this.addressHigh, new Uint32Array(capacity));
    this.addressLow = copied(this.addressLow, new Uint32Array(capacity));
    this.sizeBytes = copied(this.sizeBytes, new Uint16Array(capacity));
  }

  add(kind: number, high: number, low: number, size: number): void {
    const index = this.length;
    if (index === this.kinds.length) this.reserve(index + 1);
    this.kinds[index] = kind;
    this.addressHigh[index] = high;
    this.addressLow[index] = low;
    this.sizeBytes[index] = size;
    this.length = index + 1;
  }

  append({ length, kinds, addressHigh, addressLow, sizeBytes }: Trace): void {
    this.reserve(this.length + length);
    this.kinds.set(kinds.subarray(0, length), this.length);
    this.addressHigh.set(addressHigh.subarray(0, length), this.length);
    this.addressLow.set(addressLow.subarray(0, length), this.length);
    this.sizeBytes.set(sizeBytes.subarray(0, length), this.length);
    this.length += length;
  }

  /** The references so far. The columns are views: the unused room behind them was never touched, and costs nothing. */
  view(): Trace {
    const { length } = this;
    return {
      length,
      kinds: this.kinds.subarray(0, length),
      addressHigh: this.addressHigh.subarray(0, length),
      addressLow: this.addressLow.subarray(0, length),
      sizeBytes: this.sizeBytes.subarray(0, length),
    };
  }
}
