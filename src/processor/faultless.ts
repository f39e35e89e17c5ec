// Chips with no fault and no weak cell at all, which need no integral.
import { alphaOf } from '../defects/clustering.js';
import { faultFree } from '../defects/compound.js';
import { meanFaultsIn } from '../defects/process.js';
import type { Memory } from '../memory/memory.js';
import { hazardOf } from '../memory/sram/hazard.js';
import { type CompiledProcessor, faultsOf } from './compile.js';

/** −log of the chance that none of a memory's data cells is weak. */
function weakCellHazard(memory: Memory | undefined): number {
  if (!memory?.cellFailure) return 0;
  return (memory.arrays ?? 1) * memory.rows * memory.columns * hazardOf(memory.cellFailure);
}

function faultless({ logicAreaMm2, densities, clustering }: CompiledProcessor, faults: number, hazard: number): number {
  return faultFree(meanFaultsIn(logicAreaMm2, densities.logic) + faults, alphaOf(clustering)).pass * Math.exp(-hazard);
}

/** The share of the design's chips that are perfect. */
export function perfectYield(design: CompiledProcessor): number {
  let faults = 0;
  let hazard = 0;
  for (const part of design.parts) {
    const { instances, unitAreas, supportAreaMm2, memory } = part;
    faults += instances * (faultsOf(design, part, unitAreas) + meanFaultsIn(supportAreaMm2, design.densities.logic));
    hazard += instances * weakCellHazard(memory) * (1 + (memory?.ecc ? memory.ecc.checkBits / memory.ecc.dataBits : 0));
  }
  return faultless(design, faults, hazard);
}

/** The yield of the same design built with no fault tolerance. */
export function baselineYield(design: CompiledProcessor): number {
  let faults = 0;
  let hazard = 0;
  for (const part of design.parts) {
    faults += part.baselineInstances * faultsOf(design, part, part.baselineAreas);
    hazard += part.baselineInstances * weakCellHazard(part.memory);
  }
  return faultless(design, faults, hazard);
}
