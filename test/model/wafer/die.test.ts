import {
  dieCost,
  diesPerWafer,
  dieYield,
  processorArea,
  TRAM_LAYOUT_1991,
  tramArea,
  tramStudy,
  yieldSummary,
} from 'chip-yield';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';

const wafer = { diameterMm: 300, cost: 1 };
const processor = { logicAreaMm2: 60, pools: { cores: { units: 5, unitAreaMm2: 8, spareUnits: 1 } } };
const fab = { clustering: 2, defectsPerCm2: 0.1 };
const memory = { bits: 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000 };
const tramFab = { clustering: 2, leafFaultsPerCm2: { cells: { singleCell: 2 } }, interconnectFaultsPerCm2: { bus: 1 } };
const summary = yieldSummary(processor, fab, { cores: 1 });

test.each([
  ['processorArea', processorArea(processor)],
  ['yieldSummary', summary],
  ['tramArea', tramArea({ ...memory, leaves: 16, spares: 4 })],
  ['tramStudy', tramStudy(memory, tramFab).rows[0]],
])('a result of %s is a die, alone or with a shape', (_name, result) => {
  const { areaMm2 } = result;
  expect(diesPerWafer(result, wafer)).toBe(diesPerWafer({ areaMm2 }, wafer));
  expect(diesPerWafer({ ...result, aspectRatio: 9 }, wafer)).toBe(diesPerWafer({ areaMm2, aspectRatio: 9 }, wafer));
});

const RELEASED = `baselineAreaMm2 yield loss effectiveYield perfectYield baselineYield leafAreaMm2 leafCircuitsMm2
  interconnectCircuitsMm2 leaves depth spares waferAreaMm2 figureOfMerit testLength`;
const OTHERS = `name warning warnings areaWarning areas memoryAreaMm2 featureSizeNm apparentYield defectLevel lost
  missRatio costPerGoodDie reason rows dies id dieId weight weightKg field sku`;

test.each(`${RELEASED} ${OTHERS}`.split(/\s+/))('a die may carry %s', (key) => {
  expect(dieYield({ areaMm2: 100, [key]: 1 }, fab)).toBe(dieYield({ areaMm2: 100 }, fab));
  expect(diesPerWafer({ widthMm: 75, heightMm: 75, [key]: 1 }, wafer)).toBe(4);
});

const MISSPELT = `aspectRation aspect ratio aspectratio aspect_ratio AspectRatio apsectRatoi aspetcratio dieAspectRatio
  ar widthMM width widthUm widthmm witdhMm dieWidth w widthToHeight heigthMm height hieght lengthMm sideMm area areaMM2
  areaCm2 areMm2 dieAreaMm2 yeild Yield dieYield scribe scribeLane kerf streetUm edgeExclusion offset diameter`;

test.each(MISSPELT.split(/\s+/))('%s is refused, even on a result', (key) => {
  expectRefusal(() => diesPerWafer({ areaMm2: 100, [key]: 2 }, wafer), `die.${key}`, 'the keys of die are');
  expectRefusal(() => dieCost({ ...summary, [key]: 2 }, wafer), `die.${key}`);
});

test.each([
  ...['diameterMm', 'edgeExclusionMm', 'scribeMm', 'gridOffset', 'flatLengthMm', 'cost'].map((key) => [key, 'wafer']),
  ...['defectsPerCm2', 'clustering'].map((key) => [key, 'process']),
  ...['method', 'model', 'layers', 'systematicYield'].map((key) => [key, 'options']),
])('%s is sent to the %s', (key, owner) => {
  expectRefusal(() => dieYield({ ...summary, [key]: 1 }, fab), `die.${key}`, `belongs in the ${owner}`);
});
