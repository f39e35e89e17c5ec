import { refuse } from '../checks/error.js';
import { plainText, type Reject, splitNumber } from './number.js';
import { convert, dimensionOf, readUnit } from './unit.js';
import { withMemoryUnit } from './vocabulary.js';

const LONGEST_TEXT = 200;

function checkedText(path: string, text: unknown, example: string): string {
  if (typeof text !== 'string') refuse(path, text, `it must be text, such as "${example}"`);
  if (text.length > LONGEST_TEXT) refuse(path, text, `it must be at most ${LONGEST_TEXT} characters long`);
  return plainText(text);
}

/** `parseQuantity`, for text that lies at `path`. */
export function quantityAt(path: string, text: string, unit: string): number {
  const reject: Reject = (rule) => refuse(path, text, rule);
  const typed = checkedText(path, text, '1.55 cm2');
  const wanted = readUnit(checkedText('unit', unit, 'mm2'), (rule) => refuse('unit', unit, rule));
  const { number, rest } = splitNumber(typed, reject);
  if (rest === '' && (dimensionOf(wanted) !== 'a pure number' || wanted.decades !== 0)) {
    reject(`it needs a unit, such as ${unit}`);
  }
  const isMemory = dimensionOf(wanted) === 'a size of memory';
  const given = readUnit(isMemory ? withMemoryUnit(rest, wanted.spelling.includes('B') ? 'B' : 'bit') : rest, reject);
  const value = convert(number, given, wanted);
  if (value === undefined) {
    const needed = `${dimensionOf(wanted) ?? 'a unit'} such as ${unit}`;
    reject(`it is ${dimensionOf(given) ?? 'of another dimension'}, but ${needed} is needed`);
  }
  if (!Number.isFinite(value)) reject('it is too large');
  if (value === 0 && /^[^e]*[1-9]/.test(number)) reject('it is too small to tell from 0');
  // Adding 0 turns −0 into 0.
  return value + 0;
}

/**
 * Reads a number and its unit, and gives the number in `unit`. Sizes of memory are binary: 1 KB is 1024 bytes.
 *
 * @param text A number with its unit, such as `'0.1 defects/cm²'` or `'32 KB'`, of up to 200 characters.
 * @param unit The unit wanted, such as `'mm2'`. It must have the dimension of the text's unit.
 * @returns The number, in `unit`.
 * @example
 * parseQuantity('1.55 cm2', 'mm2'); // 155
 * parseQuantity('0.01 /mm²', '/cm2'); // 1
 * parseQuantity('32K', 'bytes'); // 32768
 * parseQuantity('600 mV', 'mm2'); // throws: it is a voltage, but an area such as mm2 is needed
 */
export function parseQuantity(text: string, unit: string): number {
  return quantityAt('text', text, unit);
}
