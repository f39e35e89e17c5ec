import { ChipYieldError, refuse } from '../../base/checks/error.js';
import type { Rule } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject, checkRecord } from '../../base/checks/shapes.js';
import { MAX_TOLERATED, MAX_TOLERATED_WITH_SPARES } from '../engine/chip.js';
import { type CompiledProcessor, TOTAL } from './compile.js';
import type { PlacedPart } from './floorplan.js';
import type { Tolerances } from './processor.js';

export const TOLERANCES: Rule = { apart: true, whole: true, from: 0, to: MAX_TOLERATED };

/** Why a key that names a memory, or the total of a part that has none, takes no tolerance. */
export function whyNoTolerance(key: string, { keys }: CompiledProcessor): string | null {
  const named = keys.get(key);
  if (named)
    return named.memory ? `${key} is a memory, which takes no tolerance; to switch one off, put it in a pool` : null;
  const part = key.endsWith(TOTAL) ? keys.get(key.slice(0, -TOTAL.length)) : undefined;
  if (!part) return null;
  if (part.kind === 'pool') return `${part.name} lies in no other pool, so its own tolerance is its total`;
  return `${part.name} is a ${part.kind}, and only a pool inside another has a total`;
}

/** The keys that take a tolerance. */
export function toleranceKeys({ keys }: CompiledProcessor): string[] {
  return [...keys.values()].filter(({ memory }) => !memory).map(({ name }) => name);
}

/** Checks that the keys of `byName` take a tolerance, and gives what they stand for, in their order. */
export function partsNamedIn(path: string, byName: object, compiled: CompiledProcessor): PlacedPart[] {
  checkRecord(path, byName);
  const names = Object.keys(byName);
  for (const name of names) {
    const reason = whyNoTolerance(name, compiled);
    if (reason) throw new ChipYieldError(`${path}.${name}`, `${path}.${name} cannot be given; ${reason}`);
  }
  checkObject(path, byName, toleranceKeys(compiled));
  return names.map((name) => compiled.keys.get(name) as PlacedPart);
}

/** The greatest tolerance that a part or a total takes. */
export function mostTolerated({ units, canDisable, cache }: PlacedPart): number {
  return canDisable ? Math.min(units, cache?.redundancy ? MAX_TOLERATED_WITH_SPARES : MAX_TOLERATED) : 0;
}

export function checkTolerance(path: string, tolerated: unknown, part: PlacedPart): asserts tolerated is number {
  const { name, kind, units, canDisable, parent } = part;
  checkWhole(path, tolerated, 0, MAX_TOLERATED);
  if (tolerated > units) {
    if (kind === 'total') refuse(path, tolerated, `the chip has only ${units} units of ${parent?.name}`);
    const each = parent ? ` in each ${parent.name}` : '';
    refuse(path, tolerated, `${name} has only ${units} ${kind === 'cache' ? 'blocks' : 'units'}${each}`);
  }
  if (tolerated > 0 && !canDisable) refuse(path, tolerated, `${name} has no availability bit, so it must be 0`);
  if (tolerated > mostTolerated(part)) {
    refuse(path, tolerated, `${name} has spare blocks, so it must be at most ${mostTolerated(part)}`);
  }
}

export function checkTolerances(
  path: string,
  tolerances: Tolerances,
  compiled: CompiledProcessor,
): asserts tolerances is Readonly<Record<string, number>> {
  for (const part of partsNamedIn(path, tolerances, compiled)) {
    checkTolerance(`${path}.${part.name}`, tolerances[part.name], part);
  }
}

/** `fixed`, with each of `parts` at the tolerance that `toleranceOf` gives it. */
export function withTolerances(
  fixed: Tolerances,
  parts: readonly PlacedPart[],
  toleranceOf: (part: PlacedPart, index: number) => number,
): Record<string, number> {
  return {
    ...Object.fromEntries(parts.map((part, index) => [part.name, toleranceOf(part, index)])),
    ...(fixed as Record<string, number>),
  };
}
