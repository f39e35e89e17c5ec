import { cheapestDesign } from 'chip-yield';
import { expect, test } from 'vitest';
import { listDesigns, listNeighbours, rankByProfit } from '../../../src/product/search/by-profit.js';
import { readSpace } from '../../../src/product/search/space.js';

const processor = {
  logicAreaMm2: 20,
  pools: { big: { units: 4, unitAreaMm2: 10 }, small: { units: 4, unitAreaMm2: 5 } },
};
const fab = { clustering: 3, defectsPerCm2: 0.5 };
const wafer = { diameterMm: 300, gridOffset: 'best', cost: 10000 };
const choices = { big: { spareUnits: 2 }, small: { spareUnits: 1 } };
const options = { maxAreaMm2: 100, systematicYield: 0.9 };
const space = readSpace(processor, wafer, {}, choices, options);
const areas = (designs) => designs.map(({ areaMm2 }) => areaMm2);

test('designs and their neighbours keep to the area limit and to the choices', () => {
  const designs = listDesigns(space);
  expect(areas(designs)).toEqual([80, 85, 90, 95, 100]);
  expect(areas(listNeighbours(space, designs[0]))).toEqual([90, 85]);
  expect(areas(listNeighbours(space, designs[3]))).toEqual([85, 90]);
});

test('scored designs have the rows of the usual search, by profit and then by area', () => {
  const scored = listDesigns(space).map((design) => ({ ...design, profit: -Math.abs(design.areaMm2 - 92.5) }));
  const effort = { evaluations: 5, proved: false, warning: 'not proved' };
  const found = rankByProfit(space, fab, scored.toReversed(), effort);
  expect(areas(found.rows)).toEqual([90, 95, 85, 100, 80]);
  expect(found).toMatchObject({ ...effort, designs: 6, best: { profit: -2.5, tolerances: { big: 1, small: 0 } } });
  const { rows } = cheapestDesign(processor, fab, wafer, {}, choices, options);
  for (const { profit, ...row } of found.rows) expect(rows).toContainEqual(row);
});
