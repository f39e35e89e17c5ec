import type { TraceBuilder } from './builder.js';
import { Misfit, type Reader } from './reader.js';

/** A binary format. */
export interface RecordFormat {
  readonly name: string;
  /** The records that `skipOtherLines` has passed over. */
  readonly skipped?: number;
  /** Whether the input may not end yet. */
  readonly awaitsHeader?: boolean;
  /** Adds the references of the record at `start`. Returns where it ends, or `start` if that is beyond `end`. */
  read(view: DataView, start: number, end: number, batch: TraceBuilder): number;
}

export class RecordReader implements Reader {
  /** Where in the input the record in hand starts. */
  private offset = 0;
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    private readonly format: RecordFormat,
  ) {
    this.view = new DataView(bytes.buffer);
  }

  get skipped(): number {
    return this.format.skipped ?? 0;
  }

  get place(): string {
    return `byte ${this.offset}`;
  }

  read(end: number, isLast: boolean, batch: TraceBuilder): number {
    const { format, view } = this;
    let start = 0;
    for (let next = format.read(view, 0, end, batch); next > start; next = format.read(view, start, end, batch)) {
      this.offset += next - start;
      start = next;
    }
    if (isLast && (start < end || format.awaitsHeader)) {
      throw new Misfit(`it is truncated: it ends within a ${format.name} record`);
    }
    return start;
  }
}
