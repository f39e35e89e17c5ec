import { assemblyCost, diePart, processorArea, processorPart } from 'chip-yield';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

// The panel holds 25 dies of 20 × 20 mm. Each cm² works with probability 0.9.
const panel = { widthMm: 100, heightMm: 100, cost: 500 };
const fab = { clustering: 'poisson', defectsPerCm2: -Math.log(0.9) };
const processor = { logicAreaMm2: 100, pools: { cores: { units: 3, unitAreaMm2: 100 } } };
const [perfect, oneLost] = [0.9 ** 4, 3 * 0.1 * 0.9 ** 3];

test('a plain die takes its share of the wafer, and its yield by the model', () => {
  const part = diePart({ areaMm2: 400 }, { defectsPerCm2: 0.25 }, panel, { model: 'seeds', systematicYield: 0.5 });
  expect(part).toEqual({ name: 'die', kind: 'die', cost: 20, yield: 0.25 });
  expect(assemblyCost(part).unitCost).toBe(80);
});

test('a processor yields what its tolerances allow', () => {
  expectClose(processorPart(processor, fab, panel).yield, perfect);
  const part = processorPart(processor, fab, panel, { cores: 1 }, { name: 'CPU', systematicYield: 0.5 });
  expect(part).toMatchObject({ name: 'CPU', cost: 20 });
  expectClose(part.yield, 0.5 * (perfect + oneLost));
});

test('a processor with grades yields all its bins', () => {
  const grades = [
    { name: 'three', tolerances: {} },
    { name: 'two', tolerances: { cores: 1 } },
  ];
  const { unitCost } = assemblyCost(processorPart(processor, fab, panel, grades));
  expectClose(unitCost, 20 / (perfect + oneLost));
});

test('the shape of a processor changes its count', () => {
  expect(processorPart(processor, fab, panel, {}, { aspectRatio: 4 }).cost).toBe(500 / (2 * 10));
});

test('refuses a die that does not fit, or whose own yield would be ignored', () => {
  expectRefusal(() => diePart({ areaMm2: 1e5 }, fab, panel), 'die', 'does not fit');
  expectRefusal(() => processorPart(processor, fab, { diameterMm: 30, cost: 1 }), 'processor', "gridOffset 'best'");
  expectRefusal(() => diePart({ areaMm2: 100, yield: 0.5 }, fab, panel), 'die.yield');
});

test.each([
  ['wafer.cost', { diameterMm: 300 }, {}],
  ['options.name', panel, { name: '' }],
  ['options.count', panel, { count: 2 }],
  ['options.method', panel, { method: 'best' }],
  ['options.model', panel, { model: 'none' }],
  ['options.systematicYield', panel, { systematicYield: 2 }],
])('refuses a bad %s', (path, wafer, options) => {
  expectRefusal(() => diePart({ areaMm2: 100 }, fab, wafer, options), path);
  expectRefusal(() => processorPart(processor, fab, wafer, {}, options), path);
});

test('a nested processor is used in any grade, though the last is not the loosest', () => {
  // A die is used if either cluster is whole, or if each has lost just one core.
  const clusters = { units: 2, unitAreaMm2: 0, pools: { cores: { units: 2, unitAreaMm2: 100 } } };
  const grades = [
    { name: '2 + 0', tolerances: { clusters: 1 } },
    { name: '1 + 1', tolerances: { cores: 1 } },
  ];
  const part = processorPart({ logicAreaMm2: 0, pools: { clusters } }, fab, panel, grades);
  expect(part.cost).toBe(20);
  expectClose(part.yield, 1 - 0.19 ** 2 + 0.18 ** 2);
});

test('a doubtful area is flagged in the cost of the package', () => {
  const l2 = { sizeBytes: 2 ** 20, blockBytes: 64, ways: 8, addressBits: 48 };
  const doubtful = { logicAreaMm2: 50, areaModel: { featureSizeNm: 5 }, caches: { l2 } };
  const costOf = (...args) => assemblyCost({ name: 'package', cost: 1, parts: [processorPart(...args)] });
  for (const grades of [{}, [{ name: 'all', tolerances: {} }]]) {
    expect(costOf(doubtful, fab, panel, grades).warning).toBe(`processor: ${processorArea(doubtful).warning}`);
  }
  expect(costOf(processor, fab, panel)).not.toHaveProperty('warning');
});

test.each([
  [{ areaMm2: 858 }, 0, undefined],
  [{ areaMm2: 858 }, 0.1, '858 mm²'],
  [{ areaMm2: 1200 }, 0, '1200 mm²'],
  [{ widthMm: 33, heightMm: 26 }, 0, undefined],
  [{ widthMm: 25.9, heightMm: 32.9 }, 0.1, undefined],
  [{ widthMm: 34, heightMm: 5 }, 0, '34 × 5 mm'],
  [{ areaMm2: 729, aspectRatio: 1 }, 0, '27 × 27 mm'],
])('a die of %o with lanes of %d mm is held against the reticle', (die, scribeMm, size) => {
  const { warning } = diePart(die, fab, { ...panel, scribeMm });
  expect(warning?.match(/a die of (.*) does not fit a reticle field of 26 × 33 mm/)[1]).toBe(size);
});

test('a processor that outgrows the reticle is flagged in the cost of the package', () => {
  const parts = [processorPart({ logicAreaMm2: 900 }, fab, panel)];
  expect(assemblyCost({ name: 'package', cost: 1, parts }).warning).toMatch(/^processor: a die of 900 mm².*reticle/);
  expect(processorPart({ logicAreaMm2: 800 }, fab, panel)).not.toHaveProperty('warning');
  expect(processorPart(processor, fab, panel, {}, { aspectRatio: 4 }).warning).toMatch('40 × 10 mm');
});
