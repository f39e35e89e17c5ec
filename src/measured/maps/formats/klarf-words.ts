import { show } from '../../../base/checks/error.js';
import { lineAt } from '../../../base/text/lines.js';
import type { MapBuilder } from '../builder.js';

/** A line that begins with one of these begins a record, even if the record before it lacks its `;`. */
const VITAL_KEYWORD = /^(?:LotID|WaferID|DiePitch|SampleTestPlan|DefectRecordSpec|DefectList|SummarySpec|EndOfFile)$/i;
const MAX_WORDS = 1000;

/** Reads the words of a KLARF file. A record is a keyword and its values, on any number of lines, and then a `;`. */
export class KlarfWords {
  /** The keyword of the record that is being read. */
  keyword = '';
  /** The word that comes next, or `null` at the end of the text. */
  private next: string | null = null;
  /** Whether that word is the first of its line. */
  startsLine = true;
  private nextStart = 0;
  private lastStart = 0;
  private readonly words = /"[^"\n]*"|;|[^\s;]+/g;

  constructor(
    private readonly text: string,
    private readonly builder: MapBuilder,
  ) {
    builder.place = () => lineAt(text, this.lastStart);
    this.advance();
  }

  private advance(): void {
    const from = this.words.lastIndex;
    const match = this.words.exec(this.text);
    this.lastStart = this.nextStart;
    this.next = match?.[0] ?? null;
    this.nextStart = match?.index ?? this.text.length;
    this.startsLine = this.text.slice(from, this.nextStart).includes('\n');
  }

  private take(): string {
    const word = this.next ?? this.builder.fail(`the file is truncated, within its ${this.keyword || 'last'} record`);
    this.advance();
    return word;
  }

  /** Whether the record has another value. */
  get hasValue(): boolean {
    return this.next !== ';' && !(this.startsLine && VITAL_KEYWORD.test(this.next ?? ''));
  }

  nextMatches(pattern: RegExp): boolean {
    return pattern.test(this.next?.toUpperCase() ?? '');
  }

  /** Whether the next word is a number, and so no keyword. */
  get hasNumber(): boolean {
    return this.nextMatches(/^[-+]?\d/);
  }

  /** Begins the next record, and says whether there is one. Rows that follow a `;` are one with no keyword. */
  begin(): boolean {
    while (this.next === ';') this.advance();
    if (this.next === null) return false;
    this.keyword = this.hasNumber ? '' : this.take().slice(0, 40);
    return true;
  }

  /** The next value, without its quotes. */
  word(): string {
    if (!this.hasValue) this.builder.fail(`the ${this.keyword} record has too few values`);
    const word = this.take();
    return word.startsWith('"') ? word.slice(1, -1) : word;
  }

  /** The next value, as a number. */
  number(label = `a value of ${this.keyword}`): number {
    const word = this.word();
    const value = word === '' ? NaN : Number(word) + 0;
    return Number.isFinite(value) ? value : this.builder.fail(`${label} is ${show(word)}; it must be a number`);
  }

  /** The rest of the record, as one text. */
  rest(): string | null {
    const words: string[] = [];
    while (this.hasValue) {
      if (words.push(this.word()) > MAX_WORDS) this.builder.fail(`the ${this.keyword} record has no end`);
    }
    return words.join(' ').trim() || null;
  }

  /** Passes over the rest of the record. */
  skip(): void {
    while (this.hasValue) this.take();
  }
}
