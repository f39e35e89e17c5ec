import { chipYield } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chipsOf } from '../../../src/model/engine/average/average.js';
import { buildSeries } from '../../../src/model/engine/series.js';
import { gradeChance } from '../../../src/model/engine/sorting.js';
import { compileChip } from '../../../src/model/engine/tree.js';
import { expectClose } from '../../support/expect.js';
import { chips } from './chips.js';

/** Compares `chipYield` with the quadrature, and says whether the series served it. */
function agreesAndIsUsual(chip) {
  const { tree, limits } = compileChip(chip);
  expectClose(chipYield(chip), gradeChance(chipsOf(tree, 'exact'), limits).pass, 1e-13);
  return buildSeries(tree, limits, 'exact') !== null;
}

test('the series equals the quadrature', () => {
  const usual = fc.sample(chips, 2000).filter(agreesAndIsUsual);
  expect(usual.length).toBeGreaterThan(500);
});

test.each([
  ['tolerated', (step) => ({ units: 2 ** 20, faults: 50, tolerated: 60 + step })],
  ['faults', (step) => ({ units: 2 ** 20, faults: 95 + step, tolerated: 40 })],
  ['units', (step) => ({ units: 2 ** (12 - step), faults: 5, tolerated: 7 })],
])('they agree on both sides of the switch in %s', (_, partAt) => {
  for (const clustering of [1e-4, 2, 1e9, Infinity]) {
    const usual = Array.from({ length: 10 }, (_, step) =>
      agreesAndIsUsual({ clustering, fatalFaults: 0.5, parts: [partAt(step)] }),
    );
    expect([usual[0], usual[9]]).toEqual([true, false]);
  }
});

test('a yield that is 1 to the last bit is 1', () => {
  expect(chipYield({ clustering: 2, fatalFaults: 0, parts: [{ units: 4096, faults: 0.3, tolerated: 40 }] })).toBe(1);
});
