// Gauss's rule for a mean over a distribution, from the recurrence of its orthonormal polynomials (Golub and Welsch 1969).

/** A point of a quadrature rule. */
export interface Node {
  x: number;
  weight: number;
}

const HALVINGS = 64;

/**
 * The rule for polynomials with b(k + 1) p(k + 1) = (x − a(k)) p(k) − b(k) p(k − 1), on a distribution that lies between 0
 * and `highest`. It has a node for each of `a`, and is exact for polynomials of a degree below twice that many.
 */
function gaussRule(a: readonly number[], b: readonly number[], highest: number): Node[] {
  const points = a.length;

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
    let [low, high] = [0, highest];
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

/** The rule for a gamma distribution with a shape of `alpha` and a mean of 1. */
export function gammaRule(alpha: number, points: number): Node[] {
  const a = Array.from({ length: points }, (_, k) => 1 + (2 * k) / alpha);
  const b = Array.from({ length: points + 1 }, (_, k) => Math.sqrt(k * (k - 1 + alpha)) / alpha);
  return gaussRule(a, b, a[points - 1] + 2 * b[points]);
}

/** The rule that stands for a longer one, none of whose nodes is below 0, by Stieltjes's procedure. */
export function reducedRule(nodes: readonly Node[], points: number): Node[] {
  const mass = nodes.reduce((sum, { weight }) => sum + weight, 0);
  const [a, b] = [[] as number[], [0]];
  // Each polynomial is kept as its values at the nodes, times the roots of their weights.
  let values = nodes.map(({ weight }) => Math.sqrt(weight / mass));
  let earlier = nodes.map(() => 0);
  for (let k = 0; k < points; k++) {
    a.push(values.reduce((sum, value, at) => sum + nodes[at].x * value ** 2, 0));
    const next = values.map((value, at) => (nodes[at].x - a[k]) * value - b[k] * earlier[at]);
    b.push(Math.sqrt(next.reduce((sum, value) => sum + value ** 2, 0)));
    [earlier, values] = [values, next.map((value) => value / b[k + 1])];
  }
  const highest = Math.max(...a) + 2 * Math.max(...b);
  return gaussRule(a, b, highest).map(({ x, weight }) => ({ x, weight: mass * weight }));
}
