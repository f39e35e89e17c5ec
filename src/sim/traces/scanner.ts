import { show } from '../../base/checks/error.js';
import { type Labels, type TextFormat, withCharacter } from './formats.js';

export enum Ascii {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Comma = 44,
  Point = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  LowerR = 114,
  LowerW = 119,
  LowerX = 120,
}

export enum Case {
  /** Or-ing a letter with this makes it lower case. */
  Lower = 32,
}

/** A byte's class is its value as a hexadecimal digit, or else one of these. Those from `Blank` on end a field. */
enum ByteClass {
  Other = 16,
  Blank = 17,
  Quote = 18,
  Separator = 19,
  Remark = 20,
  LineEnd = 21,
}

function classesOf({ remark = '', separators }: TextFormat): Uint8Array {
  const classes = new Uint8Array(256).fill(ByteClass.Other);
  function set(characters: string, byteClass: number): void {
    for (const character of characters) classes[character.charCodeAt(0)] = byteClass;
  }
  for (const digit of '0123456789abcdefABCDEF') set(digit, Number.parseInt(digit, 16));
  set(' \t', ByteClass.Blank);
  set(`#${remark}`, ByteClass.Remark);
  set('\n\r', ByteClass.LineEnd);
  if (separators !== undefined) {
    set('"', ByteClass.Quote);
    set(separators.replace(' ', ''), ByteClass.Separator);
  }
  return classes;
}

/**
 * Reads the fields of a line from bytes. The line must have its line break, which stops every loop. A field is read
 * after `skipBlanks`. A method that gives false leaves `at` on the field to blame, and `fault` then says what is wrong.
 */
export class Scanner {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  /** The halves of the address last read. */
  high = 0;
  low = 0;
  /** The kind or the number last read. */
  value = 0;
  private field = '';
  private rule = '';
  private readonly classes: Uint8Array;
  private readonly blanksSeparate: boolean;
  readonly isTable: boolean;

  constructor(
    format: TextFormat,
    private readonly decimal: boolean,
  ) {
    this.classes = classesOf(format);
    this.isTable = format.separators !== undefined;
    this.blanksSeparate = format.separators?.includes(' ') ?? true;
  }

  /** Moves to the next field, and returns its first byte. */
  skipBlanks(): number {
    const { bytes, classes } = this;
    let { at } = this;
    while (classes[bytes[at]] === ByteClass.Blank) at++;
    this.at = at;
    return bytes[at];
  }

  /** Whether nothing but blanks and a comment is left. */
  atEnd(): boolean {
    const byte = this.skipBlanks();
    return this.classes[byte] >= ByteClass.Remark || (byte === Ascii.Slash && this.bytes[this.at + 1] === Ascii.Slash);
  }

  /** Whether the field here is a whole number. It is not passed. */
  atNumber(radix: 10 | 16): boolean {
    const { at } = this;
    if (this.classes[this.bytes[at]] >= radix) return false;
    const found = this.number('', radix);
    this.at = at;
    return found;
  }

  /** The field that starts at `start`. */
  textAt(start: number): string {
    let end = start;
    while (this.classes[this.bytes[end]] < ByteClass.Blank) end++;
    return new TextDecoder().decode(this.bytes.subarray(start, end));
  }

  /** Reads a word in either case, and puts its kind in `value`. A digit may follow `0x` and zeros, as in Dinero. */
  label({ keys, kinds, rule }: Labels): boolean {
    const { bytes, classes } = this;
    let { at } = this;
    const isPadded = bytes[at] === Ascii.Zero;
    if (isPadded) {
      at = this.afterPrefix();
      while (bytes[at] === Ascii.Zero && classes[bytes[at + 1]] < 10) at++;
    }
    let key = 0;
    for (let byte = bytes[at]; classes[byte] < ByteClass.Blank; byte = bytes[++at]) {
      key = withCharacter(key, byte);
    }
    if (isPadded && key > withCharacter(0, Ascii.Nine)) return this.fail('label', rule);
    for (let index = 0; index < keys.length; index++) {
      if (keys[index] !== key) continue;
      this.value = kinds[index];
      this.at = at;
      return true;
    }
    return this.fail('label', rule);
  }

  /** Reads an address into `high` and `low`. It ends at the end of its field, or at the byte `stop`. */
  address(stop: number = Ascii.Space): boolean {
    const { bytes, classes } = this;
    const first = this.afterPrefix();
    if (this.decimal && first === this.at) return this.decimalAddress(stop);
    let at = first;
    let high = 0;
    let low = 0;
    let overflow = 0;
    let digit = classes[bytes[at]];
    for (; digit < ByteClass.Other; digit = classes[bytes[++at]]) {
      overflow |= high;
      high = (high << 4) | (low >>> 28);
      low = (low << 4) | digit;
    }
    if (at === first || (digit === ByteClass.Other && bytes[at] !== stop)) return this.fail('address', 'hexadecimal');
    return overflow >>> 28 === 0 ? this.found(high, low, at) : this.fail('address', 'a number that fits in 64 bits');
  }

