// What every question about a processor takes and tells: systematic loss, and warnings. Every input is illustrative.
import {
  bestSplit,
  processorLoss,
  processorYield,
  smallestBudget,
  smallestTolerance,
  yieldBins,
  yieldCeiling,
  yieldCurve,
  yieldGrid,
  yieldSummary,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { cacheOf } from './trees.js';

const core = { units: 8, unitAreaMm2: 5, speed: { meanGHz: 5, dieSigmaGHz: 0.2, unitSigmaGHz: 0.1 } };
const cpu = { logicAreaMm2: 10, pools: { core }, caches: { l2: cacheOf(1024, 40) } };
const fab = { clustering: 2, defectsPerCm2: 0.5 };
const grade = (name, tolerances, more = {}) => ({ name, tolerances, ...more });

describe('systematicYield', () => {
  const tolerances = { core: 1, l2: 2 };
  const yields = {
    processorYield: (options) => processorYield(cpu, fab, tolerances, options),
    processorLoss: (options) => 1 - processorLoss(cpu, fab, tolerances, options),
    'a summary': (options) => yieldSummary(cpu, fab, tolerances, options).effectiveYield,
    'a baseline': (options) => yieldSummary(cpu, fab, tolerances, options).baselineYield,
    'a perfect chip': (options) => yieldSummary(cpu, fab, tolerances, options).perfectYield,
    yieldCurve: (options) => yieldCurve(cpu, fab, 3, options)[3].yield,
    yieldCeiling: (options) => yieldCeiling(cpu, fab, options).yield,
    yieldGrid: (options) => yieldGrid(cpu, fab, tolerances, options)[4].yield,
    bestSplit: (options) => bestSplit(cpu, fab, 2, options).yield,
    'a bin': (options) => yieldBins(cpu, fab, [grade('a', {}), grade('b', tolerances)], options).rows[1].share,
    scrap: (options) => 1 - yieldBins(cpu, fab, [grade('a', tolerances)], options).scrap,
  };

  test.each(Object.keys(yields))('multiplies %s once', (name) => {
    expectClose(yields[name]({ systematicYield: 0.9 }), 0.9 * yields[name]({}));
    expectRefusal(() => yields[name]({ systematicYield: 1.1 }), 'options.systematicYield');
  });

  test('is part of the target of a search', () => {
    const target = processorYield(cpu, fab, { l2: 1 }) - 1e-9;
    const options = { systematicYield: 0.99 };
    expect(smallestTolerance(cpu, fab, 'l2', target).best.tolerated).toBe(1);
    expect(smallestTolerance(cpu, fab, 'l2', target, options).best.tolerated).toBe(2);
    expect(smallestBudget(cpu, fab, target, options).best.tolerances).toEqual({ l2: 2 });
  });

  test('is named by the bins that include it', () => {
    expect(yieldBins(cpu, fab, [grade('a', {})], { systematicYield: 0.9 }).systematicYield).toBe(0.9);
    expect(yieldBins(cpu, fab, [grade('a', {})])).not.toHaveProperty('systematicYield');
  });
});

describe('warnings', () => {
  const warningOf = (processor, ...grades) => yieldBins(processor, fab, grades).warning;

  test('name spare units that no tolerance lets the chip use', () => {
    const spared = { ...cpu, pools: { core: { ...core, spareUnits: 2 } } };
    expect(yieldSummary(spared, fab).warning).toMatch(/core has spareUnits: 2.*use any/);
    expect(warningOf(spared, grade('a', { core: 1 }))).toMatch(/more than 1/);
    expect(warningOf(spared, grade('a', {}), grade('b', { core: 2 }))).toBeUndefined();
  });

  test('name a grade that an earlier one starves', () => {
    expect(warningOf(cpu, grade('six', { core: 2 }), grade('eight', {}))).toMatch(/"eight" gets no chip.*"six"/);
    const fast = grade('fast', { core: 2 }, { minGHz: { core: 5 } });
    expect(warningOf(cpu, fast, grade('eight', {}))).toBeUndefined();
    expect(warningOf(cpu, grade('six', { core: 2 }), fast)).toMatch(/"fast" gets no chip/);
  });

  test('name a grade whose share is below what clocks are worked out to', () => {
    expect(warningOf(cpu, grade('dream', {}, { minGHz: { core: 7 } }))).toMatch(/next to no chip meets/);
  });
});

test('2,000 memories with no spares are so much logic, and more are refused past the limit', () => {
  const macros = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`m${at}`, { areaMm2: 0.05, rows: 64, columns: 64 }]));
  // The negative binomial for 1 cm².
  expectClose(processorYield({ logicAreaMm2: 0, memories: macros(2000) }, fab), (1 + 0.5 / 2) ** -2);
  expectRefusal(() => processorYield({ logicAreaMm2: 0, memories: macros(2049) }, fab), 'processor.memories', /2048/);
});

test('a grid over a total gives what each of its cells gives alone', () => {
  const gpu = { logicAreaMm2: 5, pools: { die: { units: 6, unitAreaMm2: 1, pools: { core } } } };
  for (const fixed of [{ core: 2 }, { die: 1 }, { core: 3, die: 2 }]) {
    for (const row of yieldGrid(gpu, fab, { 'core.total': 24 }, { fixed })) {
      expectClose(row.loss, processorLoss(gpu, fab, { ...fixed, 'core.total': row['core.total'] }));
    }
  }
});
