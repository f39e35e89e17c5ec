import { evaluateDesign } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { maximise } from './linear-programme.js';

// With Poisson faults the pools are independent and binomial, so every state of a die can be listed.
const pools = { a: { units: 3, unitAreaMm2: 20 }, b: { units: 3, unitAreaMm2: 15 }, c: { units: 2, unitAreaMm2: 30 } };
const base = {
  processor: { logicAreaMm2: 10, pools },
  process: { clustering: 'poisson', defectsPerCm2: 1.5 },
  wafer: { dies: 100, cost: 1000 },
};
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
const states = Object.entries(pools).reduce(
  (known, [name, { units, unitAreaMm2 }]) => {
    const good = Math.exp(-0.015 * unitAreaMm2);
    return known.flatMap((state) =>
      Array.from({ length: units + 1 }, (_, lost) => ({
        ...state,
        [name]: lost,
        dies: state.dies * choose(units, lost) * (1 - good) ** lost * good ** (units - lost),
      })),
    );
  },
  [{ dies: 100 * Math.exp(-0.15) }],
);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The dies of a wafer by the grades that they meet, and a variable for each way of selling them. */
function transportOf(grades) {
  const kinds = new Map();
  for (const state of states) {
    const meets = (at) => Object.keys(pools).every((name) => state[name] <= grades[at].tolerances[name]);
    const met = [...grades.keys()].filter(meets);
    if (met.length > 0) kinds.set(`${met}`, { met, dies: state.dies + (kinds.get(`${met}`)?.dies ?? 0) });
  }
  const arcs = [...kinds.values()].flatMap((kind) => kind.met.map((product) => ({ kind, product })));
  return {
    kinds: [...kinds.values()],
    /** The greatest sum of `gain` over the dies sold, with at most `limits` dies for each product. */
    best: (wafers, limits, gain) =>
      maximise(
        arcs.map(({ kind, product }) => gain(product, kind.met[0])),
        [
          ...[...kinds.values()].map((kind) => arcs.map((arc) => Number(arc.kind === kind))),
          ...limits.map((_, product) => arcs.map((arc) => Number(arc.product === product))),
        ],
        [...[...kinds.values()].map(({ dies }) => wafers * dies), ...limits.map((limit) => Math.min(limit, 1e7))],
      ).value,
  };
}

function randomDesign(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271) % (2 ** 31 - 1);
    return state % limit;
  };
  const grades = Array.from({ length: 2 + below(5) }, (_, at) => ({
    name: `g${at}`,
    tolerances: { a: below(3), b: below(3), c: below(2) },
  }));
  const each = (figureOf, chance = 4) =>
    Object.fromEntries(grades.filter(() => below(4) < chance).map(({ name }) => [name, figureOf()]));
  return {
    ...base,
    grades,
    prices: each(() => 10 + below(200)),
    demand: each(() => 1 + below(5000), 3),
    packages: each(() => ({ dies: 1 + below(2), cost: below(60), bondYield: 0.9 }), 2),
  };
}

/** By product, worked out from the package's definition. */
function unitsOf({ grades, prices, demand, packages }) {
  return grades.map(({ name }) => {
    const { dies = 1, cost = 0, bondYield = 1 } = packages[name] ?? {};
    const [perUnit, packageCost] = [dies / bondYield ** dies, cost / bondYield ** dies];
    return { perUnit, packageCost, margin: (prices[name] - packageCost) / perUnit, owed: demand[name] * perUnit };
  });
}

const SEEDS = Array.from({ length: 25 }, (_, at) => 1000 + 77 * at);

