import { cheapestDesign, costSensitivity, evaluateDesign, memoryYield, processorChip, yieldSummary } from 'chip-yield';
import { expect, test } from 'vitest';

const l2 = { sizeBytes: 2 ** 22, blockBytes: 64, ways: 8, addressBits: 48 };
const l3 = { areaMm2: 20, rows: 256, columns: 256, spareColumns: 1, faultShares: { singleCell: 0.8, wordLine: 0.2 } };
const chipWith = (cells) => ({
  logicAreaMm2: 30,
  areaModel: { bitCellAreaUm2: 0.05, arrayEfficiency: 0.6 },
  pools: { core: { units: 4, unitAreaMm2: 5, densityFactor: 0.5, caches: { l2: { ...l2, ...cells } } } },
  memories: { l3: { ...l3, ...cells } },
});
const one = { clustering: 2, defectsPerCm2: 0.3 };
const three = { clustering: 2, defectsPerCm2: { logic: 0.3, tags: 1.2, data: 1.2 } };
const wafer = { diameterMm: 300, gridOffset: 'best', cost: 1e4 };
const tolerances = { core: 1, l2: 2 };
const choices = { core: { spareUnits: 2 }, l2: { tolerated: 2 }, l3: { spareRows: 2, spareColumns: 2 } };

// A factor of 4 is exact in binary, so the two agree to the last bit.
test.each([
  ['mean faults', (chip, fab) => processorChip(chip, fab, tolerances)],
  ['perfect and baseline yields', (chip, fab) => yieldSummary(chip, fab, tolerances)],
  ['a memory alone', (chip, fab) => memoryYield(chip.memories.l3, fab)],
  ['a design', (processor, process) => evaluateDesign({ processor, process, wafer })],
  ['a search', (chip, fab) => cheapestDesign(chip, fab, wafer, tolerances, choices).rows],
  ['sensitivities to area', (chip, fab) => costSensitivity(chip, fab, wafer, tolerances).rows.slice(-4)],
])('a factor on the cells is a density of their own: %s', (_, ask) => {
  expect(ask(chipWith({ densityFactor: 4 }), one)).toEqual(ask(chipWith({}), three));
  expect(ask(chipWith({ densityFactor: 4 }), one)).not.toEqual(ask(chipWith({}), one));
});

test('a factor out of range is refused by its path', () => {
  expect(() => processorChip(chipWith({ densityFactor: -1 }), one)).toThrow('caches.l2.densityFactor');
  expect(() => memoryYield({ ...l3, densityFactor: 1001 }, one)).toThrow('memory.densityFactor');
});
