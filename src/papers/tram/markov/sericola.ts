// Nabli and Sericola's (1996) recursion. The distinct rewards r₀ < r₁ < … cut the work's range into bands. Given n
// steps, P(work > w) is a polynomial of degree n within each band. Its Bernstein coefficients b(n, k) lie in [0, 1],
// and each is a convex combination of its neighbour and of those for n − 1 steps, so nothing cancels.
import { nextBinomialRow } from '../../../base/numerics/pascal.js';
import type { Uniformized } from './uniformize.js';

/** The coefficients of one band: b(n, k) for each starting state, at index k × states + state. */
type Band = Float64Array;

/** A point of the work's range: its band, and its distances from the band's two ends, which total 1. */
export interface Place {
  band: number;
  above: number;
  below: number;
}

/** Looks one step ahead: `ahead`(k) = P × b(n − 1, k), for k < n. */
function stepAhead({ from, to, move, stay }: Uniformized, n: number, band: Band, ahead: Band): void {
  for (let start = 0; start < n * stay.length; start += stay.length) {
    for (let state = 0; state < stay.length; state++) ahead[start + state] = stay[state] * band[start + state];
    for (let index = 0; index < move.length; index++) {
      ahead[start + from[index]] += move[index] * band[start + to[index]];
    }
  }
}

/** Fills one state's b(n, ·): upwards from 1 in the bands below its reward, and downwards from 0 in those above. */
function fillState(chain: Uniformized, levels: number[], n: number, state: number, bands: Band[], ahead: Band[]): void {
  const states = chain.rewards.length;
  const reward = chain.rewards[state];
  const last = n * states + state;
  for (let band = 0, edge = 1; levels[band] < reward; band++) {
    const kept = (reward - levels[band + 1]) / (reward - levels[band]);
    const fresh = (levels[band + 1] - levels[band]) / (reward - levels[band]);
    const [coefficients, stepped] = [bands[band], ahead[band]];
    for (let at = state; at < last; at += states) {
      coefficients[at] = edge;
      edge = kept * edge + fresh * stepped[at];
    }
    coefficients[last] = edge;
  }
  for (let band = bands.length - 1, edge = 0; levels[band + 1] > reward; band--) {
    const kept = (levels[band] - reward) / (levels[band + 1] - reward);
    const fresh = (levels[band + 1] - levels[band]) / (levels[band + 1] - reward);
    const [coefficients, stepped] = [bands[band], ahead[band]];
    coefficients[last] = edge;
    for (let at = last - states; at >= 0; at -= states) {
      edge = kept * edge + fresh * stepped[at];
      coefficients[at] = edge;
    }
  }
}

/** A band's b(n, ·), averaged over the starting state. */
function fromInitial(initial: Float64Array, n: number, band: Band): Float64Array {
  const mixed = new Float64Array(n + 1);
  for (let state = 0; state < initial.length; state++) {
    if (initial[state] === 0) continue;
    for (let k = 0; k <= n; k++) mixed[k] += initial[state] * band[k * initial.length + state];
  }
  return mixed;
}

/** P(work > w) at each place. `levels` are the distinct rewards, in rising order. */
export function workTails(chain: Uniformized, levels: number[], places: readonly Place[]): number[] {
  const { weights, initial } = chain;
  const emptyBands = (): Band[] => levels.slice(1).map(() => new Float64Array(weights.length * initial.length));
  const [bands, ahead] = [emptyBands(), emptyBands()];
  const tails = places.map(() => 0);
  const bases: Float64Array[] = places.map(() => Float64Array.of(1));

  for (const [n, weight] of weights.entries()) {
    for (const [index, band] of bands.entries()) stepAhead(chain, n, band, ahead[index]);
    for (let state = 0; state < initial.length; state++) fillState(chain, levels, n, state, bands, ahead);
    const mixed = bands.map((band) => fromInitial(initial, n, band));
    for (const [index, { band, above, below }] of places.entries()) {
      const [basis, coefficients] = [bases[index], mixed[band]];
      let tail = 0;
      for (let k = 0; k <= n; k++) tail += basis[k] * coefficients[k];
      tails[index] += weight * tail;
      bases[index] = nextBinomialRow(basis, above, below);
    }
  }
  return tails.map((tail) => Math.min(1, tail));
}
