// Chips with no fault and no weak cell at all, which need no integral.

import { alphaOf } from '../defects/clustering.js';
import { faultFree } from '../defects/compound.js';
import { meanFaultsIn } from '../defects/process.js';
import { chipsOf } from '../engine/average/average.js';
import { sortIntoGrades } from '../engine/sorting.js';
import type { Part } from '../engine/tree.js';
import { hazardOf } from '../memory/hazard.js';
import type { Memory } from '../memory/memory.js';
import { type BaselineShares, type CompiledProcessor, faultsOf, limitsOf } from './compile.js';
import type { PlacedPart } from './floorplan.js';
import { type GradeLimits, limitsOfGrade } from './grades.js';

/** −log of the chance that none of a memory's data cells is weak. */
function weakCellHazard(memory: Memory | undefined): number {
  if (!memory?.cellFailure) return 0;
  return (memory.arrays ?? 1) * memory.rows * memory.columns * hazardOf(memory.cellFailure);
}

function faultless({ logicAreaMm2, densities, clustering }: CompiledProcessor, faults: number, hazard: number): number {
  return faultFree(meanFaultsIn(logicAreaMm2, densities.logic) + faults, alphaOf(clustering)).pass * Math.exp(-hazard);
}

/** The share of the design's chips that are perfect. */
export function perfectYield(compiled: CompiledProcessor): number {
  let faults = 0;
  let hazard = 0;
  for (const part of compiled.parts) {
    const { instances, unitAreas, supportAreaMm2, memory } = part;
    faults +=
      instances *
      (faultsOf(compiled.densities, part, unitAreas) + meanFaultsIn(supportAreaMm2, compiled.densities.logic));
    hazard += instances * weakCellHazard(memory) * (1 + (memory?.ecc ? memory.ecc.checkBits / memory.ecc.dataBits : 0));
  }
  return faultless(compiled, faults, hazard);
}

/** The yield of the same design built with no fault tolerance. */
export function baselineYield(compiled: CompiledProcessor): number {
  let faults = 0;
  let hazard = 0;
  for (const part of compiled.parts) {
    faults += part.baselineInstances * faultsOf(compiled.densities, part, part.baselineAreas);
    hazard += part.baselineInstances * weakCellHazard(part.memory);
  }
  return faultless(compiled, faults, hazard);
}

/** Whether a grade asks for no more working units than the design has without its spares. */
function takesBaseline(compiled: CompiledProcessor, { tolerances }: GradeLimits): boolean {
  return compiled.parts.every((part) => {
    const { units, instances, baselineInstances, pool } = part;
    const { each, total = Infinity } = limitsOf(compiled, part, tolerances);
    const spares = pool?.spareUnits ?? 0;
    return spares <= each && instances * units - baselineInstances * (units - spares) <= total;
  });
}

function withoutSparesOrFaults({ index, units, copies, holds, speed, pool }: PlacedPart): Part {
  const inner = holds.map(withoutSparesOrFaults);
  return { index, units: units - (pool?.spareUnits ?? 0), copies, faults: 0, tagFaults: 0, holds: inner, speed };
}

/** How the baseline's dies with no fault sell, by their speed and leakage. That is the same in any process. */
function sortFlawless(compiled: CompiledProcessor, grades: readonly GradeLimits[]): BaselineShares {
  const taking = grades.filter((grade) => takesBaseline(compiled, grade));
  const tree = { ...compiled, fatalFaults: 0, outermost: compiled.outermost.map(withoutSparesOrFaults) };
  const judges = taking.length > 0 ? taking : grades;
  const limits = judges.map((grade) => limitsOfGrade(compiled, { ...grade, tolerances: {} }));
  const { shares, sold } = sortIntoGrades({ ...chipsOf(tree, 'exact'), alpha: Infinity }, limits);
  return { shares: grades.map((grade) => shares[taking.indexOf(grade)] ?? 0), good: sold.pass };
}

/**
 * How the dies of the design built with no fault tolerance sell, before any systematic loss: the share that goes to each
 * grade, and the share that is good. Such a die can switch nothing off, so every unit must meet a grade's clock. It has as
 * many working units as a tolerant die that has lost just its spares, so it sells in the grades that would take that one.
 */
export function baselineShares(compiled: CompiledProcessor, grades: readonly GradeLimits[]): BaselineShares {
  const key = JSON.stringify(grades);
  const { shares, good } = compiled.tables?.ofBaseline.get(key) ?? sortFlawless(compiled, grades);
  compiled.tables?.ofBaseline.set(key, { shares, good });
  const flawless = baselineYield(compiled);
  return { shares: shares.map((share) => flawless * share), good: flawless * good };
}
