import {
  cheapestDesign,
  compareCosts,
  costSensitivity,
  dieCost,
  leastRegretDesign,
  processorPart,
  yieldBins,
  yieldSummary,
} from 'chip-yield';
import { fitDieYields, fitFaultCounts, fitWaferMaps } from 'chip-yield/fit';
import { waferMapFromGrid } from 'chip-yield/maps';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const wafer = { diameterMm: 300, gridOffset: 'best', cost: 10000 };
const fab = { clustering: 2, defectsPerCm2: 0.5 };
const trend = { method: 'approximate' };
const cpu = { logicAreaMm2: 50, pools: { cores: { units: 8, unitAreaMm2: 10 } } };
const spares = { cores: { spareUnits: 4 } };
const l2 = { sizeBytes: 4096, blockBytes: 64, ways: 4, areaModel: { dataAreaMm2: 4, tagAreaMm2: 1 } };
const l3 = { areaMm2: 20, rows: 256, columns: 256 };
const gpu = {
  logicAreaMm2: 50,
  pools: { cluster: { units: 8, unitAreaMm2: 2, pools: { core: { units: 9, unitAreaMm2: 1 } }, caches: { l2 } } },
  memories: { l3 },
};
const SECDED = { dataBits: 64, checkBits: 8, corrects: 1 };

const diesByFormula = (area) => (Math.PI * 150 ** 2) / area - (Math.PI * 300) / Math.sqrt(2 * area);

