// The one reader of gzipped maps, in Node, in a zip and in a browser. fflate unpacks, but checks no checksum.
import { Gunzip } from 'fflate';
import type { Input } from '../../../base/text/input.js';

/** Packed bytes go to the unpacker so many at a time, which bounds what they can unpack to. */
const STEP_BYTES = 2 ** 14;
/** Enough to look back past the header of a member, to the end of the one before. */
const KEPT_BYTES = 2 ** 16;
/** Each member ends with the CRC and the size of its content. */
const TRAILER_BYTES = 8;

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** `before` is the checksum of the bytes that came earlier. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc;
}

export class GzipReader {
  private readonly gunzip = new Gunzip((chunk) => this.note(chunk));
  private readonly unpacked: Uint8Array[] = [];
  /** The last of the packed bytes, and how many came before them. */
  private recent = new Uint8Array(0);
  private dropped = 0;
  /** Of the current member's content. */
  private crc = 0;
  private size = 0;
  /** Whether the last member has ended. Only zeros, which pad a file, may follow. */
  private hasEnded = false;

  constructor(
    private readonly content: { push(chunk: Uint8Array): void; finish(): void },
    private readonly input: Input,
  ) {
    this.gunzip.onmember = (offset) => {
      if (!this.hasTrailerAt(offset - this.dropped - TRAILER_BYTES)) throw new Error('its checksum is wrong');
      [this.crc, this.size] = [0, 0];
    };
  }

  private note(chunk: Uint8Array): void {
    this.crc = crc32(chunk, this.crc);
    this.size = (this.size + chunk.length) | 0;
    this.unpacked.push(chunk);
  }

  private hasTrailerAt(at: number): boolean {
    if (at < 0 || at + TRAILER_BYTES > this.recent.length) return false;
    const view = new DataView(this.recent.buffer);
    return view.getInt32(at, true) === this.crc && view.getInt32(at + 4, true) === this.size;
  }

  /** Whether the bytes so far end with the right trailer, and zeros. Those of an empty member begin a byte before it. */
  private isWhole(): boolean {
    const end = this.recent.findLastIndex((byte) => byte !== 0) + 1;
    for (let at = end - TRAILER_BYTES; at <= end + 1; at++) if (this.hasTrailerAt(at)) return true;
    return false;
  }

  private fail(fault: string): never {
    this.input.place = null;
    return this.input.fail(`it is a truncated or damaged gzip file: ${fault}`);
  }

  private unpack(step: Uint8Array): void {
    const kept = this.recent.subarray(-KEPT_BYTES);
    this.dropped += this.recent.length - kept.length;
    this.recent = new Uint8Array(kept.length + step.length);
    this.recent.set(kept);
    this.recent.set(step, kept.length);
    try {
      this.gunzip.push(this.recent.subarray(kept.length));
    } catch (error) {
      this.hasEnded = this.isWhole() || this.fail((error as Error).message);
    }
    for (const chunk of this.unpacked.splice(0)) this.content.push(chunk);
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      const step = chunk.subarray(at, at + STEP_BYTES);
      if (!this.hasEnded) this.unpack(step);
      else if (step.some((byte) => byte !== 0)) this.fail('more data follows its end');
    }
  }

  finish(): void {
    if (!this.isWhole()) this.fail('its checksum is missing or wrong');
    this.content.finish();
  }
}
