// The two costly sums of the layout model, as functions of the cell hazard.
import { logTable } from '../../../base/numerics/log-table.js';
import type { Polynomial } from '../../../base/numerics/polynomial.js';
import { wordChance } from '../words.js';
import type { Budget } from './budget.js';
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
export function kernelsOf(layout: Layout, placement: Placement, budget: Budget, tabulated: boolean): Kernels {
  // The stronger the code, the more sharply a word's chances bend.
  const tabulate = (f: Kernel, corrects = layout.ecc.corrects): Kernel =>
    tabulated ? logTable(f, 1 / (4 * Math.sqrt(corrects + 2))) : f;
  const { stripeCap, pairCorrects } = budget;
  return {
    pieces: tabulate((cellHazard) => failingInPieces(layout, placement, stripeCap, cellHazard)),
    tabulate,
    sharing(exposed) {
      const ratioAt = tabulate((cellHazard) => [[pairRatio(layout, pairCorrects, cellHazard, exposed)]], pairCorrects);
      return (cellHazard) => ({
        pairRatio: ratioAt(cellHazard)[0][0],
        unrepaired: wordChance(layout.ecc, exposed * cellHazard).fail,
      });
    },
  };
}
