// Checks for numbers keyed by names of the user's choosing. Maps hold them, so that any name is safe.

import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { MAX_AREA_MM2 } from '../../base/checks/limits.js';
import { checkNonNegative } from '../../base/checks/numbers.js';
import { checkRecord } from '../../base/checks/shapes.js';
import { MAX_DEFECTS_PER_CM2 } from './process.js';

/** Values keyed by the names of faults, defects or circuits. */
export type ByName<Value, Name extends string = string> = { readonly [Key in Name]?: Value };

type Reader<Value> = (path: string, value: unknown) => Value;

const MAX_NAMES = 1000;
const NAMES_SHOWN = 12;

export function numberUpTo(limit: number): Reader<number> {
  return (path, value) => {
    checkNonNegative(path, value, limit);
    return value;
  };
}

export const readArea: Reader<number> = (path, value) => numberUpTo(MAX_AREA_MM2)(path, value);
export const readDensity: Reader<number> = (path, value) => numberUpTo(MAX_DEFECTS_PER_CM2)(path, value);

/** Reads an object whose every value is read by `readValue`. */
export function named<Value>(readValue: Reader<Value>): Reader<Map<string, Value>> {
  return (path, record) => {
    checkRecord(path, record);
    const entries = Object.entries(record as object).filter(([, value]) => value !== undefined);
    if (entries.length > MAX_NAMES) refuse(path, record, `it must hold at most ${MAX_NAMES} names`);
    return new Map(entries.map(([name, value]) => [name, readValue(`${path}.${name}`, value)]));
  };
}

/** The names in one argument. */
export interface Names {
  path: string;
  names: ReadonlyMap<string, unknown> | ReadonlySet<string>;
}

/** Refuses a name that `known` lacks: it is more likely a slip than a wish to leave something out. */
export function checkNamedIn(given: Names, known: Names, kind: string): void {
  for (const name of given.names.keys()) {
    if (known.names.has(name)) continue;
    const names = [...known.names.keys()];
    const listed = names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ', …' : '');
    const path = `${given.path}.${name}`;
    throw new ChipYieldError(path, `${path} matches no ${kind} in ${known.path}, which names ${listed || 'none'}`);
  }
}
