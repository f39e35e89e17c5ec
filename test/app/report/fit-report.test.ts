import { fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import { plotFit } from 'chip-yield/plot';
import { expect, test } from 'vitest';
import { fitCaption, fitReport } from '../../../src/app/report/fit-report.js';
import { drawClusteredLot, quicklySeeded } from '../../measured/fit/synthetic.js';

const lot = drawClusteredLot(quicklySeeded(1), { wafers: 16, radiusDies: 10, defectsPerCm2: 0.3, alpha: 2 });
const titlesOf = (fit) => fitReport(fit).tables.map(({ title }) => title.split(/[,:]/)[0]);

test('a fit for a chip shows its evidence, its wafers from the worst up, and its rings', () => {
  const fit = fitWaferMaps(lot, { chipAreaMm2: 3600, samples: 40 });
  expect(fitCaption(fit)).toContain('for a chip of 3,600 mm²');
  expect(titlesOf(fit)).toEqual(['Yield by bad dies tolerated', 'Yield by wafer', 'Yield by ring']);
  const [evidence, wafers] = fitReport(fit).tables;
  expect(evidence.rows.length).toBeLessThanOrEqual(15);
  for (const [tolerated, seen, model] of evidence.rows) {
    expect(fit.evidence[tolerated]).toEqual({ tolerated, yield: seen, fittedYield: model });
  }
  const yields = lot.map(({ dies }) => dies.filter(({ good }) => good).length / dies.length);
  expect(wafers.rows.map((row) => row.at(-1))).toEqual(yields.toSorted((first, second) => first - second));
  expect(plotFit(fit)).toContain('Bad dies tolerated');
});

test('fits that were stored before these tables still serve', () => {
  const { yieldByWafer: _, yieldByRing: __, ...of030 } = JSON.parse(JSON.stringify(fitWaferMaps(lot, { samples: 40 })));
  for (const stored of [of030, { ...of030, lossByBin: undefined }]) {
    expect(titlesOf(stored)).toEqual(['Yield by window']);
    expect(plotFit(stored)).toContain('Window area');
    expect(predictWithInterval(stored, ({ defectsPerCm2 }) => defectsPerCm2)).toEqual({
      value: of030.process.defectsPerCm2,
      ...of030.defectsPerCm2Interval,
    });
  }
});
