import type { Tally } from './tally.js';

/** A run of counts spans at most this share of its least count, and this share of the standard deviation. */
const SHARE_OF_COUNT = 1 / 128;
const SHARE_OF_DEVIATION = 1 / 32;

/** Two points and weights with the same first three moments as the counts from `start` to `end` − 1: Gauss's rule. */
function gaussPair({ faults, frequencies }: Tally, start: number, end: number): [number, number][] {
  let [weight, first, second, third] = [0, 0, 0, 0];
  for (let index = start; index < end; index++) {
    weight += frequencies[index];
    first += frequencies[index] * (faults[index] - faults[start]);
  }
  const centre = faults[start] + first / weight;
  for (let index = start; index < end; index++) {
    const gap = faults[index] - centre;
    second += frequencies[index] * gap * gap;
    third += frequencies[index] * gap * gap * gap;
  }
  const lean = third / (2 * second);
  // The nodes lie at lean ± √(lean² + variance). Their product gives the nearer one without cancellation.
  const far = lean + (lean < 0 ? -1 : 1) * Math.sqrt(lean * lean + second / weight);
  const near = -second / weight / far;
  return [
    [centre + near, (weight * far) / (far - near)],
    [centre + far, (weight * near) / (near - far)],
  ];
}

/**
 * The sample with each run of close counts replaced by two points. Every term of the likelihood is so smooth across a
 * run that the sums hardly change, and a fit then visits a few thousand points however many distinct counts there are.
 */
export function condensed(tally: Tally): Tally {
  const { faults, frequencies, mean, excess } = tally;
  const widest = SHARE_OF_DEVIATION * Math.sqrt(Math.max(0, mean + excess));
  const points: [number, number][] = [];
  for (let start = 0, end = 1; start < faults.length; start = end++) {
    const last = faults[start] + Math.min(widest, SHARE_OF_COUNT * faults[start]);
    while (faults[end] <= last) end++;
    if (end - start > 2) points.push(...gaussPair(tally, start, end));
    else for (let index = start; index < end; index++) points.push([faults[index], frequencies[index]]);
  }
  points.sort(([first], [second]) => first - second);
  return { ...tally, faults: points.map(([count]) => count), frequencies: points.map(([, weight]) => weight) };
}
