/** Each record begins with the length of the rest in two bytes, its type and its subtype. */
const HEADER_BYTES = 4;
const LONGEST_RECORD = HEADER_BYTES + 0xffff;

/** The fields of one record, by their offsets after the header. STDF lets a record leave out its last fields. */
export class StdfRecord {
  constructor(
    private readonly view: DataView,
    private readonly littleEndian: boolean,
  ) {}

  private has(offset: number, bytes: number): boolean {
    return offset + bytes <= this.view.byteLength;
  }

  u1(offset: number): number | undefined {
    return this.has(offset, 1) ? this.view.getUint8(offset) : undefined;
  }

  u2(offset: number): number | undefined {
    return this.has(offset, 2) ? this.view.getUint16(offset, this.littleEndian) : undefined;
  }

  u4(offset: number): number | undefined {
    return this.has(offset, 4) ? this.view.getUint32(offset, this.littleEndian) : undefined;
  }

  i2(offset: number): number | undefined {
    return this.has(offset, 2) ? this.view.getInt16(offset, this.littleEndian) : undefined;
  }

  r4(offset: number): number | undefined {
    return this.has(offset, 4) ? this.view.getFloat32(offset, this.littleEndian) : undefined;
  }

  /** A text after its length in one byte, or `null` if it is blank. */
  text(offset: number): string | null {
    let text = '';
    for (let at = 1; at <= (this.u1(offset) ?? 0); at++) text += String.fromCharCode(this.u1(offset + at) || 0x20);
    return text.trim() || null;
  }

  /** The text that follows so many others, which start at `offset`. */
  textAfter(offset: number, others: number): string | null {
    return others === 0 ? this.text(offset) : this.textAfter(offset + 1 + (this.u1(offset) ?? 0), others - 1);
  }
}

/** Cuts a stream of bytes into records. It keeps nothing but the part of one record that a chunk ends with. */
export class StdfSplitter {
  /** Where the current record starts in the file. */
  offset = 0;
  private readonly partial = new Uint8Array(LONGEST_RECORD);
  private partialBytes = 0;

  /** `readers` holds what to do with each kind of record, which is its type × 256 + its subtype. */
  constructor(
    private readonly littleEndian: boolean,
    private readonly readers: ReadonlyMap<number, (record: StdfRecord) => void>,
  ) {}

  /** Whether the stream so far ends within a record. Zeros that pad a file are not one. */
  get endsWithinRecord(): boolean {
    return this.partial.subarray(0, this.partialBytes).some((byte) => byte !== 0);
  }

  private sizeAt(bytes: Uint8Array, at: number): number {
    return HEADER_BYTES + (this.littleEndian ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1]);
  }

  /** Reads the whole records from `start` on, and gives the place where they end. */
  private readWhole(bytes: Uint8Array, start: number): number {
    let at = start;
    while (at + HEADER_BYTES <= bytes.length) {
      const size = this.sizeAt(bytes, at);
      if (at + size > bytes.length) break;
      const read = this.readers.get((bytes[at + 2] << 8) | bytes[at + 3]);
      if (read) {
        const view = new DataView(bytes.buffer, bytes.byteOffset + at + HEADER_BYTES, size - HEADER_BYTES);
        read(new StdfRecord(view, this.littleEndian));
      }
      at += size;
      this.offset += size;
    }
    return at;
  }

  private keep(bytes: Uint8Array): number {
    this.partial.set(bytes, this.partialBytes);
    this.partialBytes += bytes.length;
    return bytes.length;
  }

  push(chunk: Uint8Array): void {
    let at = 0;
    // First complete the header that was cut, and then its record.
    while (this.partialBytes > 0 && at < chunk.length) {
      const wanted = this.partialBytes < HEADER_BYTES ? HEADER_BYTES : this.sizeAt(this.partial, 0);
      at += this.keep(chunk.subarray(at, at + wanted - this.partialBytes));
      this.partialBytes -= this.readWhole(this.partial.subarray(0, this.partialBytes), 0);
    }
    this.keep(chunk.subarray(this.readWhole(chunk, at)));
  }
}
