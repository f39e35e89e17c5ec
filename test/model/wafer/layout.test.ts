import { dieCost, diePositions, diesPerWafer, waferLayout, waferRevenue } from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { bestByTouching, countByCorners, dies, geometryOf, wafers } from './support.js';

const best = (wafer) => ({ ...wafer, gridOffset: 'best' });
const approximate = { method: 'approximate' };

describe('a flat or a notch', () => {
  const flat = { diameterMm: 150, edgeExclusionMm: 5, flatLengthMm: 57.5 };

  test.each([
    [5, 5, flat, 546],
    [2.43, 3.3, { ...flat, flatExclusionMm: 4.5, gridOffset: { xMm: 0, yMm: 1.65 } }, 1814],
    [1, 1, { diameterMm: 200, edgeExclusionMm: 5, flatExclusionMm: 15, gridOffset: { xMm: 0.5, yMm: 0 } }, 27435],
  ])("gives gdw's count for dies of %d × %d mm", (widthMm, heightMm, wafer, count) => {
    expect(diesPerWafer({ widthMm, heightMm }, wafer)).toBe(count);
  });

  test('agrees with testing every corner', () => {
    const offset = fc.integer({ min: -999, max: 999 }).map((value) => value / 37);
    fc.assert(
      fc.property(dies(4, 40), wafers, offset, offset, (die, wafer, xMm, yMm) => {
        const count = countByCorners(geometryOf(die, wafer), xMm, yMm);
        expect(diePositions(die, { ...wafer, gridOffset: { xMm, yMm } })).toHaveLength(count);
      }),
    );
  });

  test('is ignored by the approximation', () => {
    const die = { areaMm2: 25 };
    expect(diesPerWafer(die, flat, approximate)).toBe(diesPerWafer(die, { diameterMm: 140 }, approximate));
  });

  test('takes its segment off the area', () => {
    // The flat is a side of the inscribed square, and the die is that square.
    const side = 100 * Math.SQRT2;
    const { usedShare } = waferLayout({ areaMm2: 20000 }, best({ diameterMm: 200, flatLengthMm: side }));
    expectClose(usedShare, 20000 / (0.75 * Math.PI * 100 ** 2 + 5000));
  });
});

describe("gridOffset 'best'", () => {
  test('is not beaten by any offset scanned', () => {
    fc.assert(
      fc.property(dies(1, 60), wafers, (die, wafer) => {
        const { width, height } = geometryOf(die, wafer);
        const scanned = Array.from({ length: 400 }, (_, step) => {
          const gridOffset = { xMm: ((step % 20) * width) / 20, yMm: (Math.floor(step / 20) * height) / 20 };
          return diesPerWafer(die, { ...wafer, gridOffset });
        });
        expect(diesPerWafer(die, best(wafer))).toBeGreaterThanOrEqual(Math.max(...scanned));
      }),
    );
  });

  // Round sizes let three or more corners touch at once, at a single offset.
  const side = fc.constantFrom(6, 7, 8, 10, 12, 14, 15, 16, 20, 24, 25, 30, 40, 48, 60, 80);
  const roundDies = fc.record({ widthMm: side, heightMm: side });
  const roundWafers = fc.record({
    diameterMm: fc.constantFrom(50, 100, 130),
    flatExclusionMm: fc.constantFrom(0, 1, 2, 5, 10, 20),
  });

  test.each([
    ['any', dies(7, 90), wafers],
    ['round', roundDies, roundWafers],
  ])('equals the best grid that touches, and its offset gives that count, for %s sizes', (_name, anyDie, anyWafer) => {
    fc.assert(
      fc.property(anyDie, anyWafer, (die, wafer) => {
        const geometry = geometryOf(die, wafer);
        const layout = waferLayout(die, best(wafer));
        expect(layout.dies).toBe(bestByTouching(geometry));
        expect(countByCorners(geometry, layout.gridOffset.xMm, layout.gridOffset.yMm)).toBe(layout.dies);
        expect(diePositions(layout.die, layout.wafer)).toEqual(diePositions(die, best(wafer)));
      }),
      { numRuns: Number(process.env.OFFSET_RUNS ?? 300) },
    );
  });

  test('serves every function that takes a wafer', () => {
    const die = { widthMm: 29.33, heightMm: 29.33, yield: 0.5 };
    const wafer = best({ diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1, cost: 3100 });
    expect(dieCost(die, wafer)).toMatchObject({ dies: 62, goodDies: 31, costPerGoodDie: 100 });
    expect(waferRevenue(die, wafer, { rows: [{ name: 'all', share: 0.5 }] }, { all: 2 }).revenue).toBe(62);
    expect(dieCost(die, waferLayout(die, wafer).wafer).costPerGoodDie).toBe(100);
  });

  test('refuses dies too small to search, unless no search is needed', () => {
    const [die, wafer] = [{ widthMm: 0.01, heightMm: 5 }, best({ diameterMm: 300 })];
    expectRefusal(() => diesPerWafer(die, wafer), 'die', 'at most 15000');
    expect(diesPerWafer(die, wafer, approximate)).toBe(diesPerWafer(die, { diameterMm: 300 }, approximate));
  });
});

