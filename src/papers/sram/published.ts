// The model of Kim et al. 2012: words fail independently, at the cell failure that would give the same yield without
// the spares. It is exact for spares alone and for a code alone.

import { chanceOfHazard } from '../../model/memory/hazard.js';
import { clusterOf, overCluster } from './clusters.js';
import { type Model, type OverStates, outcomeOf } from './outcome.js';
import { equivalentHazard } from './redundancy.js';
import type { SramDesign } from './sram.js';
import { fullWordShare, wordChance } from './words.js';

export function publishedModel(design: SramDesign): Model {
  const { redundancy, ecc } = design;
  const cluster = clusterOf(design);
  function statesAt(cellHazard: number): OverStates {
    const hazard = equivalentHazard(redundancy, cellHazard);
    // Without a code, the whole cluster is one word that corrects nothing.
    const word = ecc ? wordChance(ecc, hazard) : chanceOfHazard(cluster.bits * hazard);
    return (given) => given({ word, fullShare: ecc ? fullWordShare(ecc, hazard) : 1 }, 1);
  }
  const wordBits = ecc?.dataBits ?? cluster.bits;
  return (cellHazard) => outcomeOf(design, cluster, wordBits, overCluster(design, cluster, cellHazard, statesAt));
}
