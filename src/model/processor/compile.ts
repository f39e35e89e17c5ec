// A processor in a process, checked once and compiled to the chip's tree. Every question about a processor starts here.

import { checkProcess, type DefectDensities, densitiesOf, meanFaultsIn, type Process } from '../defects/process.js';
import type { YieldModel } from '../defects/yield-model.js';
import type { Findings } from '../engine/average/average.js';
import type { Limits, Tree } from '../engine/tree.js';
import { chipMemoryOf } from '../memory/memory.js';
import { barePart, buildFloorplan, type CircuitAreas, type Floorplan, type PlacedPart } from './floorplan.js';
import type { Processor, Tolerances } from './processor.js';

export interface CompiledProcessor extends Floorplan, Tree {
  outermost: PlacedPart[];
  densities: DefectDensities;
  /** By the key that a tolerance may have: every part, and then the total of each pool that lies in another. */
  keys: Map<string, PlacedPart>;
  /** It is there if the caller keeps what is found out about this processor. */
  tables?: ProcessorTables;
}

interface ProcessorTables {
  /** The processor as JSON. */
  text: string;
  /** The processor in the first process that it was compiled for, and that process's densities. */
  tree: Tree;
  densities: DefectDensities;
  /** The present densities over those. */
  density: number;
  /** The models of its parts, which are kept for one process only. */
  models: Map<string, YieldModel>;
  findings: Findings;
  /** By the grades as JSON, how dies with no fault sell if the design is built with no fault tolerance. */
  ofBaseline: Map<string, BaselineShares>;
}

/** The share of dies that goes to each grade, and the share that is good. */
export interface BaselineShares {
  shares: number[];
  good: number;
}

export const TOTAL = '.total';

/** The mean faults in areas of one copy of a part. A pool's `densityFactor` is for logic, and the others' for cells. */
export function faultsOf(
  densities: DefectDensities,
  { pool, cache, memory }: PlacedPart,
  { logic, tags, data }: CircuitAreas,
): number {
  const inLogic = meanFaultsIn(logic, densities.logic) * (pool?.densityFactor ?? 1);
  const factor = (cache ?? memory)?.densityFactor ?? 1;
  return inLogic + factor * meanFaultsIn(tags, densities.tags) + factor * meanFaultsIn(data, densities.data);
}

/** Gives the parts of a floorplan their faults in a checked process. The result takes those parts over. */
export function inProcess(floorplan: Floorplan, process: Process): CompiledProcessor {
  const { parts, logicAreaMm2 } = floorplan;
  const densities = densitiesOf(process);
  // A fault in a cache's support circuits costs whatever holds the cache.
  const withSupport = (faults: number, held: readonly PlacedPart[], holders: number): number =>
    held.reduce(
      (sum, part) => sum + holders * part.copies * meanFaultsIn(part.supportAreaMm2, densities.logic),
      faults,
    );
  const keys = new Map(parts.map((part) => [part.name, part]));
  for (const part of parts) {
    const { name, kind, parent, units, unitAreas, holds, memory } = part;
    part.faults = withSupport(faultsOf(densities, part, { ...unitAreas, tags: 0 }), holds, units);
    part.tagFaults = faultsOf(densities, part, { logic: 0, tags: unitAreas.tags, data: 0 });
    if (memory) part.arrays = chipMemoryOf(name, memory, densities, unitAreas);
    // A part that is really named like a total keeps its meaning.
    if (kind !== 'pool' || parent === null || keys.has(name + TOTAL)) continue;
    keys.set(name + TOTAL, { ...barePart(name + TOTAL, 'total', part), units: part.instances * units, instances: 1 });
  }
  const outermost = parts.filter(({ parent }) => parent === null);
  const fatalFaults = withSupport(meanFaultsIn(logicAreaMm2, densities.logic), outermost, 1);
  return { ...floorplan, clustering: process.clustering, fatalFaults, outermost, densities, keys, tables: undefined };
}

/** Checks a processor and a process. In an error, their paths follow `within`. */
export function compileProcessor(processor: Processor, process: Process, within = ''): CompiledProcessor {
  const floorplan = buildFloorplan(`${within}processor`, processor);
  checkProcess(`${within}process`, process);
  return inProcess(floorplan, process);
}

function given(key: string, tolerances: Tolerances): number | undefined {
  return Object.hasOwn(tolerances, key) ? tolerances[key] : undefined;
}

/** A part's tolerance and total, as the tolerances set them or leave them out. */
export function limitsOf(
  compiled: CompiledProcessor,
  part: PlacedPart,
  tolerances: Tolerances,
): { each: number; total?: number } {
  const key = part.name + TOTAL;
  const total = part.parent && compiled.keys.get(key)?.kind === 'total' ? given(key, tolerances) : undefined;
  return { each: given(part.name, tolerances) ?? (total === undefined ? 0 : part.units), total };
}

/** Checked tolerances, as limits on the tree. */
export function limitsFor(compiled: CompiledProcessor, tolerances: Tolerances): Limits {
  const byPart = compiled.parts.map((part) => limitsOf(compiled, part, tolerances));
  return { tolerated: byPart.map(({ each }) => each), totals: byPart.map(({ total = Infinity }) => total) };
}