describe('a panel', () => {
  const panel = { widthMm: 510, heightMm: 515, edgeExclusionMm: 5, scribeMm: { xMm: 1, yMm: 0.5 } };
  const die = { widthMm: 99, heightMm: 50 };

  test('holds as many as fit each way, in the middle', () => {
    const layout = waferLayout(die, panel);
    expect(layout).toMatchObject({ dies: 5 * 10, gridOffset: { xMm: 50, yMm: 0 } });
    expectClose(layout.usedShare, (50 * 99 * 50) / (510 * 515));
    expect(diePositions(die, panel)[0]).toMatchObject({ xMm: -249.5, yMm: -252.25 });
    expect(dieCost({ ...die, yield: 0.5 }, { ...panel, cost: 100 }).costPerGoodDie).toBe(4);
  });

  test('takes an offset', () => {
    expect(diesPerWafer(die, { ...panel, gridOffset: 'corner' })).toBe(4 * 10);
    expect(diesPerWafer(die, { ...panel, gridOffset: 'centered' })).toBe(5 * 9);
  });

  test('agrees with division of whole numbers, however the sides round', () => {
    const tenths = fc.integer({ min: 1, max: 60 });
    fc.assert(
      fc.property(tenths, tenths, tenths, tenths, (width, height, across, up) => {
        const count = diesPerWafer({ widthMm: width / 10, heightMm: height / 10 }, { widthMm: across, heightMm: up });
        expect(count).toBe(Math.floor((10 * across) / width) * Math.floor((10 * up) / height));
      }),
    );
  });

  test('has an approximation that follows the mean of its steps', () => {
    let ratio = 0;
    for (let step = 0; step < 400; step++) {
      const one = { widthMm: 10 + step / 40, heightMm: 10 + ((step * 6.180339887) % 10) };
      ratio += diesPerWafer(one, panel, approximate) / diesPerWafer(one, panel) / 400;
    }
    expectClose(ratio, 1, 0.003);
    expect(diesPerWafer({ widthMm: 500, heightMm: 1 }, panel, approximate)).toBe(0);
  });
});

test.each([
  ['wafer.flatLengthMm', { diameterMm: 150, flatLengthMm: 150 }],
  ['wafer.flatExclusionMm', { diameterMm: 150, flatExclusionMm: -1 }],
  ['wafer.widthMm', { diameterMm: 150, widthMm: 150 }],
  ['wafer.heightMm', { widthMm: 150 }],
  ['wafer.flatLengthMm', { widthMm: 150, heightMm: 150, flatLengthMm: 10 }],
  ['wafer.edgeExclusionMm', { widthMm: 150, heightMm: 20, edgeExclusionMm: 10 }],
])('refuses a bad %s', (path, wafer) => expectRefusal(() => waferLayout({ areaMm2: 100 }, wafer), path));