  private decimalAddress(stop: number): boolean {
    const { bytes, classes } = this;
    let { at } = this;
    let high = 0;
    let low = 0;
    let digit = classes[bytes[at]];
    for (; digit < 10; digit = classes[bytes[++at]]) {
      const product = low * 10 + digit;
      low = product >>> 0;
      high = high * 10 + (product - low) / 2 ** 32;
    }
    // Past 2⁵³, a float has lost digits.
    if (at > this.at && high < 2 ** 21) at = this.afterPointZero(at);
    if (at === this.at || (classes[bytes[at]] < ByteClass.Blank && bytes[at] !== stop)) {
      return this.fail('address', 'decimal or begin with 0x, unless options.radix is 16');
    }
    return high < 2 ** 32 ? this.found(high | 0, low | 0, at) : this.fail('address', 'a number that fits in 64 bits');
  }

  private found(high: number, low: number, end: number): true {
    this.high = high;
    this.low = low;
    this.at = end;
    return true;
  }

  /** Reads a whole number into `value`. */
  number(field: string, radix: 10 | 16): boolean {
    const { bytes, classes } = this;
    const first = radix === 16 ? this.afterPrefix() : this.at;
    let at = first;
    let value = 0;
    let digit = classes[bytes[at]];
    for (; digit < radix; digit = classes[bytes[++at]]) value = value * radix + digit;
    if (at > first && radix === 10) at = this.afterPointZero(at);
    if (at === first || classes[bytes[at]] < ByteClass.Blank)
      return this.fail(field, radix === 16 ? 'hexadecimal' : 'decimal');
    this.value = value;
    this.at = at;
    return true;
  }

  /** Steps over a punctuation mark. */
  mark(mark: string, name: string): boolean {
    if (this.skipBlanks() !== mark.charCodeAt(0)) return this.fail(name, '');
    this.at++;
    return true;
  }

  /** Refuses anything more, except a comment and a table's empty cells. */
  end(): boolean {
    while (!this.atEnd()) {
      const byteClass = this.classes[this.bytes[this.at]];
      if (byteClass < ByteClass.Quote) return this.fail('next field', 'left out, as the line must end before it');
      this.at++;
    }
    return true;
  }

  /** Steps into a table's cell, and returns whether it is quoted. */
  openCell(): boolean {
    const isQuoted = this.skipBlanks() === Ascii.Quote;
    if (isQuoted) this.at++;
    return isQuoted;
  }

  /** Passes what a cell holds, which may be any text. A zero byte is damage, and stops it. */
  skipCell(isQuoted: boolean): void {
    const { bytes, classes } = this;
    const stop = isQuoted ? ByteClass.Quote : ByteClass.Separator;
    const otherStop = !isQuoted && this.blanksSeparate ? ByteClass.Blank : stop;
    for (; ; this.at++) {
      const byteClass = classes[bytes[this.at]];
      // Two quotes stand for one.
      if (isQuoted && byteClass === stop && bytes[this.at + 1] === Ascii.Quote) this.at++;
      else if (byteClass === stop || byteClass === otherStop || byteClass === ByteClass.LineEnd) return;
      else if (bytes[this.at] === 0) return;
    }
  }

  /** Steps out of a cell, and over the separator if there is one. `value` is then 1 if another cell follows. */
  closeCell(isQuoted: boolean): boolean {
    if (isQuoted && !this.mark('"', 'closing quote after one plain value')) return false;
    const { at } = this;
    const isLast = this.atEnd();
    this.value = isLast ? 0 : 1;
    if (this.classes[this.bytes[this.at]] === ByteClass.Separator) this.at++;
    else if (!isLast && !(this.blanksSeparate && this.at > at)) return this.fail('next field', 'in a cell of its own');
    return true;
  }

  /** Blames the field here, which must be as `rule` says. With no rule, it is missing. */
  fail(field: string, rule: string): false {
    this.field = field;
    this.rule = rule;
    return false;
  }

  get fault(): string {
    if (this.rule === '') return `the ${this.field} is missing`;
    return `the ${this.field} is ${show(this.textAt(this.at) || undefined)}; it must be ${this.rule}`;
  }

  /** A table that was once held as floats has `8.0` for 8. */
  private afterPointZero(at: number): number {
    return this.bytes[at] === Ascii.Point && this.bytes[at + 1] === Ascii.Zero && this.isTable ? at + 2 : at;
  }

  /** Where the digits of the field here start. */
  private afterPrefix(): number {
    const isPrefixed = this.bytes[this.at] === Ascii.Zero && (this.bytes[this.at + 1] | Case.Lower) === Ascii.LowerX;
    return isPrefixed ? this.at + 2 : this.at;
  }
}
