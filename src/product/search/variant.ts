// Builds one design of a space: the processor with a value for each choice, and the tolerances that keep what must work.
import type { Cache } from '../../model/cache/cache.js';
import type { Process } from '../../model/defects/process.js';
import type { Memory } from '../../model/memory/memory.js';
import { type CompiledProcessor, compileProcessor, limitsOf, TOTAL } from '../../model/processor/compile.js';
import { buildFloorplan, type PlacedPart } from '../../model/processor/floorplan.js';
import type { GradeLimits } from '../../model/processor/grades.js';
import type { Contents, Pool, Processor, Tolerances } from '../../model/processor/processor.js';
import type { Choice, PartChoices, Picks } from './choices.js';

/** The design as given, and what may vary in it. */
export interface OpenDesign {
  processor: Processor;
  /** That processor compiled, in any process. */
  given: CompiledProcessor;
  grades: readonly GradeLimits[];
  choices: readonly Choice[];
}

interface Variant {
  processor: Processor;
  /** With no defects: `inProcess` gives it some. */
  compiled: CompiledProcessor;
  grades: (GradeLimits & { tolerances: Record<string, number> })[];
}

/** The values chosen for one part. */
type Chosen = { [Key in keyof PartChoices]: Extract<PartChoices[Key], readonly unknown[]>[number] };
type ChosenByName = ReadonlyMap<string, Chosen>;

export const NO_DEFECTS: Process = { clustering: 'poisson', defectsPerCm2: 0 };

function choose(choices: readonly Choice[], picks: Picks): ChosenByName {
  const chosen = new Map<string, Chosen>();
  for (const [index, { part, key, values }] of choices.entries()) {
    chosen.set(part.name, { ...chosen.get(part.name), [key]: values[picks[index]] });
  }
  return chosen;
}

function buildCache(cache: Cache, { tolerated, spareRows }: Chosen): Cache {
  const built = { ...cache };
  if (tolerated !== undefined) built.availabilityBit = tolerated > 0;
  if (spareRows !== undefined && (spareRows > 0 || cache.redundancy)) {
    built.redundancy = { arrays: cache.redundancy?.arrays ?? 1, spareRows };
  }
  return built;
}

export function buildMemory({ ecc: own, ...memory }: Memory, { ecc = own, ...spareLines }: Chosen): Memory {
  return { ...memory, ...spareLines, ...(ecc && { ecc: { ...ecc } }) };
}

function buildPool(pool: Pool, { spareUnits }: Chosen): Pool {
  if (spareUnits === undefined) return pool;
  return { ...pool, units: pool.units - (pool.spareUnits ?? 0) + spareUnits, spareUnits };
}

/** The processor, or a pool, with the chosen values in all that it holds. */
function buildHolder<Holder extends Processor | Pool>(holder: Holder, chosen: ChosenByName): Holder {
  function each<Part>(parts: Readonly<Record<string, Part>>, build: (part: Part, own: Chosen) => Part) {
    return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, build(part, chosen.get(name) ?? {})]));
  }
  const { caches, pools, memories }: Contents = holder;
  return {
    ...holder,
    ...(caches && { caches: each(caches, buildCache) }),
    ...(pools && { pools: each(pools, (pool, own) => buildHolder(buildPool(pool, own), chosen)) }),
    ...(memories && { memories: each(memories, buildMemory) }),
  };
}

/**
 * The tolerances of `built` that ask as much of it as `tolerances` ask of `given`: as many working units in each holder,
 * and as many on the whole chip. A cache takes its chosen tolerance, or its own if that is less.
 */
function carryTolerances(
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

export function buildVariant(open: OpenDesign, picks: Picks): Variant {
  const chosen = choose(open.choices, picks);
  const processor = buildHolder(open.processor, chosen);
  const compiled = compileProcessor(processor, NO_DEFECTS);
  const grades = open.grades.map((grade) => ({
    ...grade,
    tolerances: carryTolerances(compiled, chosen, open.given, grade.tolerances),
  }));
  return { processor, compiled, grades };
}

export function measureArea({ processor, choices }: OpenDesign, picks: Picks): number {
  return buildFloorplan('processor', buildHolder(processor, choose(choices, picks))).area.areaMm2;
}
