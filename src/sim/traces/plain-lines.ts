// The fast path: lines as tools write them, with a label of one character, an address and perhaps a short size.
// It never refuses a line. It stops at one that it is unsure of, and leaves that to the reader of columns.
import type { TraceBuilder } from './builder.js';
import type { TextFormat } from './formats.js';
import { BUFFER_BYTES } from './reader.js';
import { Ascii } from './scanner.js';
import { Kind } from './trace.js';

/** A format's usual line. */
interface Shape {
  /** Whether Pin's program counter and colon come first. */
  hasPc: boolean;
  /** By byte: a `Label`. */
  labels: Uint8Array;
  /** The byte between two fields. */
  gap: number;
  /** The byte before the size, and the size's base, or 0 if there is no size. */
  sizeMark: number;
  sizeRadix: number;
  /** The base of an address without `0x`. */
  radix: number;
  wordBytes: number;
}

/** A byte that is no label has 0. Any other has these flags, and its kind in the low bits. */
enum Label {
  KindBits = 7,
  Known = 8,
  IgnoresRest = 16,
}

enum Pair {
  OneDigit = 256,
  NoDigit = 512,
  /** `0x`, read as a little-endian pair. */
  Prefix = 0x7830,
}

enum Limit {
  LineBytes = 256,
  /** V8 makes far better code for a function that is called often than for one long loop. */
  StrideBytes = 1024,
  /** Fewer references than this are copied faster one by one. */
  ShortRun = 16,
}

/** By little-endian pair of bytes: the value of two hex digits, Pair.OneDigit + that of the first, or Pair.NoDigit. */
function pairTable(): Uint16Array {
  const digits = [...'0123456789abcdefABCDEF'].map((digit) => [digit.charCodeAt(0), Number.parseInt(digit, 16)]);
  const table = new Uint16Array(2 ** 16).fill(Pair.NoDigit);
  for (const [first, value] of digits) table[first] = Pair.OneDigit + value;
  for (let second = 1; second < 256; second++) table.copyWithin(second << 8, 0, 256);
  for (const [first, value] of digits) {
    for (const [second, next] of digits) table[first | (second << 8)] = 16 * value + next;
  }
  return table;
}

/**
 * There is only ever one kernel, so that V8 compiles its arrays' addresses and lengths into the loop. That gains far more
 * than it costs to copy the text in and the references out. It keeps nothing from one slice to the next.
 */
function createKernel() {
  const input = new Uint8Array(BUFFER_BYTES);
  const tables = { view: new DataView(input.buffer), pairs: pairTable(), labels: new Uint8Array(256) };
  // The shortest lines are `0 0`, and `M 0,1` with its two references.
  const room = BUFFER_BYTES / 2;
  const run = {
    length: 0,
    kinds: new Uint8Array(room),
    addressHigh: new Uint32Array(room),
    addressLow: new Uint32Array(room),
    sizeBytes: new Uint16Array(room),
    lines: 0,
  };

  /** Adds to `run` the lines from `from` up to the first that starts at `stop` or later. Returns where it stopped. */
  function readStride(from: number, stop: number, end: number, shape: Shape): number {
    const { view, pairs, labels } = tables;
    const { kinds, addressHigh, addressLow, sizeBytes } = run;
    const { hasPc, gap, sizeMark, sizeRadix, radix, wordBytes } = shape;
    let { length, lines } = run;
    let start = from;
    for (; start < stop; lines = (lines + 1) | 0) {
      let at = start;
      if (hasPc === true) {
        if (view.getUint16(at, true) !== Pair.Prefix) break;
        do at = (at + 2) | 0;
        while (pairs[view.getUint16(at, true)] < Pair.OneDigit);
        if (pairs[view.getUint16(at, true)] < Pair.NoDigit) at = (at + 1) | 0;
        if (at === start + 2 || at > start + 18 || view.getUint8(at++) !== Ascii.Colon) break;
      }
      let head = view.getInt32(at, true);
      while ((head & 0xff) === Ascii.Space && at < start + Limit.LineBytes) {
        at = (at + 1) | 0;
        head = view.getInt32(at, true);
      }
      at = (at + 2) | 0;
      const label = labels[head & 0xff];
      if (label === 0 || ((head >> 8) & 0xff) !== gap) break;
      if ((head & 0xff0000) === Ascii.Space << 16) {
        do at = (at + 1) | 0;
        while (view.getUint8(at) === Ascii.Space && at < start + Limit.LineBytes);
      }
      let text = view.getInt32(at, true);
      const hasPrefix = (text & 0xffff) === Pair.Prefix;
      if (hasPrefix) {
        at = (at + 2) | 0;
        text = view.getInt32(at, true);
      }

      const first = at;
      let high = 0;
      let low = 0;
      if (radix === 10 && !hasPrefix) {
        // A double holds 15 digits. A line with more does not end as it should below.
        let value = 0;
        for (
          let digit = (text & 0xff) - Ascii.Zero;
          digit >>> 0 < 10 && at < first + 15;
          digit = view.getUint8(++at) - Ascii.Zero
        ) {
          value = 10 * value + digit;
        }
        high = (value / 2 ** 32) | 0;
        low = value | 0;
      } else {
        let pair = pairs[text & 0xffff];
        let next = pairs[text >>> 16];
        while ((pair | next) < Pair.OneDigit) {
          high = (high << 16) | (low >>> 16);
          low = (low << 16) | (pair << 8) | next;
          at = (at + 4) | 0;
          text = view.getInt32(at, true);
          pair = pairs[text & 0xffff];
          next = pairs[text >>> 16];
        }
        if (pair < Pair.OneDigit) {
          high = (high << 8) | (low >>> 24);
          low = (low << 8) | pair;
          at = (at + 2) | 0;
          pair = next;
        }
        if (pair < Pair.NoDigit) {
          high = (high << 4) | (low >>> 28);
          low = (low << 4) | (pair & 15);
          at = (at + 1) | 0;
        }
      }
      if (at === first || ((at - first) | 0) > 16) break;

      let size = wordBytes;
      text = view.getInt32(at, true);
      if (sizeRadix !== 0) {
        if ((text & 0xff) !== sizeMark) break;
        while ((text & 0xff00) === Ascii.Space << 8 && at < start + Limit.LineBytes) text = view.getInt32(++at, true);
        const pair = pairs[(text >> 8) & 0xffff];
        if (pair === Pair.NoDigit) break;
        const tens = (pair >> 4) & 15;
        size = (Math.imul(tens, sizeRadix) + (pair & 15)) | 0;
        if (size === 0 || tens >= sizeRadix || (pair & 15) >= sizeRadix) break;
        at = (at + (pair < Pair.OneDigit ? 3 : 2)) | 0;
        text = view.getInt32(at, true);
      }
      if ((text & 0xff) !== Ascii.Lf) {
        const hasRest = (text & 0xff) === gap && label >= Label.IgnoresRest;
        // The usual rest is one character, such as a size in din.
        if (hasRest && (text & 0xff0000) === Ascii.Lf << 16 && (text & 0xff00) > Ascii.Cr << 8) at = (at + 2) | 0;
        else {
          if (hasRest) {
            do at++;
            while (at < start + Limit.LineBytes && view.getUint8(at) > Ascii.Cr);
          }
          if (view.getUint8(at) === Ascii.Cr && at + 1 < end) at++;
          if (view.getUint8(at) !== Ascii.Lf) break;
        }
      }

      let kind = label & Label.KindBits;
      if (kind === Kind.Modify) {
        kinds[length] = Kind.Read;
        addressHigh[length] = high;
        addressLow[length] = low;
        sizeBytes[length++] = size;
        kind = Kind.Write;
      }
      kinds[length] = kind;
      addressHigh[length] = high;
      addressLow[length] = low & (0 - wordBytes);
      sizeBytes[length] = size;
      length = (length + 1) | 0;
      start = (at + 1) | 0;
    }
    run.length = length;
    run.lines = lines;
    return start;
  }
  return { input, labels: tables.labels, run, readStride };
}

