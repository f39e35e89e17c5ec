import { costSensitivity, lossSources, memoryYield, processorArea, processorYield, yieldSummary } from 'chip-yield';
import { expect, test } from 'vitest';

const plain = { areaMm2: 20, densityFactor: 2, arrays: 4, rows: 100, columns: 100, repairAreaMm2: 5 };
const spared = { ...plain, spareColumns: 1 };
const fab = { clustering: 'poisson', defectsPerCm2: { logic: 1, tags: 0, data: 3 } };
const chipOf = (memory) => ({ logicAreaMm2: 10, memories: { memory } });

// Each array of 5.05 mm² survives one single-cell fault, and the 5 mm² of repair must have none.
const inArray = 0.0505 * 3 * 2;
const expected = (Math.exp(-inArray) * (1 + inArray)) ** 4 * Math.exp(-0.05);

test("repair is overhead at the logic's density, and a fault in it fails the memory", () => {
  expect(memoryYield(spared, fab)).toBeCloseTo(expected, 12);
  const summary = yieldSummary(chipOf(spared), fab);
  expect(summary).toMatchObject({ areaMm2: expect.closeTo(35.2, 12), baselineAreaMm2: 30 });
  expect(summary.yield).toBeCloseTo(expected * Math.exp(-0.1), 12);
  expect(summary.perfectYield).toBeCloseTo(Math.exp(-0.1 - 0.05 - 4 * inArray), 12);
  expect(summary.baselineYield).toBeCloseTo(Math.exp(-0.1 - 1.2), 12);
  expect(lossSources(chipOf(spared), fab)[0].yieldGain).toBeCloseTo((1 - expected) * Math.exp(-0.1), 12);
});

test('it adds to fatal faults of the cells, and costs only the unit that holds the memory', () => {
  const fatal = { ...spared, faultShares: { fatal: 1 } };
  expect(memoryYield(fatal, fab)).toBeCloseTo(Math.exp(-0.05 - 4 * inArray), 12);
  const twins = { logicAreaMm2: 0, pools: { core: { units: 2, unitAreaMm2: 0, memories: { spared } } } };
  expect(processorYield(twins, fab, { core: 1 })).toBeCloseTo(1 - (1 - expected) ** 2, 12);
});

test("the cost's elasticity to the logic's density counts it", () => {
  const { rows } = costSensitivity(chipOf(spared), fab, { dies: 1, cost: 1 });
  expect(rows[0]).toMatchObject({ input: 'defectsPerCm2.logic', elasticity: expect.closeTo(0.15, 7) });
});

test('only a spare line brings it, and a code does not', () => {
  const areaOf = (change) => processorArea(chipOf({ ...plain, ...change })).areaMm2;
  expect(areaOf({ spareRows: 0, ecc: { dataBits: 64, checkBits: 8, corrects: 1 } })).toBe(32.5);
  expect(areaOf({ spareRows: 50 })).toBe(45);
  expect(() => areaOf({ repairAreaMm2: -1 })).toThrow('memory.repairAreaMm2');
});
