import {
  averageCriticalArea,
  markovPerformability,
  repairYield,
  tramMarkovChain,
  tramPerformability,
  tramStudy,
  tramYield,
} from 'chip-yield';
import { sampleRepairYield } from 'chip-yield/reference';
import { fabrication, memory, mission } from '../../examples/data/ciciani-1991.js';
import { bestMs, report } from './measure.js';

const SLOW = { rounds: 2 };
const mix = Object.entries(fabrication.leafFaultsPerCm2.cells);

/** All eight types of fault, nearly as many as there are spares. */
function arrayWith(spares) {
  const faults = Object.fromEntries(mix.map(([type, density]) => [type, (density * spares) / 3]));
  return { spareRows: spares, spareColumns: spares, faults };
}

for (const policy of ['optimal', 'sequential']) {
  for (const spares of [6, 64, 256]) {
    const array = { ...arrayWith(spares), clustering: 2 };
    const ms = bestMs(() => repairYield(array, { policy }), spares > 64 ? SLOW : {});
    report(`repairYield, ${policy}, ${spares} + ${spares} spares`, ms, 'ms', spares === 64 ? { atMost: 100 } : {});
  }
}

for (const leaves of [16, 1024, 4 ** 10]) {
  const tram = { leaves, leaf: arrayWith(4), interconnectFaults: 0.1, clustering: 2 };
  report(
    `tramYield, ${leaves} leaves of 4 + 4 spares`,
    bestMs(() => tramYield(tram)),
    'ms',
  );
}

/** A mission that loses a quarter of its leaves, and asks for about the work that it does on average. */
function operationWith(leaves) {
  const rates = { leafFailureRate: 3e-5, interconnectFailureRate: 2e-5, failureCoverage: 1 - 0.1 / leaves };
  return { leaves, minLeaves: leaves / 2, ...rates, time: 1e4, minWork: 8600 };
}

for (const leaves of [1024, 10_240]) {
  const ms = bestMs(() => tramPerformability(operationWith(leaves)));
  report(`tramPerformability, ${leaves} leaves`, ms, 'ms', leaves === 1024 ? { atMost: 100 } : {});
}
// The most work there can be: every failure is followed, the deadline halves the knots, and the series is longest.
const hardest = { ...operationWith(1024), minLeaves: 1, leafFailureRate: 2e-4, interconnectFailureRate: 8e-3 };
const hardestMs = bestMs(() => tramPerformability({ ...hardest, minWork: 5000 }));
report('tramPerformability, 1024 leaves, the hardest mission', hardestMs, 'ms');

const small = operationWith(64);
const generalMs = bestMs(() => markovPerformability(tramMarkovChain(small), small.time, small.minWork));
report('markovPerformability, the chain of 64 leaves', generalMs, 'ms');
report('tramPerformability against it', generalMs / bestMs(() => tramPerformability(small)), '×');

for (const megabits of [4, 64]) {
  const ms = bestMs(() => tramStudy({ ...memory, bits: megabits * 2 ** 20 }, fabrication, mission), SLOW);
  report(`tramStudy, ${megabits} Mbit, 1 to 1024 leaves`, ms, 'ms');
}

const ramp = (sizeUm) => Math.min(1, Math.max(0, (sizeUm - 3) / 5));
report(
  'averageCriticalArea, a function with two corners',
  bestMs(() => averageCriticalArea(ramp, { peakSizeUm: 0.5 })),
  'ms',
);

const sampled = { ...arrayWith(4), clustering: 2 };
const sampleMs = bestMs(() => sampleRepairYield(sampled, { rows: 1024, columns: 1024 }, { samples: 10_000 }));
report('sampleRepairYield, 4 + 4 spares, 10,000 arrays', sampleMs, 'ms');
