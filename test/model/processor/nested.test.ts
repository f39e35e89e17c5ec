// Nested processors against a brute force.
import { lossSources, processorLoss, processorYield, yieldBins, yieldSummary } from 'chip-yield';
import { expect, test } from 'vitest';
import { compileProcessor } from '../../../src/model/processor/compile.js';
import { meanOverGoodChips } from '../../../src/model/processor/good-chip-mean.js';
import { expectClose } from '../../support/expect.js';
import { enumerate, layOut, lostInUse, passes } from './enumerate.js';
import { cacheOf, randomTree, seeds, TINY } from './trees.js';

const tiny = (count) =>
  seeds(count)
    .map((seed) => randomTree(seed, TINY))
    .filter(({ processor, process }) => layOut(processor, process).sites.length <= 10);

function expectBins(processor, process, list) {
  const grades = list.map((tolerances, at) => ({ name: `${at}`, tolerances }));
  const expected = enumerate(processor, process, (chip, faulty) => {
    const met = list.map((tolerances) => passes(chip, faulty, tolerances));
    const first = met.indexOf(true);
    return [first < 0, ...met.flatMap((pass, at) => [at === first, pass, !pass])].map(Number);
  });
  const { rows, scrap } = yieldBins(processor, process, grades);
  const found = rows.flatMap((row, at) => [row.share, row.yield, processorLoss(processor, process, list[at])]);
  for (const [at, value] of [scrap, ...found].entries()) expectClose(value, expected[at], 1e-11);
}

test('shares, yields, losses and scrap of random trees, with grades in any order', () => {
  const trees = tiny(70);
  expect(trees.length).toBeGreaterThan(30);
  for (const { processor, process, tolerances } of trees) {
    expectBins(processor, process, [tolerances(), tolerances(), tolerances(), tolerances()]);
  }
});

test.each([
  [2, 1],
  ['poisson', 1e-7],
])('units lost inside lost units, with two totals at once: clustering %s, %f defects/cm²', (clustering, logic) => {
  const lane = { units: 2, unitAreaMm2: 7 };
  const tile = { units: 2, unitAreaMm2: 3, pools: { lane } };
  const processor = { logicAreaMm2: 0, pools: { cluster: { units: 2, unitAreaMm2: 0, pools: { tile } } } };
  expectBins(processor, { clustering, defectsPerCm2: { logic, tags: 0, data: 0 } }, [
    { lane: 1, 'lane.total': 2 },
    { cluster: 1, 'lane.total': 5 },
    { tile: 1, lane: 1, 'tile.total': 1, 'lane.total': 4 },
    { cluster: 1, lane: 1, 'tile.total': 3, 'lane.total': 6 },
  ]);
});

test('each loss source is the share of chips that pass only once its faults are taken away', () => {
  for (const { processor, process, tolerances: draw } of tiny(40)) {
    const tolerances = draw();
    const sources = lossSources(processor, process, tolerances);
    const expected = enumerate(processor, process, (chip, faulty, sites) =>
      sources.map(({ name }) => {
        const rest = sites.reduce((left, kind, bit) => (kind === name ? left & ~(1 << bit) : left), faulty);
        return Number(!passes(chip, faulty, tolerances) && passes(chip, rest, tolerances));
      }),
    );
    for (const [at, { yieldGain }] of sources.entries()) expectClose(yieldGain, expected[at], 1e-10);
  }
});

test('the mean over good chips is that of their working cores', () => {
  const core = { units: 2, unitAreaMm2: 4, caches: { l1: cacheOf(2, 9) } };
  const pools = { ccx: { units: 2, unitAreaMm2: 0, pools: { core } } };
  const processor = { logicAreaMm2: 0, pools };
  const process = { clustering: 0.8, defectsPerCm2: { logic: 1, tags: 2, data: 3 } };
  const design = compileProcessor(processor, process);
  const axes = [
    { part: design.keys.get('l1'), values: [1, 2] },
    { part: design.keys.get('core.total'), values: [2, 3] },
  ];
  const costs = [0.5, 1, 7];
  const fixed = { ccx: 1, core: 1 };
  const cells = [1, 2].flatMap((l1) => [2, 3].map((total) => ({ ...fixed, l1, 'core.total': total })));
  const sums = enumerate(processor, process, (chip, faulty) =>
    cells.flatMap((tolerances) => {
      if (!passes(chip, faulty, tolerances)) return [0, 0];
      const lost = lostInUse(chip, faulty, tolerances, 'l1');
      return [1, lost.reduce((sum, blocks) => sum + costs[blocks], 0) / lost.length];
    }),
  );
  const means = meanOverGoodChips(design, axes, { model: 'exact', fixed }, [costs, []]);
  for (const [cell, mean] of means.entries()) expectClose(mean, sums[2 * cell + 1] / sums[2 * cell], 1e-11);
});

test('the baseline has no spare units, nor what they hold, and no spare lines, blocks or check bits', () => {
  const ecc = { dataBits: 8, checkBits: 4, corrects: 1 };
  const ram = { areaMm2: 2, rows: 10, columns: 40, spareRows: 1, spareColumns: 4, ecc, cellFailure: 1e-5 };
  const areaModel = { dataAreaMm2: 8, tagAreaMm2: 1, availabilityAreaMm2: 1, supportAreaMm2: 3 };
  const l2 = cacheOf(16, 0, { areaModel, redundancy: { arrays: 2, spareRows: 2 } });
  const core = { units: 4, spareUnits: 1, unitAreaMm2: 6, densityFactor: 0.5, caches: { l2 }, memories: { ram } };
  const processor = { logicAreaMm2: 10, pools: { ccx: { units: 3, spareUnits: 1, unitAreaMm2: 5, pools: { core } } } };
  const process = { clustering: 2, defectsPerCm2: { logic: 0.1, tags: 0.2, data: 0.4 } };
  const summary = yieldSummary(processor, process, { core: 1 });
  const ramMm2 = 2 * 1.1 * (1 + 0.1 + 0.5);
  expectClose(summary.areaMm2, 10 + 3 * 5 + 12 * (6 + 1.25 * 10 + 3 + ramMm2));
  expectClose(summary.baselineAreaMm2, 10 + 2 * 5 + 6 * (6 + 12 + 2));
  const faultless = (logic, tags, data, cells) =>
    (1 + (0.1 * logic + 0.2 * tags + 0.4 * data) / 200) ** -2 * Math.exp(cells * Math.log1p(-1e-5));
  expectClose(summary.baselineYield, faultless(20 + 6 * (3 + 3), 6, 6 * (8 + 2), 6 * 400));
  expectClose(summary.perfectYield, faultless(25 + 12 * (3 + 3), 12 * 2.5, 12 * (10 + ramMm2), 12 * 600));
  expectClose(summary.yield, processorYield(processor, process, { core: 1 }));
});
