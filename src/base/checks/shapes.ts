import { ChipYieldError, refuse, show } from './error.js';

/** Checks for a plain object, whose keys are the user's to choose. */
export function checkRecord(path: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Symbol.iterator in value) {
    refuse(path, value, 'it must be a plain object');
  }
  if (value instanceof Promise) throw new ChipYieldError(path, `${path} is a promise; await it first`);
}

/**
 * Checks for a plain object with no keys but `keys`. A function's lone design argument passes `''` as `prefix`, so that
 * its paths read `parts[0]` and not `chip.parts[0]`.
 */
export function checkObject(path: string, value: unknown, keys: readonly string[], prefix?: string): void {
  checkRecord(path, value);
  for (const key in value as object) {
    if (keys.includes(key)) continue;
    const keyPath = `${prefix ?? `${path}.`}${key}`;
    const known = keys.length > 0 ? `the keys of ${path} are ${keys.join(', ')}` : `${path} takes no keys`;
    throw new ChipYieldError(keyPath, `${keyPath} is not a known key; ${known}`);
  }
}

/** Checks for an array of `least` to `limit` items. Check the items by index: `forEach` and `map` skip holes. */
export function checkArray(path: string, value: unknown, least = 0, limit = Infinity): void {
  if (!Array.isArray(value)) refuse(path, value, 'it must be an array');
  if (value.length < least) refuse(path, value, `it must hold at least ${least}`);
  if (value.length > limit) refuse(path, value, `it must hold at most ${limit}`);
}

/** Whether it is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function checkChoice<Choice>(path: string, value: unknown, choices: readonly Choice[]): asserts value is Choice {
  if (!choices.includes(value as Choice)) refuse(path, value, `it must be one of ${choices.map(show).join(', ')}`);
}

export function checkBoolean(path: string, value: unknown): asserts value is boolean {
  if (typeof value !== 'boolean') refuse(path, value, 'it must be true or false');
}

export function checkName(path: string, value: unknown): asserts value is string {
  if (typeof value !== 'string' || value === '') refuse(path, value, 'it must be a string that is not empty');
}

export function checkFunction(path: string, value: unknown): void {
  if (typeof value !== 'function') refuse(path, value, 'it must be a function');
}
