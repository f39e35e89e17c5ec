import type { TraceBuilder } from './builder.js';
import { MAX_ITEM_BYTES, Misfit } from './reader.js';
import type { RecordFormat } from './records.js';
import { Kind, MAX_REFERENCE_BYTES } from './trace.js';

export const GEM5_MAGIC = 'gem5';

/** The fields of `Packet`, in gem5's packet.proto. */
enum Field {
  Command = 2,
  Address = 3,
  Size = 4,
  Flags = 5,
}

/** `Request::INST_FETCH`. */
const FETCH_FLAG = 0x100;

// The requests of `MemCmd::Command`, as numbered since gem5 gained WriteCompleteResp. Only 1 and 4 are the same in
// every version.
/** ReadReq; SoftPFReq, SoftPFExReq, HardPFReq; ReadExReq, ReadCleanReq, ReadSharedReq, LoadLockedReq, LockedRMWReadReq. */
const READS = [1, 11, 12, 13, 22, 24, 25, 26, 30];
/** WriteReq, WritebackDirty, WriteClean, WriteLineReq, StoreCondReq, LockedRMWWriteReq. */
const WRITES = [4, 7, 9, 16, 27, 32];
/** SwapReq reads and then writes. Some older versions number it 30, which is here a read alone. */
const SWAP = 34;
/** WritebackClean, CleanEvict, UpgradeReq and SCUpgradeReq neither ask for data nor change any. */
const NOTICES = [8, 10, 17, 18];

/** The magic word, a header and then packets: protocol buffers, each after its length. */
export class Gem5Packets implements RecordFormat {
  readonly name = 'gem5';
  skipped = 0;
  awaitsHeader = true;
  private at = 0;
  /** The halves of the varint last read. */
  private high = 0;
  private low = 0;
  /** The halves of the message's varint fields, by number, and a bit for each that it has. */
  private readonly highs = new Uint32Array(Field.Flags + 1);
  private readonly lows = new Uint32Array(Field.Flags + 1);
  private present = 0;

  constructor(private readonly skipsOthers: boolean) {}

  read(view: DataView, start: number, end: number, batch: TraceBuilder): number {
    this.at = this.awaitsHeader ? start + GEM5_MAGIC.length : start;
    if (!this.varint(view, end)) return start;
    if (this.high !== 0 || this.low > MAX_ITEM_BYTES - 16) throw new Misfit('it is damaged: a message is too long');
    const stop = this.at + this.low;
    if (stop > end) return start;
    this.readFields(view, stop);
    if (this.awaitsHeader) this.checkHeader();
    else this.addPacket(batch);
    return stop;
  }

  /** Returns false if `end` comes first. */
  private varint(view: DataView, end: number): boolean {
    let high = 0;
    let low = 0;
    for (let shift = 0; this.at < end; shift += 7) {
      const byte = view.getUint8(this.at++);
      if (shift === 63 && byte > 1) throw new Misfit('it is damaged: a number has more than 64 bits');
      const bits = byte & 0x7f;
      if (shift < 32) low |= bits << shift;
      if (shift >= 28) high |= shift === 28 ? bits >> 4 : bits << (shift - 32);
      if (byte < 0x80) {
        this.high = high >>> 0;
        this.low = low >>> 0;
        return true;
      }
    }
    return false;
  }

  private readFields(view: DataView, stop: number): void {
    this.present = 0;
    while (this.at < stop) {
      let isWhole = this.varint(view, stop);
      const field = this.low >>> 3;
      const wireType = this.low & 7;
      if (wireType === 0 || wireType === 2) isWhole &&= this.varint(view, stop);
      else if (wireType === 1 || wireType === 5) this.at += wireType === 1 ? 8 : 4;
      else isWhole = false;
      if (wireType === 2) this.at += this.high * 2 ** 32 + this.low;
      if (!isWhole || field === 0 || this.at > stop) throw new Misfit('it is damaged: a message is no protocol buffer');
      if (wireType !== 0 || field > Field.Flags) continue;
      this.highs[field] = this.high;
      this.lows[field] = this.low;
      this.present |= 1 << field;
    }
  }

  private has(field: Field): boolean {
    return (this.present & (1 << field)) !== 0;
  }

  /** The headers of gem5's other traces have a number as their fourth field. */
  private checkHeader(): void {
    if (this.has(4)) throw new Misfit("it is one of gem5's traces of instructions; only its packet traces are read");
    this.awaitsHeader = false;
  }

  private addPacket(batch: TraceBuilder): void {
    const { highs, lows } = this;
    if (!(this.has(Field.Command) && this.has(Field.Address) && this.has(Field.Size))) {
      throw new Misfit('it is damaged: a packet lacks its command, its address or its size');
    }
    const command = highs[Field.Command] * 2 ** 32 + lows[Field.Command];
    const isRead = READS.includes(command);
    if (isRead || command === SWAP || WRITES.includes(command)) {
      const size = highs[Field.Size] * 2 ** 32 + lows[Field.Size];
      if (size < 1 || size > MAX_REFERENCE_BYTES) {
        throw new Misfit(`the size is ${size}; it must be from 1 to ${MAX_REFERENCE_BYTES} bytes`);
      }
      const isFetch = this.has(Field.Flags) && (lows[Field.Flags] & FETCH_FLAG) !== 0;
      const kind = !isRead ? Kind.Write : isFetch ? Kind.Fetch : Kind.Read;
      if (command === SWAP) batch.add(Kind.Read, highs[Field.Address], lows[Field.Address], size);
      batch.add(kind, highs[Field.Address], lows[Field.Address], size);
    } else if (!NOTICES.includes(command)) {
      if (!this.skipsOthers) {
        throw new Misfit(`the command is ${command}, which is no known read or write; options.skipOtherLines skips it`);
      }
      this.skipped++;
    }
  }
}