describe('against a linear programme over every state of a die', () => {
  test.each(SEEDS)('given wafers earn the most margin, by flows that keep the most dies in their bins (%i)', (seed) => {
    const design = { ...randomDesign(seed), wafers: 60 };
    const { plan, bins } = evaluateDesign(design);
    const [units, transport] = [unitsOf(design), transportOf(design.grades)];
    const limits = units.map(({ owed }) => owed || Infinity);
    expectClose(
      plan.profit + 60_000,
      transport.best(60, limits, (product) => units[product].margin),
      1e-9,
    );

    const dies = plan.rows.map((row) => row.dies);
    const place = (name) => Number(name.slice(1));
    const merit = (product, bin) => 1e5 - (product === bin ? 0 : 100 + product - bin);
    const sold = plan.flows.filter(({ product }) => product !== null);
    const achieved = sum(sold.map((flow) => flow.dies * merit(place(flow.product), place(flow.bin))));
    expectClose(achieved, transport.best(60, dies, merit), 1e-10);
    for (const [at, { name }] of design.grades.entries()) {
      expect(sum(sold.filter(({ product }) => product === name).map((flow) => flow.dies))).toBeCloseTo(dies[at], 6);
      expect(plan.bins[at].dies).toBeCloseTo(6000 * bins.rows[at].share, 6);
    }
  });

  test.each(SEEDS)('a demand takes the fewest wafers, and one more unit the wafer that it needs (%i)', (seed) => {
    const design = randomDesign(seed);
    const { plan } = evaluateDesign(design);
    const [units, transport] = [unitsOf(design), transportOf(design.grades)];
    const owed = units.map((unit) => unit.owed || 0);
    function need(dies) {
      let [low, high] = [0, 2e4];
      while (high - low > 1e-8) {
        const middle = (low + high) / 2;
        if (transport.best(middle, dies, () => 1) < sum(dies) - 1e-8) low = middle;
        else high = middle;
      }
      return low;
    }
    const least = need(owed);
    expect(plan.wafers).toBe(Math.ceil(least));

    // A bonus above any margin makes the programme meet the demand first.
    const gain = (product) => (owed[product] ? 1e4 : units[product].margin);
    const limits = owed.map((dies) => dies || Infinity);
    const earned = sum(plan.rows.map((row, at) => row.dies * gain(at)));
    expectClose(earned, transport.best(plan.wafers, limits, gain), 1e-11);

    for (const [at, { name, marginalCost }] of plan.rows.entries()) {
      const added = need(owed.with(at, owed[at] + units[at].perUnit)) - least;
      expect(marginalCost).toBeCloseTo(units[at].packageCost + 1000 * added, 3);
      if (plan.binding.includes(name)) expect(added).toBeGreaterThan(1e-3);
    }
  });
});

// Half of the dies are perfect, and all the others are sold as 'cut'.
const ladder = {
  processor: { logicAreaMm2: 0, pools: { cores: { units: 1, unitAreaMm2: 100 } } },
  process: { clustering: 1, defectsPerCm2: 1 },
  wafer: { dies: 100, cost: 1000 },
  grades: [
    { name: 'full', tolerances: {} },
    { name: 'cut', tolerances: { cores: 1 } },
  ],
};
const about = (value) => expect.closeTo(value, 8);