describe('cheapestDesign', () => {
  test('costs no spare and one spare as their closed forms do', () => {
    const poisson = { clustering: 'poisson', defectsPerCm2: 0.5 };
    const { rows } = cheapestDesign(cpu, poisson, wafer, {}, { cores: { spareUnits: 1 } }, trend);
    const core = Math.exp(-0.05);
    expect(rows.map((row) => row['cores.spareUnits'])).toEqual([1, 0]);
    expectClose(
      rows[0].costPerGoodDie,
      10000 / diesByFormula(140) / Math.exp(-0.25) / (core ** 9 + 9 * core ** 8 * (1 - core)),
    );
    expectClose(rows[1].costPerGoodDie, 10000 / diesByFormula(130) / Math.exp(-0.65));
  });

  test.each([
    [{}, { cluster: 1, core: 2 }],
    [
      { core: 2, 'core.total': 6 },
      { cluster: 1, core: 4, 'core.total': 6 + 99 - 72 },
    ],
    [
      { cluster: 1, 'core.total': 15 },
      { cluster: 2, 'core.total': 15 + 99 - 72 },
    ],
  ])('asks of spares in nested pools what %j asked', (given, expected) => {
    const choices = { cluster: { spareUnits: [1] }, core: { spareUnits: [2] } };
    expect(cheapestDesign(gpu, fab, wafer, given, choices).best.tolerances).toEqual(expected);
  });

  test("puts the chosen spares in place of the processor's own", () => {
    const spared = { ...cpu, pools: { cores: { units: 11, unitAreaMm2: 10, spareUnits: 3 } } };
    expect(cheapestDesign(spared, fab, wafer, { cores: 3 }, spares)).toEqual(
      cheapestDesign(cpu, fab, wafer, {}, spares),
    );
  });

  test("keeps a grade's own limit on blocks", () => {
    const grades = [
      { name: 'fast', tolerances: { l2: 1 } },
      { name: 'slow', tolerances: {} },
    ];
    const { best } = cheapestDesign(gpu, fab, wafer, grades, { l2: { tolerated: [3] } });
    expect(best.grades.map(({ tolerances }) => tolerances)).toEqual([{ l2: 1 }, { l2: 3 }]);
    expectClose(1 - yieldBins(best.processor, fab, best.grades).scrap, best.yield);
  });

  test('builds nothing extra where there are no faults, though it would cost no die', () => {
    const choices = { l2: { tolerated: 3, spareRows: 2 }, l3: { spareRows: 3, ecc: [SECDED, null] } };
    const protectedGpu = { ...gpu, memories: { l3: { ...l3, ecc: SECDED } } };
    const { best } = cheapestDesign(protectedGpu, { ...fab, defectsPerCm2: 0 }, wafer, {}, choices);
    expect(best).toMatchObject({ 'l2.tolerated': 0, 'l2.spareRows': 0, 'l3.spareRows': 0, 'l3.ecc': 'none', yield: 1 });
    expectClose(best.areaMm2, 50 + 8 * (2 + 9 + 5) + 20);
  });

  test('gives a winner that other functions take', () => {
    const choices = { core: { spareUnits: 2 }, l2: { tolerated: 2 }, l3: { spareRows: 2 } };
    const { best } = cheapestDesign(gpu, fab, wafer, {}, choices);
    const { processor, tolerances, costPerGoodDie } = best;
    const part = processorPart(processor, fab, wafer, tolerances);
    expectClose(yieldSummary(processor, fab, tolerances).yield, best.yield);
    expectClose(part.cost / part.yield, costPerGoodDie);
    expectClose(dieCost(best, wafer).costPerGoodDie, costPerGoodDie);
    expectClose(costSensitivity(processor, fab, wafer, tolerances).costPerGoodDie, costPerGoodDie);
    expect(processor.pools.cluster.caches.l2.areaModel).not.toBe(l2.areaModel);
  });

  test('finds a larger die that fits more often at a given offset', () => {
    const askew = { diameterMm: 100, gridOffset: { xMm: 60, yMm: 60 }, cost: 1 };
    const chip = (units) => ({ logicAreaMm2: 109, pools: { pad: { units, unitAreaMm2: 1 } } });
    const counts = Array.from({ length: 61 }, (_, extra) => dieCost({ areaMm2: 110 + extra, yield: 1 }, askew).dies);
    const most = Math.max(...counts);
    expect(most).toBeGreaterThan(counts[0]);
    const { best } = cheapestDesign(chip(1), { ...fab, defectsPerCm2: 0 }, askew, {}, { pad: { spareUnits: 60 } });
    expect(best).toMatchObject({ dies: most, 'pad.spareUnits': counts.indexOf(most) });
  });

  test('prunes, however many parts need their spares, and reports progress', () => {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'];
    const memories = Object.fromEntries(names.map((name, at) => [name, { ...l3, rows: 1024, areaMm2: 10 + 7 * at }]));
    const choices = Object.fromEntries(names.map((name) => [name, { spareRows: 3, spareColumns: [0, 1, 2] }]));
    const calls = [];
    const options = { ...trend, rows: 1, onProgress: (progress) => calls.push(progress) };
    const poisson = { clustering: 'poisson', defectsPerCm2: 0.2 };
    const { designs, evaluations } = cheapestDesign({ ...cpu, memories }, poisson, wafer, {}, choices, options);
    expect(designs).toBe(12 ** 6);
    expect(evaluations).toBeLessThan(designs / 100);
    expect(calls[0]).toEqual({ done: 16, total: null });
    expect(calls.at(-1)).toEqual({ done: evaluations, total: evaluations });
  });

  test('says why there is no design', () => {
    const reasonOf = (...args) => cheapestDesign(...args).reason;
    expect(reasonOf({ ...cpu, logicAreaMm2: 5e4 }, fab, wafer, {}, spares)).toMatch('does not fit on the wafer');
    expect(reasonOf(cpu, { clustering: 'poisson', defectsPerCm2: 1e5 }, wafer, {}, spares)).toMatch(
      'no design has a good',
    );
    const free = [[{ name: 'free', tolerances: {} }], spares, { prices: { free: 0 } }];
    expect(cheapestDesign(cpu, fab, wafer, ...free)).toMatchObject({
      best: null,
      processor: null,
      grades: null,
      rows: [],
      reason: 'no design earns anything',
    });
  });

  test('gives the design beside `best`, as the other searches do', () => {
    for (const result of [
      cheapestDesign(cpu, fab, wafer, {}, spares),
      leastRegretDesign(cpu, [fab], wafer, {}, spares),
    ]) {
      expect(result.processor.pools.cores.units).toBe(8 + result.best['cores.spareUnits']);
      expect(result.tolerances).toEqual({ cores: result.best['cores.spareUnits'] });
    }
  });

  test('ranks by good dies on a wafer that costs nothing', () => {
    const { best } = cheapestDesign(cpu, fab, { ...wafer, cost: 0 }, {}, spares);
    expect(best).toEqual({ ...cheapestDesign(cpu, fab, wafer, {}, spares).best, costPerGoodDie: 0 });
  });

  test('passes on a doubt about the areas', () => {
    const caches = { l2: { ...l2, addressBits: 40, areaModel: { featureSizeNm: 5 } } };
    expect(cheapestDesign({ ...cpu, caches }, fab, wafer, {}, spares).warning).toMatch('featureSizeNm 5');
  });

  test.each([
    [{}, { l4: { spareRows: 1 } }, 'choices.l4', 'cluster, l2, core, l3'],
    [{}, { core: { spareRows: 1 } }, 'choices.core.spareRows', 'spareUnits'],
    [{}, { core: 2 }, 'choices.core', 'plain object'],
    [{}, { core: { spareUnits: -1 } }, 'choices.core.spareUnits', 'whole number'],
    [{}, { core: { spareUnits: [] } }, 'choices.core.spareUnits', 'at least 1'],
    [{}, { core: { spareUnits: [2, 1] } }, 'choices.core.spareUnits[1]', 'above the one before'],
    [{}, { core: { spareUnits: 5000 } }, 'choices.core.spareUnits', 'at most 4096'],
    [{}, { l3: { spareRows: 257 } }, 'choices.l3.spareRows', '256'],
    [{}, { l3: { ecc: [SECDED, SECDED] } }, 'choices.l3.ecc[1]', 'already listed'],
    [{}, { l2: { tolerated: 65 } }, 'choices.l2.tolerated', 'only 64 blocks'],
    [{ l2: 2 }, { l2: { tolerated: 3 } }, 'choices.l2.tolerated', 'allows l2 only 2'],
    [{ core: 10 }, {}, 'tolerances.core', 'only 9 units'],
  ])('refuses %j with choices %j', (tolerances, choices, path, words) => {
    expectRefusal(() => cheapestDesign(gpu, fab, wafer, tolerances, choices), path, words);
  });

  test('refuses spares that must work, and prices with no grades', () => {
    const spared = { ...cpu, pools: { cores: { units: 9, unitAreaMm2: 10, spareUnits: 1 } } };
    expectRefusal(() => cheapestDesign(spared, fab, wafer, {}, spares), 'tolerances.cores', 'fewest spare units');
    expectRefusal(() => cheapestDesign(cpu, fab, wafer, {}, spares, { prices: {} }), 'options.prices', 'named grades');
  });
});

