import { parseFields } from 'chip-yield/units';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';

test.each([
  ['areaMm2', '1.55 cm2', 155],
  ['bitCellAreaUm2', '35 µm²', 35],
  ['featureSizeNm', '0.35 um', 350],
  ['diameterMm', '12 in', 304.8],
  ['busPitchUm', '0.01 mm', 10],
  ['defectsPerCm2', '0.01 /mm²', 1],
  ['minWorkPerMm2', '100 /cm2', 1],
  ['sizeBytes', '32 KB', 32_768],
  ['bits', '4 Mbit', 2 ** 22],
  ['dataBits', '32 B', 256],
  ['voltageMv', '0.6 V', 600],
  ['clockHz', '3 GHz', 3e9],
  ['fitPerMibit', '1150 FIT/Mb', 1150],
  ['yield', '80 %', 0.8],
  ['targetYield', '99.9 %', 0.999],
  ['arrayEfficiency', '0.7', 0.7],
  ['failureCoverage', '99%', 0.99],
  ['cellFailure', '14 ppm', 1.4e-5],
  ['maxSlowdown', '1 %', 0.01],
  ['steeringOverhead', '1.1 %', 0.011],
  ['l1MissRatio', '5 %', 0.05],
  ['confidence', '90 %', 0.9],
])('reads %s', (key, text, value) => expect(parseFields({ [key]: text })).toEqual({ [key]: value }));

test('reaches every level, leaves the rest alone, and does not change its argument', () => {
  const others = { clustering: 'poisson', counts: Uint8Array.of(1), onProgress: Math.abs, best: null, areaMm2: 3 };
  const fields = Object.freeze({
    ...others,
    defectsPerCm2: Object.freeze({ logic: '1 /mm2', tags: 2 }),
    cells: [{ name: '32 KB', areaUm2: '1 mm2' }],
  });
  expect(parseFields(fields)).toEqual({
    ...others,
    defectsPerCm2: { logic: 100, tags: 2 },
    cells: [{ name: '32 KB', areaUm2: 1e6 }],
  });
});

test('keeps __proto__ as a plain key', () => {
  const parsed = parseFields(JSON.parse('{ "__proto__": { "areaMm2": "1 cm2" } }'));
  expect(Object.keys(parsed)).toEqual(['__proto__']);
  expect(parsed.areaMm2).toBeUndefined();
});

test('names the field at fault', () => {
  expectRefusal(() => parseFields({ cells: [{ areaUm2: '35 µm' }] }), 'cells[0].areaUm2', 'it is a length');
  expectRefusal(() => parseFields('35 µm'), 'fields');
});

test('refuses a cycle or a huge array', () => {
  const cycle = {};
  cycle.self = cycle;
  expectRefusal(() => parseFields(cycle), 'fields', 'holds itself');
  expectRefusal(() => parseFields({ list: Array(2 ** 31) }), 'fields', 'too large');
});

test('clocks are in GHz and leakage in watts, whatever a pool or a grade is called', () => {
  const fields = {
    pools: { highYield: { speed: { meanGHz: '3200 MHz' }, memories: { l2: { columnRepair: 'any' } } } },
    grades: [{ name: '5 GHz', minGHz: { coreHz: '5 GHz' }, maxLeakageWatts: '1500 mW' }],
    packages: { '5 GHz': { bondYield: '99 %', parts: [{ name: 'HBM' }] } },
  };
  expect(parseFields(fields)).toEqual({
    pools: { highYield: { speed: { meanGHz: 3.2 }, memories: { l2: { columnRepair: 'any' } } } },
    grades: [{ name: '5 GHz', minGHz: { coreHz: 5 }, maxLeakageWatts: 1.5 }],
    packages: { '5 GHz': { bondYield: 0.99, parts: [{ name: 'HBM' }] } },
  });
});
