import { readFileSync } from 'node:fs';
import { evaluateDesign } from 'chip-yield';
import { plotCosts } from 'chip-yield/plot';
import { expect, test } from 'vitest';
import { comparisonReport, dataTable } from '../../../src/app/report/comparison.js';
import { designReport } from '../../../src/app/report/design-report.js';
import { textOf } from '../../../src/app/report/text.js';

const reportOf = (design) => textOf('A design', designReport(evaluateDesign(design)));
/** Half of its dies are good, and each of those costs 20. */
const half = {
  processor: { logicAreaMm2: 100 },
  process: { clustering: 1, defectsPerCm2: 1 },
  wafer: { dies: 100, cost: 1000 },
  currency: 'EUR',
};
const boxed = {
  ...half,
  chiplets: { io: { processor: half.processor, oneOffCost: 500 } },
  packages: { good: { dies: 2, cost: 5, yield: 0.9, test: { detection: 0 }, returnCost: 70, parts: [{ die: 'io' }] } },
  prices: { good: 600 },
  demand: { good: 250 },
};

test("shows a unit's cost, its DPPM and where the money goes, and why a die's price is half its product's", () => {
  const text = reportOf(boxed);
  expect(text).toMatch(/DPPM +Returns \(EUR\)\n +good +600 +65 +2 +100,000 +7(\.00)?\n/);
  expect(text).toMatch(/by part\n +SKU +package \(EUR\) +own die \(EUR\) +io \(EUR\)\n +good +5 +40 +20\n/);
  expect(text).toMatch(/Wafers of io +5\n/);
  expect(text).toMatch(/18,500 EUR +wafers, packages and returns, and NRE of 500 EUR/);
  expect(text).toMatch(/"good", 600 EUR ÷ 2\./);
});

test('CSV and the picture have the same costs', () => {
  const evaluation = evaluateDesign(boxed);
  const { columns, rows } = dataTable([{ labels: {}, evaluation }]);
  expect(Object.fromEntries(columns.map(({ title }, at) => [title, rows[0][at]]))).toMatchObject({
    'products.good.unitCost': expect.closeTo(65, 10),
    'products.good.badDies': expect.closeTo(30, 10),
    'products.good.defectLevel': expect.closeTo(0.1, 10),
    'plan.chiplets.io.wafers': expect.closeTo(5, 10),
  });
  expect(plotCosts(evaluation.products)).toMatch(/Bad dies.*>65</s);
  expect(plotCosts(evaluation.products[0], { by: 'part' })).toMatch('own die × 2');
});

test('leads with the winner beside the design as given, and says which designs tie', () => {
  const processor = { logicAreaMm2: 0, pools: { core: { units: 1, unitAreaMm2: 100 } } };
  const process = { clustering: 'poisson', defectsPerCm2: 0.1 };
  const text = reportOf({ ...half, processor, process, choices: { core: { spareUnits: [0, 1, 6, 7] } } });
  expect(text).toMatch(/A design\n +Best of the choices +10.00 EUR +cost per good die with core.spareUnits 7,/);
  expect(text).toMatch(/1 \(tie\) +7 .*\n +1 \(tie\) +6 .*\n +3 +1 .*\n +4 +0 .*\n +As given .* 11.05\n/);
});

test('shows a yield above 99.99 % as a loss in ppm', () => {
  const at = (defectsPerCm2) => ({ ...half, process: { clustering: 'poisson', defectsPerCm2 } });
  expect(reportOf(at(3e-6))).toMatch(/Yield +3.0* ppm lost/);
  const points = [3e-6, 5e-6].map((D0) => ({ labels: { D0 }, evaluation: evaluateDesign(at(D0)) }));
  expect(textOf('A sweep', comparisonReport(points))).toMatch(/Loss \(ppm\).*\n.* 3.0* /);
});

test('leaves out what fault tolerance is worth where there is none', () => {
  const cpu = JSON.parse(readFileSync('examples/cpu.json', 'utf8'));
  const { processor, process, wafer } = cpu;
  expect(reportOf({ processor, process, wafer, grades: cpu.grades.slice(0, 2) })).not.toMatch('fault tolerance');
  expect(reportOf({ ...half, processor, fixed: { core: 1 } })).toMatch('What fault tolerance is worth');
});

test('points a die that does not fit to a wafer of one die', () => {
  expect(reportOf({ ...half, wafer: { diameterMm: 10 } }).replace(/\s+/g, ' ')).toMatch('wafer: { dies: 1 }');
});
