import { readFileSync } from 'node:fs';
import {
  bestSplit,
  cheapestDesign,
  compareCosts,
  dieCost,
  evaluateDesign,
  lossSources,
  processorArea,
  processorYield,
  waferRevenue,
  yieldBins,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const [gpu, cached] = ['gpu', 'design'].map((name) => JSON.parse(readFileSync(`examples/${name}.json`, 'utf8')));
const wafer = { diameterMm: 300, edgeExclusionMm: 3, gridOffset: 'best', cost: 9000 };
const spared = {
  processor: { logicAreaMm2: 40, pools: { cores: { units: 5, unitAreaMm2: 12, spareUnits: 1 } } },
  process: { clustering: 2, defectsPerCm2: 1 },
};
/** The chance of no fault in an area, in that process. */
const clean = (areaMm2) => (1 + areaMm2 / 200) ** -2;
const sparedYield = 5 * clean(88) - 4 * clean(100);

test('a processor and a process alone give yields, and null for the rest', () => {
  const result = evaluateDesign(spared);
  expectClose(result.yield, sparedYield);
  expectClose(result.perfectYield, clean(100));
  expect(result).toMatchObject({
    areaMm2: 100,
    baselineAreaMm2: 88,
    grades: [{ name: 'good', tolerances: { cores: 1 } }],
  });
  const nulls = Object.keys(result).filter((key) => result[key] === null);
  expect(nulls.sort().join(' ')).toBe(
    'costPerGoodDie costs currency diesPerWafer goodDiesPerWafer layout plan products revenue revenuePerWafer search split',
  );
  expect([result.warning, result.reason]).toEqual([undefined, undefined]);
});

test('the systematic loss is scrap, and is applied once to every figure', () => {
  const design = { ...spared, systematicYield: 0.9, wafer: { dies: 10, cost: 90 }, prices: { good: 7 }, wafers: 1 };
  const result = evaluateDesign(design);
  const good = 0.9 * sparedYield;
  expectClose(result.bins.scrap, 1 - good);
  expectClose(result.costPerGoodDie, 9 / good);
  expectClose(result.costs.rows[0].yield, 0.9 * clean(88));
  const again = waferRevenue(result, design.wafer, result.bins, design.prices, { systematicYield: 0.9 });
  for (const { revenue } of [result.revenue, result.costs.rows[1], result.plan, again]) expectClose(revenue, 70 * good);
});

test('the GPU gives what the separate functions give, as plain data', () => {
  const { processor, process, grades, wafer: own, prices } = gpu;
  const result = evaluateDesign(gpu);
  const bins = yieldBins(processor, process, grades);
  expect(result.bins).toEqual(bins);
  expect(result.costs).toEqual(compareCosts(processor, process, own, grades, { prices }));
  expect(result.revenue).toEqual(waferRevenue(processorArea(processor), own, bins, prices));
  const sources = lossSources(processor, process, grades[2].tolerances);
  expect(result.lossSources).toEqual(sources.map((row) => ({ ...row, yieldGain: expect.closeTo(row.yieldGain, 15) })));
  expect(result.layout.dies).toBe(result.diesPerWafer);
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  expect(result.grades[0]).not.toBe(grades[0]);
});

test('the result is a die, with its shape', () => {
  const result = evaluateDesign({ ...spared, wafer, aspectRatio: 4 });
  expect(dieCost(result, wafer).costPerGoodDie).toBe(result.costPerGoodDie);
  expect(result.layout.die).toEqual({ widthMm: 20, heightMm: 5 });
});

describe('the default grade', () => {
  const processor = { ...cached.processor, pools: spared.processor.pools };

  test('has the spares, what is fixed, and the best split of 8 blocks', () => {
    const { grades, split, yield: good } = evaluateDesign({ processor, process: cached.process, fixed: { l1i: 1 } });
    const expected = bestSplit(processor, cached.process, 8, { fixed: { cores: 1, l1i: 1 } });
    expect([grades[0].tolerances, split]).toEqual([expected.tolerances, expected]);
    expectClose(good, processorYield(processor, cached.process, expected.tolerances));
  });

  test('leaves a cache to its choices', () => {
    const { search } = evaluateDesign({ ...cached, wafer, choices: { l2: { tolerated: [0, 64] } } });
    expect(search.best.grades[0].tolerances.l2).toBe(64);
  });

  test('gives way to grades, with a warning', () => {
    const result = evaluateDesign({ ...cached, grades: [{ name: 'perfect', tolerances: {} }] });
    expect(result).toMatchObject({ split: { budget: 12 }, warning: expect.stringContaining('budget') });
    expectClose(result.yield, result.perfectYield);
  });
});

test('choices are searched within the largest area', () => {
  const choices = { cores: { spareUnits: 4 } };
  const { search } = evaluateDesign({ ...spared, wafer, choices, maxAreaMm2: 90, systematicYield: 0.5 });
  const grades = [{ name: 'good', tolerances: { cores: 1 } }];
  const options = { maxAreaMm2: 90, systematicYield: 0.5 };
  expect(search).toEqual(cheapestDesign(spared.processor, spared.process, wafer, grades, choices, options));
  expect(search.rows).toMatchObject([{ areaMm2: 88 }]);
});

test.each([
  [{ prices: { good: 1 } }, 'revenuePerWafer', 'without a wafer'],
  [{ wafer: { diameterMm: 300 }, choices: {} }, 'search', "without the wafer's cost"],
  [{ wafer: { diameterMm: 10, cost: 1 } }, 'costPerGoodDie', 'does not fit'],
])('says why %j leaves %s null', (change, key, reason) => {
  expect(evaluateDesign({ ...spared, ...change })).toMatchObject({
    [key]: null,
    reason: expect.stringContaining(reason),
  });
});

test.each([
  ['price', { price: {} }],
  ['prices.x', { prices: { good: 1, x: 1 } }],
  ['prices.good', { prices: {} }],
  ['systematicYield', { systematicYield: 0 }],
  ['aspectRatio', { aspectRatio: 0 }],
  ['method', { method: 'exact' }],
  ['currency', { currency: 5 }],
  ['budget', { budget: -1 }],
  ['fixed.cores', { fixed: { cores: 6 } }],
  ['fixed.cores', { fixed: { cores: 0 }, wafer, choices: { cores: { spareUnits: 2 } } }],
  ['choices.core', { choices: { core: {} } }],
  ['maxAreaMm2', { maxAreaMm2: '858' }],
  ['wafer.cost', { wafer: { dies: 1, cost: -1 } }],
  ['grades[0].tolerances.l2', { grades: [{ name: 'a', tolerances: { l2: 1 } }] }],
])("refuses a bad %s by the design's own path", (path, change) => {
  expectRefusal(() => evaluateDesign({ ...spared, ...change }), path);
});
