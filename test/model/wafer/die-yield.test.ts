import { chipYield, dieLoss, dieYield, processorArea } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clusterings, logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const MODELS = ['negative-binomial', 'poisson', 'murphy', 'rectangular', 'seeds', 'moore', 'bose-einstein'];
const cm2 = { areaMm2: 100 };
const fab = { defectsPerCm2: 1, clustering: 2 };

test("gives Hennessy and Patterson's yields", () => {
  expect(dieYield({ areaMm2: 389 }, { defectsPerCm2: 0.3, clustering: 4 })).toBeCloseTo(0.35916, 5);
  expect(dieYield({ areaMm2: 186 }, { defectsPerCm2: 0.7, clustering: 4 })).toBeCloseTo(0.32395, 5);
});

test("gives Murphy's yield at one fault a die", () => {
  expectClose(dieYield(cm2, { defectsPerCm2: 1 }, { model: 'murphy' }), 0.39957640089372803, 1e-15);
});

test.each([
  ['murphy', (x) => 1 - Math.abs(x - 1)],
  ['rectangular', () => 0.5],
])("%s is Poisson's yield averaged over its distribution of densities", (model, weight) => {
  const steps = 20_000;
  let mean = 0;
  for (let x = 1 / steps; x < 2; x += 2 / steps) mean += (2 / steps) * weight(x) * Math.exp(-3 * x);
  expectClose(dieYield(cm2, { defectsPerCm2: 3 }, { model }), mean, 1e-7);
});

test('the default is the yield of a chip that tolerates nothing', () => {
  fc.assert(
    fc.property(logUniform(1e-6, 50), clusterings, (defectsPerCm2, clustering) => {
      const chip = { clustering, fatalFaults: defectsPerCm2, parts: [] };
      expectClose(dieYield(cm2, { defectsPerCm2, clustering }), chipYield(chip));
    }),
  );
});

test.each(MODELS)('%s stays in range at the limits, and takes a systematic yield', (model) => {
  const options = { model, layers: 3 };
  expect(dieYield(cm2, { ...fab, defectsPerCm2: 0 }, options)).toBe(1);
  expect(dieLoss(cm2, { ...fab, defectsPerCm2: 0 }, options)).toBe(0);
  expect(dieYield(cm2, { ...fab, defectsPerCm2: 5e-324 }, options)).toBe(1);
  expect(dieLoss({ areaMm2: 1e6 }, { ...fab, defectsPerCm2: 1e9 }, options)).toBeCloseTo(1, 12);
  const random = dieYield(cm2, fab, options);
  expectClose(dieYield(cm2, fab, { ...options, systematicYield: 0.9 }), 0.9 * random);
  expectClose(dieLoss(cm2, fab, { ...options, systematicYield: 0.9 }), 1 - 0.9 * random);
});

test('takes a die by its sides, or as processorArea gives it', () => {
  expectClose(dieYield({ widthMm: 20, heightMm: 5 }, fab), 4 / 9);
  expectClose(dieYield(processorArea({ logicAreaMm2: 100 }), fab), 4 / 9);
});

test.each([
  ['die', [null, fab]],
  ['die.areaMm2', [{ areaMm2: 0 }, fab]],
  ['die.areaMm2', [{ areaMm2: 4, widthMm: 2, heightMm: 2 }, fab]],
  ['die.aspectRatio', [{ aspectRatio: 1, widthMm: 2, heightMm: 2 }, fab]],
  ['die.heightMm', [{ widthMm: 2 }, fab]],
  ['die.area', [{ area: 2 }, fab]],
  ['process.clustering', [cm2, { defectsPerCm2: 1 }]],
  ['process.clustering', [cm2, { ...fab, clustering: 0 }, { model: 'murphy' }]],
  ['process.defectsPerCm2', [cm2, { ...fab, defectsPerCm2: '1' }]],
  ['process.defectsPerCm2', [cm2, { ...fab, defectsPerCm2: { logic: 1, tags: 1, data: 1 } }]],
  ['options.model', [cm2, fab, { model: 'constructor' }]],
  ['options.layers', [cm2, fab, { model: 'bose-einstein' }]],
  ['options.systematicYield', [cm2, fab, { systematicYield: 95 }]],
  ['options.systematicYield', [cm2, fab, { systematicYield: 0 }]],
])('refuses a bad %s', (path, args) => expectRefusal(() => dieYield(...args), path));
