// A design, checked, with all that stays the same from one process to the next.
import { refuse } from '../../base/checks/error.js';
import { checkPositive, checkWhole } from '../../base/checks/numbers.js';
import { checkName, checkObject } from '../../base/checks/shapes.js';
import { warningOf } from '../../base/checks/warnings.js';
import { type CompiledProcessor, compileProcessor } from '../../model/processor/compile.js';
import { MAX_GRADES_IN_SETS } from '../../model/processor/grades.js';
import { checkAnyWafer } from '../../model/wafer/wafer.js';
import { MAX_WAFERS } from '../plan/plan.js';
import { type Dies, diesOf } from '../sale/sale.js';
import { checkSaleOptions, type Terms } from '../sale/terms.js';
import { choicesOf } from '../search/choices.js';
import type { Design } from './design.js';
import { type DesignGrades, gradesOf } from './grades.js';
import { type Product, productsOf } from './products.js';

export interface PreparedDesign extends DesignGrades {
  design: Design;
  /** In the design's own process. */
  compiled: CompiledProcessor;
  products: Product[];
  hasPlan: boolean;
  /** With a wafer, the terms of sale, and the dies of the design and of its baseline. */
  made: { terms: Terms; tolerant: Dies; baseline: Dies } | null;
}

const DESIGN_KEYS: readonly (keyof Design)[] = [
  'processor',
  'process',
  'systematicYield',
  'grades',
  'budget',
  'fixed',
  'wafer',
  'aspectRatio',
  'method',
  'prices',
  'currency',
  'choices',
  'maxAreaMm2',
  'demand',
  'wafers',
  'packages',
  '$schema',
];

function checkSettings(design: Design): void {
  const { $schema, wafer, currency, maxAreaMm2, wafers } = design;
  checkSaleOptions('', design);
  if ($schema !== undefined) checkName('$schema', $schema);
  if (wafer !== undefined) checkAnyWafer(wafer);
  if (currency !== undefined) checkName('currency', currency);
  if (maxAreaMm2 !== undefined) checkPositive('maxAreaMm2', maxAreaMm2);
  if (wafers !== undefined) checkWhole('wafers', wafers, 0, MAX_WAFERS);
}

export function prepareDesign(design: Design): PreparedDesign {
  checkObject('design', design, DESIGN_KEYS, '');
  const compiled = compileProcessor(design.processor, design.process);
  checkSettings(design);
  if (design.choices !== undefined) choicesOf(design.choices, compiled);
  const { grades, split, warning } = gradesOf(design, compiled);
  const products = productsOf(design, grades);
  const hasPlan = design.demand !== undefined || design.wafers !== undefined;
  if (hasPlan && grades.length > MAX_GRADES_IN_SETS)
    refuse('grades', grades, `a plan takes at most ${MAX_GRADES_IN_SETS} products`);
  const warned = warningOf(warning, ...products.map((product) => product.warning));
  const prepared = { design, compiled, grades, split, products, hasPlan, ...warned };

  const { wafer, aspectRatio, method, systematicYield = 1 } = design;
  if (wafer === undefined) return { ...prepared, made: null };
  const prices = design.prices && products.map(({ price, diesPerUnit }) => (price as number) / diesPerUnit);
  const terms: Terms = { wafer, aspectRatio, method, grades, prices, systematicYield, model: 'exact' };
  const { areaMm2, baselineAreaMm2 } = compiled.area;
  const tolerant = diesOf(areaMm2, terms);
  const baseline = baselineAreaMm2 === areaMm2 ? tolerant : diesOf(baselineAreaMm2, terms);
  return { ...prepared, made: { terms, tolerant, baseline } };
}
