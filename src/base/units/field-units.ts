// Which fields hold a quantity, and in which unit. Nothing here loads mathjs.
import { ChipYieldError } from '../checks/error.js';

/** The unit of a field, by how its name ends. The first ending that fits counts. */
export const UNITS = [
  ['PerCm2', '/cm2'],
  ['PerMm2', '/mm2'],
  ['Mm2', 'mm2'],
  ['Um2', 'um2'],
  ['Mm', 'mm'],
  ['Um', 'um'],
  ['Nm', 'nm'],
  ['Bytes', 'bytes'],
  ['Bits', 'bits'],
  ['bits', 'bits'],
  ['Mv', 'mV'],
  ['GHz', 'GHz'],
  ['Hz', 'Hz'],
  ['Watts', 'W'],
  ['fitPerMibit', 'FIT/Mibit'],
  ['Yield', 'fraction'],
  ['yield', 'fraction'],
  ['Efficiency', 'fraction'],
  ['Coverage', 'fraction'],
  ['Failure', 'fraction'],
  ['Slowdown', 'fraction'],
  ['Overhead', 'fraction'],
  ['MissRatio', 'fraction'],
  ['faultShares', 'fraction'],
  ['confidence', 'fraction'],
  ['minCapacity', 'fraction'],
] as const;

/** The keys inside these fields are the user's names, so a grade called `5 GHz` states no unit. */
const KEYED_BY_NAME = [
  'caches',
  'pools',
  'memories',
  'tolerances',
  'fixed',
  'choices',
  'minGHz',
  'prices',
  'demand',
  'packages',
  'chiplets',
];

const MAX_DEPTH = 32;
const MAX_VALUES = 1e6;

/** The unit that a field's name states, if any. */
export function unitOfField(key: string): string | undefined {
  return UNITS.find(([ending]) => key.endsWith(ending))?.[1];
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Copies `fields`, with what `read` gives in place of each text that stands for a quantity. */
export function mapQuantities(fields: object, read: (path: string, text: string, unit: string) => unknown): unknown {
  let valuesLeft = MAX_VALUES;

  /** `unit` is that of the nearest field above that states one, as for the densities within `defectsPerCm2`. */
  function copy(path: string, value: unknown, unit: string | undefined, depth: number, byName = false): unknown {
    if (typeof value === 'string' && unit !== undefined) return read(path, value, unit);
    if (!Array.isArray(value) && !isPlain(value)) return value;
    valuesLeft -= Array.isArray(value) ? value.length : Object.keys(value).length;
    if (depth > MAX_DEPTH || valuesLeft < 0) {
      const limits = `at most ${MAX_VALUES} values, at most ${MAX_DEPTH} levels deep`;
      throw new ChipYieldError('fields', `fields is too large, or holds itself; it must hold ${limits}`);
    }
    if (Array.isArray(value)) return value.map((item, index) => copy(`${path}[${index}]`, item, unit, depth + 1));
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => {
        const itemPath = path === '' ? key : `${path}.${key}`;
        if (byName) return [key, copy(itemPath, item, unit, depth + 1)];
        return [key, copy(itemPath, item, unitOfField(key) ?? unit, depth + 1, KEYED_BY_NAME.includes(key))];
      }),
    );
  }
  return copy('', fields, undefined, 0);
}