describe('a ladder, worked by hand', () => {
  test('sells better dies as the lesser product, and says which products bind', () => {
    const { plan } = evaluateDesign({ ...ladder, demand: { full: 100, cut: 850 }, prices: { full: 30, cut: 20 } });
    expect(plan).toMatchObject({ wafers: 10, binding: ['full', 'cut'], revenue: 20_000, cost: 10_000, profit: 10_000 });
    expect(plan.flows).toEqual([
      { bin: 'full', product: 'full', dies: about(100) },
      { bin: 'full', product: 'cut', dies: about(350) },
      { bin: 'full', product: null, dies: about(50) },
      { bin: 'cut', product: 'cut', dies: about(500) },
    ]);
    expect(plan.bins[0]).toEqual({ name: 'full', dies: about(500), downgraded: about(350), leftOver: about(50) });
    expect(plan.rows).toMatchObject([
      { units: 100, marginalCost: about(10), costShare: about(100 / 950) },
      { units: 850, marginalCost: about(10), costShare: about(850 / 950) },
    ]);
  });

  test('charges the scarce product for the wafer, and takes a need that is whole but for rounding', () => {
    const { plan } = evaluateDesign({ ...ladder, demand: { full: 500.0000001, cut: 10 } });
    expect(plan).toMatchObject({ wafers: 10, binding: ['full'], revenue: null, profit: null });
    expect(plan.rows.map(({ marginalCost }) => marginalCost)).toEqual([about(20), 0]);
    expect(evaluateDesign({ ...ladder, demand: { full: 500.001 } }).plan.wafers).toBe(11);
  });

  const unitsWith = (more) => evaluateDesign({ ...ladder, wafers: 2, ...more }).plan.rows.map(({ units }) => units);

  test('serves the grades in order without prices or on a tie, and never sells at a loss unless it must', () => {
    expect(unitsWith({})).toEqual([about(100), about(100)]);
    expect(unitsWith({ prices: { full: 5, cut: 5 } })).toEqual([about(100), about(100)]);
    expect(unitsWith({ prices: { full: 5, cut: 6 } })).toEqual([0, about(200)]);
    const losing = { prices: { full: 5, cut: 6 }, packages: { cut: { cost: 7 } }, demand: { cut: 200 } };
    expect(unitsWith(losing)).toEqual([about(100), 0]);
    expect(unitsWith({ ...losing, wafers: undefined })).toEqual([0, 200]);
  });

  test('prices a die by the dies that a unit uses', () => {
    const packages = { full: { dies: 2, yield: 0.8, cost: 4, parts: [{ name: 'memory', cost: 3, count: 4 }] } };
    const result = evaluateDesign({ ...ladder, packages, prices: { full: 100, cut: 10 }, wafers: 1 });
    expectClose(result.revenuePerWafer, 50 * (100 / 2.5) + 50 * 10);
    expect(result.plan.rows[0]).toMatchObject({ units: about(20), dies: about(50), packageCost: about(20) });
    expectClose(result.plan.cost, 1400);
  });

  test('gives no costs without that of a wafer, and plans nothing with no wafers', () => {
    const { plan } = evaluateDesign({ ...ladder, wafer: { dies: 100 }, demand: { full: 1 } });
    expect(plan).toMatchObject({ wafers: 1, cost: null, rows: [{ marginalCost: null, costShare: null }, {}] });
    expect(evaluateDesign({ ...ladder, demand: {} }).plan).toMatchObject({
      wafers: 0,
      flows: [],
      binding: [],
      cost: 0,
    });
  });

  test.each([
    [{ wafer: undefined }, /without a wafer/],
    [{ wafer: { diameterMm: 10 } }, /does not fit.*no die meets "full"/s],
    [{ process: { clustering: 'poisson', defectsPerCm2: 100 } }, /too few dies meet "full":/],
  ])('has no plan, and says why: %j', (change, reason) => {
    const result = evaluateDesign({ ...ladder, demand: { full: 1 }, ...change });
    expect(result).toMatchObject({ plan: null, reason: expect.stringMatching(reason) });
  });

  test('warns of a plan that rests on a far tail', () => {
    const process = { clustering: 'poisson', defectsPerCm2: 20 };
    expect(evaluateDesign({ ...ladder, process, demand: { full: 1 } }).warning).toMatch(
      /2.1e-9 of dies that meet "full"/,
    );
  });

  test.each([
    ['demand.best', { demand: { best: 1 } }],
    ['demand.full', { demand: { full: -1 } }],
    ['wafers', { wafers: 1.5 }],
    ['packages.best', { packages: { best: {} } }],
    ['packages.full.dies', { packages: { full: { dies: 0 } } }],
    ['packages.full', { packages: { full: { bondYield: 0 } } }],
    ['packages.full.test.detection', { packages: { full: { test: { detection: 2 } } } }],
    ['packages.full.oneOffCost', { packages: { full: { oneOffCost: 1 } } }],
    ['grades', { wafers: 1, grades: Array.from({ length: 13 }, (_, at) => ({ name: `${at}`, tolerances: {} })) }],
  ])('refuses a bad %s', (path, change) => {
    expectRefusal(() => evaluateDesign({ ...ladder, ...change }), path);
  });
});
