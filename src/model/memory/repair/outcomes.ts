import { zeros } from '../../../base/numerics/polynomial.js';
import type { ArrayFaults } from './array.js';

/** Mean faults by type, among which may be words that a code cannot correct. */
export interface FaultMeans extends ArrayFaults {
  /** Words that take one row or else 3 columns, 4 columns, and so on. */
  wideWords?: readonly number[];
}

/**
 * At index n, the chances that a policy repairs n faults that are not fatal, and that it does not. Each fault takes a
 * line at least, so the arrays end at the number of spares, and any more faults fail.
 */
export interface Outcomes {
  pass: number[];
  fail: number[];
}

export function emptyOutcomes(spares: number): Outcomes {
  return { pass: zeros(spares + 1), fail: zeros(spares + 1) };
}
