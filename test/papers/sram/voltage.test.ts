import {
  sigmaToProbability,
  smallestSramVoltage,
  sramCellFailureAt,
  sramCode,
  sramFailureLimit,
  sramLoss,
  sramYield,
} from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { designs } from './support.js';

const curveOf = (...points) =>
  points.map(([voltageMv, sigma]) => ({ voltageMv, cellFailure: sigmaToProbability(sigma) }));
const curve = curveOf([700, 7], [500, 3], [600, 4]);

describe('sramCellFailureAt', () => {
  test('is exact at the points, and linear in sigma between them', () => {
    for (const { voltageMv, cellFailure } of curve) expect(sramCellFailureAt(curve, voltageMv)).toBe(cellFailure);
    expectClose(sramCellFailureAt(curve, 525), sigmaToProbability(3.25));
    expectClose(sramCellFailureAt(curve, 650), sigmaToProbability(5.5));
  });

  test.each([5e-324, 1e-7, 1 - 2 ** -53])('stays at %d where the table is flat', (cellFailure) => {
    const flat = [600, 700].map((voltageMv) => ({ voltageMv, cellFailure }));
    expect(sramCellFailureAt(flat, 633)).toBe(cellFailure);
  });

  test('refuses a voltage outside the table, a duplicate, and a probability with no sigma', () => {
    expectRefusal(() => sramCellFailureAt(curve, 499.9), 'voltageMv', 'outside failureCurve, which covers 500 to 700');
    expectRefusal(() => sramCellFailureAt(curve, 701), 'voltageMv', 'not extrapolated');
    expectRefusal(() => sramCellFailureAt([...curve, curve[1]], 600), 'failureCurve[3].voltageMv', 'duplicate');
    for (const cellFailure of [0, 1, 1.5]) {
      expectRefusal(() => sramCellFailureAt([{ voltageMv: 600, cellFailure }], 600), 'failureCurve[0].cellFailure');
    }
    expectRefusal(() => sramCellFailureAt([], 600), 'failureCurve');
  });
});

describe('sramFailureLimit', () => {
  test.each([1e-300, 0.1, 0.9, 1 - 1e-15])('inverts (1 − p)^bits at a target of %d', (target) => {
    const { cellFailure, sigma } = sramFailureLimit({ bits: 2 ** 30 }, target);
    expectClose(cellFailure, -Math.expm1(Math.log(target) / 2 ** 30));
    expectClose(sigmaToProbability(sigma), cellFailure);
  });

  test('meets the target, and a slightly worse cell does not', () => {
    const property = fc.property(designs, fc.constantFrom(0.6, 0.99, 1 - 1e-9), (design, target) => {
      const { cellFailure } = sramFailureLimit(design, target);
      expect(sramLoss({ ...design, cellFailure })).toBeLessThanOrEqual(1 - target);
      const worse = Math.min(1, cellFailure * (1 + 1e-8));
      expect(sramLoss({ ...design, cellFailure: worse })).toBeGreaterThan(1 - target);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('is 1 for a design that cannot fail', () => {
    const design = { bits: 64, ecc: sramCode(16, 1), disabling: { tolerated: 4 } };
    expect(sramFailureLimit(design, 0.9)).toEqual({ cellFailure: 1, sigma: null });
  });

  test.each([0, 1, 90, '0.9', undefined])('refuses a target of %j', (target) => {
    expectRefusal(() => sramFailureLimit({ bits: 64 }, target), 'targetYield');
  });
});

describe('smallestSramVoltage', () => {
  const design = { bits: 2 ** 20 };
  const yieldAtSigma = (sigma) => Math.exp(2 ** 20 * Math.log1p(-sigmaToProbability(sigma)));

  test('finds the voltage whose sigma gives the target', () => {
    const target = yieldAtSigma(5.5);
    const { best, rows, limitedByTable } = smallestSramVoltage(design, curve, target);
    expectClose(best.voltageMv, 650);
    expectClose(best.sigma, 5.5);
    expect(sramYield({ ...design, cellFailure: sramCellFailureAt(curve, best.voltageMv) })).toBeGreaterThanOrEqual(
      target,
    );
    expect(rows.map((row) => row.voltageMv)).toEqual([500, 600, 700]);
    expect(limitedByTable).toBe(false);
  });

  test('takes the last crossing of a table that dips', () => {
    const dipping = curveOf([500, 6], [600, 5], [700, 6]);
    expectClose(smallestSramVoltage(design, dipping, yieldAtSigma(5.5)).best.voltageMv, 650);
  });

  test('stops at the bottom of the table, and says so', () => {
    const result = smallestSramVoltage({ bits: 8, cellFailure: 0.5 }, curve, 0.9);
    expect(result).toMatchObject({ best: { voltageMv: 500 }, limitedByTable: true });
  });

  test('says why when the top of the table is not enough', () => {
    const { best, reason } = smallestSramVoltage(design, curve, yieldAtSigma(7.1));
    expect(best).toBeNull();
    expect(reason).toMatch('at 700 mV, the top of the table');
  });
});
