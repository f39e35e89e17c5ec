import { evaluateDesign } from 'chip-yield';
import { evaluateOnMaps, fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import { expect, test } from 'vitest';
import { evaluateInFit } from '../../src/measured/design-on-maps.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { drawClusteredLot, quicklySeeded } from './fit/synthetic.js';

const lot = drawClusteredLot(quicklySeeded(1), { wafers: 20, radiusDies: 10, defectsPerCm2: 0.3, alpha: 2 });
const dead = lot.map((map) => ({ ...map, dies: map.dies.map((die) => ({ ...die, good: false })) }));
const QUICK = { samples: 40 };
const fit = fitWaferMaps(lot, { ...QUICK, chipAreaMm2: 900 });
const processorOf = (units, spareUnits, areaMm2 = 900) => ({
  logicAreaMm2: 0,
  pools: { core: { units, unitAreaMm2: areaMm2 / units, spareUnits } },
});
const processor = processorOf(36, 4);
const warningFor = (design) => evaluateInFit(design, fit).warning;

test("fits for the design's own area, and gives the intervals of evaluating it in each resample", () => {
  const design = {
    processor,
    wafer: { dies: 60, cost: 9000 },
    demand: { good: 1e4 },
    chiplets: { io: { processor: { logicAreaMm2: 700 } } },
    packages: { good: { dies: 1, cost: 20, parts: [{ die: 'io' }] } },
  };
  const reports = [];
  const onProgress = (progress) => reports.push(progress);
  const { fit: own, intervals, ...result } = evaluateOnMaps(design, lot, { ...QUICK, onProgress });
  expect([reports[0], reports.at(-1)]).toEqual([
    { done: 40, total: 40 },
    { done: 61, total: 61 },
  ]);
  expect(own).toEqual(fit);
  expect(result).toEqual(evaluateDesign({ ...design, process: fit.process, systematicYield: fit.systematicYield }));
  const figures = (one) => [
    one.yield,
    one.perfectYield,
    one.bins.rows[0].share,
    one.costPerGoodDie,
    one.plan.wafers,
    one.products[0].unitCost,
    one.plan.chiplets[0].wafers,
  ];
  const afresh = predictWithInterval(fit, (process, options) =>
    figures(evaluateDesign({ ...design, process, ...options })),
  );
  for (const [at, interval] of figures(intervals).entries()) {
    for (const end of ['value', 'low', 'high']) expectClose(interval[end], afresh[at][end], 1e-12);
  }
  expect(intervals.costPerGoodDie.low).toBeLessThan(result.costPerGoodDie);
  expect([intervals.revenuePerWafer, intervals.plan.profit]).toEqual([null, null]);
});

test('with windows it uses the fit of wholly good windows, which a design with spares is warned of', () => {
  const options = { ...QUICK, windows: [1, 2, 3] };
  const result = evaluateOnMaps({ processor }, lot, options);
  expect(result.fit).toEqual(fitWaferMaps(lot, options));
  expect(result.warning).toMatch(/tolerates .* up to 4 .* wholly good/);
  expect(evaluateOnMaps({ processor: processorOf(36, 0) }, lot, options).warning ?? '').not.toMatch(/tolerates/);
});

test('warns of grades that tolerate more than the fit has seen, by area or by count', () => {
  const beyond = /tolerates .* up to .* at most 9 bad dies/;
  expect(warningFor({ processor: processorOf(36, 9) })).toBeUndefined();
  for (const more of [processorOf(36, 10), processorOf(4, 2)]) expect(warningFor({ processor: more })).toMatch(beyond);

  // Many small spares matter only if some windows have more bad dies than were fitted, as on a dead wafer.
  const fine = { processor: processorOf(360, 20) };
  expect(warningFor(fine)).toBeUndefined();
  expect(evaluateOnMaps(fine, [...lot, dead[0]], QUICK).warning).toMatch(beyond);
});

test('warns if the winner of the choices tolerates more than the fit has seen', () => {
  // Wafers are counted, so spares cost nothing, and the most win.
  const design = { processor: processorOf(36, 0), wafer: { dies: 60, cost: 9000 } };
  expect(warningFor({ ...design, choices: { core: { spareUnits: 12 } } })).toMatch(/best of the choices tolerates/);
  expect(warningFor({ ...design, choices: { core: { spareUnits: 4 } } }) ?? '').not.toMatch(/tolerates/);
});

test('warns of a die of another size, and of three densities made one', () => {
  expect(warningFor({ processor: processorOf(36, 1, 300) })).toMatch(/has 300 mm², but the fit is for 900/);
  const chiplets = { io: { processor: { logicAreaMm2: 100 } } };
  expect(warningFor({ processor, chiplets })).toMatch(/chiplet "io" has 100 mm²/);
  const process = { clustering: 2, defectsPerCm2: { logic: 0.1, tags: 0.4, data: 0.4 } };
  expect(warningFor({ processor, process })).toMatch(/densityFactor/);
});

test('refuses maps that determine no process, with the reason', () => {
  expectRefusal(() => evaluateOnMaps({ processor }, dead), 'maps');
  expect(() => evaluateOnMaps({ processor }, dead)).toThrow(/too few dies are good/);
});
