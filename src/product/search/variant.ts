// One design of a space: the processor with a value for each choice, and the tolerances that keep what must work.
import type { Cache } from '../../model/cache/cache.js';
import type { Code } from '../../model/codes/code.js';
import type { Memory } from '../../model/memory/memory.js';
import { type CompiledProcessor, limitsOf, TOTAL } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import type { Contents, Pool, Processor, Tolerances } from '../../model/processor/processor.js';
import type { Choice, Picks } from './choices.js';

/** The values chosen for one part. */
export interface Chosen {
  spareUnits?: number;
  spareRows?: number;
  spareColumns?: number;
  ecc?: Code | null;
  tolerated?: number;
}

export type ChosenByName = ReadonlyMap<string, Chosen>;

export function chosenOf(choices: readonly Choice[], picks: Picks): ChosenByName {
  const chosen = new Map<string, Chosen>();
  for (const [index, { part, key, values }] of choices.entries()) {
    chosen.set(part.name, { ...chosen.get(part.name), [key]: values[picks[index]] });
  }
  return chosen;
}

function cacheWith(cache: Cache, { tolerated, spareRows }: Chosen): Cache {
  const built = { ...cache };
  if (tolerated !== undefined) built.availabilityBit = tolerated > 0;
  if (spareRows !== undefined && (spareRows > 0 || cache.redundancy)) {
    built.redundancy = { arrays: cache.redundancy?.arrays ?? 1, spareRows };
  }
  return built;
}

export function memoryWith({ ecc: own, ...memory }: Memory, { ecc = own, ...spareLines }: Chosen): Memory {
  return { ...memory, ...spareLines, ...(ecc && { ecc: { ...ecc } }) };
}

function poolWith(pool: Pool, { spareUnits }: Chosen): Pool {
  if (spareUnits === undefined) return pool;
  return { ...pool, units: pool.units - (pool.spareUnits ?? 0) + spareUnits, spareUnits };
}

/** The processor, or a pool, with the chosen values in all that it holds. */
export function builtWith<Holder extends Processor | Pool>(holder: Holder, chosen: ChosenByName): Holder {
  function each<Part>(parts: Readonly<Record<string, Part>>, build: (part: Part, own: Chosen) => Part) {
    return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, build(part, chosen.get(name) ?? {})]));
  }
  const { caches, pools, memories }: Contents = holder;
  return {
    ...holder,
    ...(caches && { caches: each(caches, cacheWith) }),
    ...(pools && { pools: each(pools, (pool, own) => builtWith(poolWith(pool, own), chosen)) }),
    ...(memories && { memories: each(memories, memoryWith) }),
  };
}

/**
 * The tolerances of `built` that ask as much of it as `tolerances` ask of `given`: as many working units in each holder,
 * and as many on the whole chip. A cache takes its chosen tolerance, or its own if that is less.
 */
export function tolerancesFor(
  built: CompiledProcessor,
  chosen: ChosenByName,
  given: CompiledProcessor,
  tolerances: Tolerances,
): Record<string, number> {
  const kept = { ...tolerances } as Record<string, number>;
  for (const part of given.parts) {
    const { name } = part;
    const isNamed = Object.hasOwn(tolerances, name);
    const { each, total } = limitsOf(given, part, tolerances);
    const { tolerated, spareUnits } = chosen.get(name) ?? {};
    const { units, instances } = built.keys.get(name) as PlacedPart;
    if (tolerated !== undefined) kept[name] = isNamed ? Math.min(each, tolerated) : tolerated;
    if (spareUnits !== undefined && (isNamed || total === undefined)) kept[name] = each + units - part.units;
    if (total !== undefined) kept[name + TOTAL] = total + instances * units - part.instances * part.units;
  }
  return kept;
}
