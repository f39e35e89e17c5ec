import { evaluateDesign } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { compileProcessor } from '../../../src/model/processor/compile.js';
import { sellDesign } from '../../../src/product/design/output.js';
import { prepareDesign } from '../../../src/product/design/prepared.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { runLine } from '../packages/production-line.js';

// With α = 1 and one defect per cm², an area of A mm² has no fault with the chance 100 ÷ (100 + A).
const clean = (areaMm2) => 100 / (100 + areaMm2);
const plain = {
  processor: { logicAreaMm2: 100 },
  process: { clustering: 1, defectsPerCm2: 1 },
  systematicYield: 0.9,
  wafer: { dies: 100, cost: 900 },
};
const cache = { processor: { logicAreaMm2: 5, pools: { slice: { units: 2, unitAreaMm2: 10, spareUnits: 1 } } } };
const io = {
  processor: { logicAreaMm2: 50 },
  process: { clustering: 'poisson', defectsPerCm2: 0.5 },
  wafer: { dies: 200, cost: 600 },
};
const stack = {
  name: 'stack',
  cost: 2,
  count: 2,
  bondYield: 0.95,
  test: { detection: 0.7, cost: 1 },
  parts: [{ die: 'own' }, { die: 'cache', bondYield: 0.9, test: { detection: 0.6, cost: 0.5 } }],
};
const box = {
  cost: 7,
  test: { detection: 0.5, cost: 2 },
  returnCost: 300,
  parts: [stack, { die: 'io', count: 3, tolerated: 1, bondYield: 0.8 }],
};
const design = { ...plain, chiplets: { cache, io }, packages: { good: box } };
const withPackage = (good, more = {}) => evaluateDesign({ ...design, packages: { good }, ...more });

