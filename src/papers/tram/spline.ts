// Let D be the mean of the knots d₀ < … < dₖ under uniformly random weights. Its density is the B-spline on those
// knots (Curry and Schoenberg 1966). For the knots i…j, this file keeps the moments m[p] = E[(rate × (cut − D))ᵖ / p!;
// D ≤ cut]. Their sum is E[exp(rate × (cut − D)); D ≤ cut], and every step that builds them adds positive terms.
import { poissonWeights } from '../../base/numerics/poisson-weights.js';
import { NEGLIGIBLE } from '../../base/numerics/sum.js';

/** Adds a knot, at `depth` = rate × (cut − knot), to the moments of `count` knots. None is above the cut. */
function addKnot(moments: Float64Array, count: number, depth: number): void {
  for (let p = 1; p < moments.length; p++) moments[p] = (count * moments[p] + depth * moments[p - 1]) / (count + p);
}

/** The moments of the first knot, of the first two, and so on. */
function runningMoments(depths: readonly number[], orders: number): Float64Array[] {
  const moments = new Float64Array(orders);
  moments[0] = 1;
  return depths.map((depth, count) => {
    addKnot(moments, count, depth);
    return moments.slice();
  });
}

/** E[exp(−rate × D); D ≤ cut] on the first knot, the first two, and so on. The first is 0, and rate × cut is modest. */
export function splineTransforms(knots: readonly number[], rate: number, cut: number): number[] {
  const orders = poissonWeights(rate * cut, NEGLIGIBLE).length;
  const total = (moments: Float64Array): number => Math.exp(-rate * cut) * moments.reduce((sum, m) => sum + m, 0);
  const depths = knots.filter((knot) => knot <= cut).map((knot) => rate * (cut - knot));
  const transforms = runningMoments(depths, orders).map(total);

  // Row i holds the moments of the knots i…j. Each knot j above the cut updates the rows by de Boor's recursion.
  const rows = runningMoments(depths.reverse(), orders).reverse();
  const none = new Float64Array(orders);
  const inverses = Float64Array.from({ length: knots.length + orders }, (_, n) => 1 / n);
  for (let j = rows.length; j < knots.length; j++) {
    let later: Float64Array = none;
    for (let i = rows.length - 1; i >= 0; i--) {
      const degree = j - i;
      const scale = degree / (knots[j] - knots[i]);
      const own = scale * (cut - knots[i]);
      const other = scale * (knots[j] - cut);
      const row = rows[i];
      for (let p = 0; p < orders; p++) row[p] = (own * row[p] + other * later[p]) * inverses[degree + p];
      later = row;
    }
    transforms.push(total(rows[0]));
  }
  return transforms;
}
