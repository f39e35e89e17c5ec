// SINF, as Artwork Conversion Software describes it: lines of KEY:value, then one RowData line for each row of dies.
import { show } from '../../../base/checks/error.js';
import { lineAt, linesOf } from '../../../base/text/lines.js';
import type { MapBuilder } from '../builder.js';
import { unitMm } from '../lengths.js';
import { MAX_COORDINATE, type TesterBin } from '../wafer-map.js';

/** The text after a key, and where its line starts. */
interface Entry {
  value: string;
  start: number;
}

const HEADER_KEYS = ['DEVICE', 'LOT', 'WAFER', 'ROWCT', 'COLCT', 'BCEQU', 'DUTMS', 'XDIES', 'YDIES'];
const SEPARATORS = /[\s,;]+/;
/** `_` stands for no die, and `@` for one that was not tested. */
const NO_RESULT = /^(?:_+|@+)$/;

const EDGE_AND_REFERENCE: readonly TesterBin[] = [0xfd, 0xfe, 0xff];

export function isSinf(head: string): boolean {
  return /^[ \t]*(?:RowData|ROWCT)[ \t]*:/im.test(head);
}

/** One wafer's header and rows. */
class SinfWafer {
  readonly header = new Map<string, Entry>();
  readonly rows: Entry[] = [];

  constructor(
    private readonly text: string,
    private readonly builder: MapBuilder,
  ) {}

  /** Gives an entry's value, and makes its line the place of any fault. */
  private visit(entry: Entry | undefined): string {
    this.builder.place = entry ? () => lineAt(this.text, entry.start) : null;
    return entry?.value ?? '';
  }

  private field(key: string): string {
    return this.visit(this.header.get(key));
  }

  private count(key: string): number {
    const value = this.field(key);
    if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= MAX_COORDINATE) return Number(value);
    return this.builder.fail(`${key} is ${show(value || undefined)}; it must be from 1 to ${MAX_COORDINATE}`);
  }

  private sideMm(key: string): number | null {
    const value = this.field(key);
    const size = Number(value.replace(',', '.'));
    if (Number.isNaN(size)) this.builder.fail(`${key} is ${show(value)}; it must be a number`);
    const unit = this.field('DUTMS');
    if (size === 0 || unit === '') return null;
    const scale = unitMm(unit) ?? this.builder.fail(`DUTMS is ${show(unit)}; it must be mm or mil`);
    this.field(key);
    return this.builder.sideMm(key, size * scale);
  }

  private cellsOf(y: number, columns: number): string[] {
    const row = this.visit(this.rows[y]);
    const cells = row.split(SEPARATORS, MAX_COORDINATE + 2).filter((cell) => cell !== '');
    // Some probers leave out the spaces.
    const width = row.length / columns;
    if (cells.length === 1 && [1, 2, 3].includes(width)) return row.match(new RegExp(`.{${width}}`, 'gs')) ?? [];
    if (cells.length !== columns) this.builder.fail(`row ${y + 1} has ${cells.length} dies, but COLCT is ${columns}`);
    const last = cells[columns - 1];
    const endsText = !this.text.includes('\n', this.rows[y].start);
    if (endsText && columns > 1 && cells.slice(0, -1).every((cell) => cell.length > last.length)) {
      this.builder.fail(`the file is truncated, within the last die of row ${y + 1}`);
    }
    return cells;
  }

  build(): void {
    const { builder, rows } = this;
    const { options } = builder;
    const [rowCount, columns] = [this.count('ROWCT'), this.count('COLCT')];
    builder.checkRoom(rowCount * columns);
    this.visit(rows[rowCount] ?? rows.at(-1) ?? this.header.get('ROWCT'));
    if (rows.length !== rowCount) {
      const hint = rows.length < rowCount ? '; the file may be truncated' : '';
      builder.fail(`the map has ${rows.length} rows, but ROWCT is ${rowCount}${hint}`);
    }
    // Codes are hexadecimal, but for the variant that has three decimal digits.
    const decimal = this.cellsOf(0, columns)[0].length === 3 && !rows.some(({ value }) => /[a-f]/i.test(value));
    const digits = decimal ? /^\d{1,8}$/ : /^[\da-f]{1,8}$/i;
    const read = (code: string): TesterBin =>
      digits.test(code) ? parseInt(code, decimal ? 10 : 16) : code.toUpperCase();
    const stated = this.field('BCEQU').match(/[^\s,;]+/g);
    if (!stated && !options.goodBins) builder.assumesGoodBins = true;
    const rule = builder.binRule(stated ?? [1], read);

    const draft = builder.newWafer(this.field('LOT') || null, this.field('WAFER') || null);
    if (!decimal) draft.binRadix = 16;
    draft.dieWidthMm = this.sideMm('XDIES');
    draft.dieHeightMm = this.sideMm('YDIES');
    for (let y = 0; y < rowCount; y++) {
      for (const [x, code] of this.cellsOf(y, columns).entries()) {
        if (NO_RESULT.test(code)) continue;
        const bin = read(code);
        if (typeof bin === 'string' && !/^[A-Z\d]+$/.test(bin) && !rule.isSkipped(bin)) {
          builder.fail(`die ${x + 1} of row ${y + 1} is ${show(code)}; it must be a bin, __ or @@, or in skipBins`);
        }
        const isMark = EDGE_AND_REFERENCE.includes(bin) && !options.skipBins && !rule.isGood(bin);
        if (!isMark) builder.addBinned(draft, x, y, bin, rule);
      }
    }
  }
}

/** Reads one wafer, or several that follow each other. */
export function readSinf(text: string, builder: MapBuilder): void {
  let wafer = new SinfWafer(text, builder);
  for (const { line, start } of linesOf(text)) {
    const colon = line.indexOf(':');
    if (colon < 0) continue;
    const key = line.slice(0, colon).trim().toUpperCase();
    const entry = { value: line.slice(colon + 1).trim(), start };
    if (key === 'ROWDATA') {
      if (wafer.rows.push(entry) > MAX_COORDINATE) break;
    } else if (HEADER_KEYS.includes(key)) {
      if (wafer.rows.length > 0 && wafer.header.has(key)) {
        wafer.build();
        wafer = new SinfWafer(text, builder);
      }
      wafer.header.set(key, entry);
    }
  }
  wafer.build();
}