type Kernel = ReturnType<typeof createKernel>;
let theKernel: Kernel | undefined;

export class PlainLines {
  /** Where the last `read` stopped. */
  at = 0;
  private readonly kernel: Kernel;

  constructor(private readonly shape: Shape) {
    theKernel ??= createKernel();
    this.kernel = theKernel;
  }

  /** Takes the lines that `read` is to read. No other parser may run until it has read them. */
  load(lines: Uint8Array): void {
    this.kernel.input.set(lines);
    this.kernel.labels.set(this.shape.labels);
  }

  /** Returns the number of lines read. */
  read(start: number, end: number, batch: TraceBuilder): number {
    const { run, readStride } = this.kernel;
    run.length = 0;
    run.lines = 0;
    this.at = start;
    for (let stop = start; this.at >= stop && stop < end; ) {
      stop = Math.min(end, this.at + Limit.StrideBytes);
      this.at = readStride(this.at, stop, end, this.shape);
    }
    if (run.length >= Limit.ShortRun) batch.append(run);
    else {
      for (let index = 0; index < run.length; index++) {
        batch.add(run.kinds[index], run.addressHigh[index], run.addressLow[index], run.sizeBytes[index]);
      }
    }
    return run.lines;
  }
}

/** The fast path of a format whose lines can be plain. `example` shows whether they have tabs, or Pin's sizes. */
export function plainLinesOf(
  { layouts, separators, wordBytes = 1 }: TextFormat,
  radix: number,
  example: string,
): PlainLines | undefined {
  const [{ columns, labels }] = layouts;
  if (!/^(pc : )?kind address( hex-size|( ,)? size| size\?| no-size)?( end)?$/.test(columns.join(' ')))
    return undefined;
  const hasSize = columns.includes('size') || (columns.includes('size?') && /[rw]\s+\w+\s+\d+(\s|$)/i.test(example));
  const blank = /\S\t/.test(example) ? '\t' : ' ';
  const table = new Uint8Array(256);
  for (const [index, word] of labels.words.entries()) {
    if (word.length > 1) continue;
    const looksAtRest =
      columns.includes('end') ||
      (columns.includes('size?') && !hasSize) ||
      (columns.includes('no-size') && /[rw]/.test(word));
    const label = labels.kinds[index] | Label.Known | (looksAtRest ? 0 : Label.IgnoresRest);
    for (const letter of [word, word.toUpperCase()]) table[letter.charCodeAt(0)] = label;
  }
  const gap = (separators === undefined || separators.includes(' ') ? blank : separators).charCodeAt(0);
  return new PlainLines({
    hasPc: columns[0] === 'pc',
    labels: table,
    gap,
    sizeMark: columns.includes(',') ? Ascii.Comma : gap,
    sizeRadix: hasSize ? 10 : columns.includes('hex-size') ? 16 : 0,
    radix,
    wordBytes,
  });
}
