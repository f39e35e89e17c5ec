// What the lines around a map say of it, such as `Wafer ID : 03` or `TOTAL_PASS=13`, in whatever words.
import { diameterMm, likelyUnitMm, unitMm } from './lengths.js';
import { numberOf } from './table/cells.js';
import { named, plainName } from './table/header.js';

export type FieldName = keyof typeof FIELDS;

export interface Field {
  /** The key as it is written. */
  label: string;
  value: string;
  /** 0 for the key that names the field most surely. */
  rank: number;
}

export type Fields = Partial<Record<FieldName, Field>>;

const COUNT = '(?:total|tot|sum|no|num|number|qty|of|dies?|dice|chips?|count|cnt|quantity)*';
const counted = (words: string): string => `${COUNT}(?:${words})${COUNT}`;
const DIE = '(?:die|dice|chip|device|step|index|pitch)';
const side = (axis: string, word: string): RegExp[] =>
  named(
    `(?:${DIE}+(?:size)?(?:${axis}|${word})(?:size)?|${axis}(?:${DIE}+s?(?:size)?|size)|size${axis})(?:[uµmc]m|mils?)?`,
  );

const FIELDS = {
  wafer: named('(?:wafer|wfr|substrate)id', '(?:wafer|wfr)(?:no|nr|num|number|name)', 'wafer'),
  lot: named('(?:wafer)?lot(?:id|no|nr|num|number|name)', 'lot'),
  tested: named(counted('tested|test|probed')),
  gross: named(counted('total|gross')),
  passed: named(counted('pass?|passed|goods?|pickable')),
  failed: named(counted('fail|failed|bad|rejects?|rejected')),
  goodBins: named('(?:pass?|passing|good)(?:die)?(?:bins?|bincodes?|codes?|chars?)(?:list|no)?'),
  diameter: named('(?:wafer|wf|wfr)(?:size|diameter|dia)(?:mm|inch)?|diameter(?:mm)?'),
  rows: named('(?:map|total|no|num|of)*rows?(?:count|ct|cnt)?'),
  width: side('x', 'width'),
  height: side('y', 'height|length'),
  size: named(`${DIE}+(?:size|pitch)(?:xy)?(?:[uµmc]m|mils?)?`),
};

const LONGEST_LINE = 400;
/** A key and its separator. A later key on the line follows a wide gap or a mark. */
const KEY = /(?:^[#"/*[\s]*|\s{2,}|\s*[,;|\t]\s*|(?<=\d)\s)(\p{L}[\p{L}\d _./#()[\]-]{0,40}?)"?\s*[:=]/gu;
/** A line that has no colon and no equals sign: a key, a delimiter or a gap, and one value. */
const SPREAD = /^[#"\s]*(\p{L}[^,;\t"]{0,40}?)"?(?:\s*[,;\t]|\s{2,}|\s(?=\d))[,;\t"\s]*([^,;\t"]{1,80})[",;\s]*$/u;
/** One word and a list, as in `PASBIN 1,2`. */
const LISTED = /^\s*(\p{L}+) +(\d+(?:,\d+)+)\s*$/u;
/** What follows a bare `Wafer:` may be its size. */
const WAFER_SIZE = /^\d+(?:\.\d+)?\s*(?:mm|cm|in|inch(?:es)?|"|'')$/i;

/** The keys of a line, each with its value. */
export function pairsIn(given: string): [string, string][] {
  if (given.length > LONGEST_LINE) return [];
  const line = given.replace(/^\s*\(?\d+[.)]\s*(?=\p{L})/u, '');
  const keys = [...line.matchAll(KEY)];
  if (keys.length === 0) {
    const [, key, value] = LISTED.exec(line) ?? SPREAD.exec(line) ?? [];
    return key ? [[key, value]] : [];
  }
  return keys.flatMap(({ 0: whole, 1: key, index }, at): [string, string][] => {
    const value = line.slice(index + whole.length, keys[at + 1]?.index);
    // `Pass/Fail: 319/13` is two fields.
    const [names, values] = [key.split('/'), value.split('/')];
    const parts = names.length > 1 && names.length === values.length ? names : [];
    return [...parts.map((name, part): [string, string] => [name, values[part]]), [key, value]];
  });
}

/** Adds to `fields` what the line says, unless they say it as surely. Gives the names of those that the line has. */
export function readFields(line: string, fields: Fields): FieldName[] {
  return pairsIn(line).flatMap(([label, text]) => {
    const value = text.replace(/^[:,;"\s]+|[,;\s]+$/g, '').replace(/(?<!^\d+)"$/, '');
    const key = plainName(label);
    return (Object.keys(FIELDS) as FieldName[]).filter((name) => {
      const rank = FIELDS[name].findIndex((pattern) => pattern.test(key));
      if (rank < 0 || value === '' || (key === 'wafer' && WAFER_SIZE.test(value))) return false;
      if (rank < (fields[name]?.rank ?? Infinity)) fields[name] = { label: label.trim(), value, rank };
      return true;
    });
  });
}

/** The count that a field starts with, such as `1,130 (100 %)`. A share is no count. */
export function countIn(field: Field | undefined): number | undefined {
  const [digits] = /^(?:\d{1,3}(?:,\d{3})+|\d+)(?![\d.:/-]|\s*%)/.exec(field?.value ?? '') ?? [];
  return digits === undefined ? undefined : Number(digits.replaceAll(',', ''));
}

const firstIn = ({ value }: Field): number => numberOf(/^\d+(?:[.,]\d+)?/.exec(value)?.[0] ?? '');

/** The wafer's diameter in mm, if the fields give it. */
export function diameterIn({ diameter }: Fields): number | undefined {
  return diameter && diameterMm(firstIn(diameter), unitMm(diameter.value) ?? unitMm(diameter.label));
}

/** A die's sides in mm, if the fields give them. */
export function sidesIn({ width, height, size }: Fields): [number, number] | undefined {
  const numbersIn = ({ value }: Field): number[] =>
    (value.match(/\d+(?:\.\d+|,\d+(?![\d.]*\s*$))?/g) ?? []).map(numberOf);
  const fields = width && height ? [width, height] : size && [size, size];
  const sides = width && height ? [firstIn(width), firstIn(height)] : size && numbersIn(size);
  if (!fields || sides?.length !== 2 || sides.some(Number.isNaN)) return undefined;
  const guess = likelyUnitMm(sides);
  const [x, y] = fields.map(({ label, value }, axis) => sides[axis] * (unitMm(value) ?? unitMm(label) ?? guess));
  return [x, y];
}
