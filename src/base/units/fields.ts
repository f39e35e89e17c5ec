import { checkRecord } from '../checks/shapes.js';
import { mapQuantities, type UNITS } from './field-units.js';
import { quantityAt } from './quantity.js';

type WithNumbers<Value> = Value extends string
  ? number
  : Value extends object
    ? { [Key in keyof Value]: WithNumbers<Value[Key]> }
    : Value;

/** `Fields`, with numbers for the text in each field whose name states a unit. */
export type ParsedFields<Fields> = Fields extends (...values: never[]) => unknown
  ? Fields
  : Fields extends object
    ? {
        [Key in keyof Fields]: Key extends `${string}${(typeof UNITS)[number][0]}`
          ? WithNumbers<Fields[Key]>
          : ParsedFields<Fields[Key]>;
      }
    : Fields;

/**
 * Copies a design, a process or a wafer, and turns the text in each field into a number in the unit that the field's
 * name states. Numbers, and text in other fields, stay as they are.
 *
 * @param fields An object or an array, nested up to 32 deep and with up to a million values.
 * @returns The copy, with a number wherever a field such as `areaMm2` held text.
 * @example
 * parseFields({ clustering: 'poisson', defectsPerCm2: '0.01 /mm²' }); // { clustering: 'poisson', defectsPerCm2: 1 }
 * parseFields({ caches: { l1: { sizeBytes: '32 KB', ways: 8 } } }); // { caches: { l1: { sizeBytes: 32768, ways: 8 } } }
 */
export function parseFields<const Fields extends object>(fields: Fields): ParsedFields<Fields> {
  if (!Array.isArray(fields)) checkRecord('fields', fields);
  return mapQuantities(fields, quantityAt) as ParsedFields<Fields>;
}
