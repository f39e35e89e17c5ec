import { TraceBuilder } from './builder.js';
import type { Column, Labels, Layout, TextFormat } from './formats.js';
import { Ascii, Case, Scanner } from './scanner.js';
import { Kind, MAX_REFERENCE_BYTES } from './trace.js';

const SIZE_RULE = `from 1 to ${MAX_REFERENCE_BYTES} bytes`;
const NO_SIZE_RULE = "left out, as it could be a size; to ignore it, give options.columns as ['kind', 'address']";

/** Reads a line of any text format, column by column. */
export class ColumnReader {
  /** Whether the last row of a table lacked a cell that is ignored. */
  wasShort = false;
  private readonly scanner: Scanner;
  private readonly layouts: readonly Layout[];
  private readonly wordBytes: number;
  /** The layout that fitted last, which is tried first. */
  private usual = 0;
  // The reference in hand.
  private kind = 0;
  private high = 0;
  private low = 0;
  private size = 0;
  private hasWrite = false;
  /** Where the fields are in the line. −1 is no address. */
  private labelAt = 0;
  private addressAt = 0;

  constructor(format: TextFormat, radix = format.radix) {
    this.scanner = new Scanner(format, radix === 10);
    this.layouts = format.layouts;
    this.wordBytes = format.wordBytes ?? 1;
  }

  /** Adds the references of the line at `start`. Returns how far it was read, or −1, adding none, if it does not fit. */
  read(bytes: Uint8Array, start: number, batch: TraceBuilder): number {
    const { scanner, layouts } = this;
    scanner.bytes = bytes;
    for (let tried = 1; !this.fits(layouts[this.usual], start); tried++) {
      this.usual = (this.usual + 1) % layouts.length;
      if (tried === layouts.length) return -1;
    }
    const { kind, high, size } = this;
    const low = this.low & -this.wordBytes;
    if (kind === Kind.Modify) batch.add(Kind.Read, high, low, size);
    if (this.addressAt >= 0) batch.add(kind === Kind.Modify ? Kind.Write : kind, high, low, size);
    if (this.hasWrite) batch.add(Kind.Write, scanner.high, scanner.low, size);
    return scanner.at;
  }

  /** Why the line last given to `read` does not fit, by the layout that it follows furthest. */
  faultAt(start: number): string {
    const faults = this.layouts.map((layout) => {
      this.fits(layout, start);
      return { at: this.scanner.at, fault: this.scanner.fault };
    });
    return faults.reduce((best, next) => (next.at > best.at ? next : best)).fault;
  }

  /** For trying a format: the line's address as it is written, `''` if it has none, or `undefined` for a misfit. */
  addressIn(line: string): string | undefined {
    if (this.read(new TextEncoder().encode(`${line}\n`), 0, new TraceBuilder('')) < 0) return undefined;
    return this.addressAt < 0 ? '' : this.scanner.textAt(this.addressAt).split(',')[0];
  }

  private fits({ columns, labels }: Layout, start: number): boolean {
    const { scanner } = this;
    const { isTable } = scanner;
    scanner.at = start;
    this.kind = Kind.Read;
    this.size = this.wordBytes;
    this.addressAt = -1;
    this.hasWrite = false;
    this.wasShort = false;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const next = index + 1 < columns.length ? columns[index + 1] : 'skip';
      if (!isTable || column === 'end') {
        if (!this.readField(column, labels, next)) return false;
        continue;
      }
      if (index > 0 && scanner.value === 0) this.wasShort = true;
      const isQuoted = scanner.openCell();
      if (column === 'skip') scanner.skipCell(isQuoted);
      else if (!this.readField(column, labels, next)) return false;
      if (!scanner.closeCell(isQuoted)) return false;
    }
    return true;
  }

  private readField(column: Column, labels: Labels, next: Column): boolean {
    const { scanner } = this;
    scanner.skipBlanks();
    switch (column) {
      case 'kind':
        this.labelAt = scanner.at;
        if (!scanner.label(labels)) return false;
        this.kind = scanner.value;
        return true;
      case 'address':
        this.addressAt = scanner.at;
        if (!scanner.address(next === ',' ? Ascii.Comma : Ascii.Space)) return false;
        this.high = scanner.high;
        this.low = scanner.low;
        return true;
      case 'size':
        return this.readSize(10);
      case 'hex-size':
        return this.readSize(16);
      case 'size?':
        return !scanner.atNumber(10) || this.readSize(10);
      case 'no-size':
        return !(scanner.atNumber(16) && this.hasLabelOfExtendedDin()) || scanner.fail('next field', NO_SIZE_RULE);
      case 'write?':
        this.hasWrite = !scanner.atEnd();
        return !this.hasWrite || scanner.address();
      case 'count':
        return scanner.number('count', 10);
      case 'pc':
        return scanner.address(next === ':' ? Ascii.Colon : Ascii.Space);
      case ',':
        return scanner.mark(column, 'comma after the address');
      case ':':
        return scanner.mark(column, 'colon after the address');
      case '#':
        return scanner.mark(column, '# at the start');
      default:
        return scanner.end();
    }
  }

  private readSize(radix: 10 | 16): boolean {
    const { scanner } = this;
    const { at } = scanner;
    if (!scanner.number('size', radix)) return false;
    this.size = Math.min(scanner.value, MAX_REFERENCE_BYTES);
    // Of the size of a copy-back or an invalidate, all that counts is whether it is 0.
    if (this.kind === Kind.CopyBack || this.kind === Kind.Invalidate) return true;
    if (this.size === scanner.value && this.size > 0) return true;
    scanner.at = at;
    return scanner.fail('size', SIZE_RULE);
  }

  private hasLabelOfExtendedDin(): boolean {
    const { bytes } = this.scanner;
    const letter = bytes[this.labelAt] | Case.Lower;
    return (letter === Ascii.LowerR || letter === Ascii.LowerW) && bytes[this.labelAt + 1] <= Ascii.Space;
  }
}
