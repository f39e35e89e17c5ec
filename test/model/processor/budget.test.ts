import { bestSplit, processorLoss, smallestBudget, yieldCeiling, yieldGrid } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { designs, fab, l1, models, processor } from '../engine/chips.js';

test('the best split is the best of all splits', () => {
  fc.assert(
    fc.property(designs, fc.nat(8), models, ({ processor, fab }, budget, model) => {
      const options = { ...model, fixed: { cores: 8 } };
      const spent = (split) =>
        Object.entries(processor.caches).reduce((sum, [name, { copies }]) => sum + copies * split[name], 0);
      const splits = yieldGrid(processor, fab, { a: budget, b: budget, c: budget }, options).filter(
        (row) => spent(row) <= budget,
      );
      const best = bestSplit(processor, fab, budget, options);
      expect(spent(best.tolerances)).toBeLessThanOrEqual(budget);
      expectClose(best.yield, Math.max(...splits.map((row) => row.yield)));
      expectClose(best.loss, Math.min(...splits.map((row) => row.loss)));
    }),
    { numRuns: 200 },
  );
});

test('with thousands of faults, no move of one block improves the split', () => {
  const caches = {
    a: { ...l1, sizeBytes: 2 ** 21 },
    b: { ...l1, sizeBytes: 2 ** 22 },
    c: { ...l1, sizeBytes: 2 ** 18 },
  };
  const design = [
    { logicAreaMm2: 0, areaModel: { bitCellAreaUm2: 1, arrayEfficiency: 1 }, caches },
    { clustering: 1000, defectsPerCm2: 3000 },
  ];
  const { tolerances, loss } = bestSplit(...design, 2000);
  expect(tolerances.a + tolerances.b + tolerances.c).toBe(2000);
  for (const [from, to] of ['ab', 'ba', 'ac', 'ca', 'bc', 'cb']) {
    expect(
      processorLoss(...design, { ...tolerances, [from]: tolerances[from] - 1, [to]: tolerances[to] + 1 }),
    ).toBeGreaterThan(loss);
  }
});

test('many like caches share a budget evenly', () => {
  const caches = Object.fromEntries(Array.from({ length: 16 }, (_, slice) => [`slice${slice}`, l1]));
  const { tolerances } = bestSplit({ ...processor, caches }, fab, 40);
  expect(Object.values(tolerances).toSorted().join('')).toBe('2222222233333333');
});

test.each([0, 0.2, 0.4, 0.53, 0.546])(
  'the smallest budget for a yield of %f reaches it, and one less does not',
  (target) => {
    const { best } = smallestBudget(processor, fab, target);
    expect(best.yield).toBeGreaterThanOrEqual(target);
    if (target === 0) expect(best.budget).toBe(0);
    else expect(bestSplit(processor, fab, best.budget - 1).yield).toBeLessThan(target);
  },
);

test('a target above the ceiling gets the reason', () => {
  const search = smallestBudget(processor, fab, 0.6);
  expect(search).toEqual({
    best: null,
    tolerances: null,
    reason: expect.stringContaining(`${yieldCeiling(processor, fab).yield}`),
  });
});

test('a target that takes more than the largest budget gets the reason', () => {
  const large = {
    logicAreaMm2: 0,
    caches: { l2: { ...l1, sizeBytes: 2 ** 24, areaModel: { dataAreaMm2: 100, tagAreaMm2: 0 } } },
  };
  expect(smallestBudget(large, { clustering: 'poisson', defectsPerCm2: 5000 }, 0.5).reason).toMatch('limit of 4096');
});

test('72 blocks go one each to half of 144 like caches', () => {
  const caches = Object.fromEntries(Array.from({ length: 144 }, (_, slice) => [`slice${slice}`, l1]));
  const { tolerances } = bestSplit({ ...processor, areaModel: { featureSizeNm: 100 }, caches }, fab, 72);
  expect(Object.values(tolerances).toSorted().join('')).toBe('0'.repeat(72) + '1'.repeat(72));
});

test('only a chip that cannot fail reaches a target of 1, though the loss underflows long before', () => {
  const areaModel = { dataAreaMm2: 1, tagAreaMm2: 0.1 };
  const only = (sizeBytes) => ({ logicAreaMm2: 0, caches: { l2: { ...l1, sizeBytes, areaModel } } });
  expect(processorLoss(only(8192), fab, { l2: 200 })).toBe(0);
  expect(smallestBudget(only(8192), fab, 1).best).toMatchObject({ budget: 256, tolerances: { l2: 256 }, loss: 0 });
  expect(smallestBudget(only(2 ** 20), fab, 1).reason).toMatch('limit of 4096');
  expect(smallestBudget(only(8192), fab, 1, { model: 'published' }).best).toBeNull();
  expect(smallestBudget({ ...only(8192), logicAreaMm2: 1e-30 }, fab, 1).reason).toMatch('just below 1');
  expect(smallestBudget(only(8192), { ...fab, defectsPerCm2: 0 }, 1).best.budget).toBe(0);
  const core = { units: 2, unitAreaMm2: 1, caches: only(8192).caches };
  expect(smallestBudget({ logicAreaMm2: 0, pools: { core } }, fab, 1, { fixed: { core: 2 } }).best.budget).toBe(0);
});

test('bad input is refused', () => {
  expectRefusal(() => bestSplit(processor, fab, 1.5), 'budget');
  expectRefusal(() => bestSplit(processor, fab, 1e6), 'budget', 'at most');
  expectRefusal(() => smallestBudget(processor, fab, 90), 'targetYield', 'fraction');
  expectRefusal(() => bestSplit(processor, fab, 4, { fixed: { cores: 1 } }), 'options.fixed.cores');
});
