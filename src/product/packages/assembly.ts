import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkFields, type Fields, FRACTION } from '../../base/checks/fields.js';
import { MAX_COPIES } from '../../base/checks/limits.js';
import { checkArray, checkChoice, checkName, checkRecord } from '../../base/checks/shapes.js';
import { MONEY } from '../../model/wafer/wafer.js';

/** A die, an interposer, a stack or a package. `diePart` and `processorPart` make one from a design and a wafer. */
export interface AssemblyPart {
  /** Parts with the same name are one design, whose `oneOffCost` is paid once. */
  name: string;
  /** The cost of making one, good or bad, without its test and the parts that it holds. */
  cost: number;
  /** The share made with no fault of their own. 1 by default. */
  yield?: number;
  /** The test after the part is put together. By default it is perfect and free. */
  test?: {
    /** The share of bad units that it rejects. 1 by default; 0 is no test. */
    detection?: number;
    /** For each unit tested. 0 by default. */
    cost?: number;
  };
  /** The parts that it holds. None by default. */
  parts?: readonly HeldPart[];
  /** Design, masks and the like. It is spread over `options.volume`. */
  oneOffCost?: number;
  /** Which rows its `cost` goes to. By default it is `'assembly'` if the part holds others, and else `'die'`. */
  kind?: 'die' | 'assembly';
  /** A doubt about its figures, which the result repeats. */
  warning?: string;
}

/** A part as it is mounted in another. */
export interface HeldPart extends AssemblyPart {
  /** How many are mounted. 1 by default. */
  count?: number;
  /** How many of `count` may fail to work. 0 by default. */
  tolerated?: number;
  /** The share that are mounted without fault. 1 by default. */
  bondYield?: number;
}

/** Dies that the design makes, as they are mounted in a package or in one of its parts. */
export interface HeldDie extends Pick<HeldPart, 'count' | 'tolerated' | 'bondYield' | 'test'> {
  /** The name of a chiplet; or `'own'` for a known good die (KGD) of the product's grade, which takes no `test`. */
  die: string;
}

/** A part of a design's package. It may hold the design's dies, at any depth. */
export interface PackagePart extends Omit<HeldPart, 'parts'> {
  /** The parts and dies that it holds. None by default. */
  parts?: readonly (PackagePart | HeldDie)[];
}

/** What the packages of one design share. */
export interface Catalogue {
  /** The dies that a part may name. */
  dies?: readonly string[];
  /** By name, the parts met so far that have a one-off cost. */
  designs: Map<string, PackagePart>;
}

export const OWN_DIE = 'own';
const MAX_PARTS = 10_000;
const MAX_DEPTH = 1000;

export const PART_FIELDS: Fields<AssemblyPart> = {
  name: { required: true, check: checkName },
  cost: { required: true, ...MONEY },
  yield: FRACTION,
  test: { fields: { detection: FRACTION, cost: MONEY } },
  parts: { apart: true },
  oneOffCost: MONEY,
  kind: { oneOf: ['die', 'assembly'] },
  warning: { check: checkName },
};
const MOUNTING_FIELDS = {
  count: { whole: true, from: 1, to: MAX_COPIES },
  tolerated: { whole: true, from: 0 },
  bondYield: FRACTION,
};
export const HELD_FIELDS: Fields<HeldPart> = { ...PART_FIELDS, ...MOUNTING_FIELDS };
const DIE_FIELDS: Fields<HeldDie> = { die: { apart: true }, ...MOUNTING_FIELDS, test: PART_FIELDS.test };

function checkTolerated(prefix: string, { count = 1, tolerated = 0 }: PackagePart | HeldDie): void {
  if (tolerated > count) refuse(`${prefix}tolerated`, tolerated, `it must be at most the count, ${count}`);
}

/** Two designs that shared a name by accident would be paid for once. */
function checkSameDesign(prefix: string, part: PackagePart, first: PackagePart): void {
  for (const key of ['oneOffCost', 'cost'] as const) {
    if (part[key] === first[key]) continue;
    const rule = `an earlier part of the same name has ${first[key]}; give each design a name of its own`;
    refuse(`${prefix}${key}`, part[key], rule);
  }
}

function checkDie(path: string, held: HeldDie, dies: readonly string[]): void {
  checkChoice(`${path}.die`, held.die, dies);
  if (held.die === OWN_DIE && held.test !== undefined) {
    refuse(`${path}.test`, held.test, 'an own die is known to be good, so it takes no test');
  }
  checkFields(path, held, DIE_FIELDS);
  checkTolerated(`${path}.`, held);
}

/**
 * Checks a part and all that it holds, and gives their warnings and the dies that they name. It adds to the catalogue's
 * `designs`. Without a `root` the part is a lone argument, whose paths have no prefix.
 */
export function checkAssembly(
  whole: PackagePart,
  { dies, designs }: Catalogue,
  root?: string,
): { warnings: string[]; named: Set<string> } {
  const holders = new Set<object>();
  const warnings: string[] = [];
  const named = new Set<string>();
  let size = 0;

  function check(path: string, prefix: string, given: PackagePart | HeldDie): void {
    if (holders.has(given)) throw new ChipYieldError(path, `${path} contains itself`);
    if (holders.size > MAX_DEPTH) refuse(root ?? 'part', whole, `its parts may be nested at most ${MAX_DEPTH} deep`);
    if (++size > MAX_PARTS)
      refuse(root ?? 'part', whole, `it may list at most ${MAX_PARTS} parts; give like ones a count`);
    checkRecord(path, given);
    if (dies && 'die' in given) {
      checkDie(path, given, dies);
      named.add(given.die);
      return;
    }
    const part = given as PackagePart;
    checkFields(path, part, holders.size === 0 ? PART_FIELDS : HELD_FIELDS, prefix);
    checkTolerated(prefix, part);
    for (const line of part.warning?.split('\n') ?? []) warnings.push(`${part.name}: ${line}`);
    if (part.oneOffCost) {
      checkSameDesign(prefix, part, designs.get(part.name) ?? part);
      designs.set(part.name, part);
    }
    const { parts = [] } = part;
    checkArray(`${prefix}parts`, parts);
    holders.add(part);
    for (const [index, held] of parts.entries()) check(`${prefix}parts[${index}]`, `${prefix}parts[${index}].`, held);
    holders.delete(part);
  }

  check(root ?? 'part', root ? `${root}.` : '', whole);
  return { warnings, named };
}
