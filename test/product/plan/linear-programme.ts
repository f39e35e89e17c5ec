/** Maximises c·x with A x ≤ b and x ≥ 0, where b ≥ 0: the simplex method on a dense tableau, by Bland's rule. */
export function maximise(c: number[], A: number[][], b: number[]): { value: number; x: number[] } {
  const rows = A.map((row, at) => [...row, ...b.map((_, slack) => Number(slack === at)), b[at]]);
  const goal = [...c.map((gain) => -gain), ...b.map(() => 0), 0];
  const basis = b.map((_, at) => c.length + at);
  const last = goal.length - 1;
  for (;;) {
    const column = goal.findIndex((cost, at) => at < last && cost < -1e-11);
    if (column < 0) break;
    const ratio = (at: number) => rows[at][last] / rows[at][column];
    const [pivot] = [...rows.keys()]
      .filter((at) => rows[at][column] > 1e-11)
      .sort((one, other) => ratio(one) - ratio(other) || basis[one] - basis[other]);
    rows[pivot] = rows[pivot].map((value) => value / rows[pivot][column]);
    for (const row of [...rows, goal]) {
      const factor = row[column];
      if (row !== rows[pivot]) for (const at of row.keys()) row[at] -= factor * rows[pivot][at];
    }
    basis[pivot] = column;
  }
  return { value: goal[last], x: c.map((_, at) => (basis.includes(at) ? rows[basis.indexOf(at)][last] : 0)) };
}
