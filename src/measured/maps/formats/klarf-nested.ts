// KLARF 1.8: records within records, each with fields and lists. Lengths are in nanometres.
import { show } from '../../../base/checks/error.js';
import { lineAt } from '../../../base/text/lines.js';
import type { MapBuilder } from '../builder.js';
import { diameterMm, MM_IN } from '../lengths.js';
import { addDefect, addInspection, fitsSummary, newInspection } from './inspection.js';

interface KlarfRecord {
  kind: string;
  id: string | null;
  fields: Map<string, string[]>;
  /** Each list that is read, as the values of its wanted columns, row after row. A column that it lacks gives NaN. */
  lists: Map<string, number[]>;
  records: KlarfRecord[];
}

const NM_PER_MM = 1e6;
const MAX_DEPTH = 16;
const PLACE = ['XINDEX', 'YINDEX'];
const WANTED_COLUMNS = new Map([
  ['DEFECTLIST', PLACE],
  ['SAMPLETESTPLANLIST', PLACE],
  ['TESTSUMMARYLIST', ['NDEFECT', 'NDIE']],
]);

export function isNestedKlarf(head: string): boolean {
  return /^\s*Record\s+FileRecord/i.test(head);
}

class Parser {
  private readonly words = /"[^"]*"|[{};]|[^\s{};,]+/g;

  constructor(
    private readonly text: string,
    private readonly builder: MapBuilder,
  ) {
    builder.place = () => lineAt(text, (this.words.lastIndex || text.length) - 1);
  }

  get isAtEnd(): boolean {
    return !/\bRecord\b/i.test(this.text.slice(this.words.lastIndex));
  }

  next(): string {
    return this.words.exec(this.text)?.[0] ?? this.builder.fail('the file is truncated, within a record');
  }

  /** The words before `end`, without their quotes. */
  private until(end: string): string[] {
    const words: string[] = [];
    for (let word = this.next(); word !== end; word = this.next()) words.push(word.replace(/^"(.*)"$/s, '$1'));
    return words;
  }

  /** The rows of a list's data, up to its closing brace. */
  private *rows(): Generator<string[]> {
    let row: string[] = [];
    for (let word = this.next(); word !== '}'; word = this.next()) {
      if (word === '{') {
        // `Images 2 { … }` is one value.
        this.until('}');
        row.pop();
      } else if (word !== ';') row.push(word);
      else {
        yield row;
        row = [];
      }
    }
    if (row.length > 0) yield row;
  }

  private list(name: string): number[] {
    const { builder } = this;
    const wanted = WANTED_COLUMNS.get(name.toUpperCase()) ?? [];
    const values: number[] = [];
    let columns: string[] = [];
    for (let word = this.next(); word !== '}'; word = this.next()) {
      const [count] = this.until('{');
      if (word.toUpperCase() === 'COLUMNS') {
        // Each has a type and a name.
        columns = this.until('}').flatMap((own, at) => (at % 2 === 1 ? own.toUpperCase() : []));
        continue;
      }
      const places = wanted.map((column) => columns.indexOf(column));
      let rows = 0;
      for (const row of this.rows()) {
        rows++;
        if (wanted.length > 0 && row.length < columns.length)
          builder.checkTotal(`Columns of ${name}`, columns.length, row.length, 'values');
        for (const place of places) values.push(Number(row[place]) + 0);
      }
      if (wanted.length > 0) builder.checkTotal(name, Number(count), rows, 'rows');
    }
    return values;
  }

  /** Reads a record, after the word `Record`. */
  record(depth: number): KlarfRecord {
    if (depth > MAX_DEPTH) this.builder.fail('its records lie too deep');
    const [kind = '', id] = this.until('{');
    const record: KlarfRecord = {
      kind: kind.toUpperCase(),
      id: id || null,
      fields: new Map(),
      lists: new Map(),
      records: [],
    };
    for (let word = this.next(); word !== '}'; word = this.next()) {
      const keyword = word.toUpperCase();
      if (keyword === 'RECORD') record.records.push(this.record(depth + 1));
      else if (keyword !== 'FIELD' && keyword !== 'LIST')
        this.builder.fail(`${show(word)} is no Record, Field or List`);
      else {
        const [name = ''] = this.until('{');
        const key = name.toUpperCase();
        if (keyword === 'FIELD') record.fields.set(key, this.until('}'));
        else record.lists.set(key, (record.lists.get(key) ?? []).concat(this.list(name)));
      }
    }
    return record;
  }
}

function within(record: KlarfRecord): KlarfRecord[] {
  return [record, ...record.records.flatMap(within)];
}

const listsOf = (wafer: KlarfRecord, name: string): number[][] =>
  within(wafer).flatMap(({ lists }) => (lists.has(name) ? [lists.get(name) as number[]] : []));

function readLot(lot: KlarfRecord, builder: MapBuilder): void {
  let lastPlans: number[][] = [];
  for (const wafer of lot.records.filter(({ kind }) => kind === 'WAFERRECORD')) {
    builder.place = () => `wafer ${show(wafer.id)}`;
    const inspection = newInspection(wafer.id);
    for (const list of listsOf(wafer, 'DEFECTLIST')) {
      inspection.hasDefectList = true;
      for (let at = 0; at < list.length; at += 2) addDefect(inspection, list[at], list[at + 1], builder);
    }
    for (const list of listsOf(wafer, 'TESTSUMMARYLIST')) {
      for (let at = 0; at < list.length; at += 2) {
        inspection.summary.push({ defects: Number.isNaN(list[at]) ? undefined : list[at], dies: list[at + 1] });
      }
    }
    inspection.areasMm2 = wafer.records.map(({ fields }) => Number(fields.get('AREAPERTEST')?.[0]) / NM_PER_MM ** 2);
    const plans = listsOf(wafer, 'SAMPLETESTPLANLIST').filter(({ length }) => length > 0);
    if (plans.length > 0) lastPlans = plans;
    if (plans.length > 0 || fitsSummary(lastPlans, inspection)) inspection.plans = lastPlans;
    const numbersIn = (name: string): number[] => (wafer.fields.get(name) ?? lot.fields.get(name) ?? []).map(Number);
    const [dieWidthMm = null, dieHeightMm = null] = numbersIn('DIEPITCH').map((side) =>
      builder.sideMm('DiePitch', side / NM_PER_MM),
    );
    const sizes = {
      dieWidthMm,
      dieHeightMm,
      diameterMm: diameterMm(Math.max(...numbersIn('SAMPLESIZE').slice(0, 2)), MM_IN.nm),
    };
    addInspection(inspection, lot.id, sizes, builder);
  }
}

export function readNestedKlarf(text: string, builder: MapBuilder): void {
  const parser = new Parser(text, builder);
  const files: KlarfRecord[] = [];
  // Files may have been joined.
  while (!parser.isAtEnd) if (parser.next().toUpperCase() === 'RECORD') files.push(parser.record(0));
  for (const lot of files.flatMap(within)) if (lot.kind === 'LOTRECORD') readLot(lot, builder);
}
