import { waferMapFromGrid, yieldByRadius, yieldByWindow } from 'chip-yield/maps';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

/** The dies of 4 × 6 mm within 60 mm of a die's centre, far from the origin. Those beyond 50 mm are bad. */
function roundWafer(keep = () => true) {
  const dies = [];
  for (let y = -10; y <= 10; y++) {
    for (let x = -15; x <= 15; x++) {
      const radius = Math.hypot(4 * x, 6 * y);
      if (radius <= 60 && keep(x, y)) dies.push({ x: x + 100, y: y - 7, good: radius <= 50 });
    }
  }
  return { dieWidthMm: 4, dieHeightMm: 6, dies };
}

test('windows are those that a search of every place finds', () => {
  const place = fc.integer({ min: -3, max: 3 });
  const die = fc.record({ x: place, y: place, good: fc.nat(5).map(Boolean) });
  const wafer = fc.uniqueArray(die, { selector: ({ x, y }) => `${x} ${y}`, minLength: 25, maxLength: 45 });
  const side = fc.integer({ min: 1, max: 3 });
  fc.assert(
    fc.property(fc.array(wafer, { minLength: 1, maxLength: 2 }), side, side, (wafers, columns, rows) => {
      const inside = (corner, { x, y }) =>
        x >= corner.x && x < corner.x + columns && y >= corner.y && y < corner.y + rows;
      const whole = wafers
        .flatMap((dies) => dies.map((corner) => dies.filter((other) => inside(corner, other))))
        .filter((window) => window.length === columns * rows);
      const good = whole.filter((window) => window.every((one) => one.good)).length;
      expect(
        yieldByWindow(
          wafers.map((dies) => ({ dies })),
          { windows: [[columns, rows]] },
        ),
      ).toEqual([
        { columns, rows, areaMm2: null, tested: whole.length, good, yield: whole.length ? good / whole.length : null },
      ]);
    }),
  );
});

test('dies at the far ends of two rows are not neighbours', () => {
  const dies = [
    { x: 32767, y: 0, good: true },
    { x: -32767, y: 1, good: true },
  ];
  expect(
    yieldByWindow([{ dies }], {
      windows: [
        [2, 1],
        [1, 2],
      ],
    }).map(({ tested }) => tested),
  ).toEqual([0, 0]);
});

test("the options' die size replaces that of the maps", () => {
  const areas = (options) => yieldByWindow([roundWafer()], options).map(({ areaMm2 }) => areaMm2);
  expect(areas()).toEqual([24, 96, 216, 384, 600, 864]);
  expect(areas({ windows: [2], dieWidthMm: 1, dieHeightMm: 2 })).toEqual([8]);
});

describe('yield by radius', () => {
  test.each([
    ['a whole wafer', undefined],
    ['a wafer with a deep flat', (_, y) => y < 4],
    ['a wafer with a patch missing', (x, y) => x < 2 || y < 2],
  ])('finds the bad rim of %s', (_, keep) => {
    const map = roundWafer(keep);
    const rows = yieldByRadius([map], { rings: 36 });
    for (const [ring, row] of rows.entries()) expectClose(row.maxRadiusMm, 10 * Math.sqrt(ring + 1));
    expect(rows.map((row) => row.yield)).toEqual([...Array(25).fill(1), ...Array(11).fill(0)]);
    expect(rows.reduce((sum, { tested }) => sum + tested, 0)).toBe(map.dies.length);
    const [kept] = yieldByWindow([map], { windows: [1], maxRadiusMm: rows[24].maxRadiusMm });
    expect(kept).toMatchObject({ tested: map.dies.filter(({ good }) => good).length, yield: 1 });
  });

  test('of one die has empty rings', () => {
    const rows = yieldByRadius([waferMapFromGrid(['1'])], { rings: 2, dieWidthMm: 1, dieHeightMm: 1 });
    expect(rows.map((row) => row.yield)).toEqual([1, null]);
  });
});

const one = { x: 0, y: -5, good: true };
test.each(
  [
    ['maps', roundWafer()],
    ['maps', [{ dies: [] }]],
    ['maps', [{ dies: Array(5e6 + 1) }]],
    ['maps[0]', [[roundWafer()]]],
    ['maps[0].dies', [{ dies: [one, one] }], {}, 'holds the die at 0, -5 twice'],
    ['maps[0].dies[0].x', [{ dies: [{ ...one, x: 0.5 }] }]],
    ['maps[0].dies[0].good', [{ dies: [{ ...one, good: 1 }] }]],
    ['maps[1].dieWidthMm', [roundWafer(), { ...roundWafer(), dieWidthMm: 5 }]],
    ['options.dieWidthMm', [{ dies: [one] }], { maxRadiusMm: 5 }],
    ['options.dieHeightMm', [{ dies: [one] }], { dieWidthMm: 5 }],
    ['options.windows[1]', [{ dies: [one] }], { windows: [2, [2, 2]] }],
    ['options.windows[0][1]', [{ dies: [one] }], { windows: [[1, 0]] }],
  ].map(([path, ...rest]) => ({ path, rest })),
)('refuses a bad $path (%#)', ({ path, rest: [maps, options, message] }) =>
  expectRefusal(() => yieldByWindow(maps, options), path, message),
);
