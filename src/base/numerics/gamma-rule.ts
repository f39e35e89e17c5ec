// Gauss's rule for a mean over a gamma distribution (Golub and Welsch 1969).

/** A point of a quadrature rule. */
export interface Node {
  x: number;
  weight: number;
}

const HALVINGS = 64;

/** The rule for a shape of `alpha` and a mean of 1. It is exact for polynomials of a degree below twice its `points`. */
export function gammaRule(alpha: number, points: number): Node[] {
  // The orthonormal polynomials have b(k + 1) p(k + 1) = (x − a(k)) p(k) − b(k) p(k − 1).
  const a = Array.from({ length: points }, (_, k) => 1 + (2 * k) / alpha);
  const b = Array.from({ length: points + 1 }, (_, k) => Math.sqrt(k * (k - 1 + alpha)) / alpha);

  /** The nodes are the roots of the last polynomial, which Sturm's sequence counts. */
  function nodesBelow(x: number): number {
    let count = 0;
    for (let k = 0, pivot = 1; k < points; k++) {
      pivot = a[k] - x - b[k] ** 2 / pivot;
      if (pivot < 0) count++;
    }
    return count;
  }

  function nodeAt(rank: number): number {
    let [low, high] = [0, a[points - 1] + 2 * b[points]];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (nodesBelow(middle) > rank) high = middle;
      else low = middle;
    }
    return high;
  }

  function weightAt(x: number): number {
    let squares = 0;
    for (let k = 0, earlier = 0, value = 1; k < points; k++) {
      squares += value ** 2;
      [earlier, value] = [value, ((x - a[k]) * value - b[k] * earlier) / b[k + 1]];
    }
    return 1 / squares;
  }

  return a.map((_, rank) => nodeAt(rank)).map((x) => ({ x, weight: weightAt(x) }));
}
