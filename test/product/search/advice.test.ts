// Mistakes that a newcomer makes between one function and the next. Each message must say what to do.
import { cheapestDesign, dieYield, waferRevenue, yieldSummary } from 'chip-yield';
import { fitWaferMaps } from 'chip-yield/fit';
import { test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';

const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
const fab = { clustering: 3, defectsPerCm2: 0.1 };
const wafer = { diameterMm: 300, cost: 15000 };

test('a processor in place of a die', () => {
  const bins = { rows: [{ name: 'all', share: 1 }] };
  expectRefusal(() => waferRevenue(gpu, wafer, bins, { all: 1 }), 'die.areaMm2', 'pass processorArea(processor)');
});

test('a fit in place of a process', () => {
  const fit = { process: fab, systematicYield: 1 };
  expectRefusal(() => yieldSummary(gpu, fit), 'process.process', 'pass fit.process');
  expectRefusal(() => dieYield({ areaMm2: 100 }, fit), 'process.process', 'pass fit.process');
});

test('maps that were not awaited', () => {
  expectRefusal(() => fitWaferMaps(Promise.resolve([])), 'maps', 'await it');
});

test('bare counts in place of choices', () => {
  expectRefusal(() => cheapestDesign(gpu, fab, wafer, {}, { cores: 4 }), 'choices.cores', '{ spareUnits: 4 }');
  expectRefusal(() => cheapestDesign(gpu, fab, wafer, {}, { cores: [0, 4] }), 'choices.cores', '{ spareUnits: [');
});
