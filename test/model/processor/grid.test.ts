import { processorLoss, processorYield, yieldCeiling, yieldCurve, yieldGrid } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProcessor } from '../../../src/model/processor/compile.js';
import { meanOverGoodChips } from '../../../src/model/processor/good-chip-mean.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { designs, fab, l1, models, processor } from '../engine/chips.js';

function expectRow(row, ...design) {
  expectClose(row.yield, processorYield(...design));
  expectClose(row.loss, processorLoss(...design));
}

test('each row of a grid is the chip computed alone', () => {
  fc.assert(
    fc.property(designs, models, ({ processor, fab }, options) => {
      for (const row of yieldGrid(
        processor,
        fab,
        { a: 1, c: [0, 7], cores: [1, 8] },
        { ...options, fixed: { b: 2 } },
      )) {
        expectRow(row, processor, fab, { a: row.a, b: row.b, c: row.c, cores: row.cores }, options);
      }
    }),
  );
});

test.each([0.02, 0.028, 0.03, 1])(
  'so it is on both sides of the switch to the series, at %f defects/cm²',
  (defectsPerCm2) => {
    const process = { ...fab, defectsPerCm2 };
    const rows = yieldGrid(processor, process, { l1d: 3, l1i: 3, l2: 16 });
    expect(rows.at(-1).loss > 0.02).toBe(defectsPerCm2 >= 0.03);
    for (const row of rows) expectRow(row, processor, process, { l1d: row.l1d, l1i: row.l1i, l2: row.l2 });
  },
);

test('rows are flat, and the last part named varies fastest', () => {
  const rows = yieldGrid(processor, fab, { l2: [4, 16], l1d: 1 });
  expect(Object.keys(rows[0])).toEqual(['l2', 'l1d', 'yield', 'loss', 'effectiveYield']);
  expect(rows.map(({ l2, l1d }) => `${l2}:${l1d}`)).toEqual(['4:0', '4:1', '16:0', '16:1']);
});

test('the curve gives every free cache the same tolerance, and stays under the ceiling', () => {
  fc.assert(
    fc.property(designs, models, ({ processor, fab }, model) => {
      const options = { ...model, fixed: { b: 1, cores: 2 } };
      for (const { tolerated, ...row } of yieldCurve(processor, fab, 5, options)) {
        expectRow(row, processor, fab, { a: tolerated, c: tolerated, ...options.fixed }, model);
        expect(row.yield).toBeLessThanOrEqual(yieldCeiling(processor, fab).yield);
      }
    }),
  );
});

test('a curve keeps its accuracy with thousands of faulty blocks', () => {
  const large = { ...processor, logicAreaMm2: 0, caches: { l2: { ...l1, sizeBytes: 2 ** 22 } } };
  const process = { clustering: 50, defectsPerCm2: 10 };
  const rows = yieldCurve(large, process, 4096);
  for (const l2 of [0, 100, 1200, 4096]) expectRow(rows[l2], large, process, { l2 });
});

test.each([70, 0])(
  'rows past the point where the answer settles are still right, with %f mm² of logic',
  (logicAreaMm2) => {
    const copied = { ...l1, sizeBytes: 2 ** 18, copies: 144 };
    const areaModel = { bitCellAreaUm2: 0.1, arrayEfficiency: 1 };
    const many = { logicAreaMm2, areaModel, caches: { a: copied, b: copied } };
    const curve = yieldCurve(many, fab, 4096);
    for (const r of [0, 3, 5, 6, 7, 8, 9, 40, 4096]) expectRow(curve[r], many, fab, { a: r, b: r });
    for (const row of yieldGrid(many, fab, { b: [1, 6, 30, 60, 8000], a: [4, 50, 70] })) {
      expectRow(row, many, fab, { a: row.a, b: row.b });
    }
  },
);

test('the mean over good chips follows from the yields at each tolerance', () => {
  const design = compileProcessor(processor, fab);
  const axes = [
    { part: design.parts[1], values: [2] },
    { part: design.parts[2], values: [3] },
  ];
  const costs = [
    [0, 1, 5],
    [0, 0.1, 0.3, 0.7],
  ];
  const yieldAt = (l1d, l2) => (l1d < 0 || l2 < 0 ? 0 : processorYield(processor, fab, { l1d, l2 }));
  const sum = (costs, atMost) => costs.reduce((all, cost, lost) => all + cost * (atMost(lost) - atMost(lost - 1)), 0);
  const expected =
    (sum(costs[0], (lost) => yieldAt(lost, 3)) + sum(costs[1], (lost) => yieldAt(2, lost))) / yieldAt(2, 3);
  expectClose(meanOverGoodChips(design, axes, { model: 'exact', fixed: {} }, costs)[0], expected);
});

test('bad ranges are refused', () => {
  expectRefusal(() => yieldGrid(processor, fab, {}), 'ranges', 'empty');
  expectRefusal(() => yieldGrid(processor, fab, { l3: 1 }), 'ranges.l3');
  expectRefusal(() => yieldGrid(processor, fab, { l2: [4, 4] }), 'ranges.l2[1]', 'above the one before');
  expectRefusal(() => yieldGrid(processor, fab, { l2: 1 }, { fixed: { l2: 1 } }), 'ranges.l2', 'fixed');
  expectRefusal(() => yieldGrid(processor, fab, { l1i: 200, l1d: 200, l2: 200 }), 'ranges', 'at most 250000');
  expectRefusal(() => yieldCurve(processor, fab, 5000), 'maxTolerated', 'at most 4096');
  expectRefusal(() => yieldCurve({ logicAreaMm2: 1 }, fab, 4), 'processor.caches', 'yieldGrid');
});
