import { checkFields } from '../../base/checks/fields.js';
import { checkName } from '../../base/checks/shapes.js';
import type { Design } from '../design/design.js';
import { prepareDesign } from '../design/prepared.js';
import { openDesignFile } from './design-file.js';
import { withNumbers } from './quantities.js';

export interface ParseDesignOptions {
  /** What messages call the text, such as the name of its file. */
  name?: string;
}

/**
 * Reads a design file: JSON that may have comments, trailing commas, a `$schema`, and quantities as text. It loads mathjs
 * only for such a quantity, and so returns a promise. The design is checked, a repeated key is refused, and an error
 * names its line.
 *
 * @param source The text, or up to 16 MiB of bytes in UTF-8, UTF-16 or Windows-1252.
 * @returns The design, with numbers for its quantities, as `evaluateDesign` takes it.
 * @example
 * const text = `{
 *   "processor": { "logicAreaMm2": "8.14 cm²" }, // no redundancy
 *   "process": { "defectsPerCm2": 0.1, "clustering": "poisson" },
 * }`;
 * await parseDesign(text, { name: 'gpu.json' }); // { processor: { logicAreaMm2: 814 } }
 * await parseDesign(text.replace('cm²', 'cm')); // throws: line 2: processor.logicAreaMm2 is "8.14 cm"; it is a length
 */
export async function parseDesign(
  source: string | Uint8Array | ArrayBuffer,
  options: ParseDesignOptions = {},
): Promise<Design> {
  checkFields('options', options, { name: { check: checkName } });
  const { fields, located } = openDesignFile(source, options.name);
  try {
    return prepareDesign((await withNumbers(fields)) as unknown as Design).design;
  } catch (error) {
    throw located(error);
  }
}
