import { show } from '../../base/checks/error.js';
import type { TraceBuilder } from './builder.js';
import { ColumnReader } from './columns.js';
import { areTelling, detectFormat, MARKED_LINE, NO_REFERENCE } from './detect.js';
import type { TextFormat } from './formats.js';
import type { ParseOptions } from './options.js';
import { type PlainLines, plainLinesOf } from './plain-lines.js';
import { isBinary, MAX_ITEM_BYTES, Misfit, type Reader } from './reader.js';
import { Ascii } from './scanner.js';
import { beginsWithErrorCell, isFiller } from './table.js';

const TOO_LONG = `it is longer than ${MAX_ITEM_BYTES} bytes, so this is no trace in text`;
/** Most traces show their format within this, which saves milliseconds. */
const GLANCE_BYTES = 1024;

/** Reads UTF-8 text. Its format is detected from the first bufferful that holds more than comments. */
export class LineReader implements Reader {
  skipped = 0;
  private lineNumber = 1;
  /** The lines before this one are a table's title and header. */
  private firstRow = 1;
  private format: TextFormat | undefined;
  private columns: ColumnReader | undefined;
  private plainLines: PlainLines | undefined;
  private hasReferences = false;
  private hasShortRows = false;
  /** Why the input would be misread if it turned out to hold no reference, and at which line. */
  private doubt: { lineNumber: number; reason: string } | undefined;
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly options: ParseOptions,
  ) {}

  get place(): string {
    return `line ${this.lineNumber}`;
  }

  read(filled: number, isLast: boolean, batch: TraceBuilder): number {
    const { bytes } = this;
    let end = filled;
    // A CR at the very end may be half of a CRLF.
    if (!isLast && bytes[end - 1] === Ascii.Cr) end--;
    while (end > 0 && bytes[end - 1] !== Ascii.Lf && bytes[end - 1] !== Ascii.Cr) end--;
    const lacksBreak = isLast && end < filled;
    if (lacksBreak) {
      bytes[filled] = Ascii.Lf;
      end = filled + 1;
    }
    if (!this.format) this.detect(end);

    this.plainLines?.load(bytes.subarray(0, end));
    for (let start = 0; start < end; ) {
      if (this.plainLines && this.lineNumber >= this.firstRow) {
        this.lineNumber += this.plainLines.read(start, end, batch);
        start = this.plainLines.at;
      }
      if (start < end) start = this.readLine(start, end, lacksBreak, batch);
    }
    this.hasReferences ||= batch.length > 0;
    if (filled - end > MAX_ITEM_BYTES + 1) throw new Misfit(TOO_LONG);
    if (isLast && !this.hasReferences && this.doubt) {
      this.lineNumber = this.doubt.lineNumber;
      throw new Misfit(this.doubt.reason);
    }
    return Math.min(end, filled);
  }

  /** The whole lines among the first `end` bytes. Joined files have byte-order marks on later lines too. */
  private linesBefore(end: number): string[] {
    const text = this.decoder.decode(this.bytes.subarray(0, end));
    return text
      .replace(/^\ufeff+/, '')
      .split(/(?:\r\n?|\n)\ufeff*/)
      .slice(0, -1);
  }

  private detect(end: number): void {
    const glance = this.linesBefore(Math.min(end, GLANCE_BYTES));
    const sample = areTelling(glance, this.options) ? glance : this.linesBefore(end);
    try {
      if (sample[0]?.length > MAX_ITEM_BYTES && !isBinary(sample[0])) throw new Misfit(TOO_LONG);
      const detected = detectFormat(sample, this.options);
      if (!detected) {
        this.doubtComments(sample);
        return;
      }
      this.format = detected.format;
      this.firstRow = this.lineNumber + detected.firstLine;
    } catch (error) {
      if (error instanceof Misfit) this.lineNumber += error.linesAhead;
      throw error;
    }
    const radix = this.options.radix ?? this.format.radix ?? 16;
    this.columns = new ColumnReader(this.format, radix);
    this.plainLines = plainLinesOf(this.format, radix, sample.findLast((line) => !NO_REFERENCE.test(line)) ?? '');
  }

  /** One odd line among lines marked with `#`, or another column on each, would make them all comments. */
  private doubtComments(lines: readonly string[]): void {
    const alike = lines.filter((line) => /^\s*#\s*\d+\s+(0x)?[\da-f]+(\s|$)/i.test(line));
    if (alike.length < 10 && !alike.some((line) => MARKED_LINE.test(line))) return;
    const odd = lines.findIndex((line) => line.trim() !== '' && !MARKED_LINE.test(line));
    const advice = "give options.format 'marked', and options.skipOtherLines to skip the lines that do not fit it";
    this.doubt ??= {
      lineNumber: this.lineNumber + Math.max(odd, 0),
      reason: `every line would be taken for a comment, though some are references marked with #; ${advice}`,
    };
  }

  /** Returns where the next line starts. */
  private readLine(lineStart: number, end: number, lacksBreak: boolean, batch: TraceBuilder): number {
    const { bytes, columns } = this;
    let start = lineStart;
    while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
    const isRow = columns !== undefined && this.lineNumber >= this.firstRow && !this.isBlankOrComment(start);
    const reached = isRow ? columns.read(bytes, start, batch) : start;
    const stop = this.lineEnd(Math.max(reached, start));
    if (stop - lineStart > MAX_ITEM_BYTES) throw new Misfit(TOO_LONG);
    // A crash can leave a stretch of zeros, which would hide whole lines within an ignored column.
    for (let at = reached; isRow && at >= 0 && at < stop; at++) {
      if (bytes[at] === 0) throw new Misfit('it has a zero byte, so the input is damaged');
    }
    if (isRow && reached < 0) this.passOver(columns, start, stop);
    else if (isRow && columns.wasShort) {
      if (lacksBreak && stop === end - 1 && !this.hasShortRows && (this.hasReferences || batch.length > 1)) {
        throw new Misfit('the input is truncated: its last row has fewer cells than the others, and no line break');
      }
      this.hasShortRows = true;
    }
    this.lineNumber++;
    return bytes[stop] === Ascii.Cr && stop + 1 < end && bytes[stop + 1] === Ascii.Lf ? stop + 2 : stop + 1;
  }

  private isBlankOrComment(start: number): boolean {
    const { bytes } = this;
    let at = start;
    while (bytes[at] === Ascii.Space || bytes[at] === Ascii.Tab) at++;
    const first = bytes[at];
    if (first === Ascii.Hash) return this.isComment(at);
    return first === Ascii.Lf || first === Ascii.Cr || (first === Ascii.Slash && bytes[at + 1] === Ascii.Slash);
  }

  /** For a line that begins with `#`. */
  private isComment(start: number): boolean {
    const { name, separators } = this.format as TextFormat;
    if (separators === undefined) return name !== 'marked';
    const line = this.decoder.decode(this.bytes.subarray(start, this.lineEnd(start)));
    if (/^#\d/.test(line)) {
      this.doubt ??= {
        lineNumber: this.lineNumber,
        reason: 'every row would be taken for a comment, as it begins with #',
      };
    }
    return !beginsWithErrorCell(line);
  }

  private lineEnd(from: number): number {
    const { bytes } = this;
    let at = from;
    while (bytes[at] !== Ascii.Lf && bytes[at] !== Ascii.Cr) at++;
    return at;
  }

  /** Throws unless the line, which does not fit, holds no reference or may be skipped. */
  private passOver(columns: ColumnReader, start: number, stop: number): void {
    const { name, separators, header } = this.format as TextFormat;
    const line = this.decoder.decode(this.bytes.subarray(start, stop));
    if (NO_REFERENCE.test(line) && !/^\s*#/.test(line)) return;
    if (separators !== undefined && (isFiller(line) || line.trim() === header)) return;
    const reason = (): string => `${columns.faultAt(start)} (reading ${name}: ${show(line)})`;
    if (!this.options.skipOtherLines) throw new Misfit(reason());
    this.doubt ??= { lineNumber: this.lineNumber, reason: `${reason()}, and no other line fits` };
    this.skipped++;
  }
}
