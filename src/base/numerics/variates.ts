import type { Random } from './random.js';

/** An exponential variable of mean 1. */
export function drawExponential(random: Random): number {
  return -Math.log1p(-random());
}

export function drawNormal(random: Random): number {
  return Math.sqrt(2 * drawExponential(random)) * Math.cos(2 * Math.PI * random());
}

/** A gamma variable of scale 1 (Marsaglia and Tsang 2000). */
function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * Math.exp(-drawExponential(random) / shape);
  const centre = shape - 1 / 3;
  for (;;) {
    const z = drawNormal(random);
    const cube = (1 + z / (3 * Math.sqrt(centre))) ** 3;
    if (cube > 0 && -drawExponential(random) < 0.5 * z * z + centre * (1 - cube + Math.log(cube))) return centre * cube;
  }
}

/** The factor X that scales one chip's fault means: gamma with shape α and mean 1. */
export function drawClusterFactor(random: Random, alpha: number): number {
  return alpha === Infinity ? 1 : drawGamma(random, alpha) / alpha;
}

/** A Poisson count, as the arrivals of a unit-rate process by time `mean`. Its cost grows as √mean. */
export function drawPoisson(random: Random, mean: number): number {
  let count = 0;
  let timeLeft = mean;
  // Leap over many arrivals at once, so far short of the end that overshooting it has a chance below 1e-18.
  while (timeLeft > 200) {
    const arrivals = Math.floor(timeLeft - 9 * Math.sqrt(timeLeft));
    timeLeft -= drawGamma(random, arrivals);
    count += arrivals;
  }
  for (timeLeft -= drawExponential(random); timeLeft > 0; timeLeft -= drawExponential(random)) count++;
  return count;
}
