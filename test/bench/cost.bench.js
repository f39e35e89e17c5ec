import {
  bchCode,
  cheapestDesign,
  dieCost,
  leastRegretDesign,
  processorArea,
  processorYield,
  sramCode,
} from 'chip-yield';
import { everyDesign } from '../product/search/brute-force.js';
import { macros } from '../product/search/macros.js';
import { bestMs, report } from './measure.js';

const ONCE = { rounds: 3, roundMs: 0 };
/** Trying each design takes minutes, so every so-manyth is timed. It is prime, to meet every value of every choice. */
const STRIDE = 199;

const areaModel = { bitCellAreaUm2: 0.027, arrayEfficiency: 0.7 };
const l2 = { sizeBytes: 2 ** 21, blockBytes: 64, ways: 8, addressBits: 48 };
const faultShares = { singleCell: 0.7, wordLine: 0.1, bitLine: 0.2 };
const l3 = { areaMm2: 45, arrays: 128, rows: 1024, columns: 1024, faultShares, cellFailure: 1e-7 };
const cores = { units: 16, unitAreaMm2: 4, caches: { l2 } };
const flat = { logicAreaMm2: 60, areaModel, pools: { cores }, memories: { l3 } };
const nested = {
  logicAreaMm2: 60,
  areaModel,
  pools: { cluster: { units: 4, unitAreaMm2: 3, pools: { cores }, memories: { l3 } } },
};
const fab = (defectsPerCm2) => ({ clustering: 2, defectsPerCm2 });
const wafer = { diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1, gridOffset: 'best', cost: 15000 };

// Ten values of each of five kinds.
const ecc = [null, ...[64, 128, 256].flatMap((bits) => [sramCode(bits, 1), bchCode(bits, 2), bchCode(bits, 3)])];
const choices = { cores: { spareUnits: 9 }, l2: { tolerated: 9 }, l3: { spareRows: 9, spareColumns: 9, ecc } };
const onProgress = () => {};

const grades = [
  { name: 'full', tolerances: {} },
  { name: 'cut', tolerances: { cores: 2 } },
];
const prices = { full: 400, cut: 280 };
const askew = { ...wafer, gridOffset: { xMm: 3, yMm: 7 } };

function secondsForEach(processor, process, on, tolerances, { method }) {
  const all = everyDesign(processor, tolerances, choices);
  const some = all.filter((_, index) => index % STRIDE === 0);
  const costOf = ({ processor: built, sold }) =>
    dieCost({ ...processorArea(built), yield: processorYield(built, process, sold) }, on, { method });
  return (bestMs(() => some.map(costOf), ONCE) * all.length) / some.length / 1000;
}

for (const [name, processor, process, on, sold, options = {}] of [
  ['16 cores, L2s and an L3', flat, fab(0.3), wafer, {}],
  ['the same, counted by formula', flat, fab(0.3), wafer, {}, { method: 'approximate' }],
  ['the same, at a given offset', flat, fab(0.3), askew, {}],
  ['4 such clusters, early process', nested, fab(1), wafer, { cluster: 1 }],
  ['two priced grades', flat, fab(0.3), wafer, grades, { prices }],
]) {
  const search = () => cheapestDesign(processor, process, on, sold, choices, { ...options, onProgress });
  const seconds = bestMs(search, ONCE) / 1000;
  report(`${name}: best 10 of 100,000`, seconds, 's', { atMost: 2 });
  report('  yields worked out', search().evaluations, '');
  if (options.prices) continue;
  report('  speed against trying each', secondsForEach(processor, process, on, sold, options) / seconds, '×', {
    atLeast: 20,
  });
}

const timeOf = (space) => bestMs(() => cheapestDesign(flat, fab(0.3), wafer, {}, space), ONCE);
const larger = { ...choices, l2: { tolerated: 9, spareRows: 9 } };
report('time for ten times the designs', timeOf(larger) / timeOf(choices), '×', { atMost: 10 });
const regretMs = bestMs(() => leastRegretDesign(flat, [0.05, 0.1, 0.2, 0.5, 1].map(fab), wafer, {}, choices), ONCE);
report('least regret of 100,000 designs in five processes', regretMs / 1000, 's');

function secondsForMacros(count, options) {
  const { memories, choices: own } = macros(count, options);
  return bestMs(() => cheapestDesign({ logicAreaMm2: 40, memories }, fab(0.2), wafer, {}, own), ONCE) / 1000;
}
report('200 memories, each with or without spares', secondsForMacros(200), 's', { atMost: 10 });
const withWeakCells = { own: () => ({ cellFailure: 1e-8 }), choice: { spareRows: [0, 2], spareColumns: [0, 2] } };
report('  with weak cells, and rows and columns chosen apart', secondsForMacros(200, withWeakCells), 's', {
  atMost: 10,
});
report('  2,000 memories', secondsForMacros(2000), 's');
