import {
  assemblyCost,
  cheapestDesign,
  compareCosts,
  costSensitivity,
  dieCost,
  diePart,
  leastRegretDesign,
  processorArea,
  processorPart,
  waferLayout,
  waferRevenue,
  yieldSummary,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const fab = { clustering: 3, defectsPerCm2: 0.1 };
const wafer = { diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1, gridOffset: 'best', cost: 15000 };
const chipOf = (logicAreaMm2) => ({ logicAreaMm2, pools: { cores: { units: 10, unitAreaMm2: 5 } } });
const choices = { cores: { spareUnits: 3 } };
const bins = { rows: [{ name: 'all', share: 0.5 }] };

const ROUTES = Object.entries({
  dieCost: (chip, on, options) => dieCost(yieldSummary(chip, fab), on, options),
  diePart: (chip, on, options) => diePart(processorArea(chip), fab, on, options),
  waferRevenue: (chip, on, options) => waferRevenue(processorArea(chip), on, bins, { all: 1 }, options),
  processorPart: (chip, on, options) => processorPart(chip, fab, on, {}, options),
  compareCosts: (chip, on, options) => compareCosts(chip, fab, on, {}, options),
  costSensitivity: (chip, on, options) => costSensitivity(chip, fab, on, {}, options),
  cheapestDesign: (chip, on, options) => cheapestDesign(chip, fab, on, {}, {}, options),
  leastRegretDesign: (chip, on, options) => leastRegretDesign(chip, [fab], on, {}, {}, options),
});

describe.each(ROUTES)('%s', (_name, route) => {
  test('has no warning in an ordinary call, nor for one die that is a whole wafer', () => {
    expect(route(chipOf(50), wafer)).not.toHaveProperty('warning');
    expect(route(chipOf(50), wafer, { method: 'approximate' })).not.toHaveProperty('warning');
    expect(route(chipOf(46_000), { dies: 1, cost: 1 })).not.toHaveProperty('warning');
  });

  test('warns of the reticle, of a rough count and of a doubtful area, one to a line', () => {
    const l2 = { sizeBytes: 2 ** 20, blockBytes: 64, ways: 8, addressBits: 48, areaModel: { featureSizeNm: 5 } };
    expect(route({ ...chipOf(900), caches: { l2 } }, wafer, { method: 'approximate' }).warning.split('\n')).toEqual([
      processorArea({ logicAreaMm2: 1, caches: { l2 } }).warning,
      expect.stringContaining('reticle'),
      expect.stringContaining("'approximate'"),
    ]);
    expect(route(chipOf(764), wafer, { method: 'approximate' }).warning).toContain('counts 60 dies where 68 fit');
  });
});

test('an assembly names the part in each line of its warning', () => {
  expect(assemblyCost({ name: 'x', cost: 1, warning: 'one\ntwo' }).warning).toBe('x: one\nx: two');
});

test('the sensitivity warns where the formula has no trend', () => {
  const { rows, warning } = costSensitivity({ logicAreaMm2: 10_000 }, fab, wafer);
  expect(rows.at(-1).elasticity).toBeGreaterThan(10);
  expect(warning).toContain('elasticities of the areas');
});

describe('a known count of dies', () => {
  const counted = { dies: 200, cost: 1000 };
  const good = (1 + 0.1 / 3) ** -3;

  test('takes the place of the geometry', () => {
    expectClose(dieCost({ areaMm2: 100, yield: 0.5 }, counted).costPerGoodDie, 10);
    expect(processorPart(chipOf(50), fab, counted).cost).toBe(5);
    expectClose(compareCosts(chipOf(50), fab, counted, {}).rows[1].costPerGoodDie, 5 / good);
    expect(waferRevenue({ areaMm2: 100 }, { dies: 200 }, bins, { all: 3 }).revenue).toBe(300);
  });

  test('makes area free, and the comparisons say so', () => {
    const spared = { logicAreaMm2: 50, pools: { cores: { units: 10, unitAreaMm2: 5, spareUnits: 1 } } };
    expect(compareCosts(spared, fab, counted, { cores: 1 }).warning).toContain('wafer.dies');
    expect(costSensitivity(spared, fab, counted, { cores: 1 }).warning).toContain('wafer.dies');
    const { best, warning } = cheapestDesign(chipOf(50), fab, counted, {}, choices);
    expect([best['cores.spareUnits'], warning]).toEqual([3, expect.stringContaining('wafer.dies')]);
  });

  test.each([{ dies: 0 }, { dies: 1.5 }, { dies: '3' }, { dies: 3, diameterMm: 300 }])('refuses %j', (given) => {
    expectRefusal(() => dieCost({ areaMm2: 1, yield: 1 }, { ...given, cost: 1 }), 'wafer.dies');
  });

  test('cannot be laid out', () => {
    expectRefusal(() => waferLayout({ areaMm2: 1 }, counted), 'wafer.dies', 'geometry');
  });
});

describe('the search', () => {
  const harsh = { clustering: 3, defectsPerCm2: 2 };

  test('gives a winner that costs the same in dieCost', () => {
    const { best } = cheapestDesign(chipOf(300), harsh, wafer, {}, choices, { aspectRatio: 3 });
    expect(dieCost(best, wafer).costPerGoodDie).toBe(best.costPerGoodDie);
    expect(dieCost({ areaMm2: best.areaMm2, yield: best.yield }, wafer).dies).not.toBe(best.dies);
  });

  test('keeps to the largest area', () => {
    const search = (maxAreaMm2) => cheapestDesign(chipOf(50), harsh, wafer, {}, choices, { maxAreaMm2 });
    expect(search(undefined).best.areaMm2).toBeGreaterThan(105);
    expect(search(105).rows).toEqual(search(undefined).rows.filter(({ areaMm2 }) => areaMm2 <= 105));
    expect(search(99)).toMatchObject({ best: null, reason: expect.stringContaining('above the maxAreaMm2 of 99') });
    expectRefusal(() => search(0), 'options.maxAreaMm2');
  });
});

test('a systematic yield is never applied twice', () => {
  const revenueWith = (included, systematicYield) =>
    waferRevenue({ areaMm2: 1 }, { dies: 100 }, { ...bins, systematicYield: included }, { all: 1 }, { systematicYield })
      .revenue;
  expect([revenueWith(undefined, 0.8), revenueWith(0.8, undefined), revenueWith(0.8, 0.8)]).toEqual([40, 50, 50]);
  expectRefusal(() => revenueWith(0.8, 0.9), 'options.systematicYield', 'already include');
});
