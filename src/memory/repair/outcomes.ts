/**
 * At index n, the chances that a policy repairs n faults that are not fatal, and that it does not. Each fault takes a
 * line at least, so the arrays end at the number of spares, and any more faults fail.
 */
export interface Outcomes {
  pass: Float64Array;
  fail: Float64Array;
}

export function emptyOutcomes(spares: number): Outcomes {
  return { pass: new Float64Array(spares + 1), fail: new Float64Array(spares + 1) };
}
