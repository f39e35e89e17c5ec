import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkObject } from '../../base/checks/shapes.js';
import { type Code, checkCode } from '../../model/codes/code.js';
import { MAX_TOLERATED } from '../../model/engine/chip.js';
import { MAX_SPARE_LINES } from '../../model/memory/repair/array.js';
import { combinations } from '../../model/processor/cells.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';

/** The counts to try: a number for all from 0 up to it, or a rising list. */
export type CountChoices = number | readonly number[];

/** What may vary in one part. Each choice takes the place of what the part has. */
export interface PartChoices {
  /** For a pool: its spare units, in each unit that holds it. */
  spareUnits?: CountChoices;
  /** For a memory, or a cache: the spare rows of each array. A cache with no `redundancy` is one array. */
  spareRows?: CountChoices;
  /** For a memory: the spare columns of each array. */
  spareColumns?: CountChoices;
  /** For a memory: its code. `null` is none. */
  ecc?: readonly (Code | null)[];
  /** For a cache: the faulty blocks that each copy may disable. With 0, it is built without availability bits. */
  tolerated?: CountChoices;
}

/** By the name of a pool, cache or memory, at any depth. */
export type DesignChoices = Readonly<Record<string, PartChoices | undefined>>;

/** One thing to choose. Its values are in order of rising area. */
export type Choice = { part: PlacedPart; path: string } & (
  | { key: Exclude<keyof PartChoices, 'ecc'>; values: readonly number[] }
  | { key: 'ecc'; values: readonly (Code | null)[] }
);

/** A design: for each choice, the index of its value. */
export type Picks = readonly number[];

const KEYS: Record<string, readonly (keyof PartChoices)[]> = {
  pool: ['spareUnits'],
  cache: ['tolerated', 'spareRows'],
  memory: ['spareRows', 'spareColumns', 'ecc'],
};
export const MAX_VALUES = 4097;

function readCounts(path: string, counts: CountChoices, most: number): readonly number[] {
  if (typeof counts !== 'object' || counts === null) {
    checkWhole(path, counts, 0, most);
    if (counts >= MAX_VALUES) refuse(path, counts, `it must be at most ${MAX_VALUES - 1}; a list may go higher`);
    return [...Array(counts + 1).keys()];
  }
  checkArray(path, counts, 1, MAX_VALUES);
  for (const [index, count] of counts.entries()) {
    checkWhole(`${path}[${index}]`, count, 0, most);
    if (count <= counts[index - 1]) refuse(`${path}[${index}]`, count, 'it must be above the one before');
  }
  return counts;
}

/** A code as rows show it: bits in a word, data bits, and errors corrected. */
export function codeLabel(code: Code | null): string {
  return code ? `(${code.dataBits + code.checkBits}, ${code.dataBits}) t=${code.corrects}` : 'none';
}

function readCodes(path: string, codes: readonly (Code | null)[]): (Code | null)[] {
  checkArray(path, codes, 1, MAX_VALUES);
  const labels = new Set<string>();
  for (const [index, code] of codes.entries()) {
    if (code !== null) checkCode(`${path}[${index}]`, code);
    if (labels.add(codeLabel(code)).size === index) refuse(`${path}[${index}]`, code, 'it is already listed');
  }
  const overhead = (code: Code | null): number => (code ? code.checkBits / code.dataBits : 0);
  return [...codes].sort((first, second) => overhead(first) - overhead(second));
}

function readPart(partPath: string, part: PlacedPart, given: PartChoices): Choice[] {
  if (typeof given === 'number' || Array.isArray(given)) {
    const example = `{ ${KEYS[part.kind][0]}: ${typeof given === 'number' ? given : '[…]'} }`;
    refuse(partPath, given, `it must be a plain object that says what to vary, such as ${example}`);
  }
  checkObject(partPath, given, KEYS[part.kind]);
  return KEYS[part.kind].flatMap((key): Choice[] => {
    const path = `${partPath}.${key}`;
    if (key === 'ecc') return given.ecc === undefined ? [] : [{ part, path, key, values: readCodes(path, given.ecc) }];
    const counts = given[key];
    if (counts === undefined) return [];
    const most =
      key === 'spareUnits' ? MAX_TOLERATED - part.units : key === 'tolerated' ? MAX_TOLERATED : MAX_SPARE_LINES;
    return [{ part, path, key, values: readCounts(path, counts, most) }];
  });
}

export function countDesigns(choices: readonly Choice[]): number {
  return choices.reduce((count, { values }) => Math.min(Number.MAX_VALUE, count * values.length), 1);
}

/** Every design that the choices make. Count them first. */
export function listPicks(choices: readonly Choice[]): Picks[] {
  return combinations(choices.map(({ values }) => [...values.keys()]));
}

/** Checks the choices, and lists them one by one. */
export function readChoices(given: DesignChoices, { parts, keys }: CompiledProcessor): Choice[] {
  const names = parts.map(({ name }) => name);
  checkObject('choices', given, names);
  return Object.entries(given).flatMap(([name, own]) =>
    own === undefined ? [] : readPart(`choices.${name}`, keys.get(name) as PlacedPart, own),
  );
}
