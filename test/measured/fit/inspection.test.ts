import { fitFaultCounts } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { KLARF, SINF } from '../maps/files.js';

const [stray] = parseWaferMaps(KLARF);
const map = { ...stray, unplaced: 0, warning: undefined };
const diesWith = (counts) => counts.map((defects, x) => ({ x, y: 0, good: defects === 0, defects }));
const size = { dieWidthMm: 10, dieHeightMm: 10 };

test('takes the area that was inspected, or else that of the die', () => {
  expect(fitFaultCounts([map])).toEqual(fitFaultCounts([2, 0, 1, 0], { areaMm2: 8 }));
  expect(fitFaultCounts({ ...map, inspectedAreaMm2: null })).toEqual(fitFaultCounts([2, 0, 1, 0], { areaMm2: 10 }));
  expect(fitFaultCounts({ ...map, dies: map.dies.slice(0, 2) }).process.defectsPerCm2).toBe(12.5);
  expect(fitFaultCounts(map, { areaMm2: 75 }).process.defectsPerCm2).toBe(1);
});

test('counts the clean dies that a summary gives without their places', () => {
  const listed = { ...size, inspectedAreaMm2: 300, dies: diesWith([2, 1]), unlistedDies: 4 };
  expect(fitFaultCounts(listed)).toEqual(fitFaultCounts([2, 1, 0, 0, 0, 0], { areaMm2: 50 }));
  expect(fitFaultCounts({ ...size, dies: [], unlistedDies: 4 })).toMatchObject({ units: 4, meanFaults: 0 });
});

test('says how many defects it leaves out, and what density they would give', () => {
  const most = fitFaultCounts({ ...size, dies: diesWith([1, 0, 1, 0]), unplaced: 38 });
  expectClose(most.process.defectsPerCm2, 0.5);
  expect(most.warning).toMatch(/38 of the 40 defects.* 10 per cm²/);
  const all = fitFaultCounts({ ...size, dies: diesWith([0, 0, 0, 0]), unplaced: 40 });
  expect(all).toMatchObject({ meanFaults: 0, reason: expect.stringContaining('every defect is unplaced') });
  expect(all.warning).toMatch(/40 of the 40 defects.* 10 per cm²/);
  expect(fitFaultCounts({ ...size, dies: diesWith([50, 50]), unplaced: 1 })).not.toHaveProperty('warning');
});

test("carries its maps' warnings, each once", () => {
  const warned = ['The list is short.', 'The list is short.', 'Mind the rim.'].map((warning) => ({ ...map, warning }));
  expect(fitFaultCounts(warned).warning).toBe('The list is short.\nMind the rim.');
});

test('warns of a clustering that rests on few defects, or that belongs to small dies', () => {
  const few = fitFaultCounts({ histogram: [4973, 14, 1] }, { areaMm2: 4 });
  expect(few.warning).toMatch(/too few units with more than one fault, only 1;.*\n.*larger die/);
  expect(fitFaultCounts({ histogram: [970, 18, 7, 3, 2] }, { areaMm2: 0.5 }).warning).toMatch(
    /^A clustering of 0.0345/,
  );
  expect(fitFaultCounts({ histogram: [338, 155, 63, 27, 10, 4, 2, 1] }, { areaMm2: 200 })).not.toHaveProperty(
    'warning',
  );
});

test('refuses maps of bins', () => {
  expectRefusal(() => fitFaultCounts(parseWaferMaps(SINF)), 'counts[0].dies[0].defects', 'fitWaferMaps');
});
