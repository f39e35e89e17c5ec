import { assemblyCost, cheapestDesign, compareCosts, dieCost, waferRevenue } from 'chip-yield';
import { plotBins, plotCosts, plotLossSources } from 'chip-yield/plot';
import { describe, expect, test } from 'vitest';
import { read, rounded } from './svg.js';

const bins = {
  rows: [
    { name: 'full', share: 0.5 },
    { name: 'cut', share: 0.3 },
  ],
};
/** It holds 100 dies of 100 mm². */
const panel = { widthMm: 100, heightMm: 100, cost: 1000 };
const lengths = (picture) => rounded(picture.bars().map(([from, to]) => to - from));

describe('plotBins', () => {
  test('draws each share, and the rest as scrap', () => {
    const picture = read(plotBins(bins));
    expect(lengths(picture)).toEqual([50, 30, 20]);
    expect(picture.axes).toEqual(['Share of all chips (%)', 'Bin']);
    expect(picture.texts).toEqual(expect.arrayContaining(['full', 'cut', 'Scrap', '50 %', '20 %']));
  });

  test('adds dies and revenue', () => {
    const { texts } = read(plotBins(waferRevenue({ areaMm2: 100 }, panel, bins, { full: 100, cut: 10 })));
    expect(texts).toContain('30 dies, revenue 300');
    expect(texts).toContain('A wafer holds 100 dies, sells 80 and earns 5,300.');
  });

  test('names the currency of the revenue', () => {
    const sales = waferRevenue({ areaMm2: 100 }, panel, bins, { full: 100, cut: 10 });
    const { texts } = read(plotBins(sales, { currency: 'USD' }));
    expect(texts).toContain('30 dies, revenue 300 USD');
    expect(texts).toContain('A wafer holds 100 dies, sells 80 and earns 5,300 USD.');
    expect(() => plotBins(sales, { currency: 1 })).toThrow('options.currency is 1');
  });

  test('does not round a yield up to 100 %, and keeps the digits of a tiny scrap', () => {
    const { texts } = read(plotBins({ rows: [{ name: 'all', share: 0.99999 }], scrap: 1.23e-12 }));
    expect(texts).toEqual(expect.arrayContaining(['99.999 %', '1.23e−10 %']));
  });

  test('refuses shares that total more than 1', () => {
    expect(() => plotBins({ rows: [...bins.rows, ...bins.rows] })).toThrow('bins.rows has shares that total 1.6');
  });
});

test('plotLossSources draws points of yield, and grows with its rows', () => {
  const rows = Array.from({ length: 60 }, (_, index) => ({ name: `part ${index}`, yieldGain: index / 100 }));
  const picture = read(plotLossSources(rows.slice(1)));
  expect(lengths(picture)).toEqual(rows.slice(1).map((_, index) => index + 1));
  expect(picture.all('[aria-label="rect"] rect').every((bar) => bar.getAttribute('height') > 12)).toBe(true);
});

describe('plotCosts', () => {
  // Two good dies take four, at 10 and a test of 1 each.
  const die = { name: 'die', cost: 10, yield: 0.5, test: { cost: 1 } };
  const pair = assemblyCost({ name: 'package', cost: 6, parts: [{ ...die, count: 2 }] });

  test('splits an assembly by item', () => {
    const picture = read(plotCosts(pair, { currency: 'USD' }));
    expect(lengths(picture)).toEqual([20, 20, 6, 4]);
    expect(picture.axes[0]).toBe('Cost per unit shipped (USD)');
    expect(picture.texts).toEqual(expect.arrayContaining(['In all: 50.', 'Bad dies', '40 %']));
  });

  test('stacks the items of each part', () => {
    expect(rounded(read(plotCosts(pair, { by: 'part' })).bars())).toEqual([
      [0, 6],
      [0, 20],
      [20, 40],
      [40, 44],
    ]);
  });

  test('compares results of either kind, under any name', () => {
    const picture = read(plotCosts({ rows: dieCost({ areaMm2: 100, yield: 0.25 }, panel), unitCost: pair }));
    expect(lengths(picture)).toEqual([10, 30, 20, 20, 6, 4]);
  });

  test('takes compareCosts', () => {
    const costs = compareCosts({ logicAreaMm2: 100 }, { clustering: 1, defectsPerCm2: 3 }, panel, {});
    expect(lengths(read(plotCosts(costs)))).toEqual([10, 30, 10, 30]);
  });

  test('ranks the designs of cheapestDesign, named by their choices', () => {
    const chip = { logicAreaMm2: 50, pools: { cores: { units: 1, unitAreaMm2: 50 } } };
    const search = (wafer) =>
      cheapestDesign(chip, { clustering: 1, defectsPerCm2: 0 }, wafer, {}, { cores: { spareUnits: [0, 6] } });
    const picture = read(plotCosts(search(panel)));
    expect(lengths(picture)).toEqual([10, 40]);
    expect(picture.texts.filter((text) => text.includes('='))).toEqual([
      'cores.spareUnits = 0',
      'cores.spareUnits = 6',
    ]);
    expect(plotCosts(search({ ...panel, widthMm: 5 }))).toMatch('does not fit');
  });

  test('gives close designs the digits that tell them apart, and no more', () => {
    const rows = [139.21234, 139.21234, 139.21811, 139.24567].map((costPerGoodDie, spares) => {
      return { 'l3.spareRows': spares, dies: 100, goodDies: 50, costPerGoodDie };
    });
    const { texts } = read(plotCosts({ rows, designs: 4 }));
    expect(texts.filter((text) => text.startsWith('139'))).toEqual(['139.21', '139.21', '139.22', '139.25']);
  });

  test('lets designs tie that differ by a millionth, and gives their revenue its currency', () => {
    const rows = [96.1906684, 96.1906691].map((costPerGoodDie, spares) => {
      return { 'l3.spareRows': spares, dies: 100, goodDies: 50, costPerGoodDie, revenue: 7000 };
    });
    const { texts } = read(plotCosts({ rows, designs: 2 }, { currency: 'EUR' }));
    expect(texts.filter((text) => text.startsWith('96'))).toEqual(['96.19', '96.19']);
    expect(texts).toContain('revenue 7,000 EUR a wafer');
  });

  test('says why there is no cost', () => {
    const none = dieCost({ areaMm2: 100, yield: 0 }, panel);
    for (const costs of [none, { none, pair }]) {
      expect(read(plotCosts(costs)).texts.join()).toMatch(/no die is good.*no cost/);
    }
  });

  test('refuses what it cannot draw', () => {
    expect(() => plotCosts({ pair }, { by: 'part' })).toThrow(
      'only one result of assemblyCost, or one product, has parts',
    );
    expect(() => plotCosts({ a: { cost: 1 } })).toThrow('costs.a is an object; it must be a result of');
  });
});
