import { evaluateDesign } from 'chip-yield';
import { expect, test } from 'vitest';
import { expectClose } from '../../support/expect.js';

const chip = (big = 0, small = 0) => ({
  processor: {
    logicAreaMm2: 20,
    pools: {
      big: { units: 6 + big, unitAreaMm2: 9, spareUnits: big },
      small: { units: 8 + small, unitAreaMm2: 3, spareUnits: small },
    },
  },
  // Neither of the last two is looser than the other.
  grades: [
    { name: 'full', tolerances: { big, small } },
    { name: 'few big', tolerances: { big: big + 2, small } },
    { name: 'few small', tolerances: { big, small: small + 4 } },
  ],
});
const business = {
  process: { clustering: 3, defectsPerCm2: 0.6 },
  systematicYield: 0.95,
  wafer: { diameterMm: 300, cost: 15000 },
  chiplets: { io: { processor: { logicAreaMm2: 30 }, oneOffCost: 1e6 } },
  packages: { full: { dies: 2, bondYield: 0.97, test: { detection: 0.9 }, returnCost: 900, parts: [{ die: 'io' }] } },
};
const prices = { full: 700, 'few big': 200, 'few small': 260 };
const choices = { big: { spareUnits: 3 }, small: { spareUnits: 2 } };
const searched = (more) => evaluateDesign({ ...business, ...chip(), choices, objective: 'plan', ...more });

test.each([
  { prices, demand: { full: 4e5, 'few big': 1e5, 'few small': 1e5 } },
  { prices, demand: { full: 1e4, 'few big': 9e5 } },
  { prices, demand: { full: 1e5 }, wafers: 1000 },
  { demand: { full: 1e5, 'few small': 6e5 } },
])('ranks the designs as their own evaluations do: %j', (market) => {
  const merit = (plan) => plan.profit ?? -plan.cost;
  const all = [0, 1, 2, 3]
    .flatMap((big) => [0, 1, 2].map((small) => ({ big, small })))
    .map((spares) => ({ ...spares, ...evaluateDesign({ ...business, ...chip(spares.big, spares.small), ...market }) }))
    .filter(({ areaMm2 }) => areaMm2 <= 125)
    .sort((one, other) => merit(other.plan) - merit(one.plan) || one.areaMm2 - other.areaMm2);
  const { search, warning } = searched({ ...market, maxAreaMm2: 125 });
  expect([search.proved, search.designs, warning]).toEqual([true, 12, undefined]);
  expect(search.best).toMatchObject({ ...search.rows[0], ...chip(all[0].big, all[0].small) });
  expect(search.rows).toHaveLength(10);
  for (const [at, row] of search.rows.entries()) {
    const { big, small, plan } = all[at];
    expect(row).toMatchObject({ 'big.spareUnits': big, 'small.spareUnits': small, wafers: plan.wafers });
    expectClose(row.planCost, plan.cost);
    expect(row.profit).toEqual(market.prices && expect.closeTo(plan.profit, 3));
  }
});

test('among over 2,000 designs it is not proved, and still leaves the best wafer for the best plan', () => {
  const grades = [chip().grades[0], { name: 'cut', tolerances: { big: 2, small: 4 } }];
  const market = { grades, prices: { full: 900, cut: 200 }, demand: { full: 1e4, cut: 9e5 }, method: 'approximate' };
  const many = { ...market, choices: { big: { spareUnits: 44 }, small: { spareUnits: 44 } }, maxAreaMm2: 160 };
  const { search } = searched(many);
  expect(search).toMatchObject({ proved: false, designs: 2025, warning: expect.stringContaining('not proved') });
  expect(search.best).toEqual(searched(market).search.best);
  expect(search.best.areaMm2).toBeLessThan(searched({ ...many, objective: 'wafer' }).search.best.areaMm2);
});

test('with a plan, only an objective that is left out is warned of', () => {
  const market = { prices, demand: { full: 1e5 } };
  expect(searched({ ...market, objective: undefined }).search.warning).toMatch("objective to 'plan'");
  expect(searched({ ...market, objective: 'wafer' }).warning).toBeUndefined();
  expect(searched({ wafers: 10 }).warning).toMatch('ships the fewest');
});

test('two products of one grade are no fault in a search for the plan', () => {
  const grades = ['boxed', 'tray'].map((name) => ({ name, tolerances: {} }));
  expect(searched({ grades, chiplets: {}, packages: {}, demand: { boxed: 1e4, tray: 1e4 } }).warning).toBeUndefined();
});

test('says why no design has a plan', () => {
  const process = { clustering: 'poisson', defectsPerCm2: 200 };
  expect(searched({ demand: { full: 1e5 }, process }).search).toMatchObject({
    best: null,
    reason: expect.stringMatching('too few dies'),
  });
  expect(searched({ demand: { full: 1e5 }, maxAreaMm2: 10 }).search.reason).toMatch('maxAreaMm2');
});
