// The values of a sweep: a list, or a range.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Step } from '../../product/design/key-path.js';
import { readValue } from '../../product/design-file/quantities.js';

export const MAX_POINTS = 10_000;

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

async function readList(steps: readonly Step[], text: string): Promise<unknown[]> {
  const items = splitAt(',', text);
  if (items.slice(1).some((item) => /^0\d/.test(item))) {
    fail('commas part the values, so write numbers with a point and no other mark');
  }
  return Promise.all(items.map((item) => readValue(steps, item)));
}

/** `FROM:TO:STEP`, `FROM:TO:xFACTOR`, or `FROM:TO` in steps of 1. */
async function readRange(path: readonly Step[], pieces: readonly string[]): Promise<number[]> {
  const factor = /^\s*[x×*](.*)/.exec(pieces[2] ?? '')?.[1];
  const ends = await Promise.all(pieces.slice(0, 2).map((piece) => readValue(path, piece)));
  const numbers = [...ends, factor ? Number(factor) : pieces.length > 2 ? await readValue(path, pieces[2]) : 1];
  if (pieces.length > 3 || !numbers.every(Number.isFinite)) fail('a range is FROM:TO:STEP, such as 0.1:0.5:0.05');
  const [from, to, step] = numbers as number[];
  if (pieces.length === 2 && !ends.every(Number.isInteger)) fail(`give the range a step, as in ${from}:${to}:STEP`);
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
