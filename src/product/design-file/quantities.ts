import { mapQuantities } from '../../base/units/field-units.js';

/** Turns each quantity that is written as text into its number. mathjs is slow to load, so it comes only if there is one. */
export async function withNumbers<Fields extends object>(fields: Fields): Promise<Fields> {
  let hasText = false;
  mapQuantities(fields, () => {
    hasText = true;
  });
  if (!hasText) return fields;
  const { quantityAt } = await import('../../base/units/quantity.js');
  return mapQuantities(fields, quantityAt) as Fields;
}
