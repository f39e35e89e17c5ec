import { allOf, both, type Chance } from '../../base/numerics/chance.js';
import { alphaOf } from '../../model/defects/clustering.js';
import { faultFree } from '../../model/defects/compound.js';
import { withSystematic } from '../../model/defects/systematic.js';
import { allBut, compounded, fatalModel, together } from '../../model/defects/yield-model.js';
import { arrayModel, repairChance, repairModel } from '../../model/memory/repair/model.js';
import { checkedTramOptions, checkTram, type Tram, type TramOptions } from './tram.js';

function escapesDefects(tram: Tram, { policy, clusterScope }: Required<TramOptions>): Chance {
  const { leaves, interconnectFaults } = tram;
  const alpha = alphaOf(tram.clustering);
  const leaf = repairModel(tram.leaf, policy);
  // Ciciani 1991, eqs. B.5 and B.6.
  if (clusterScope === 'module') {
    return both(faultFree(interconnectFaults, alpha), allOf(leaves, repairChance(leaf, alpha)));
  }
  return compounded(together([fatalModel(interconnectFaults), allBut(0, leaves, arrayModel(leaf), alpha)]), alpha);
}

export function tramChance(tram: Tram, options: Required<TramOptions>): Chance {
  return withSystematic(escapesDefects(tram, options), options.systematicYield);
}

function checkedChance(tram: Tram, options: TramOptions): Chance {
  checkTram(tram);
  return tramChance(tram, checkedTramOptions(options));
}

/**
 * The yield of a tree RAM: the probability that its interconnect has no fault, and that every leaf is repaired.
 *
 * @param tram From 1 to 2²⁴ leaves, the spares and mean faults of each, the interconnect's mean faults, and the
 * clustering.
 * @param options `policy`, `'optimal'` by default; `clusterScope`, `'chip'` by default; `systematicYield`, 1 by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const leaf = { spareRows: 2, spareColumns: 2, faults: { singleCell: 0.4, wordLine: 0.1 } };
 * tramYield({ leaves: 16, leaf, interconnectFaults: 0.1, clustering: 2 }); // 0.8871
 */
export function tramYield(tram: Tram, options: TramOptions = {}): number {
  return checkedChance(tram, options).pass;
}

/**
 * The share of tree RAMs that fail: 1 − `tramYield`, to full relative accuracy.
 *
 * @param options `policy`, `'optimal'` by default; `clusterScope`, `'chip'` by default; `systematicYield`, 1 by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const leaf = { spareRows: 4, spareColumns: 4, faults: { singleCell: 0.01 } };
 * tramLoss({ leaves: 16, leaf, interconnectFaults: 0, clustering: 2 }); // 3.0e-19
 */
export function tramLoss(tram: Tram, options: TramOptions = {}): number {
  return checkedChance(tram, options).fail;
}
