import { memoryYield, repairYield } from 'chip-yield';
import { fitBitmaps, fitFaultCounts } from 'chip-yield/fit';
import { repairBitmaps } from 'chip-yield/maps';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { covers, drawBitmaps, quicklySeeded } from '../fit/synthetic.js';

const NONE = { singleCell: 0, wordLinePair: 0, bitLinePair: 0, wordLine: 0, bitLine: 0 };
const TRUTH = { singleCell: 1.2, wordLinePair: 0.1, bitLinePair: 0.3, wordLine: 0.1, bitLine: 0.3 };
const size = { arrays: 3000, rows: 4096, columns: 4096 };
const cells = drawBitmaps(quicklySeeded(1), size, TRUTH, 2);
const fit = fitBitmaps(cells, size, { confidence: 0.999 });

/** The rule as it is stated, with every line counted afresh at each step. */
function nameFaults(failing, side) {
  const faults = { ...NONE };
  for (let left = failing; left.length > 0; ) {
    const lines = ['column', 'row'].flatMap((axis) =>
      Array.from({ length: side }, (_, at) => ({ axis, taken: left.filter((cell) => cell[axis] === at) })),
    );
    const { axis, taken } = lines.reduce((best, line) => (line.taken.length > best.taken.length ? line : best));
    const line = axis === 'column' ? 'bitLine' : 'wordLine';
    faults[['singleCell', `${line}Pair`][taken.length - 1] ?? line]++;
    left = left.filter((cell) => !taken.includes(cell));
  }
  return faults;
}

test('names the faults of crowded arrays by the stated rule, in whatever order the cells come', () => {
  const random = quicklySeeded(2);
  for (let trial = 0; trial < 60; trial++) {
    const all = Array.from({ length: 49 }, (_, at) => ({ array: 0, row: at % 7, column: Math.floor(at / 7) }));
    const failing = all.filter(() => random() < trial / 120);
    const { faults } = fitBitmaps([...failing.toReversed(), ...failing], { arrays: 1, rows: 7, columns: 7 });
    expect(faults).toEqual(nameFaults(failing, 7));
  }
});

test('recovers the faults that were placed, with no warning', () => {
  for (const [type, mean] of Object.entries(TRUTH)) {
    expect(covers(fit.faultIntervals[type], mean), type).toBe(true);
    expect(covers(fit.faultShareIntervals[type], mean / 2), type).toBe(true);
    expectClose(fit.faults[type], mean, 0.2);
    expectClose(fit.faultShares[type] * fit.meanFaults, fit.faults[type]);
  }
  expect(covers(fit.clusteringInterval, 2)).toBe(true);
  expect(fit).not.toHaveProperty('warning');
  expect(fit).not.toHaveProperty('reason');
});

test.each([
  [0, 0],
  [2, 0],
  [0, 2],
  [2, 2],
])('predicts exact repair with %d + %d spares', (spareRows, spareColumns) => {
  const spares = { spareRows, spareColumns };
  const exact = repairBitmaps(cells, { ...size, ...spares }).yield;
  const predicted = repairYield({ ...spares, faults: fit.faults, clustering: fit.clustering });
  expect(Math.abs(predicted - exact)).toBeLessThan(3 * Math.sqrt((exact * (1 - exact)) / size.arrays));
  // One array of 1 cm², whose spares add 0.1 % to its area.
  const memory = { areaMm2: 100, rows: 4096, columns: 4096, ...spares, faultShares: fit.faultShares };
  expectClose(memoryYield(memory, { defectsPerCm2: fit.meanFaults, clustering: fit.clustering }), predicted, 2e-3);
});

test('is the fit of the counts of faults, the clean arrays among them', () => {
  const diagonal = (array, length) => Array.from({ length }, (_, at) => ({ array, row: at, column: at }));
  const few = fitBitmaps([...diagonal(1, 4), ...diagonal(4, 1)], { arrays: 6, rows: 4, columns: 4 });
  expect(few).toMatchObject(fitFaultCounts([0, 4, 0, 0, 1, 0]));
});

test('says that clean arrays tell no types', () => {
  const clean = fitBitmaps([], { ...size, arrays: 100 });
  expect(clean).toMatchObject({ faults: NONE, faultShares: { ...NONE, singleCell: 1 }, clustering: Infinity });
  expectClose(clean.faultIntervals.bitLine.high, -Math.log(0.025) / 100);
  expect(clean.reason).toContain('no fault was counted');
});

test.each([
  ['bitLine', { spareRows: 8, spareColumns: 0 }, '3 or more spare rows'],
  ['wordLine', { spareRows: 0, spareColumns: 8 }, '3 or more spare columns'],
])('warns where the spares across a short %s could cover it', (type, spares, message) => {
  const few = { ...size, arrays: 200 };
  const short = drawBitmaps(quicklySeeded(3), few, { [type]: 0.3 }, Infinity, 4);
  const { faults, clustering, warning } = fitBitmaps(short, few);
  expect(warning).toContain(message);
  expect(
    repairBitmaps(short, { ...few, ...spares }).yield - repairYield({ ...spares, faults, clustering }),
  ).toBeGreaterThan(0.1);
});

test('refuses a cell outside the array, and a code', () => {
  expectRefusal(() => fitBitmaps([{ array: 0, row: 0, column: 4096 }], size), 'cells[0].column');
  expectRefusal(() => fitBitmaps([], { ...size, ecc: {} }), 'size.ecc');
});
