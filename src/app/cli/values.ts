// The values of a sweep: a list, or a range.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Step } from '../../product/design/key-path.js';
import { readValue } from '../../product/design-file/quantities.js';

export const MAX_POINTS = 10_000;
const QUANTITY = /^([-+]?[\d.]+(?:e[-+]?\d+)?)(?![\d.,]|e[-+]?\d)(.+)$/i;

function fail(fault: string): never {
  throw new ChipYieldError('', fault);
}

/** Splits text at each `mark` that is outside quotes and brackets. A quote that never closes is an apostrophe or an inch. */
export function splitAt(mark: string, text: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/(?<![\p{L}\d])(?:"[^"]*"|'[^']*')|./gsu)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === mark && depth <= 0) pieces.push('');
    else pieces[pieces.length - 1] += token;
  }
  return pieces;
}

/** The items of a list. PowerShell passes `8,9` as `8 9`, so spaces part it too, if every piece `isItem`. */
export function splitList(text: string, isItem: (piece: string) => boolean): string[] {
  const items = splitAt(',', text);
  const pieces = splitAt(' ', text).filter((piece) => piece !== '');
  return (items.length === 1 && pieces.length > 1 && pieces.every(isItem) ? pieces : items).map((item) => item.trim());
}

/** Whether a value was converted from another unit than its key's. */
function isConverted(typed: string, value: unknown): boolean {
  const [number, unit] = QUANTITY.exec(typed.trim())?.slice(1) ?? [];
  return unit !== undefined && typeof value === 'number' && value !== Number(number);
}

/** In `0.3,0.4cm2` the unit seems to serve both, but a bare number is in its key's own. In `95%,1` it is meant to be. */
export async function readAlike(steps: readonly Step[], items: readonly string[]): Promise<unknown[]> {
  const values = await Promise.all(items.map((item) => readValue(steps, item)));
  const converted = items.find((item, at) => isConverted(item, values[at]));
  if (converted === undefined) return values;
  const fitsIn = (number: number): boolean =>
    items.some((item, at) => isConverted(item, values[at]) && Math.abs(Math.log2(number / Number(values[at]))) <= 1);
  const bare = items.find((item) => Number(item) && !fitsIn(Number(item)));
  const unit = QUANTITY.exec(converted.trim())?.[2];
  return bare ? fail(`${converted} has a unit and ${bare} has none; give each its own, as in ${bare}${unit}`) : values;
}

/** Whether the commas could all mark thousands, and the list makes no sense otherwise: it falls back, or repeats. */
function isInThousands(items: readonly string[]): boolean {
  const isGroup = (item = '') => /^\d{3}(?!\d)/.test(item);
  const isLead = (item: string, at: number) => /^[1-9]\d?$/.test(item) && isGroup(items[at + 1]);
  if (items.length < 4 || !isGroup(items[1]) || !items.every((item, at) => isGroup(item) || isLead(item, at)))
    return false;
  return items.findLastIndex(isLead) > 0 || new Set(items).size < items.length;
}

/** The one number that a list such as `12,500` may be, if that is nearer to the design's `own` value, or the list leaps. */
export function readAsThousands(text: string, own: unknown): number | undefined {
  if (!/^\d{1,3}(?:[, ]\d{3})+$/.test(text)) return undefined;
  const items = text.split(/[, ]/);
  const [whole, most] = [Number(items.join('')), Math.max(...items.map(Number))];
  const isLikely = typeof own === 'number' && own > 0 ? whole / own < own / most : most > 10 * Number(items[0]);
  return isLikely ? whole : undefined;
}

function readList(steps: readonly Step[], text: string): Promise<unknown[]> {
  // After a number, a word is its unit.
  const items = splitList(
    text,
    (piece) => !/\d/.test(text) || /^(?!1\/)[-+.]?\d|^(poisson|infinity|null)$/i.test(piece),
  );
  if (items.slice(1).some((item) => /^0\d/.test(item))) {
    fail('commas part the values, so write numbers with a point and no other mark');
  }
  if (isInThousands(items)) {
    fail(
      `commas part the values: write ${items[0]}${items[1]} for ${items[0]},${items[1]}, or put the values in order`,
    );
  }
  return readAlike(steps, items);
}

/** `FROM:TO:STEP`, `FROM:TO:xFACTOR`, or `FROM:TO` in steps of 1. */
async function readRange(path: readonly Step[], pieces: readonly string[]): Promise<number[]> {
  const factor = /^\s*[x×*](.*)/.exec(pieces[2] ?? '')?.[1];
  const typed = await readAlike(path, pieces.slice(0, factor ? 2 : 3));
  const ends = typed.slice(0, 2);
  const numbers = [...ends, factor ? Number(factor) : (typed[2] ?? 1)];
  if (pieces.length > 3 || !numbers.every(Number.isFinite)) fail('a range is FROM:TO:STEP, such as 0.1:0.5:0.05');
  const [from, to, step] = numbers as number[];
  if (pieces.length === 2 && ends.some((end, at) => !Number.isInteger(end) || isConverted(pieces[at], end))) {
    fail(`give the range a step, as in ${pieces.join(':')}:STEP`);
  }
  if (!(step > 0)) fail('the step must be above 0, also in a range that falls');
  if (factor && !(from > 0 && to > 0 && step > 1)) fail('a factor must be above 1, between ends above 0');

  // The slack keeps the last value of 0.1:0.3:0.1, which is not quite two steps in binary.
  const steps = Math.floor(1e-9 + Math.abs(factor ? Math.log(to / from) / Math.log(step) : (to - from) / step));
  if (steps === 0 && from !== to) fail('the step is longer than the range; the order is FROM:TO:STEP');
  if (steps >= MAX_POINTS) fail(`a sweep has at most ${MAX_POINTS} points`);
  const direction = Math.sign(to - from);
  return Array.from({ length: steps + 1 }, (_, count) => {
    if (factor) return Number((from * step ** (direction * count)).toPrecision(14));
    const decimals = Math.min(100, Math.max(0, 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))))));
    return Number((from + direction * count * step).toFixed(decimals)) + 0;
  });
}

/** The values that `text` gives the key at `steps`. */
export function readSweep(steps: readonly Step[], text: string): Promise<unknown[]> {
  const pieces = splitAt(':', text);
  if (pieces.length > 1) return readRange(steps, pieces);
  if (/\d\s*\.\.+\s*\d/.test(text)) fail('a range is FROM:TO:STEP');
  return readList(steps, text);
}
