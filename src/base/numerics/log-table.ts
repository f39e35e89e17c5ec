/** The points that each value is interpolated from. */
const POINTS = 6;

/** Lagrange's weights for the points 0, 1, 2, … at `position`. */
function weightsAt(position: number): number[] {
  return Array.from({ length: POINTS }, (_, point) => {
    let weight = 1;
    for (let other = 0; other < POINTS; other++) if (other !== point) weight *= (position - other) / (point - other);
    return weight;
  });
}

/**
 * A quick stand-in for a costly function that gives rows of positive numbers, each smooth on logarithmic axes. It is
 * interpolated between points that are `step` apart in log x, and are worked out when first needed.
 */
export function logTable(
  f: (x: number) => readonly (readonly number[])[],
  step: number,
): (x: number) => readonly (readonly number[])[] {
  const logarithms = new Map<number, number[][]>();
  function at(point: number): number[][] {
    const known = logarithms.get(point) ?? f(Math.exp(point * step)).map((row) => row.map(Math.log));
    logarithms.set(point, known);
    return known;
  }
  return (x) => {
    const position = Math.log(x) / step;
    if (!Number.isFinite(position)) return f(x);
    const first = Math.floor(position) - (POINTS / 2 - 1);
    const weights = weightsAt(position - first);
    const points = weights.map((_, index) => at(first + index));
    return points[POINTS / 2].map((row, i) =>
      row.map((nearby, j) => {
        let sum = 0;
        for (let index = 0; index < POINTS; index++) sum += weights[index] * points[index][i][j];
        // Next to a value that has underflowed, interpolation fails, so a nearby point's value is used.
        return Math.exp(Number.isFinite(sum) ? sum : nearby);
      }),
    );
  };
}
