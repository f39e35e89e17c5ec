import { diePositions, diesPerWafer } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const plain = { diameterMm: 300 };
const approximate = { method: 'approximate' };

test.each([
  [389, 147.92],
  [186, 331.17],
  [225, 269.73],
  [100, 640.22],
])("the approximation gives Hennessy and Patterson's count for %d mm²", (areaMm2, dies) => {
  expect(diesPerWafer({ areaMm2 }, plain, approximate)).toBeCloseTo(dies, 2);
});

test('the approximation takes off the rim and adds the scribe lane', () => {
  const wafer = { diameterMm: 306, edgeExclusionMm: 3, scribeMm: 1 };
  expect(diesPerWafer({ widthMm: 19, heightMm: 4 }, wafer, approximate)).toBeCloseTo(640.22, 2);
});

test.each([
  [75, 4],
  [5, 2520],
  [2, 15332],
])("the grid gives SiliconCompiler's count for %d mm dies", (side, dies) => {
  expect(diesPerWafer({ widthMm: side, heightMm: side }, { ...plain, edgeExclusionMm: 2, scribeMm: 0.1 })).toBe(dies);
});

/** Tests the four corners of every site, in whole tenths of a millimetre, so that ties are exact. */
function sitesInside({ radius, pitchX, pitchY, offsetX, offsetY }) {
  const inside = (i, j) => (offsetX + i * pitchX) ** 2 + (offsetY + j * pitchY) ** 2 <= radius ** 2;
  const sites = [];
  for (let j = -40; j < 40; j++) {
    for (let i = -40; i < 40; i++) {
      if (inside(i, j) && inside(i + 1, j) && inside(i, j + 1) && inside(i + 1, j + 1)) sites.push(`${i},${j}`);
    }
  }
  return sites;
}

test('count and positions agree with testing every corner exactly', () => {
  const pitch = fc.integer({ min: 3, max: 20 });
  const offset = fc.integer({ min: -30, max: 30 });
  // These radii pass through many lattice points.
  const radius = fc.constantFrom(5, 13, 25, 50, 65, 85);
  const grids = fc.record({ radius, pitchX: pitch, pitchY: pitch, offsetX: offset, offsetY: offset });
  fc.assert(
    fc.property(grids, (grid) => {
      const die = { widthMm: (grid.pitchX - 1) / 10, heightMm: (grid.pitchY - 2) / 10 };
      const wafer = {
        diameterMm: (grid.radius + 7) / 5,
        edgeExclusionMm: 0.7,
        scribeMm: { xMm: 0.1, yMm: 0.2 },
        gridOffset: { xMm: grid.offsetX / 10, yMm: grid.offsetY / 10 },
      };
      const sites = sitesInside(grid);
      expect(diesPerWafer(die, wafer)).toBe(sites.length);
      expect(diePositions(die, wafer).map(({ column, row }) => `${column},${row}`)).toEqual(sites);
    }),
    { numRuns: 1000 },
  );
});

test('a die lies in the middle of its site', () => {
  const wafer = { diameterMm: 30, scribeMm: { xMm: 2, yMm: 1 }, gridOffset: 'centered' };
  expect(diePositions({ widthMm: 20, heightMm: 10 }, wafer)).toEqual([
    { column: 0, row: 0, xMm: -10, yMm: -5, widthMm: 20, heightMm: 10 },
  ]);
});

test('an area and an aspect ratio give the sides', () => {
  expect(diePositions({ areaMm2: 100, aspectRatio: 4 }, plain)).toEqual(
    diePositions({ widthMm: 20, heightMm: 5 }, plain),
  );
});

test('tiny dies fill the circle', () => {
  expectClose(diesPerWafer({ widthMm: 0.001, heightMm: 0.001 }, plain), Math.PI * 150_000 ** 2, 1e-5);
});

test('a wafer-scale die fits only if it is centered', () => {
  const die = { widthMm: 210, heightMm: 210 };
  expect(diesPerWafer(die, plain)).toBe(0);
  expect(diesPerWafer(die, { ...plain, gridOffset: 'centered' })).toBe(1);
});

test.each([{ areaMm2: 1e6 }, { widthMm: 301, heightMm: 1 }])('a die larger than the wafer gives none: %o', (die) => {
  expect(diesPerWafer(die, { ...plain, gridOffset: 'centered' })).toBe(0);
  expect(diesPerWafer(die, plain, approximate)).toBe(0);
  expect(diePositions(die, plain)).toEqual([]);
});

test('the approximation is never negative', () => {
  expect(diesPerWafer({ areaMm2: 20_000 }, plain, approximate)).toBe(0);
});

test.each([
  ['wafer', 300],
  ['wafer.diameterMm', { diameterMm: '12 in' }],
  ['wafer.edgeExclusionMm', { ...plain, edgeExclusionMm: 150 }],
  ['wafer.scribeMm', { ...plain, scribeMm: null }],
  ['wafer.scribeMm.yMm', { ...plain, scribeMm: { xMm: 0.1 } }],
  ['wafer.gridOffset', { ...plain, gridOffset: 'optimal' }],
  ['wafer.gridOffset.xMm', { ...plain, gridOffset: { xMm: Number.NaN, yMm: 0 } }],
  ['wafer.cost', { ...plain, cost: -1 }],
  ['wafer.radiusMm', { radiusMm: 150 }],
])('refuses a bad %s', (path, wafer) => {
  expectRefusal(() => diesPerWafer({ areaMm2: 100 }, wafer), path);
  expectRefusal(() => diePositions({ areaMm2: 100 }, wafer), path);
});

test('refuses an unknown method, and sizes past the limits', () => {
  expectRefusal(() => diesPerWafer({ areaMm2: 100 }, plain, { method: 'exact' }), 'options.method');
  expectRefusal(() => diesPerWafer({ areaMm2: 1e-9 }, plain), 'die', 'at least 0.001');
  expectRefusal(() => diePositions({ areaMm2: 0.01 }, plain), 'die', 'at most 2000000');
});
