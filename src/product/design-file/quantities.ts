// The values of a design as people write them. A file, a flag, a cell of a table and a field of the explorer all come here.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { isPlain, mapQuantities } from '../../base/units/field-units.js';
import { readPlainNumber } from '../../base/units/number.js';
import { type Step, valueAt, withValue } from '../design/key-path.js';
import { parseJsonc } from './jsonc.js';

/** These hold the user's own words, which stay text even if they look like numbers. */
const FREE_TEXT = ['name', 'die', 'currency', 'warning', '$schema'];
/** The shares whose names do not say so. */
export const OTHER_SHARES = ['detection', 'correlation', 'densityFactor'];

/** `unit` is that of the field, if it has one. mathjs is slow to load, so it comes only for a quantity. */
async function readText(path: string, key: string, text: string, unit?: string): Promise<unknown> {
  if (unit === undefined && FREE_TEXT.includes(key)) return text;
  if (key === 'clustering' && /^\s*(poisson|infinity|∞)\s*$/i.test(text)) return 'poisson';
  // A share has no thousands and is no list, so its comma can only mark decimals.
  const plain = readPlainNumber(text, unit === 'fraction', (rule) => refuse(path, text, rule));
  if (plain !== undefined || unit === undefined) return plain ?? text;
  return (await import('../../base/units/quantity.js')).quantityAt(path, text, unit);
}

/** A copy, with its number for each that is written as text, such as `"2,000,000"`, `"90%"` or `"0.6 cm²"`. */
export async function withNumbers<Fields extends object>(fields: Fields): Promise<Fields> {
  const units = new Map<string, string>();
  mapQuantities(fields, (path, _, unit) => units.set(path, unit));

  async function read(path: string, key: string, value: unknown): Promise<unknown> {
    if (typeof value === 'string') {
      return readText(path, key, value, units.get(path) ?? (OTHER_SHARES.includes(key) ? 'fraction' : undefined));
    }
    if (Array.isArray(value)) return Promise.all(value.map((item, at) => read(`${path}[${at}]`, key, item)));
    if (!isPlain(value)) return value;
    const copy: [string, unknown][] = [];
    for (const [name, item] of Object.entries(value)) {
      copy.push([name, await read(path === '' ? name : `${path}.${name}`, name, item)]);
    }
    return Object.fromEntries(copy);
  }
  return (await read('', '', fields)) as Fields;
}

/** What is typed for the value at `steps`: JSON, or else text, which needs no quotes. It reads as it would in a file. */
export async function readValue(steps: readonly Step[], typed: string): Promise<unknown> {
  // cmd leaves single quotes on.
  const text = typed.trim().replace(/^'(.*)'$/s, '$1');
  if (text === '') throw new ChipYieldError('', 'a value is missing');
  const value = /^["[{]|^(true|false|null)$/.test(text) ? parseJsonc(text, () => 'the value').value : text;
  // The keys on the way to a value give its unit.
  return valueAt(await withNumbers(withValue({}, steps, value) as object), steps) ?? null;
}
