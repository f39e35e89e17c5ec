// Where a design's model is known to be off, and which way.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { wordsSpanClusters } from './clusters.js';
import { isOverBudget } from './layout/budget.js';
import { type SramDesign, toleratedWords } from './sram.js';

const CONFIRM = 'confirm it with sampleSramYield.';
const PUBLISHED =
  "The published model can understate this design's loss many times over; leave out model: 'published'.";
const SPANNING = `With disabled words that span clustered arrays, the loss may be too low, by a quarter in the worst case found; ${CONFIRM}`;
const CODE_AWARE = `The loss under code-aware repair is an upper bound, which can be many times too high; ${CONFIRM}`;
const OVER_BUDGET = `This code is too strong to credit the spare columns in full, so the loss is an upper bound; ${CONFIRM}`;

/** Whether the published model may give too high a yield. */
export function mayBeOptimistic(design: SramDesign): boolean {
  const { model, redundancy, ecc } = design;
  if (model !== 'published' || !ecc) return false;
  const disables = toleratedWords(design) > 0;
  // The published model spreads the failing cells that the spares leave evenly, and credits check bits with spares.
  if (redundancy?.spareColumns) return disables || ecc.corrects > 0 || ecc.checkBits > 0;
  // It also confines a bad array's failing cells to fewer words than they really reach.
  return disables && wordsSpanClusters(design);
}

/** Why the design's loss is only an upper bound, if it is. */
export function whyBound(design: SramDesign): string | undefined {
  const { model, repair, redundancy } = design;
  if (repair === 'code-aware' && (redundancy?.spareColumns || redundancy?.spareRows)) return CODE_AWARE;
  return model !== 'published' && isOverBudget(design) ? OVER_BUDGET : undefined;
}

export function sramWarning(design: SramDesign): Warned {
  if (mayBeOptimistic(design)) return warningOf(PUBLISHED);
  const disablesSpanningWords = toleratedWords(design) > 0 && wordsSpanClusters(design);
  return warningOf(whyBound(design), disablesSpanningWords ? SPANNING : undefined);
}
