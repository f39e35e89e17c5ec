import {
  chipYield,
  criticalAreaMatrix,
  faultRatesFromCircuits,
  faultRatesFromCriticalAreas,
  faultRatesFromSensitivities,
  repairYield,
} from 'chip-yield';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

// Binary fractions, so that the sums are exact.
const areas = { cells: 200, logic: 50 };
const densities = { pinhole: 2, particle: 0.5 };
const sensitivities = {
  cells: { singleCell: { pinhole: 0.25, particle: 0.125 }, fatal: { particle: 0.0625 } },
  logic: { fatal: { particle: 0.75 } },
};
const matrix = { singleCell: { pinhole: 50, particle: 25 }, fatal: { particle: 50 } };
const faults = { singleCell: 1.125, fatal: 0.25 };

test('Ciciani 1991, eq. B.1, sums by fault type and by defect type', () => {
  expect(faultRatesFromCriticalAreas(matrix, densities)).toEqual({
    faults,
    meanFaults: 1.375,
    costliest: 'pinhole',
    rows: [
      { name: 'pinhole', meanFaults: 1, share: 8 / 11, yieldGain: null },
      { name: 'particle', meanFaults: 0.375, share: 3 / 11, yieldGain: null },
    ],
  });
});

test('Ciciani 1991, eqs. B.2 to B.4, come to the same faults', () => {
  expect(criticalAreaMatrix(areas, sensitivities)).toEqual(matrix);
  expect(faultRatesFromSensitivities(areas, sensitivities, densities)).toEqual(
    faultRatesFromCriticalAreas(matrix, densities),
  );
  const byCircuit = faultRatesFromCircuits(areas, {
    logic: { fatal: 0.375 },
    cells: { singleCell: 0.5625, fatal: 0.03125 },
  });
  expect(byCircuit).toMatchObject({
    faults,
    costliest: 'cells',
    rows: [{ meanFaults: 1.1875 }, { meanFaults: 0.1875 }],
  });
});

test('the defect that causes the most faults need not cost the most yield', () => {
  const yieldOf = (means) => repairYield({ spareRows: 1, spareColumns: 1, faults: means, clustering: 'poisson' });
  const byHand = (cells, fatal) => Math.exp(-cells - fatal) * (1 + cells + cells ** 2 / 2);
  const { costliest, rows } = faultRatesFromCriticalAreas(matrix, densities, { yieldOf });
  expect(costliest).toBe('particle');
  expectClose(rows[0].yieldGain, byHand(1, 0) - byHand(1.125, 0.25));
  expectClose(rows[1].yieldGain, byHand(0.125, 0.25) - byHand(1.125, 0.25));
});

test('the faults feed a chip', () => {
  const { fatal, singleCell } = faultRatesFromCriticalAreas(matrix, densities).faults;
  const chip = { clustering: 2, fatalFaults: fatal, parts: [{ units: 64, faults: singleCell, tolerated: 0 }] };
  expectClose(chipYield(chip), (1 + 1.375 / 2) ** -2);
});

test('nothing is costliest without faults', () => {
  expect(faultRatesFromCriticalAreas({ open: { dust: 0 }, short: {} }, { dust: 1 })).toEqual({
    faults: { open: 0, short: 0 },
    meanFaults: 0,
    costliest: null,
    rows: [{ name: 'dust', meanFaults: 0, share: 0, yieldGain: null }],
  });
});

test('any name will do', () => {
  const odd = JSON.parse('{ "__proto__": { "constructor": 100 } }');
  expect(Object.entries(faultRatesFromCriticalAreas(odd, { constructor: 3 }).faults)).toEqual([['__proto__', 3]]);
});

test.each([
  [
    'criticalAreasMm2.singleCell.particle',
    () => faultRatesFromCriticalAreas(matrix, { pinhole: 1, particles: 1 }),
    /names pinhole, particles/,
  ],
  ['criticalAreasMm2.open.toString', () => faultRatesFromCriticalAreas({ open: { toString: 1 } }, {})],
  ['defectsPerCm2.scratch', () => faultRatesFromCriticalAreas(matrix, { ...densities, scratch: 1 })],
  ['defectsPerCm2.pinhole', () => faultRatesFromCriticalAreas(matrix, { ...densities, pinhole: -1 })],
  ['sensitivities.logic', () => criticalAreaMatrix({ cells: 1 }, sensitivities), /no circuit in areasMm2/],
  ['sensitivities.cells.singleCell.pinhole', () => faultRatesFromSensitivities(areas, sensitivities, { particle: 1 })],
  ['areasMm2.logic', () => faultRatesFromCircuits(areas, { cells: {} })],
  ['faultsPerCm2.cells', () => faultRatesFromCircuits({ cells: 1 }, { cells: 2 })],
  ['options.yieldOf()', () => faultRatesFromCriticalAreas(matrix, densities, { yieldOf: () => 95 })],
])('refuses a bad %s', (path, call, message = path) => expectRefusal(call, path, message));
