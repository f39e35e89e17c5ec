// The 'layout' model, which follows the cells as they are placed and repaired.

import { allOf } from '../../../base/numerics/chance.js';
import { chanceOfHazard } from '../../../model/memory/hazard.js';
import { clusterOf, overCluster, wordsSpanClusters } from '../clusters.js';
import { type Model, type OverStates, outcomeOf } from '../outcome.js';
import { publishedModel } from '../published.js';
import { equivalentHazard } from '../redundancy.js';
import { type SramDesign, toleratedWords } from '../sram.js';
import { budgetOf } from './budget.js';
import { kernelsOf } from './kernels.js';
import { type Layout, type Placement, placementOf } from './placement.js';
import { overSharedSpares } from './shared-spares.js';
import { spanningModel } from './spanning.js';
import { averageWord } from './word-failure.js';

/** With nothing corrected and nothing disabled, every segment must be repaired and every check cell must work. */
function uncorrectedModel(design: SramDesign, { redundancy, ecc }: Layout): Model {
  const cluster = clusterOf(design);
  const statesAt = (cellHazard: number): OverStates => {
    const hazard = ecc.dataBits * equivalentHazard(redundancy, cellHazard) + ecc.checkBits * cellHazard;
    return (given) => given({ word: chanceOfHazard(hazard), fullShare: 1 }, 1);
  };
  return (cellHazard) => outcomeOf(design, cluster, ecc.dataBits, overCluster(design, cluster, cellHazard, statesAt));
}

function repairedModel(design: SramDesign, layout: Layout, placement: Placement): Model {
  const cluster = clusterOf(design);
  const { dataBits } = layout.ecc;
  const disables = toleratedWords(design) > 0;
  const budget = budgetOf(design, layout, placement);
  const kernels = kernelsOf(layout, placement, budget, (disables || budget.isCostly) && cluster.alpha < Infinity);
  const sharingAt = kernels.sharing(1);
  const words = cluster.bits / dataBits;
  // The sums are costliest for the worst cells, where no cluster works any more.
  // It is kept between calls, and changes no result.
  let zeroYieldAbove = Infinity;

  function statesAt(cellHazard: number): OverStates {
    if (cellHazard > zeroYieldAbove) return (given) => given({ word: { pass: 0, fail: 1 }, fullShare: 1 }, 1);
    const mean = averageWord(layout, placement, kernels.pieces(cellHazard), disables ? 'chance' : 'logarithm');
    if (disables) return overSharedSpares(layout, words, mean, () => sharingAt(cellHazard));
    if (allOf(words, mean.word).pass === 0) zeroYieldAbove = cellHazard;
    return (given) => given(mean, 1);
  }
  return (cellHazard) => outcomeOf(design, cluster, dataBits, overCluster(design, cluster, cellHazard, statesAt));
}

export function layoutModel(design: SramDesign): Model {
  const { redundancy, ecc, interleave = 1 } = design;
  if (!redundancy || !ecc) return publishedModel(design);
  const layout = { redundancy, ecc, interleave };
  const hasSpares = redundancy.spareColumns > 0;
  if (ecc.corrects === 0 && toleratedWords(design) === 0) {
    return hasSpares && ecc.checkBits > 0 ? uncorrectedModel(design, layout) : publishedModel(design);
  }
  const spans = wordsSpanClusters(design);
  if (!hasSpares && !spans) return publishedModel(design);

  return (spans ? spanningModel : repairedModel)(design, layout, placementOf(layout));
}
