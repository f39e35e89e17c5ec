import { dieYield } from 'chip-yield';
import { impliedDefectDensity, lossInterval, yieldInterval } from 'chip-yield/fit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { covers, drawGood, seeded } from './synthetic.js';

describe('yieldInterval and lossInterval', () => {
  test('have closed forms at a yield of 0 or 1', () => {
    const edge = 0.025 ** (1 / 20);
    expect(yieldInterval({ good: 20, tested: 20 })).toEqual({ low: expect.closeTo(edge, 14), high: 1 });
    expect(yieldInterval({ good: 0, tested: 20 })).toEqual({ low: 0, high: expect.closeTo(1 - edge, 14) });
    expect(lossInterval({ good: 20, tested: 20 })).toEqual({ low: 0, high: expect.closeTo(1 - edge, 14) });
  });

  test('cover the truth a little over 95 % of the time', () => {
    const random = seeded(6);
    const intervals = Array.from({ length: 2000 }, () =>
      yieldInterval({ good: drawGood(random, 500, 0.6), tested: 500 }),
    );
    const covering = intervals.filter((interval) => covers(interval, 0.6)).length;
    expect(covering).toBeGreaterThan(1900 - 30);
    expect(covering).toBeLessThan(1900 + 40);
  });

  test.each([
    ['good', { good: 11, tested: 10 }],
    ['good', { good: -1, tested: 10 }],
    ['good', { good: 0.5, tested: 10 }],
    ['tested', { good: 0, tested: 0 }],
    ['tested', { good: 0, tested: 1e13 }],
    ['sample', 5],
    ['options.confidence', { good: 1, tested: 2 }, { confidence: 1 }],
  ])('refuse a bad %s', (path, sample, options) => {
    expectRefusal(() => yieldInterval(sample, options), path);
    expectRefusal(() => lossInterval(sample, options), path);
  });
});

describe('impliedDefectDensity', () => {
  const MODELS = ['negative-binomial', 'poisson', 'murphy', 'rectangular', 'seeds', 'moore', 'bose-einstein'];
  const die = { widthMm: 20, heightMm: 12 };

  test.each(MODELS)('undoes %s', (model) => {
    fc.assert(
      fc.property(
        logUniform(1e-3, 100),
        logUniform(1e-3, 1e6),
        logUniform(0.5, 1),
        (defectsPerCm2, clustering, systematicYield) => {
          const options = { model, layers: 11.5, systematicYield };
          const observed = dieYield(die, { defectsPerCm2, clustering }, options);
          expectClose(impliedDefectDensity(die, observed, { ...options, clustering }), defectsPerCm2, 1e-11);
        },
      ),
    );
  });

  test.each(MODELS)('by %s, is 0 for a yield of 1 and null for a yield of 0', (model) => {
    const options = { model, layers: 2, clustering: 'poisson' };
    expect(impliedDefectDensity(die, 1, options)).toBe(0);
    expect(impliedDefectDensity(die, 0, options)).toBeNull();
  });

  test('is null where the density would be past the limit', () => {
    expect(impliedDefectDensity(die, 0.5, { clustering: 1e-4 })).toBeNull();
  });

  test('refuses what no model explains', () => {
    expectRefusal(() => impliedDefectDensity(die, 0.5), 'options.clustering');
    expectRefusal(() => impliedDefectDensity(die, 50, { clustering: 2 }), 'observedYield');
    expectRefusal(() => impliedDefectDensity(die, 0.95, { clustering: 2, systematicYield: 0.9 }), 'observedYield');
  });
});
