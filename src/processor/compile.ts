// A design is a processor in a process: checked once, and used by every function on processors.
import type { Chip, ChipPart, Holder } from '../chip/chip.js';
import type { Clustering } from '../defects/clustering.js';
import { checkProcess, type DefectDensities, densitiesOf, meanFaultsIn, type Process } from '../defects/process.js';
import { chipMemoryOf } from '../memory/memory.js';
import type { Chance } from '../numerics/chance.js';
import { barePart, type CircuitAreas, type Floorplan, floorplanOf, type PlacedPart } from './floorplan.js';
import type { Processor, Tolerances } from './processor.js';

export interface CompiledProcessor extends Floorplan {
  logicAreaMm2: number;
  clustering: Clustering;
  densities: DefectDensities;
  /** By the key that a tolerance may have: every part, and then the total of each pool that lies in another. */
  keys: Map<string, PlacedPart>;
}

/** The three figures that every result gives. */
export interface YieldFigures {
  /** The share of chips that are good. */
  yield: number;
  /** 1 − yield, to full relative accuracy. */
  loss: number;
  /** Yield × baseline area ÷ area: the yield, discounted for the chips that the extra area displaces. */
  effectiveYield: number;
}

export const TOTAL = '.total';

/** Checks a processor and a process. */
export function compileProcessor(processor: Processor, process: Process): CompiledProcessor {
  const { area, parts } = floorplanOf('processor', processor);
  checkProcess('process', process);
  const keys = new Map(parts.map((part) => [part.name, part]));
  for (const part of parts) {
    const name = part.name + TOTAL;
    // A part that is really so named keeps its meaning.
    if (part.kind !== 'pool' || part.parent === null || keys.has(name)) continue;
    keys.set(name, { ...barePart(name, 'total', part), units: part.instances * part.units, instances: 1 });
  }
  const { logicAreaMm2 } = processor;
  return { area, parts, keys, logicAreaMm2, clustering: process.clustering, densities: densitiesOf(process) };
}

/** The mean faults in areas of one copy of a part. */
export function faultsOf(
  { densities }: CompiledProcessor,
  { pool }: PlacedPart,
  { logic, tags, data }: CircuitAreas,
): number {
  const inLogic = meanFaultsIn(logic, densities.logic) * (pool?.densityFactor ?? 1);
  return inLogic + meanFaultsIn(tags, densities.tags) + meanFaultsIn(data, densities.data);
}

function given(key: string, tolerances: Tolerances): number | undefined {
  return Object.hasOwn(tolerances, key) ? tolerances[key] : undefined;
}

/** A part's tolerance and total, as the tolerances set them or leave them out. */
export function limitsOf(
  design: CompiledProcessor,
  part: PlacedPart,
  tolerances: Tolerances,
): { each: number; total?: number } {
  const key = part.name + TOTAL;
  const total = part.parent && design.keys.get(key)?.kind === 'total' ? given(key, tolerances) : undefined;
  return { each: given(part.name, tolerances) ?? (total === undefined ? 0 : part.units), total };
}

/** Mean faults in the support circuits of `parts`, added to `faults`. */
function withSupport(
  { densities }: CompiledProcessor,
  faults: number,
  parts: readonly PlacedPart[],
  holders = 1,
): number {
  let sum = faults;
  for (const { copies, supportAreaMm2 } of parts)
    sum += holders * copies * meanFaultsIn(supportAreaMm2, densities.logic);
  return sum;
}

/** `held` as mean fault counts. Lists that would be empty are left out. */
function holderOf(
  design: CompiledProcessor,
  held: readonly PlacedPart[],
  tolerances: Tolerances,
  without: readonly PlacedPart[],
): Holder {
  const parts = held
    .filter((part) => !part.memory && !without.includes(part))
    .map((part) => chipPartOf(design, part, tolerances, without));
  const memories = held.flatMap((part) =>
    part.memory ? [chipMemoryOf(part.name, part.memory, faultsOf(design, part, part.unitAreas))] : [],
  );
  const holder: Holder = parts.length > 0 ? { parts } : {};
  if (memories.length > 0) holder.memories = memories;
  return holder;
}

/** A cache or a pool, with all that it holds, as mean fault counts. A tolerance of Infinity is never passed. */
export function chipPartOf(
  design: CompiledProcessor,
  part: PlacedPart,
  tolerances: Tolerances,
  without: readonly PlacedPart[] = [],
): ChipPart {
  const { name, units, copies, unitAreas, holds, cache } = part;
  const { each: tolerated, total } = limitsOf(design, part, tolerances);
  const faults = withSupport(design, faultsOf(design, part, { ...unitAreas, tags: 0 }), holds, units);
  const tagFaults = meanFaultsIn(unitAreas.tags, design.densities.tags);
  const chipPart: ChipPart = { name, units, faults, tagFaults, tolerated, copies };
  if (total !== undefined) chipPart.toleratedInAll = total;
  if (cache?.redundancy) chipPart.redundancy = { ...cache.redundancy };
  return holds.length > 0 ? Object.assign(chipPart, holderOf(design, holds, tolerances, without)) : chipPart;
}

/** The design as a chip. Of the parts in `without`, only the support circuits are there. */
export function chipOf(design: CompiledProcessor, tolerances: Tolerances, without: readonly PlacedPart[] = []): Chip {
  const outermost = design.parts.filter(({ parent }) => parent === null);
  return {
    clustering: design.clustering,
    fatalFaults: withSupport(design, meanFaultsIn(design.logicAreaMm2, design.densities.logic), outermost),
    parts: [],
    ...holderOf(design, outermost, tolerances, without),
  };
}

export function figuresOf({ area }: CompiledProcessor, { pass, fail }: Chance): YieldFigures {
  return { yield: pass, loss: fail, effectiveYield: pass * (area.baselineAreaMm2 / area.areaMm2) };
}
