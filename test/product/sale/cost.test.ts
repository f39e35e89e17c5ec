import { compareCosts, dieCost, processorArea, waferRevenue, yieldBins, yieldSummary } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const wafer = { diameterMm: 300, cost: 6000 };
const approximate = { method: 'approximate' };
const textbookDies = (area) => (Math.PI * 150 ** 2) / area - (Math.PI * 300) / Math.sqrt(2 * area);

// Three cores of 1 cm², one of them spare, beside 1 cm² of logic. Each of the four works with probability 0.9.
const processor = { logicAreaMm2: 100, pools: { cores: { units: 3, unitAreaMm2: 100, spareUnits: 1 } } };
const fab = { clustering: 'poisson', defectsPerCm2: -Math.log(0.9) };
const [perfect, oneLost, baselineYield] = [0.9 ** 4, 3 * 0.1 * 0.9 ** 3, 0.9 ** 3];
const grades = [
  { name: 'three', tolerances: {} },
  { name: 'two', tolerances: { cores: 1 } },
];
const prices = { three: 500, two: 300 };

describe('dieCost', () => {
  test('is the cost of a wafer over its good dies', () => {
    const cost = dieCost({ widthMm: 75, heightMm: 75, yield: 0.75 }, wafer);
    expect(cost).toEqual({ dies: 4, goodDies: 3, costPerGoodDie: 2000, warning: expect.stringMatching(/reticle/) });
  });

  test('takes the result of yieldSummary', () => {
    const { costPerGoodDie } = dieCost(yieldSummary(processor, fab, { cores: 1 }), wafer, approximate);
    expectClose(costPerGoodDie, 6000 / (textbookDies(400) * (perfect + oneLost)));
  });

  test.each([
    ['the yield is 0', { areaMm2: 100, yield: 0 }],
    ['the yield is 5e-324', { areaMm2: 100, yield: 5e-324 }],
    ['does not fit on the wafer', { areaMm2: 1e5, yield: 1 }],
    ["use gridOffset 'best'", { areaMm2: 4e4, yield: 1 }],
    ["use method 'grid'", { areaMm2: 4e4, yield: 1 }, approximate],
  ])('is null where no die is good, and says: %s', (reason, die, options) => {
    expect(dieCost(die, wafer, options)).toMatchObject({
      costPerGoodDie: null,
      reason: expect.stringContaining(reason),
    });
  });

  test('refuses a missing yield or cost', () => {
    expectRefusal(() => dieCost({ areaMm2: 100 }, wafer), 'die.yield');
    expectRefusal(() => dieCost({ areaMm2: 100, yield: 80 }, wafer), 'die.yield');
    expectRefusal(() => dieCost({ areaMm2: 100, yield: 0.8 }, { diameterMm: 300 }), 'wafer.cost');
  });
});

describe('waferRevenue', () => {
  test('takes the results of processorArea and yieldBins', () => {
    const result = waferRevenue(
      processorArea(processor),
      wafer,
      yieldBins(processor, fab, grades),
      prices,
      approximate,
    );
    const dies = textbookDies(400);
    expectClose(result.goodDies, dies * (perfect + oneLost));
    expectClose(result.revenue, dies * (500 * perfect + 300 * oneLost));
    expectClose(result.rows[1].revenue, dies * 300 * oneLost);
  });

  test('sells only the dies that escape a systematic loss', () => {
    const args = [processorArea(processor), wafer, yieldBins(processor, fab, grades), prices];
    const { revenue, rows } = waferRevenue(...args, { ...approximate, systematicYield: 0.8 });
    expectClose(revenue, 0.8 * textbookDies(400) * (500 * perfect + 300 * oneLost));
    expectClose(rows[0].share, 0.8 * perfect);
    expectRefusal(() => waferRevenue(...args, { systematicYield: 80 }), 'options.systematicYield');
  });

  const bin = (name, share) => ({ name, share });
  test.each([
    ['bins', [bin('a', 1)], { a: 1 }],
    ['bins.rows', { rows: [] }, {}],
    ['bins.rows', { rows: [bin('a', 0.6), bin('b', 0.6)] }, { a: 1, b: 1 }],
    ['bins.rows[0].share', { rows: [bin('a', 60)] }, { a: 1 }],
    ['prices.constructor', { rows: [bin('constructor', 1)] }, {}],
    ['prices.b', { rows: [bin('a', 1)] }, { a: 1, b: 1 }],
    ['prices.a', { rows: [bin('a', 1)] }, { a: -1 }],
  ])('refuses a bad %s', (path, bins, badPrices) => {
    expectRefusal(() => waferRevenue({ areaMm2: 100 }, wafer, bins, badPrices), path);
  });
});

describe('compareCosts', () => {
  test('counts the dies that the spare displaces', () => {
    const { rows, displacedDies, saving } = compareCosts(processor, fab, wafer, { cores: 1 }, approximate);
    const [without, withSpare] = [textbookDies(300) * baselineYield, textbookDies(400) * (perfect + oneLost)];
    expect(rows).toMatchObject([
      { design: 'baseline', areaMm2: 300 },
      { design: 'tolerant', areaMm2: 400 },
    ]);
    expectClose(rows[0].costPerGoodDie, 6000 / without);
    expectClose(rows[1].costPerGoodDie, 6000 / withSpare);
    expectClose(displacedDies, textbookDies(300) - textbookDies(400));
    expectClose(saving, 1 - without / withSpare);
    expect(rows[1]).not.toHaveProperty('revenue');
  });

  test('sells the baseline as the grade that has its cores, and scales both by the systematic yield', () => {
    const { rows } = compareCosts(processor, fab, wafer, grades, { ...approximate, prices, systematicYield: 0.5 });
    expectClose(rows[0].revenue, 0.5 * textbookDies(300) * baselineYield * 300);
    expectClose(rows[1].revenue, 0.5 * textbookDies(400) * (500 * perfect + 300 * oneLost));
    expectClose(rows[1].yield, 0.5 * (perfect + oneLost));
  });

  test('with no spares, the baseline is the top grade and displaces nothing', () => {
    const harvested = { ...processor, pools: { cores: { units: 3, unitAreaMm2: 100 } } };
    const { rows, displacedDies } = compareCosts(harvested, fab, wafer, grades, { ...approximate, prices });
    expect(displacedDies).toBe(0);
    expectClose(rows[0].revenue, textbookDies(400) * perfect * 500);
  });

  test('a baseline that meets no grade earns nothing', () => {
    expect(compareCosts(processor, fab, wafer, [grades[0]], { prices: { three: 500 } }).rows[0].revenue).toBe(0);
  });

  test('shapes the dies, and has no saving where one does not fit', () => {
    // The tolerant die is 40 by 10 mm, with a diagonal of 41.2; the baseline's is 35.7.
    const small = { diameterMm: 36, gridOffset: 'centered', cost: 1 };
    const result = compareCosts(processor, fab, small, { cores: 1 }, { aspectRatio: 4 });
    expect(result).toMatchObject({ rows: [{ dies: 1 }, { dies: 0, costPerGoodDie: null }], saving: null });
  });

  test.each([
    ['tolerances.cores', { cores: 4 }, {}],
    ['grades', [], {}],
    ['options.prices', { cores: 1 }, { prices }],
    ['options.prices.two', grades, { prices: { three: 1 } }],
    ['options.aspectRatio', grades, { aspectRatio: 0 }],
    ['options.method', grades, { method: 1 }],
    ['options.seed', grades, { seed: 1 }],
  ])('refuses a bad %s', (path, sold, options) => {
    expectRefusal(() => compareCosts(processor, fab, wafer, sold, options), path);
  });
});
