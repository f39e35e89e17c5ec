// Seeded properties of random trees.
import {
  bestSplit,
  chipLoss,
  chipYield,
  processorChip,
  processorLoss,
  processorYield,
  yieldBins,
  yieldCeiling,
  yieldCurve,
  yieldGrid,
} from 'chip-yield';
import { sampleChipYield } from 'chip-yield/reference';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alphaOf } from '../../../src/model/defects/clustering.js';
import { compound } from '../../../src/model/defects/compound.js';
import { mixtureOf } from '../../../src/model/defects/yield-model.js';
import { chipModel } from '../../../src/model/engine/response/chip-model.js';
import { compileChip } from '../../../src/model/engine/tree.js';
import { compileProcessor } from '../../../src/model/processor/compile.js';
import { expectClose } from '../../support/expect.js';
import { chips, models } from '../engine/chips.js';
import { cacheOf, LARGE, randomTree, SMALL, seeds } from './trees.js';

const MODELS = [{ model: 'exact' }, { model: 'published' }];

function expectFinerStepAgrees(chip, { model }) {
  const setting = { model, alpha: alphaOf(chip.clustering), workShare: 1 };
  const { tree, limits } = compileChip(chip);
  const whole = chipModel(tree, limits, setting);
  if (whole.given === null) return;
  const { alpha, sharpness, ...means } = mixtureOf(whole, setting.alpha);
  const mixture = { ...means, alpha, sharpness: 16 * (alpha + sharpness + 11) };
  const figures = { pass: chipYield(chip, { model }), fail: chipLoss(chip, { model }) };
  const negligible = 1e-30 * Math.min(figures.pass, figures.fail);
  const finer = compound(mixture, (x, weight) => whole.given(x, negligible / weight));
  for (const side of ['pass', 'fail']) if (finer[side] > 1e-280) expectClose(figures[side], finer[side]);
}

test('the integral equals one with a quarter of the step', () => {
  for (const seed of seeds(24)) {
    const { processor, process, tolerances } = randomTree(seed, seed % 2 ? LARGE : SMALL);
    const chip = processorChip({ ...processor, logicAreaMm2: 0 }, process, tolerances());
    expectFinerStepAgrees({ ...chip, clustering: [0.3, 2, 40, 3000][(seed >> 1) % 4] }, MODELS[seed % 3 ? 0 : 1]);
  }
});

test.each([0.5, 3, 300])('so it does where tolerances multiply, at clustering %f', (clustering) => {
  const l2 = { units: 8192, faults: 40, tolerated: 64 };
  const cores = { units: 64, faults: 0.1, tolerated: 8, parts: [l2] };
  const counted = {
    units: 16,
    faults: 0,
    tolerated: 16,
    parts: [{ ...cores, units: 4, tolerated: 3, toleratedInAll: 8 }],
  };
  for (const part of [cores, counted]) expectFinerStepAgrees({ clustering, fatalFaults: 0, parts: [part] }, MODELS[0]);
});

test('a flat chip is unchanged by wrapping it in a pool of one, and two of it square the loss', () => {
  fc.assert(
    fc.property(chips, models, (chip, options) => {
      const pool = { units: 1, faults: chip.fatalFaults, tolerated: 0, parts: chip.parts };
      const wrapped = { ...chip, fatalFaults: 0, parts: [pool] };
      expectClose(chipYield(wrapped, options), chipYield(chip, options));
      expectClose(chipLoss(wrapped, options), chipLoss(chip, options));
      const twins = { ...pool, units: 2, faults: 2 * chip.fatalFaults, tolerated: 1 };
      const loss = chipLoss({ ...chip, clustering: 'poisson' }, options);
      if (loss > 1e-140)
        expectClose(chipLoss({ clustering: 'poisson', fatalFaults: 0, parts: [twins] }, options), loss ** 2);
    }),
  );
});

test('bins and scrap sum to 1, and the order of the grades does not change the scrap', () => {
  for (const seed of seeds(14)) {
    const { processor, process, tolerances } = randomTree(seed, SMALL);
    const grades = ['a', 'b', 'c'].map((name) => ({ name, tolerances: tolerances() }));
    const { rows, scrap } = yieldBins(processor, process, grades, MODELS[seed % 2]);
    expectClose(
      rows.reduce((sum, { share }) => sum + share, scrap),
      1,
      1e-13,
    );
    expectClose(yieldBins(processor, process, grades.toReversed(), MODELS[seed % 2]).scrap, scrap);
  }
});