describe('leastRegretDesign', () => {
  const at = (defectsPerCm2) => ({ clustering: 2, defectsPerCm2 });
  const samples = [
    { areaMm2: 20, tested: 40000, good: 34100 },
    { areaMm2: 50, tested: 40000, good: 31300 },
    { areaMm2: 150, tested: 20000, good: 12100 },
    { areaMm2: 400, tested: 10000, good: 3500 },
  ];

  test('may choose a design that is the best for no process', () => {
    const { rows, processes } = leastRegretDesign(cpu, [at(0), at(3)], wafer, {}, spares, { ...trend, rows: 1 });
    expect(processes.map(({ bestDesign }) => bestDesign).sort()).toEqual([1, 2]);
    expect(rows.map(({ worstRegret }) => worstRegret)).toEqual(rows.map(({ worstRegret }) => worstRegret).sort());
  });

  test('is the cheapest design if there is one process', () => {
    const { best } = leastRegretDesign(cpu, [fab], wafer, {}, spares);
    expect(best).toMatchObject({
      worstRegret: 0,
      processor: cheapestDesign(cpu, fab, wafer, {}, spares).best.processor,
    });
  });

  function lot() {
    const row = fc.array(fc.constantFrom(1, 1, 1, 1, 2), { minLength: 14, maxLength: 14 });
    const grid = fc.noBias(fc.array(row, { minLength: 14, maxLength: 14 }));
    return fc.sample(grid, { numRuns: 6, seed: 1 }).map((bins) => waferMapFromGrid(bins));
  }

  test.each([
    ['fault counts', () => fitFaultCounts([0, 0, 1, 0, 3, 0, 0, 2, 0, 1, 0, 0, 5, 0, 1], { areaMm2: 200 }), 5],
    ['die yields', () => fitDieYields(samples, { fitSystematicYield: true }), 9],
    [
      'wafer maps',
      () => fitWaferMaps(lot(), { dieWidthMm: 10, dieHeightMm: 10, clustering: 3, systematicYield: 0.9, samples: 50 }),
      3,
    ],
  ])('takes a fit to %s, with its systematic yield', (_, fitOf, count) => {
    const fit = JSON.parse(JSON.stringify(fitOf()));
    const { best, costs, processes } = leastRegretDesign(cpu, fit, wafer, {}, spares, { rows: 1 });
    const { process, systematicYield = 1, defectsPerCm2Interval, clusteringInterval, systematicYieldInterval } = fit;
    expect(processes).toHaveLength(count);
    expect(processes[0]).toMatchObject({ name: 'fitted', process, systematicYield });
    expect(processes.at(-1)).toMatchObject({
      process: {
        defectsPerCm2: defectsPerCm2Interval.high,
        clustering: clusteringInterval?.high ?? process.clustering,
      },
      systematicYield: systematicYieldInterval?.high ?? systematicYield,
    });
    for (const [index, own] of processes.entries()) {
      const options = { systematicYield: own.systematicYield };
      const { rows } = compareCosts(best.processor, own.process, wafer, best.tolerances, options);
      expectClose(costs[index].costPerGoodDie, rows[1].costPerGoodDie);
    }
  });

  test('names the process in which no die is good', () => {
    const hopeless = { name: 'hopeless', process: { clustering: 'poisson', defectsPerCm2: 1e5 } };
    const { best, reason } = leastRegretDesign(cpu, [fab, hopeless], wafer, {}, spares);
    expect([best, reason]).toEqual([null, 'in "hopeless", no design has a good die']);
  });

  const fit = {
    process: fab,
    systematicYield: 0.9,
    defectsPerCm2Interval: { low: 0, high: 1 },
    clusteringInterval: null,
  };
  const named = { name: 'a', process: fab };
  test.each([
    [[], {}, 'processes', 'at least 1'],
    [fab, {}, 'processes', 'a list of processes'],
    [[fab, { clustering: 2 }], {}, 'processes[1].defectsPerCm2', 'missing'],
    [[named, named], {}, 'processes[1].name', 'earlier'],
    [[{ process: fab, systematicYield: 1.1 }], {}, 'processes[0].systematicYield', '1.1'],
    [fit, { systematicYield: 0.9 }, 'options.systematicYield', 'gives it already'],
    [{ ...fit, process: null }, {}, 'processes.process', 'reason'],
    [{ ...fit, defectsPerCm2Interval: null }, {}, 'processes.defectsPerCm2Interval', 'needs its intervals'],
    [{ ...fit, defectsPerCm2Interval: { low: 0, high: null } }, {}, 'processes.defectsPerCm2Interval.high', 'no bound'],
    [{ ...fit, clusteringInterval: { low: 0, high: 3 } }, {}, 'processes.clusteringInterval.low', 'no bound'],
    [{ ...fit, systematicYieldInterval: { low: 0.8 } }, {}, 'processes.systematicYieldInterval.high', 'fraction'],
    [[fab], { regret: 'mean' }, 'options.regret', 'relative'],
  ])('refuses %j with %j', (processes, options, path, words) => {
    expectRefusal(() => leastRegretDesign(cpu, processes, wafer, {}, spares, options), path, words);
  });
});

