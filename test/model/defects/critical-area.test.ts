import { averageCriticalArea, defectSizeDensity, defectSizeTail, wireCriticalFractions } from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const QUADRATURE = 1e-10;
const FEW = { numRuns: 30 };
const sizes = logUniform(0.01, 10);
const distributions = fc.record({ peakSizeUm: sizes, power: fc.oneof(fc.constantFrom(2, 3), logUniform(1.01, 20)) });
const law = { peakSizeUm: 0.5 };

describe('the distribution of defect sizes', () => {
  test('is x / x₀² up to the peak, and x₀² / x³ beyond', () => {
    expect([0, 0.25, 0.5, 2].map((size) => defectSizeDensity(law, size))).toEqual([0, 1, 2, 0.25 / 8]);
    expect([0, 0.5, 2].map((size) => defectSizeTail(law, size))).toEqual([1, 0.5, 1 / 32]);
  });

  test('has a total of 1, and a tail that is the integral of its density', () => {
    fc.assert(
      fc.property(distributions, sizes, (any, size) => {
        expectClose(
          averageCriticalArea(() => 1, any),
          1,
          QUADRATURE,
        );
        expectClose(
          averageCriticalArea((x) => Number(x > size), any),
          defectSizeTail(any, size),
          QUADRATURE,
        );
      }),
      FEW,
    );
  });
});

describe('wireCriticalFractions', () => {
  test("gives Stapper's x₀² / (2s(2s + w))", () => {
    const { shorts, opens } = wireCriticalFractions({ widthUm: 2, spaceUm: 3 }, law);
    expect(shorts).toBeCloseTo(0.00520833, 8);
    expectClose(shorts, 0.25 / (2 * 3 * 8));
    expectClose(opens, 0.25 / (2 * 2 * 7));
  });

  test('agrees with numerical integration, wherever the peak lies', () => {
    fc.assert(
      fc.property(sizes, sizes, distributions, (widthUm, spaceUm, any) => {
        const beyond = (gap) => (size) => Math.min(1, Math.max(0, (size - gap) / (widthUm + spaceUm)));
        const { shorts, opens } = wireCriticalFractions({ widthUm, spaceUm }, any);
        expectClose(shorts, averageCriticalArea(beyond(spaceUm), any), QUADRATURE);
        expectClose(opens, averageCriticalArea(beyond(widthUm), any), QUADRATURE);
      }),
      FEW,
    );
  });
});

describe('averageCriticalArea', () => {
  test('gives a table that rises and falls the integral of its broken line', () => {
    const points = fc.array(fc.tuple(logUniform(1.1, 3), fc.nat(50)), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(points, distributions, (steps, any) => {
        let sizeUm = 0.05;
        const table = steps.map(([growth, areaMm2]) => {
          sizeUm *= growth;
          return { sizeUm, areaMm2 };
        });
        function line(size) {
          const index = table.findLastIndex((point) => point.sizeUm <= size);
          const [left, right] = [table[index], table[index + 1]];
          if (!left || !right) return left?.areaMm2 ?? 0;
          return (
            (left.areaMm2 * (right.sizeUm - size) + right.areaMm2 * (size - left.sizeUm)) / (right.sizeUm - left.sizeUm)
          );
        }
        expectClose(averageCriticalArea(table, any), averageCriticalArea(line, any), QUADRATURE);
      }),
      FEW,
    );
  });

  test('follows a curve that never levels off: the mean size is 4x₀ / 3', () => {
    expectClose(
      averageCriticalArea((size) => size, law),
      2 / 3,
      QUADRATURE,
    );
  });

  test('settles for six digits where the curve has no more, or its tail is slow', () => {
    // Above the peak, the mean size has ∫ x^−1.1 dx = 10; below it, ∫ x² dx = 1/3.
    expectClose(
      averageCriticalArea((size) => size, { ...law, power: 2.1 }),
      (0.5 * 2.2 * (10 + 1 / 3)) / 3.1,
      1e-6,
    );
    const ramp = (size) => Math.fround(Math.min(1, Math.max(0, (size - 3) / 5)));
    expectClose(averageCriticalArea(ramp, law), 0.25 / (2 * 3 * 8), 1e-6);
  });

  test('finds a narrow window far from the peak, and nothing in an empty curve', () => {
    const window = (size) => Number(size > 100 && size < 102);
    expectClose(averageCriticalArea(window, law), 0.125 * (100 ** -2 - 102 ** -2), QUADRATURE);
    expect(averageCriticalArea(() => 0, law)).toBe(0);
  });
});

const point = { sizeUm: 1, areaMm2: 1 };

test.each([
  ['curve', () => averageCriticalArea((size) => size * size, law), /converge/],
  ['curve', () => averageCriticalArea((size) => 2 + Math.sin(1e12 * size), law), /converge/],
  ['curve', () => averageCriticalArea({ 1: 2 }, law), /a function, or an array/],
  ['curve', () => averageCriticalArea([], law)],
  ['curve(0.5)', () => averageCriticalArea((size) => (size === 0.5 ? -1 : 0), law)],
  ['curve[1].sizeUm', () => averageCriticalArea([point, point], law), /above the size before/],
  ['curve[0].area', () => averageCriticalArea([{ sizeUm: 1, area: 1 }], law)],
  ['law.power', () => averageCriticalArea([point], { ...law, power: 1 })],
  ['peakSizeUm', () => defectSizeTail({ peakSizeUm: 0 }, 1)],
  ['sizeUm', () => defectSizeDensity(law, -1)],
  ['wires.spaceUm', () => wireCriticalFractions({ widthUm: 1, spaceUm: 0 }, law)],
])('refuses a bad %s', (path, call, message = path) => expectRefusal(call, path, message));
