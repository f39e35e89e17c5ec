import { Sum } from './sum.js';

interface Panel {
  low: number;
  high: number;
  area: number;
  error: number;
}

const MAX_PANELS = 50_000;
/** A jump needs one round for each bit of accuracy. */
const MAX_ROUNDS = 100;

// The inner nodes of Lobatto's four-point rule, √(1/5), and those that Kronrod's extension adds, √(2/3).
const INNER = 1 / Math.sqrt(5);
const OUTER = Math.sqrt(2 / 3);

/**
 * The seven-point rule of Gander and Gautschi (2000). It samples the panel's ends, so a corner or jump cannot hide beside
 * them. The error is the larger of an even and an odd null rule, since a corner can make either vanish, but not both.
 */
function panelOf(f: (x: number) => number, low: number, high: number): Panel {
  const middle = (low + high) / 2;
  const half = (high - low) / 2;
  const [a, b, c] = [f(low), f(middle - half * OUTER), f(middle - half * INNER)];
  const [z, y, x] = [f(high), f(middle + half * OUTER), f(middle + half * INNER)];
  const kronrod = (77 * (a + z) + 432 * (b + y) + 625 * (c + x) + 672 * f(middle)) / 1470;
  const lobatto = (a + z + 5 * (c + x)) / 6;
  const odd = (z - a) / 8 - (3 * (y - b)) / (14 * OUTER) + (5 * (x - c)) / (56 * INNER);
  return { low, high, area: half * kronrod, error: half * Math.max(Math.abs(kronrod - lobatto), Math.abs(odd)) };
}

/**
 * The integral of `f` across `edges`, to a relative `tolerance`; `null` if halving the worst panels does not get there.
 * A feature that falls between the first samples is missed, so the edges must be close enough for `f`.
 */
export function integrateAdaptively(
  f: (x: number) => number,
  edges: readonly number[],
  tolerance: number,
): number | null {
  let panels = edges.slice(1).map((high, index) => panelOf(f, edges[index], high));
  for (let round = 0; round < MAX_ROUNDS && panels.length <= MAX_PANELS; round++) {
    const total = new Sum();
    for (const { area } of panels) total.add(area);
    const allowed = tolerance * Math.abs(total.value);
    if (panels.reduce((sum, { error }) => sum + error, 0) <= allowed) return total.value;
    const fairShare = allowed / panels.length;
    panels = panels.flatMap((panel) => {
      const middle = (panel.low + panel.high) / 2;
      return panel.error <= fairShare ? [panel] : [panelOf(f, panel.low, middle), panelOf(f, middle, panel.high)];
    });
  }
  return null;
}
