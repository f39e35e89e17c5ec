import { checkWhole } from '../../base/checks/numbers.js';
import { checkChoice, checkObject } from '../../base/checks/shapes.js';
import { type Clustering, checkClustering, checkMeanFaults } from '../../model/defects/clustering.js';
import { checkSystematicYield } from '../../model/defects/process.js';
import {
  checkedPolicy,
  checkSparesAndFaults,
  type RepairOptions,
  type SparedArray,
} from '../../model/memory/repair/array.js';

/** A tree RAM, by its mean faults. `tramFaults` makes one from areas and densities. */
export interface Tram {
  /** The number of leaves, from 1 to 2²⁴. */
  leaves: number;
  /** The spares and the mean faults of each leaf. */
  leaf: SparedArray;
  /** Mean faults in the bus, switches and input buffers. Any one is fatal. */
  interconnectFaults: number;
  /** The clustering parameter α, or `'poisson'` for none. */
  clustering: Clustering;
}

export interface TramOptions extends RepairOptions {
  /**
   * `'chip'`, the default, lets one cluster span the chip. `'module'` clusters the interconnect and each leaf alone, as
   * Ciciani 1991 does.
   */
  clusterScope?: 'chip' | 'module';
  /** The share of chips that escape every loss other than random defects. It multiplies the yield; 1 by default. */
  systematicYield?: number;
}

export const MAX_LEAVES = 4 ** 12;

export function checkTram(tram: Tram): void {
  checkObject('tram', tram, ['leaves', 'leaf', 'interconnectFaults', 'clustering'], '');
  checkWhole('leaves', tram.leaves, 1, MAX_LEAVES);
  checkObject('leaf', tram.leaf, ['spareRows', 'spareColumns', 'faults']);
  checkSparesAndFaults('leaf.', tram.leaf);
  checkMeanFaults('interconnectFaults', tram.interconnectFaults);
  checkClustering('clustering', tram.clustering);
}

/** The options with their defaults. `otherKeys` are the caller's own. */
export function checkedTramOptions(options: TramOptions, otherKeys: readonly string[] = []): Required<TramOptions> {
  const policy = checkedPolicy(options, ['clusterScope', 'systematicYield', ...otherKeys]);
  const { clusterScope = 'chip', systematicYield = 1 } = options;
  checkChoice('options.clusterScope', clusterScope, ['chip', 'module']);
  checkSystematicYield('options.systematicYield', systematicYield);
  return { policy, clusterScope, systematicYield };
}
