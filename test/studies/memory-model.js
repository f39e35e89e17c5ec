// Measures the memory's model against placed faults on 100 random arrays, for the manual. It fails if an array with no
// warning is outside 0.95 to 1.4 by more than its sampling error.
import { againstSampler, randomArray } from '../model/memory/random-arrays.js';

const [LEAST, MOST] = [0.95, 1.4];
/** Among a hundred arrays, a gap of this many standard errors is not chance. */
const SAMPLING_ERROR = 3;
const [count = 100, samples = 40_000] = process.argv.slice(2).map(Number);

const results = Array.from({ length: count }, (_, seed) => {
  const array = randomArray(seed);
  return { seed, ...array, ...againstSampler(array, { samples, seed: seed + 1 }) };
});

for (const [label, warned] of [
  ['with no warning', false],
  ['with a warning', true],
]) {
  const ratios = results.filter(({ warning }) => Boolean(warning) === warned).map(({ ratio }) => ratio);
  const [least, median, most] = [0, 0.5, 1].map((share) =>
    ratios.toSorted((first, second) => first - second)[Math.floor(share * (ratios.length - 1))]?.toFixed(2),
  );
  console.log(`${ratios.length} arrays ${label}: model ÷ sampled loss from ${least} to ${most}, median ${median}`);
}
console.log(`largest standard error: ${(100 * Math.max(...results.map(({ error }) => error))).toFixed(1)} %`);
for (const { seed, memory, process: fab, ratio, error, warning, undecided } of results) {
  if (ratio >= LEAST && ratio <= MOST && !undecided) continue;
  const isChance = ratio * (1 + SAMPLING_ERROR * error) >= LEAST && ratio * (1 - SAMPLING_ERROR * error) <= MOST;
  const cause = warning ? 'warned' : isChance ? 'within sampling error' : 'UNEXPLAINED';
  console.log(`seed ${seed}: ${ratio.toFixed(2)}, ${cause}`, JSON.stringify({ ...memory, ...fab, undecided }));
  if (!warning && !isChance) process.exitCode = 1;
}
