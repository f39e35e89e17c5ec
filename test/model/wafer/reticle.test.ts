import { diePositions, reticleLayout } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { dies, wafers } from './support.js';

const wafer = { diameterMm: 300, scribeMm: 0.1, gridOffset: 'best' };

test('a field holds whole sites', () => {
  const layout = reticleLayout({ widthMm: 12.9, heightMm: 11 }, wafer);
  expect(layout).toMatchObject({ fits: true, fieldColumns: 2, fieldRows: 2, diesPerField: 4 });
  expectClose(layout.usedShare, (4 * 12.9 * 11) / 858);
  expect(layout).not.toHaveProperty('reason');
});

test('a die that does not fit has no exposures, and says whether turning would help', () => {
  const reason = 'the die is 26.1 × 33.1 mm with its scribe lanes, and the field 26 × 33 mm';
  expect(reticleLayout({ widthMm: 26, heightMm: 33 }, wafer)).toMatchObject({ fits: false, exposures: null, reason });
  expect(reticleLayout({ widthMm: 32, heightMm: 25 }, wafer).reason).toMatch('turned');
});

test('a wafer that holds no die takes no exposure', () => {
  expect(reticleLayout({ areaMm2: 400 }, { diameterMm: 20 }).exposures).toBe(0);
});

test('the exposures are the fewest over every placing of the fields', () => {
  const panels = fc.record({ widthMm: fc.integer({ min: 10, max: 120 }), heightMm: fc.integer({ min: 10, max: 120 }) });
  fc.assert(
    fc.property(dies(4, 25), fc.oneof(wafers, panels), (die, anyWafer) => {
      const { fieldColumns, fieldRows, diesPerField, exposures } = reticleLayout(die, anyWafer);
      const positions = diePositions(die, anyWafer);
      const counts = Array.from({ length: diesPerField }, (_, shift) => {
        const fieldOf = ({ column, row }) =>
          1000 * Math.floor((column + (shift % fieldColumns)) / fieldColumns) +
          Math.floor((row + Math.floor(shift / fieldColumns)) / fieldRows);
        return new Set(positions.map(fieldOf)).size;
      });
      expect(exposures).toBe(Math.min(...counts));
    }),
    { numRuns: 300 },
  );
});

test('refuses a bad field, and dies too small to search', () => {
  expectRefusal(() => reticleLayout({ areaMm2: 100 }, wafer, { fieldWidthMm: 0 }), 'options.fieldWidthMm');
  expectRefusal(() => reticleLayout({ areaMm2: 100 }, wafer, { widthMm: 26 }), 'options.widthMm');
  expectRefusal(() => reticleLayout({ areaMm2: 1e-4 }, { diameterMm: 300 }), 'die', 'at most 15000');
});
