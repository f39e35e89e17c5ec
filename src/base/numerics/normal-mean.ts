// Means over a standard normal, of many figures at once, where they may rise or fall in steps of any width.
import type { Node } from './gauss-rule.js';
import { normalDensity } from './normal.js';
import { addTo } from './polynomial.js';

/** Where the figures may change quickly: like Φ((z − `at`) ÷ `width`), or a power of it. A width of 0 is a jump. */
export interface Step {
  at: number;
  width: number;
}

/** A list that is shorter than another ends in zeros. */
type Figures = readonly number[];

/** The tails beyond hold 6e-14. They are not left out, but given the figures' mean. */
const FARTHEST = 7.5;
const WIDEST_PANEL = 2.5;
/** A step reaches this many of its widths to each side, and a panel there spans this many. */
const REACH = 8;
const WIDTHS_IN_A_PANEL = 1.8;
/** A panel's ends are moved in by this, so that a jump at its edge is on one side of it. A narrower step is a jump. */
const INSIDE = 1e-12;
const POINTS = 16;

/** Legendre's P₀(t) to Pₙ(t). */
function legendre(n: number, t: number): number[] {
  const values = [1, t];
  for (let k = 1; k < n; k++) values.push(((2 * k + 1) * t * values[k] - k * values[k - 1]) / (k + 1));
  return values;
}

/** Lobatto's rule on −1 to 1, by Newton's method. It samples the ends, so no step can hide beside them. */
function lobattoRule(): { t: number; weight: number; polynomials: number[] }[] {
  const n = POINTS - 1;
  return Array.from({ length: POINTS }, (_, point) => {
    let t = -Math.cos((Math.PI * point) / n);
    for (let round = 0; round < 8; round++) {
      const values = legendre(n, t);
      t -= (t * values[n] - values[n - 1]) / (POINTS * values[n]);
    }
    const polynomials = legendre(n, t);
    return { t, weight: 2 / (n * POINTS * polynomials[n] ** 2), polynomials };
  });
}

/** Worked out at its first use, so that importing the library does not pay for it. */
let lobatto: ReturnType<typeof lobattoRule> | undefined;

function edgesFor(steps: readonly Step[]): number[] {
  const edges = [-FARTHEST];
  for (let z = -FARTHEST; z < FARTHEST; edges.push(z)) {
    const ends = steps.map(({ at, width }) => {
      const reach = width > INSIDE ? REACH * width : 0;
      if (z < at - reach) return reach === 0 ? at : at - reach + width;
      return z < at + reach ? z + WIDTHS_IN_A_PANEL * width : Infinity;
    });
    z = Math.min(z + WIDEST_PANEL, FARTHEST, ...ends);
  }
  return edges;
}

/**
 * The means of `figuresAt(z)`, which lie from 0 to 1, and the nodes that gave them. A panel is halved until the figures'
 * last Legendre coefficients sum to `tolerance`, or fall fast enough to do so by the degree at which the rule first errs.
 */
export function normalMeans(
  figuresAt: (z: number) => Figures,
  steps: readonly Step[],
  tolerance: number,
): { means: number[]; nodes: Node[] } {
  lobatto ??= lobattoRule();
  const rule = lobatto;
  const means: number[] = [];
  const nodes: Node[] = [];
  let mass = 0;

  function addPanel(low: number, high: number): void {
    const half = (high - low) / 2;
    const samples = rule.map(({ t, weight, polynomials }) => {
      const z = low + half + t * Math.max(0, half - INSIDE);
      return { z, figures: figuresAt(z), weight: half * weight * normalDensity(z), polynomials };
    });
    function moments(degree: number): number[] {
      const sums: number[] = [];
      for (const { figures, weight, polynomials } of samples) addTo(sums, figures, weight * polynomials[degree]);
      return sums;
    }
    const sizeOfPair = (degree: number): number =>
      [...moments(degree), ...moments(degree - 1)].reduce((sum, moment) => sum + Math.abs(moment), 0);
    const last = sizeOfPair(POINTS - 1);
    const fall = last / sizeOfPair(POINTS - 5);
    if (last * Math.min(1, 2 * fall) ** 3 > tolerance) {
      addPanel(low, low + half);
      addPanel(low + half, high);
      return;
    }
    addTo(means, moments(0));
    mass += samples.reduce((sum, { weight }) => sum + weight, 0);
    for (const { z, weight } of samples) nodes.push({ x: z, weight });
  }

  const edges = edgesFor(steps);
  for (let panel = 1; panel < edges.length; panel++) addPanel(edges[panel - 1], edges[panel]);
  return {
    means: means.map((mean) => mean / mass),
    nodes: nodes.map(({ x, weight }) => ({ x, weight: weight / mass })),
  };
}