test('a looser tolerance never lowers the yield, nor passes the ceiling, and the published model is a lower bound', () => {
  for (const seed of seeds(16)) {
    const { processor, process, limits, tolerances: draw } = randomTree(seed, SMALL);
    const tolerances = draw();
    const loss = processorLoss(processor, process, tolerances);
    for (const { name, most } of limits.filter((limit) => tolerances[limit.name] < limit.most)) {
      const looser = { ...tolerances, [name]: Math.min(most, tolerances[name] + 1 + (seed % 3)) };
      expect(processorLoss(processor, process, looser)).toBeLessThanOrEqual(loss * (1 + 1e-13));
    }
    expect(yieldCeiling(processor, process).loss).toBeLessThanOrEqual(loss * (1 + 1e-13));
    expect(processorLoss(processor, process, tolerances, MODELS[1])).toBeGreaterThanOrEqual(loss * (1 - 1e-13));
  }
});

test('the sampler agrees', () => {
  const samples = 2000;
  const scores = seeds(60).flatMap((seed) => {
    const { processor, process, tolerances } = randomTree(seed, SMALL);
    const chip = processorChip(processor, { ...process, defectsPerCm2: 4 }, tolerances());
    const truth = chipYield(chip, MODELS[seed % 2]);
    if (Math.abs(truth - 0.5) > 0.49) return [];
    const estimate = sampleChipYield(chip, { ...MODELS[seed % 2], samples, seed });
    return [(estimate.yield - truth) / Math.sqrt((truth * (1 - truth)) / samples)];
  });
  expect(scores.length).toBeGreaterThan(25);
  expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4.5);
  expect(Math.hypot(...scores) / Math.sqrt(scores.length)).toBeLessThan(1.3);
});

test('each row of a grid or a curve is the chip computed alone', () => {
  for (const seed of seeds(16)) {
    const { processor, process, limits, tolerances } = randomTree(seed, SMALL);
    const varied = limits
      .filter((_, at) => (at + seed) % 2 === 0 || at === 0)
      .slice(0, 3)
      .reverse();
    const ranges = Object.fromEntries(varied.map(({ name, most }) => [name, [0, Math.min(most, 2)]]));
    const fixed = Object.fromEntries(Object.entries(tolerances()).filter(([name]) => !(name in ranges)));
    const options = MODELS[seed % 2];
    function expectRow({ yield: pass, loss }, alone) {
      expectClose(pass, processorYield(processor, process, alone, options));
      expectClose(loss, processorLoss(processor, process, alone, options));
    }
    for (const row of yieldGrid(processor, process, ranges, { ...options, fixed })) {
      const { yield: _, loss, effectiveYield, ...columns } = row;
      expectRow(row, columns);
    }
    const free = compileProcessor(processor, process).parts.filter(({ cache, name }) => cache && !(name in fixed));
    for (const row of free.length > 0 ? yieldCurve(processor, process, 2, { ...options, fixed }) : []) {
      expectRow(row, { ...Object.fromEntries(free.map(({ name }) => [name, row.tolerated])), ...fixed });
    }
  }
});

test.each([
  [{}, 2],
  [{ core: 1 }, 0.5],
  [{ 'core.total': 1 }, 2],
  [{ ccx: 1, 'core.total': 3 }, 'poisson'],
])('the best split among nested caches is the best of all splits, with %j', (fixed, clustering) => {
  const core = { units: 2, unitAreaMm2: 0.1, caches: { l1: cacheOf(8, 3), l2: cacheOf(64, 20) } };
  const pools = { ccx: { units: 2, unitAreaMm2: 0.1, caches: { l3: cacheOf(64, 50) }, pools: { core } } };
  const processor = { logicAreaMm2: 0.1, caches: { l4: cacheOf(64, 70) }, pools };
  const process = { clustering, defectsPerCm2: 1 };
  const spent = ({ l1, l2, l3, l4 }) => 4 * (l1 + l2) + 2 * l3 + l4;
  const rows = yieldGrid(processor, process, { l1: 4, l2: 4, l3: 9, l4: 19 }, { fixed });
  for (const budget of [0, 3, 8, 13, 19]) {
    const best = bestSplit(processor, process, budget, { fixed });
    expect(spent(best.tolerances)).toBeLessThanOrEqual(budget);
    expectClose(best.loss, Math.min(...rows.filter((row) => spent(row) <= budget).map((row) => row.loss)));
  }
});
