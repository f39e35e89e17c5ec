// The one place that chooses a model. Every SRAM function asks it.
import type { Chance } from '../../base/numerics/chance.js';
import { hazardOf } from '../../model/memory/hazard.js';
import { checkClusters } from './clusters.js';
import { codeAwareModel } from './code-aware/model.js';
import { layoutModel } from './layout/model.js';
import type { Model, Outcome } from './outcome.js';
import { publishedModel } from './published.js';
import { checkSram, type Sram, type SramDesign } from './sram.js';

function modelOf(design: SramDesign): Model {
  if (design.model === 'published') return publishedModel(design);
  return design.repair === 'code-aware' ? codeAwareModel(design) : layoutModel(design);
}

/** The chance that a checked design works, at any cell failure probability. Its layout is worked out once. */
export function chanceByCell(design: SramDesign): (cellFailure: number) => Chance {
  const model = modelOf(design);
  return (cellFailure) => model(hazardOf(cellFailure)).chance;
}

export function checkedOutcome(sram: Sram): Outcome {
  checkSram(sram);
  checkClusters(sram);
  return modelOf(sram)(hazardOf(sram.cellFailure));
}