describe('costSensitivity', () => {
  const byInput = ({ rows }) => Object.fromEntries(rows.map((row) => [row.input, row]));

  test('gives the derivatives of the negative binomial yield and of the formula for dies', () => {
    const [alpha, faults, area] = [2, 0.65, 130];
    const byDensity = faults / (1 + faults / alpha);
    const byDies = ((Math.PI * 150 ** 2) / area - (Math.PI * 150) / Math.sqrt(2 * area)) / diesByFormula(area);
    const result = costSensitivity(cpu, fab, wafer);
    const rows = byInput(result);
    expectClose(rows.defectsPerCm2.elasticity, byDensity, 1e-7);
    expectClose(rows.defectsPerCm2.slope, (byDensity * result.costPerGoodDie) / 0.5, 1e-7);
    expectClose(rows.clustering.elasticity, alpha * Math.log1p(faults / alpha) - byDensity, 1e-7);
    expectClose(rows['logic.areaMm2'].elasticity, ((byDensity + byDies) * 50) / area, 1e-7);
    expectClose(rows['cores.areaMm2'].elasticity, ((byDensity + byDies) * 80) / area, 1e-7);
  });

  test('agrees with changing each part of a nested chip that is sold in grades', () => {
    const grades = [
      { l2: 1, core: 1 },
      { cluster: 1, 'core.total': 10 },
    ].map((tolerances, at) => ({ name: `${at}`, tolerances }));
    const process = { clustering: 2, defectsPerCm2: { logic: 0.5, tags: 2, data: 1 } };
    const rows = byInput(costSensitivity(gpu, process, wafer, grades, trend));
    const changes = {
      'cluster.areaMm2': ([chip]) => [chip.pools.cluster, 'unitAreaMm2'],
      'core.areaMm2': ([chip]) => [chip.pools.cluster.pools.core, 'unitAreaMm2'],
      'l2.areaMm2': ([chip]) => [chip.pools.cluster.caches.l2.areaModel, 'dataAreaMm2', 'tagAreaMm2'],
      'l3.areaMm2': ([chip]) => [chip.memories.l3, 'areaMm2'],
      'defectsPerCm2.tags': ([, own]) => [own.defectsPerCm2, 'tags'],
    };
    for (const [input, fieldsOf] of Object.entries(changes)) {
      const [less, more] = [0.999, 1.001].map((factor) => {
        const args = structuredClone([gpu, process]);
        const [owner, ...keys] = fieldsOf(args);
        for (const key of keys) owner[key] *= factor;
        return compareCosts(...args, wafer, grades, trend).rows[1].costPerGoodDie;
      });
      expectClose(rows[input].slope, (more - less) / (0.002 * rows[input].value), 1e-5);
    }
  });

  test('has no slope for an input that cannot be scaled, and no rows with no good die', () => {
    const rows = byInput(costSensitivity(cpu, { clustering: Infinity, defectsPerCm2: 0 }, wafer));
    expect(rows.clustering).toEqual({ input: 'clustering', value: 'poisson', elasticity: 0, slope: null });
    expect(rows.defectsPerCm2).toMatchObject({ elasticity: 0, slope: null });
    expect(costSensitivity({ logicAreaMm2: 5e4 }, fab, wafer)).toMatchObject({ costPerGoodDie: null, rows: [] });
  });
});
