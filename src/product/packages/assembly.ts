import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { MAX_COPIES } from '../../base/checks/limits.js';
import { checkNonNegative, checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkChoice, checkName, checkObject, checkRecord } from '../../base/checks/shapes.js';
import { MAX_MONEY } from '../../model/wafer/wafer.js';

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
  /** How many are mounted: from 1 to 2²⁰, and 1 by default. */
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
const MOUNTING_KEYS = ['count', 'tolerated', 'bondYield'];
const PART_KEYS = ['name', 'cost', 'yield', 'test', 'parts', 'oneOffCost', 'kind', 'warning'];
const HELD_KEYS = [...PART_KEYS, ...MOUNTING_KEYS];
const MAX_PARTS = 10_000;
const MAX_DEPTH = 1000;

function checkFields(prefix: string, part: PackagePart): void {
  const { test = {}, oneOffCost = 0, kind = 'die', count = 1, tolerated = 0, bondYield = 1 } = part;
  checkName(`${prefix}name`, part.name);
  checkNonNegative(`${prefix}cost`, part.cost, MAX_MONEY);
  if (part.yield !== undefined) checkProbability(`${prefix}yield`, part.yield);
  checkObject(`${prefix}test`, test, ['detection', 'cost']);
  if (test.detection !== undefined) checkProbability(`${prefix}test.detection`, test.detection);
  if (test.cost !== undefined) checkNonNegative(`${prefix}test.cost`, test.cost, MAX_MONEY);
  checkNonNegative(`${prefix}oneOffCost`, oneOffCost, MAX_MONEY);
  checkChoice(`${prefix}kind`, kind, ['die', 'assembly']);
  if (part.warning !== undefined) checkName(`${prefix}warning`, part.warning);
  checkWhole(`${prefix}count`, count, 1, MAX_COPIES);
  checkWhole(`${prefix}tolerated`, tolerated);
  if (tolerated > count) refuse(`${prefix}tolerated`, tolerated, `it must be at most the count, ${count}`);
  checkProbability(`${prefix}bondYield`, bondYield);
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
  checkObject(path, held, ['die', ...MOUNTING_KEYS, 'test']);
  checkFields(`${path}.`, { ...held, name: held.die, cost: 0 });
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
    checkObject(path, part, holders.size === 0 ? PART_KEYS : HELD_KEYS, prefix);
    checkFields(prefix, part);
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
