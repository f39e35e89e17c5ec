// The range of each numeric field of a design, from the tables that check it, for the schema and the reference.
import type ts from 'typescript';
import type { Rule } from '../src/base/checks/fields.js';
import { REDUNDANCY_FIELDS } from '../src/base/checks/redundancy.js';
import { AREA_MODELS, CACHE_FIELDS } from '../src/model/cache/cache.js';
import { CODE_FIELDS } from '../src/model/codes/code.js';
import { PROCESS_FIELDS } from '../src/model/defects/process.js';
import { LEAKAGE_FIELDS, SPEED_FIELDS } from '../src/model/defects/speed.js';
import { MEMORY_FIELDS } from '../src/model/memory/memory.js';
import { GRADE_FIELDS } from '../src/model/processor/grades.js';
import { POOL_FIELDS, PROCESSOR_FIELDS } from '../src/model/processor/processor.js';
import { TOLERANCES } from '../src/model/processor/tolerances.js';
import { COUNTED_FIELDS, PANEL_FIELDS, WAFER_FIELDS } from '../src/model/wafer/wafer.js';
import { CHIPLET_FIELDS, DESIGN_FIELDS, PACKAGE_FIELDS } from '../src/product/design/design.js';
import { HELD_FIELDS, PART_FIELDS } from '../src/product/packages/assembly.js';

/** By the name of the type that declares the fields. */
const TABLES: Record<string, Record<string, Rule>> = {
  AssemblyPart: PART_FIELDS,
  Cache: CACHE_FIELDS,
  CacheAreaModel: Object.assign({}, ...AREA_MODELS),
  CacheRedundancy: REDUNDANCY_FIELDS,
  Chiplet: CHIPLET_FIELDS,
  Code: CODE_FIELDS,
  CountedWafer: COUNTED_FIELDS,
  Design: DESIGN_FIELDS,
  Grade: GRADE_FIELDS,
  HeldPart: HELD_FIELDS,
  Leakage: LEAKAGE_FIELDS,
  Memory: MEMORY_FIELDS,
  Panel: PANEL_FIELDS,
  // A choice has the range of the field that it replaces.
  PartChoices: { ...POOL_FIELDS, ...MEMORY_FIELDS, tolerated: TOLERANCES },
  Pool: POOL_FIELDS,
  Process: PROCESS_FIELDS,
  Processor: PROCESSOR_FIELDS,
  ProductPackage: PACKAGE_FIELDS,
  UnitSpeed: SPEED_FIELDS,
  Wafer: WAFER_FIELDS,
};

const nameOf = (node: ts.Node): string | undefined => (node as { name?: ts.Identifier }).name?.text;

function ruleOf(field: ts.Node): Rule | undefined {
  let owner = field.parent;
  while (owner && !nameOf(owner)) owner = owner.parent;
  if (!owner) return undefined;
  return (TABLES[nameOf(owner) as string] ?? ruleOf(owner)?.fields)?.[nameOf(field) as string];
}

/** The rule of a field's declaration, if it has a range. */
export function rangeOf(field: ts.Node): Rule | undefined {
  const rule = ruleOf(field);
  return (rule?.from ?? rule?.above) === undefined ? undefined : rule;
}

/** A long number is shown as the power of 2 or 10 that it is. */
function showBound(bound: number): string {
  const raised = (power: number) => String(power).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻');
  const [digits, power] = bound.toExponential().split('e').map(Number);
  if (digits === 1 && Math.abs(power) > 4) return `10${raised(power)}`;
  if (bound > 1e4 && Number.isInteger(Math.log2(bound))) return `2${raised(Math.log2(bound))}`;
  return bound.toLocaleString('en-US').replace('-', '−');
}

/** A range in words, such as `whole, 1 to 2²⁴`. */
export function showRange({ whole, from, to }: Rule): string {
  const least = from === undefined ? 'above 0' : showBound(from);
  const open = from === undefined ? least : `${least} or more`;
  const closed = `${least}${from === undefined ? ', up' : ''} to ${showBound(to ?? 0)}`;
  return `${whole ? 'whole, ' : ''}${to === undefined ? open : closed}`;
}
