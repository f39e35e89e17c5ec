// The two costly sums of the layout model, as functions of the cell hazard.
import { logTable } from '../../../numerics/log-table.js';
import type { Polynomial } from '../../../numerics/polynomial.js';
import { wordChance } from '../words.js';
import type { Layout, Placement } from './placement.js';
import { pairRatio, type Sharing } from './shared-spares.js';
import { failingInPieces } from './word-failure.js';

type Kernel = (cellHazard: number) => readonly Polynomial[];

export interface Kernels {
  pieces: Kernel;
  /** Interpolates another function from a table, if these sums are interpolated too. */
  tabulate(f: Kernel): Kernel;
  /** For words of which only the share `exposed` has failing cells. */
  sharing(exposed: number): (cellHazard: number) => Sharing;
}

/** With `tabulated`, they are interpolated, to about seven digits. That suits an average over thousands of nodes. */
export function kernelsOf(layout: Layout, placement: Placement, tabulated: boolean): Kernels {
  // The stronger the code, the more sharply a word's chances bend.
  const step = 1 / (4 * Math.sqrt(layout.ecc.corrects + 2));
  const tabulate = (f: Kernel): Kernel => (tabulated ? logTable(f, step) : f);
  return {
    pieces: tabulate((cellHazard) => failingInPieces(layout, placement, cellHazard)),
    tabulate,
    sharing(exposed) {
      const ratioAt = tabulate((cellHazard) => [[pairRatio(layout, cellHazard, exposed)]]);
      return (cellHazard) => ({
        pairRatio: ratioAt(cellHazard)[0][0],
        unrepaired: wordChance(layout.ecc, exposed * cellHazard).fail,
      });
    },
  };
}
