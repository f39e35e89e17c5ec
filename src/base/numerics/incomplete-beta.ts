const MAX_TERMS = 1e8;

/**
 * The continued fraction of DiDonato and Morris (1992): the regularised incomplete beta function I_x(a, b) is
 * xᵃ yᵇ / B(a, b) divided by it, where y = 1 − x. It converges quickly for x below (a + 1) / (a + b + 2). The caller gives
 * `gap` = a y − b x, in which all the cancellation lies.
 */
export function betaFraction(a: number, b: number, x: number, gap: number): number {
  let value = (a * (gap + 1)) / (a + 1);
  // Lentz's method carries the ratios of successive numerators and denominators.
  let [numerators, denominators] = [value, 0];
  for (let m = 1; m < MAX_TERMS; m++) {
    const shared = (m * (b - m) * x) / (a + (2 * m - 1));
    const top = (shared * (a + (m - 1)) * (a + b + (m - 1)) * x) / (a + (2 * m - 1));
    const bottom = m + shared + ((a + m) * (gap + 1 + m * (2 - x))) / (a + 2 * m + 1);
    denominators = 1 / (bottom + top * denominators);
    numerators = bottom + top / numerators;
    value *= numerators * denominators;
    if (Math.abs(numerators * denominators - 1) <= 2 * Number.EPSILON) break;
  }
  return value;
}
