import { fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { expect, test } from 'vitest';
import { SINF } from '../maps/files.js';
import { drawLot, quicklySeeded } from './synthetic.js';

const LOT = { wafers: 25, defectsPerCm2: 0.1, alpha: 2 };

test('large dies leave few good windows, which is warned of in nine lots of ten at least, and small dies in none', () => {
  const random = quicklySeeded(1);
  const warned = (lot, length) =>
    Array.from({ length }, () => fitWaferMaps(drawLot(random, lot), { samples: 50 }).warning ?? '').filter((text) =>
      /too narrow/.test(text),
    );
  expect(warned({ ...LOT, radiusDies: 5, dieMm: Math.sqrt(800) }, 100).length).toBeGreaterThanOrEqual(90);
  expect(warned({ ...LOT, radiusDies: 14 }, 10)).toHaveLength(0);
});

test("a fit and its predictions carry the maps' warnings", () => {
  const maps = drawLot(quicklySeeded(2), { ...LOT, radiusDies: 8 });
  const fit = fitWaferMaps([{ ...maps[0], warning: 'A doubt.' }, ...maps.slice(1)], { samples: 50 });
  expect(fit.warning).toContain('A doubt.');
  expect(predictWithInterval(fit, ({ defectsPerCm2 }) => defectsPerCm2).warning).toContain('A doubt.');
});

test('the loss is listed by bin, as the file writes it', () => {
  expect(fitWaferMaps(parseWaferMaps(SINF.replace('01 0A 01', '0B 0A 01'))).lossByBin).toEqual([
    { bin: '0B', dies: 2, share: 2 / 7 },
    { bin: '10', dies: 1, share: 1 / 7 },
  ]);
});
