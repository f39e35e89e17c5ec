// The words of this field, as mathjs spells them.
import math from 'mathjs/lib/browser/math.js';
import type { Reject } from './number.js';

/** One word: a unit of mathjs, to a power, times a power of ten. A word for a pure number has no `unit`. */
interface Word {
  unit?: string;
  power?: number;
  decades?: number;
}

/** By their lower-case spelling. */
const WORDS: Readonly<Record<string, Word>> = {
  // A failure in time: one in 10⁹ hours.
  fit: { unit: 'h', power: -1, decades: -9 },
  fits: { unit: 'h', power: -1, decades: -9 },
  '%': { decades: -2 },
  percent: { decades: -2 },
  ppm: { decades: -6 },
  dppm: { decades: -6 },
  ppb: { decades: -9 },
  fraction: {},
  '"': { unit: 'in' },
  inch: { unit: 'in' },
  inches: { unit: 'in' },
  mils: { unit: 'mil' },
  micron: { unit: 'um' },
  microns: { unit: 'um' },
  å: { unit: 'angstrom' },
  sqmm: { unit: 'mm', power: 2 },
  sqcm: { unit: 'cm', power: 2 },
  sqin: { unit: 'in', power: 2 },
  hrs: { unit: 'h' },
  yr: { unit: 'year' },
  yrs: { unit: 'year' },
};

/** These may be typed in any case, unless that makes them another unit. */
const COMMON = ['cm', 'mm', 'um', 'nm', 'in', 'V', 'mV', 'W', 'Hz', 'kHz', 'MHz', 'GHz', 'ms', 'us', 'ns', 'ps', 'hr'];

/** Whether a word names what is counted, and so has no dimension. */
export function isCountedThing(word: string): boolean {
  return /^(#|def|ea|pcs|(defect|fault|fail|failure|error|upset|count|particle)s?)$/i.test(word);
}

/** A size of memory. Its prefixes are binary, with an i or without. */
function memoryUnit(word: string, reject: Reject): string | undefined {
  const match = /^(?:([kmgtp])i?|(k)(?:ilo|ibi)|(m)e(?:ga|bi)|(g)i(?:ga|bi)|(t)e(?:ra|bi))?(b|bits?|bytes?)$/i.exec(
    word,
  );
  if (match === null) return undefined;
  const letter = match.slice(1, 6).join('');
  const [prefix, base] = [letter.toUpperCase(), match[6]];
  if (base === 'b' && letter !== prefix) {
    reject(`${word} is ambiguous: write ${prefix}B for bytes, or ${prefix}bit for bits`);
  }
  return `${prefix && `${prefix}i`}${base === 'B' || /^byte/i.test(base) ? 'B' : 'b'}`;
}

/**
 * Completes a size of memory: `32K` counts the bytes or the bits that `wanted` does, and `32K bytes` is one unit. Any other
 * text stays as it is. A small `m`, `g` or `t` could be metres, grams or tonnes, so it is no prefix by itself.
 */
export function withMemoryUnit(text: string, wanted: 'B' | 'bit'): string {
  if (/^[kKMGTP]i?$/.test(text)) return `${text}${wanted}`;
  return text.replace(/^([kKMGTP]i?)[ -](?=(bits?|bytes?|B)$)/i, '$1');
}

function mathjsWord(unit: string, reject: Reject): Word {
  // Any size of memory that is left has a prefix that mathjs would read as decimal.
  if (math.unit(unit).equalBase(math.unit('b'))) {
    reject(`${unit} is not a known unit: the prefixes are K, M, G, T and P`);
  }
  return { unit };
}

export function readWord(typed: string, reject: Reject): Word {
  const word = typed.replace(/metre/i, 'meter');
  const lower = word.toLowerCase();
  if (Object.hasOwn(WORDS, lower)) return WORDS[lower];
  const memory = memoryUnit(word, reject);
  if (memory !== undefined) return { unit: memory };

  const common = COMMON.find((unit) => unit.toLowerCase() === lower);
  if (math.Unit.isValuelessUnit(word)) {
    if (common !== undefined && common !== word) reject(`${word} is another unit than ${common}: mind the case`);
    return mathjsWord(word, reject);
  }
  if (common !== undefined) return { unit: common };
  // Case means nothing in a name that is spelt out.
  if (word.length > 3 && math.Unit.isValuelessUnit(lower)) return mathjsWord(lower, reject);
  return reject(`${typed} is not a known unit`);
}
