import { poissonTerm } from './poisson.js';

/** A count that a Poisson variable exceeds with probability `tail` at most, by Bernstein's inequality. */
export function poissonBound(mean: number, tail: number): number {
  const third = -Math.log(tail) / 3;
  return Math.ceil(mean + third + Math.sqrt(third * (third + 6 * mean)));
}

/** P(X = k) from k = 0, up to `last` or until the terms left out total `tail` at most. */
export function poissonWeights(mean: number, tail: number, last = Infinity): number[] {
  const weights = [poissonTerm(0, mean)];
  for (let k = 1; k <= last; k++) {
    const weight = poissonTerm(k, mean);
    // Past the mean, the terms fall faster than a geometric series.
    if (k > mean && weight <= tail * (1 - mean / (k + 1))) break;
    weights.push(weight);
  }
  return weights;
}