test('a plan uses and spends what a line does that builds its packages one by one', () => {
  const units = 40_000;
  const dies = {
    own: { name: 'own', cost: 20 },
    cache: { name: 'cache', cost: 9, yield: 0.9 * (2 * clean(15) - clean(25)) },
    io: { name: 'io', cost: 3, yield: Math.exp(-0.25) },
  };
  const built = ({ die, parts, ...part }) => ({ ...dies[die], ...part, parts: parts?.map(built) });
  const line = runLine(built({ name: 'package', ...box }), units, 1);
  const { products, plan, warning } = evaluateDesign({ ...design, demand: { good: units }, prices: { good: 500 } });
  // Four standard errors of the line, or a little more.
  expectClose(products[0].unitCost, line.spent / units, 0.012);
  expectClose(products[0].defectLevel, line.bad / units, 0.045);
  expectClose(plan.rows[0].dies, line.made.get('own'), 0.012);
  expectClose(plan.chiplets[0].wafers, line.made.get('cache') / 100, 0.012);
  expectClose(plan.chiplets[1].wafers, line.made.get('io') / 200, 0.012);
  expectClose(plan.cost, line.spent + 300 * line.bad, 0.02);
  expect(warning).toMatch(/^cache: it is counted at the design's 100 dies to a wafer[^\n]*$/);
});

test("a unit's cost is its package and its own dies, and its rows and parts sum to it", () => {
  const { products, costPerGoodDie } = evaluateDesign(design);
  const [{ unitCost, packageCost, diesPerUnit, rows, parts }] = products;
  expectClose(costPerGoodDie, 20);
  expectClose(unitCost, packageCost + 20 * diesPerUnit);
  for (const items of [rows, parts]) {
    expectClose(
      items.reduce((sum, { cost }) => sum + cost, 0),
      unitCost,
    );
  }
  expect(parts.map(({ name }) => name)).toEqual(['good', 'stack', 'own die', 'cache', 'io']);
});

test('a package with no prices, demand or wafer cost still has its figures, and a bare die is a product', () => {
  const grades = ['boxed', 'bare'].map((name) => ({ name, tolerances: {} }));
  const packaged = { ...plain, grades, packages: { boxed: { cost: 1500, bondYield: 0.5 } } };
  const [boxed, bare] = evaluateDesign(packaged).products;
  expectClose(boxed.unitCost, 3040);
  expectClose(bare.unitCost, 20);
  expect(evaluateDesign({ ...packaged, wafer: undefined }).products[0]).toMatchObject({
    unitCost: null,
    packageCost: 3000,
    diesPerUnit: 2,
  });
});

describe('a chiplet', () => {
  const costOf = (chiplet) =>
    withPackage({ parts: [{ die: 'x' }] }, { chiplets: { x: chiplet } }).products[0].packageCost;
  const processor = { logicAreaMm2: 25 };

  test.each([
    [{ processor }, 9 / (0.9 * clean(25))],
    [{ processor, systematicYield: 0.5 }, 9 / (0.5 * clean(25))],
    [{ processor, process: plain.process }, 9 / clean(25)],
    [{ processor, wafer: { dies: 10, cost: 1 } }, 0.1 / (0.9 * clean(25))],
    [{ ...cache, tolerances: {} }, 9 / (0.9 * clean(25))],
  ])("takes from the design what it doesn't give: %j", (chiplet, cost) => {
    expectClose(costOf(chiplet), cost);
  });

  test('follows a prepared design into another process, unless it has its own', () => {
    const process = { clustering: 4, defectsPerCm2: 0.3 };
    const planned = { ...design, prices: { good: 500 }, wafers: 10 };
    const output = sellDesign(prepareDesign(planned), compileProcessor(plain.processor, process), 0.7);
    expect(evaluateDesign({ ...planned, process, systematicYield: 0.7 })).toMatchObject(output);
  });

  test('that never works leaves no products and no plan, with a reason', () => {
    const chiplets = { cache, io: { ...io, process: { clustering: 'poisson', defectsPerCm2: 1e4 } } };
    const result = evaluateDesign({ ...design, chiplets, wafers: 1 });
    expect(result).toMatchObject({ products: null, plan: null, reason: expect.stringMatching(/"io" never passes/) });
  });
});

test('every one-off cost is paid once, however many packages hold its part', () => {
  const grades = ['a', 'b'].map((name) => ({ name, tolerances: {} }));
  const held = { parts: [{ name: 'interposer', cost: 0, oneOffCost: 30, count: 2 }, { die: 'io' }] };
  const planned = { ...plain, grades, demand: { a: 45, b: 45 }, packages: { a: held, b: held } };
  const { plan, products } = evaluateDesign({
    ...planned,
    chiplets: { io: { ...io, oneOffCost: 200 } },
    oneOffCost: 1e3,
  });
  expectClose(plan.cost, 2 * 900 + 90 * 3 * Math.exp(0.25) + 1230);
  expectClose(plan.rows[0].cost + plan.rows[1].cost, plan.cost);
  expectClose(products[0].unitCost, 20 + 3 * Math.exp(0.25));
});

test('returns count against the margin, so a plan prefers the product that ships no dead unit', () => {
  const grades = ['untested', 'tested'].map((name) => ({ name, tolerances: {} }));
  const planWith = (returnCost) => {
    const packages = { untested: { bondYield: 0.8, test: { detection: 0 }, returnCost }, tested: { bondYield: 0.8 } };
    return evaluateDesign({ ...plain, grades, packages, prices: { untested: 100, tested: 100 }, wafers: 1 }).plan;
  };
  expectClose(planWith(50).profit, 45 * 90 - 900);
  expectClose(planWith(50).rows[0].marginalCost, 10 + 20);
  expectClose(planWith(150).profit, 45 * 80 - 900);
  expect(planWith(150).rows[0].units).toBe(0);
});

test.each([
  [
    /"good" ships 200000 DPPM.*returnCost/,
    { prices: { good: 1 }, packages: { good: { yield: 0.8, test: { detection: 0 } } } },
  ],
  [/no package holds the chiplet "io"/, { chiplets: { io } }],
  [/^cache: slice has spareUnits/, { ...design, chiplets: { io, cache: { ...cache, tolerances: {} } } }],
  [/^cache: it has no wafer with a cost/, { ...design, wafer: { dies: 1 } }],
  [/bondYield.*changes nothing/, { ...design, packages: { good: { ...box, bondYield: 0.5 } } }],
  [/maxAreaMm2.*100 mm² is above it/, { maxAreaMm2: 50 }],
  [/objective steers only/, { objective: 'wafer' }],
  [/oneOffCost counts only in a plan/, { oneOffCost: 1 }],
])('warns %s', (warning, change) => {
  expect(evaluateDesign({ ...plain, ...change }).warning).toMatch(warning);
});

const masks = (oneOffCost) => ({ name: 'masks', cost: 1, oneOffCost });
test.each([
  ['chiplets.own', { chiplets: { own: io } }],
  ['chiplets.io.processor.logicAreaMm2', { chiplets: { io: { processor: { logicAreaMm2: -1 } } } }],
  ['chiplets.io.process.clustering', { chiplets: { io: { ...io, process: { defectsPerCm2: 1 } } } }],
  ['chiplets.io.tolerances.slice', { chiplets: { io: { ...io, tolerances: { slice: 1 } } } }],
  ['chiplets.io.wafer.cost', { chiplets: { io: { ...io, wafer: { dies: 1 } } } }],
  ['chiplets.io', { chiplets: { io: { ...io, wafer: { diameterMm: 5, cost: 1 } } } }],
  ['packages.good.parts[0].die', { packages: { good: { parts: [{ die: 'memory' }] } } }],
  ['packages.good.parts[0].cost', { packages: { good: { parts: [{ die: 'io', cost: 1 }] } } }],
  ['packages.good.parts[0].test', { packages: { good: { parts: [{ die: 'own', test: {} }] } } }],
  ['packages.good.parts[0].count', { packages: { good: { parts: [{ die: 'own', count: 0 }] } } }],
  ['packages.good.parts[1].oneOffCost', { packages: { good: { parts: [masks(1), masks(2)] } } }],
  ['packages.good.dies', { packages: { good: { dies: 0, parts: [{ die: 'io' }] } } }],
  ['packages.good.returnCost', { packages: { good: { returnCost: -1 } } }],
  ['oneOffCost', { oneOffCost: -1 }],
  ['objective', { objective: 'plan' }],
])('refuses a bad %s', (path, change) => {
  expectRefusal(() => evaluateDesign({ ...design, ...change }), path);
});
