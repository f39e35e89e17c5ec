// How far the layout model follows a strong code. Its sums grow with the square of the errors corrected, and clustering
// repeats them at many cluster factors.
import { WORK_LIMITS } from '../../../base/checks/limits.js';
import { codeLength } from '../../../model/codes/code.js';
import { expectedNodes } from '../clusters.js';
import { type SramDesign, toleratedWords } from '../sram.js';
import { type Layout, type Placement, placementOf } from './placement.js';
import { capForTwoWords } from './shared-spares.js';

/** A code of fewer errors than this is followed in full, whatever the work. */
const ALWAYS_FOLLOWED = 9;

export interface Budget {
  /** Whether the sums are too long to repeat at every cluster factor. */
  isCostly: boolean;
  /** Repair is followed up to this many failing cells in one stripe. Beyond it, it is taken to remove none. */
  stripeCap: number;
  /** Two words of a stronger code than this are scaled down to it, to find how often both are lost. */
  pairCorrects: number;
}

export function budgetOf(design: SramDesign, { ecc, redundancy }: Layout, { stripes }: Placement): Budget {
  const nodes = (corrects: number): number => expectedNodes({ ...design, ecc: { ...ecc, corrects } });
  const inStripes = (corrects: number): number => nodes(corrects) * stripes.length * (corrects + 2) ** 2;
  const needsPairs = redundancy.spareColumns > 0 && toleratedWords(design) > 0;
  const inPairs = (corrects: number): number => (needsPairs ? nodes(corrects) * capForTwoWords(corrects) ** 2 : 0);
  function strongestWithin(workAt: (corrects: number) => number): number {
    let corrects = ecc.corrects;
    while (corrects >= ALWAYS_FOLLOWED && workAt(corrects) > WORK_LIMITS.layoutSums) corrects--;
    return corrects;
  }
  return {
    isCostly: inStripes(ecc.corrects) + inPairs(ecc.corrects) > WORK_LIMITS.repeatedLayoutSums,
    stripeCap: strongestWithin(inStripes) + 1,
    pairCorrects: strongestWithin(inPairs),
  };
}

/** Whether the cap on stripes is felt: a word that is just lost has, on average, over half that many in one stripe. */
export function isOverBudget(design: SramDesign): boolean {
  const { redundancy, ecc, interleave = 1 } = design;
  if (!redundancy?.spareColumns || !ecc || ecc.corrects < ALWAYS_FOLLOWED) return false;
  const layout = { redundancy, ecc, interleave };
  const placement = placementOf(layout);
  const { stripeCap } = budgetOf(design, layout, placement);
  const failingShare = (ecc.corrects + 1) / codeLength(ecc);
  return stripeCap <= ecc.corrects && placement.stripes.some(({ cells }) => 2 * failingShare * cells > stripeCap);
}
