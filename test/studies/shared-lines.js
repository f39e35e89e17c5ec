// What the repair model loses by assuming that no two faults share a line. Prints the table of docs/models/memory.md.
import { repairYield } from 'chip-yield';
import { sampleRepairYield } from 'chip-yield/reference';

const SAMPLES = 2_000_000;
const SIDES = [64, 256, 1024];
/** The spares of each kind, the mean faults and the clustering. */
const CASES = [
  [2, 3, 2],
  [4, 6, 2],
  [16, 24, 2],
  [4, 7, 'poisson'],
  [16, 30, 'poisson'],
];
const mix = { singleCell: 0.6, wordLinePair: 0.05, bitLinePair: 0.05, wordLine: 0.15, bitLine: 0.15 };

const points = (fraction) => (100 * fraction).toFixed(2);

console.log(`| Spares | Mean faults | α | Model, % | ${SIDES.map((side) => `${side} × ${side}`).join(' | ')} |`);
console.log(`|---|---|---|---|${'---|'.repeat(SIDES.length)}`);
for (const [spares, meanFaults, clustering] of CASES) {
  const faults = Object.fromEntries(Object.entries(mix).map(([type, share]) => [type, share * meanFaults]));
  const array = { spareRows: spares, spareColumns: spares, faults, clustering };
  const model = repairYield(array);
  const gaps = SIDES.map((side, seed) => {
    const sampled = sampleRepairYield(array, { rows: side, columns: side }, { seed, samples: SAMPLES });
    return `${points(sampled.yield - model)} ± ${points(sampled.standardError)}`;
  });
  console.log(`| ${spares} + ${spares} | ${meanFaults} | ${clustering} | ${points(model)} | ${gaps.join(' | ')} |`);
}
