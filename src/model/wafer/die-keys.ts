// A die may be any result that has a size, so a key that is not a die's is ignored. The exception is a key that seems
// meant to describe the die or its wafer: to ignore that would give a wrong number that looks right.
import { ChipYieldError } from '../../base/checks/error.js';
import { DIE_MODEL_KEYS } from './die-models.js';
import { WAFER_FIELDS } from './wafer.js';

const DIE_KEYS = ['areaMm2', 'aspectRatio', 'widthMm', 'heightMm', 'yield'];
/** The keys of the arguments that are passed beside a die. */
const NEIGHBOURS: Readonly<Record<string, readonly string[]>> = {
  wafer: Object.keys(WAFER_FIELDS),
  process: ['defectsPerCm2', 'clustering'],
  options: [...DIE_MODEL_KEYS, 'method'],
};
const KNOWN_KEYS = [...DIE_KEYS, ...Object.values(NEIGHBOURS).flat()];

/** Words that add nothing to what a key means. */
const FILLER = /^(die|chip|[cmnu]m\d?|in|inch(es)?|mils?)$/;
/** A key that begins with one of these is about the die's shape or spacing, however it goes on. */
const SHAPE_WORDS = ['aspect', 'width', 'height', 'scribe', 'kerf', 'street', 'notch'];
/** A die has no lengths but its width and height. */
const LENGTH = /[a-z_](Mm|MM|Um)$|_(mm|um)$/;
/** Shorter words are too near to others, as `cost` is to `lost`. */
const SHORTEST_MISTYPED = 5;
/** What people write for an area, a ratio, a side, a yield or a density. */
const ABBREVIATIONS = ['a', 'ar', 'w', 'h', 'l', 'x', 'y', 'to', 'd', 'd0'];

function wordsOf(key: string): string[] {
  const words = key.match(/[A-Z]?[a-z]+\d*|[A-Z]+(?![a-z])\d*/g) ?? [];
  return words.map((word) => word.toLowerCase()).filter((word) => !FILLER.test(word));
}

/**
 * Whether `typed` is `word`, or is so but for one letter added, dropped, changed or swapped with the next. Another first
 * letter makes another word, as in `weight` and `field`.
 */
function resembles(typed: string, word: string): boolean {
  if (typed === word) return true;
  if (word.length < SHORTEST_MISTYPED || Math.abs(typed.length - word.length) > 1) return false;
  let at = 0;
  while (typed[at] === word[at]) at++;
  const sameAfter = (inTyped: number, inWord: number): boolean => typed.slice(at + inTyped) === word.slice(at + inWord);
  const swapped = typed[at] === word[at + 1] && typed[at + 1] === word[at] && sameAfter(2, 2);
  return swapped || sameAfter(1, 0) || sameAfter(0, 1) || (at > 0 && sameAfter(1, 1));
}

/** Each known key whole, without its unit, and word by word. */
let knownSpellings: string[] | undefined;

function seemsMeant(key: string): boolean {
  knownSpellings ??= KNOWN_KEYS.flatMap((known) => [known.toLowerCase(), wordsOf(known).join(''), ...wordsOf(known)]);
  const spellings = knownSpellings;
  const isKnown = (typed: string): boolean => spellings.some((spelling) => resembles(typed, spelling));
  const words = wordsOf(key);
  return (
    LENGTH.test(key) ||
    isKnown(key.toLowerCase()) ||
    words.every((word) => ABBREVIATIONS.includes(word) || isKnown(word)) ||
    SHAPE_WORDS.some((word) => resembles(words[0], word))
  );
}

/** A sweep passes the same few keys again and again, and judging them takes longer than counting the dies. */
const harmlessKeys = new Set(DIE_KEYS);
const MOST_REMEMBERED = 256;

function isHarmless(key: string): boolean {
  if (harmlessKeys.has(key)) return true;
  if (seemsMeant(key)) return false;
  if (harmlessKeys.size < MOST_REMEMBERED) harmlessKeys.add(key);
  return true;
}

/** Refuses a key of `die` that is misspelt, or that belongs to another argument. */
export function checkDieKeys(die: object): void {
  const key = Object.keys(die).find((one) => !isHarmless(one));
  if (key === undefined) return;
  const owner = Object.keys(NEIGHBOURS).find((name) => NEIGHBOURS[name].includes(key));
  const advice = owner === undefined ? `the keys of die are ${DIE_KEYS.join(', ')}` : `it belongs in the ${owner}`;
  throw new ChipYieldError(`die.${key}`, `die.${key} is not a known key; ${advice}`);
}
