import { readFileSync } from 'node:fs';
import { evaluateDesign, memoryYield } from 'chip-yield';
import { evaluateOnMaps } from 'chip-yield/fit';
import { readWaferMaps } from 'chip-yield/node';
import { bestMs, report } from './measure.js';

const ONCE = { rounds: 3, roundMs: 0 };
const gpu = JSON.parse(readFileSync('examples/gpu.json', 'utf8'));
report(
  'the GPU example',
  bestMs(() => evaluateDesign(gpu)),
  'ms',
  { atMost: 25 },
);

const faultShares = {
  singleCell: 0.6,
  wordLinePair: 0.06,
  bitLinePair: 0.06,
  wordLine: 0.1,
  bitLine: 0.12,
  doubleWordLine: 0.02,
  doubleBitLine: 0.02,
  fatal: 0.02,
};
const arrays = { areaMm2: 40, arrays: 256, rows: 512, columns: 512, spareRows: 4, spareColumns: 4, faultShares };
const coded = { ...arrays, ecc: { dataBits: 64, checkBits: 8, corrects: 1 }, cellFailure: 1e-4 };
for (const columnRepair of ['any', 'segment']) {
  for (const codeCovers of ['weak-cells', 'cells']) {
    const ms = bestMs(() => memoryYield({ ...coded, columnRepair, codeCovers }, { clustering: 2, defectsPerCm2: 2 }));
    report(`memoryYield, 4 + 4 spares: '${columnRepair}', '${codeCovers}'`, ms, 'ms', { atMost: 3 });
  }
}

const maps = await readWaferMaps('examples/data/synthetic-lot.sinf.gz');
const seconds = bestMs(() => evaluateOnMaps(gpu, maps), ONCE) / 1000;
report('evaluateOnMaps: the fit, and intervals for all its bins and costs', seconds, 's', { atMost: 3 });

// No product is looser than another, which is the hardest case: each trades one kind of unit for another.
const pools = {
  cores: { units: 16, unitAreaMm2: 4 },
  graphics: { units: 12, unitAreaMm2: 3 },
  slices: { units: 8, unitAreaMm2: 5 },
};
function planOf(products) {
  const grades = [0, 1, 2, 3]
    .flatMap((cores) => [0, 1, 2].map((graphics) => ({ cores, graphics, slices: 5 - cores - graphics })))
    .slice(0, products)
    .map((tolerances, at) => ({ name: `product ${at}`, tolerances }));
  const each = (figureOf) => Object.fromEntries(grades.map(({ name }, at) => [name, figureOf(at)]));
  return {
    processor: { logicAreaMm2: 40, pools },
    process: { clustering: 2, defectsPerCm2: 1 },
    grades,
    wafer: gpu.wafer,
    prices: each((at) => 500 - 20 * at),
    demand: each((at) => 1e5 * (1 + (at % 5))),
  };
}
report(
  'a plan for 4 products on a flat chip',
  bestMs(() => evaluateDesign(planOf(4)), ONCE),
  'ms',
);
report('a plan for 12', bestMs(() => evaluateDesign(planOf(12)), ONCE) / 1000, 's', { atMost: 1 });

// Every one of the 20 × 10 × 10 designs is planned. CPU time, since one run is too long to take the best of many.
const choices = { cores: { spareUnits: 19 }, graphics: { spareUnits: 9 }, slices: { spareUnits: 9 } };
for (const products of [4, 12]) {
  const before = process.cpuUsage();
  const { search } = evaluateDesign({ ...planOf(products), choices, objective: 'plan' });
  const { user, system } = process.cpuUsage(before);
  if (!search.proved || search.evaluations !== 2000) throw new Error('the search did not plan every design');
  report(`the best of 2,000 designs for a plan of ${products} products`, (user + system) / 1e6, 's', { atMost: 10 });
}
