// Nested processors at real sizes, what was released, and what is refused.
import {
  cacheArea,
  chipYield,
  compareCosts,
  dieCost,
  faultCountAtMost,
  lossSources,
  processorArea,
  processorChip,
  processorLoss,
  processorYield,
  smallestTolerance,
  yieldBins,
  yieldCurve,
  yieldGrid,
  yieldSummary,
} from 'chip-yield';
import { closedFormYield } from 'chip-yield/reference';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { cacheOf, gpu, registers } from './trees.js';

const fab = { clustering: 2, defectsPerCm2: 0.1 };
const pool = { units: 4, unitAreaMm2: 1 };
const gradesOf = (...list) => list.map((tolerances, at) => ({ name: `${at}`, tolerances }));

describe('a wafer of 970,200 cores', () => {
  const flat = { logicAreaMm2: 0, pools: { core: { units: 970_200, unitAreaMm2: 0.047 } } };
  const core = { units: 11_550, unitAreaMm2: 0.047 };
  const nested = { logicAreaMm2: 0, pools: { die: { units: 84, unitAreaMm2: 0, pools: { core } } } };
  const dirty = { clustering: 2, defectsPerCm2: 20 };

  test('takes a list of large tolerances, short or long', () => {
    for (const values of [[100, 13_500], Array.from({ length: 40 }, (_, at) => 100 + 500 * at)]) {
      const rows = yieldGrid(flat, dirty, { core: values });
      for (const row of [rows[0], rows.at(-1)]) expectClose(row.loss, processorLoss(flat, dirty, { core: row.core }));
    }
  });

  test('needs a tolerance that the count of its faults bears out', () => {
    const { best } = smallestTolerance(flat, fab, 'core', 0.99);
    // Two faults seldom strike one core.
    const faults = { clustering: 2, meanFaults: (970_200 * 0.047 * 0.1) / 100 };
    expect([-1, 0].map((step) => faultCountAtMost(faults, best.tolerated + step) >= 0.99)).toEqual([false, true]);
    expect(best.yield).toBe(processorYield(flat, fab, best.tolerances));
    expect(smallestTolerance(nested, fab, 'core.total', 0.99).best.tolerated).toBe(best.tolerated);
    expect(smallestTolerance(flat, fab, 'core', 1).best.tolerated).toBe(970_200);
    expect(smallestTolerance({ ...flat, logicAreaMm2: 20 }, fab, 'core', 0.99).reason).toMatch('the most, 970200');
  });

  test('is the same when cut into dies, under a total alone', () => {
    expectClose(processorLoss(nested, dirty, { 'core.total': 13_500 }), processorLoss(flat, dirty, { core: 13_500 }));
  });

  test('takes a limit for each die beside a total', () => {
    const loss = processorLoss(nested, fab, { core: 3, 'core.total': 13_500 });
    expectClose(loss, processorLoss(nested, fab, { core: 3 }));
    const withSpareDies = { ...nested, logicAreaMm2: 5 };
    expectClose(processorYield(withSpareDies, fab, { die: 2, core: 200, 'core.total': 70_000 }), (1 + 0.005 / 2) ** -2);
  });

  test('is sorted into grades in any order', () => {
    const chip = { ...flat, pools: { ...flat.pools, links: { units: 12, unitAreaMm2: 0.5 } } };
    const yieldAt = (core, links) => processorYield(chip, dirty, { core, links });
    const { rows } = yieldBins(chip, dirty, gradesOf({ core: 5000, links: 3 }, { core: 13_500, links: 1 }));
    expectClose(rows[1].share, yieldAt(13_500, 1) - yieldAt(5000, 1));
  });

  test('takes both with thousands of faults, as a sum over the losses of one die shows', () => {
    const two = { logicAreaMm2: 0, pools: { die: { units: 2, unitAreaMm2: 0, pools: { core } } } };
    const process = { clustering: 'poisson', defectsPerCm2: 400 };
    const one = { logicAreaMm2: 0, pools: { core } };
    const within = Array.from({ length: 2051 }, (_, core) => processorYield(one, process, { core }));
    let sum = 0;
    for (let lost = 1; lost <= 2050; lost++)
      sum += (within[lost] - within[lost - 1]) * within[Math.min(2050, 3950 - lost)];
    expectClose(processorYield(two, process, { core: 2050, 'core.total': 3950 }), sum);
  });

  test('is refused where a table would take too long', () => {
    expectRefusal(
      () => processorYield(nested, { ...dirty, defectsPerCm2: 200 }, { core: 2000, 'core.total': 135_000 }),
      'tolerances',
      'too much work',
    );
  });
});

test('a GPU with large totals at two levels has loss sources, though their tables would be too long', () => {
  const tpc = { units: 9, unitAreaMm2: 1, pools: { sm: { units: 2, unitAreaMm2: 3.5, memories: { registers } } } };
  const chip = { logicAreaMm2: 100, pools: { gpc: { units: 8, unitAreaMm2: 5, pools: { tpc } } } };
  const process = { clustering: 20, defectsPerCm2: { logic: 1, tags: 0.3, data: 0.3 } };
  const tolerances = { gpc: 1, 'tpc.total': 15, 'sm.total': 32 };
  const { yieldGain } = lossSources(chip, process, tolerances).find(({ name }) => name === 'registers');
  const mended = { ...process, defectsPerCm2: { ...process.defectsPerCm2, data: 0 } };
  expectClose(yieldGain, processorYield(chip, mended, tolerances) - processorYield(chip, process, tolerances), 1e-5);
});

test('two totals of hundreds each give the sum over the lost holders', () => {
  const poisson = (...parts) => chipYield({ clustering: 'poisson', fatalFaults: 0, parts });
  const held = (faults, toleratedInAll) => ({ units: 500, faults, tolerated: 500, toleratedInAll });
  const among = (holders, tolerated) => poisson({ units: 500 * holders, faults: 4 * holders, tolerated });
  const works = Math.exp(-0.25);
  expectClose(
    poisson({ units: 4, faults: 1, tolerated: 4, parts: [held(4, 512), held(1e-9, 1100)] }),
    works ** 4 * among(4, 512) + 4 * works ** 3 * (1 - works) * among(3, 12),
  );
});

test('a GPU of ten times the clusters is sorted into grades in any order', () => {
  const large = { ...gpu, pools: { ...gpu.pools, gpc: { ...gpu.pools.gpc, units: 80 } } };
  const strict = { gpc: 3, tpc: 3, 'tpc.total': 40 };
  const loose = { gpc: 20, 'tpc.total': 330 };
  const { rows } = yieldBins(large, fab, gradesOf({ ...strict, hbm: 1 }, loose));
  // Those that meet both lose no memory stack, and are within the stricter limits.
  expectClose(rows[1].share, processorYield(large, fab, loose) - processorYield(large, fab, strict));
});

test('4 + 0 cores are sold beside 3 + 3', () => {
  const chip = {
    logicAreaMm2: 0,
    pools: { ccx: { units: 2, unitAreaMm2: 0, pools: { core: { ...pool, unitAreaMm2: 20 } } } },
  };
  const good = Math.exp(-0.2);
  const [four, three] = [good ** 4, 4 * good ** 3 * (1 - good)];
  const { rows } = yieldBins(chip, { clustering: 'poisson', defectsPerCm2: 1 }, gradesOf({ ccx: 1 }, { core: 1 }));
  expectClose(rows[0].share, 1 - (1 - four) ** 2);
  expectClose(rows[1].share, three ** 2);
});

test('the published model counts the tag faults of a nested cache, before its spare blocks', () => {
  const l2 = { units: 1, faults: 0.3, tagFaults: 0.2, tolerated: 1, redundancy: { arrays: 1, spareRows: 1 } };
  const chip = { clustering: 'poisson', fatalFaults: 0, parts: [{ units: 2, faults: 0, tolerated: 1, parts: [l2] }] };
  // At most two of: the two blocks, and the tag faults.
  const sound = Math.exp(-0.15);
  const works = Math.exp(-0.2) * (1 + 0.2 * (1 - (1 - sound) ** 2) + 0.02 * sound ** 2);
  expectClose(chipYield(chip, { model: 'published' }), 1 - (1 - works) ** 2);
  expect(chipYield(chip)).toBe(1);
});

test('a part that is really named x.total keeps its meaning', () => {
  const named = (name) => ({ logicAreaMm2: 1, pools: { outer: { ...pool, pools: { x: pool } }, [name]: pool } });
  expect(processorYield(named('x.total'), fab, { 'x.total': 2 })).toBe(processorYield(named('y'), fab, { y: 2 }));
  const flat = (name) => ({ logicAreaMm2: 1, pools: { x: pool, [name]: pool } });
  expect(processorYield(flat('x.total'), fab, { 'x.total': 2 })).toBe(processorYield(flat('y'), fab, { y: 2 }));
});

test('a chip survives JSON', () => {
  const tolerances = { gpc: 2, 'tpc.total': 33 };
  const chip = JSON.parse(JSON.stringify(processorChip(gpu, fab, tolerances)));
  expect(chipYield(chip)).toBe(processorYield(gpu, fab, tolerances));
});

test('a die is sold if it meets any grade, and the baseline as one that has lost just its spares', () => {
  const gpc = { ...pool, spareUnits: 1, pools: { tpc: { ...pool, unitAreaMm2: 30, spareUnits: 1 } } };
  const chip = { logicAreaMm2: 100, pools: { gpc } };
  // The baseline has 9 of the 16 units.
  const grades = gradesOf({ gpc: 1, 'tpc.total': 6 }, { gpc: 1, tpc: 1, 'tpc.total': 7 }, { tpc: 3 });
  const wafer = { diameterMm: 300, cost: 1 };
  const { rows } = compareCosts(chip, fab, wafer, grades, { prices: { 0: 100, 1: 10, 2: 1 } });
  expectClose(rows[0].revenue, 10 * rows[0].goodDies);
  expectClose(rows[1].yield, 1 - yieldBins(chip, fab, grades).scrap);
  expect(rows[1].yield).toBeGreaterThan(processorYield(chip, fab, { tpc: 3 }));
});

test("an area from a node's name is flagged, and still serves as a die", () => {
  const l3 = { sizeBytes: 2 ** 25, blockBytes: 64, ways: 16, addressBits: 48 };
  const at = (featureSizeNm) => ({
    logicAreaMm2: 50,
    areaModel: { featureSizeNm },
    pools: { ccx: { ...pool, caches: { l3 } } },
  });
  const wafer = { diameterMm: 300, cost: 1 };
  const results = (nm) => [
    cacheArea({ ...l3, areaModel: { featureSizeNm: nm } }),
    processorArea(at(nm)),
    yieldSummary(at(nm), fab),
    compareCosts(at(nm), fab, wafer, {}),
  ];
  for (const result of results(5)) expect(result.warning).toMatch('give bitCellAreaUm2');
  for (const result of results(22)) expect(result).not.toHaveProperty('warning');
  expect(dieCost(yieldSummary(at(5), fab), wafer).dies).toBeGreaterThan(0);
});

describe('bad input is refused with its whole path', () => {
  const inside = (held) => ({ logicAreaMm2: 1, pools: { a: { ...pool, pools: { b: { ...pool, ...held } } } } });
  const memory = (change) => ({ memories: { m: { ...registers, ...change } } });
  const cyclic = { ...pool, pools: {} };
  cyclic.pools.c = cyclic;

  test.each([
    [{ caches: { a: cacheOf(2, 1) } }, 'caches.a', 'name of a pool, processor.pools.a;'],
    [{ memories: { b: registers } }, 'memories.b', 'name of a pool, processor.pools.a.pools.b;'],
    [{ pools: { c: cyclic } }, 'pools.c.pools.c', 'contains itself'],
    [{ unitAreaMm2: 0, caches: {} }, 'unitAreaMm2', 'above 0'],
    [{ densityFactor: -1 }, 'densityFactor', '0 or more'],
    [{ memory: {} }, 'memory', 'not a known key'],
    [memory({ faultShares: { singleCell: 0.6, wordLine: 0.3 } }), 'memories.m.faultShares', 'sum to 0.9;'],
    [memory({ faultShares: { cell: 1 } }), 'memories.m.faultShares.cell', 'not a known key'],
    [memory({ rows: undefined }), 'memories.m.rows', 'missing'],
    [memory({ ecc: { dataBits: 64 } }), 'memories.m.ecc.checkBits', 'missing'],
    [
      { caches: { c: cacheOf(8, 1, { redundancy: { arrays: 3, spareRows: 1 } }) } },
      'caches.c.redundancy.arrays',
      'divide',
    ],
    [{ units: 2 ** 24, pools: { c: { ...pool, units: 2 ** 24 } } }, 'pools.c', 'units on the chip'],
  ])('in the processor: %#', (held, path, message) =>
    expectRefusal(() => processorArea(inside(held)), `processor.pools.a.pools.b.${path}`, message),
  );

  test('in its depth', () => {
    const deep = (depth) =>
      depth === 0 ? {} : { pools: { [`p${depth}`]: { units: 2, unitAreaMm2: 1e-3, ...deep(depth - 1) } } };
    expect(processorYield({ logicAreaMm2: 1, ...deep(16) }, fab, { p16: 1, p2: 1, p1: 1 })).toBeGreaterThan(0);
    expect(() => processorArea({ logicAreaMm2: 1, ...deep(17) })).toThrow('pools.p1 is nested more than 16 deep');
  });

  test.each([
    [{ registers: 0 }, 'is a memory, which takes no tolerance'],
    [{ 'registers.total': 1 }, 'only a pool inside another has a total'],
    [{ 'gpc.total': 1 }, 'lies in no other pool'],
    [{ 'sm.total': 1 }, 'gpc, tpc, hbm, tpc.total'],
    [{ 'tpc.total': 73 }, 'only 72 units of tpc'],
    [{ tpc: 10 }, 'only 9 units in each gpc'],
  ])('in the tolerances: %j', (tolerances, message) => {
    const [name] = Object.keys(tolerances);
    expectRefusal(() => processorYield(gpu, fab, tolerances), `tolerances.${name}`, message);
    expectRefusal(() => yieldBins(gpu, fab, gradesOf(tolerances)), `grades[0].tolerances.${name}`, message);
    expectRefusal(() => yieldGrid(gpu, fab, tolerances), `ranges.${name}`, message);
  });

  test('in a search', () => {
    expectRefusal(() => smallestTolerance(gpu, fab, 'registers', 0.5), 'name', 'is a memory');
    expectRefusal(() => smallestTolerance(gpu, fab, 'sm', 0.5), 'name', '"tpc.total"');
    expectRefusal(() => smallestTolerance(gpu, fab, 'tpc', 0.5, { fixed: { tpc: 1 } }), 'name', 'fixed');
    expectRefusal(() => yieldGrid(gpu, fab, { gpc: 8, tpc: 9, 'tpc.total': 72 }), 'ranges', 'within gpc');
    const spared = { logicAreaMm2: 1, caches: { l2: cacheOf(4096, 1, { redundancy: { arrays: 2, spareRows: 1 } }) } };
    expectRefusal(() => processorYield(spared, fab, { l2: 1025 }), 'tolerances.l2', 'at most 1024');
    expectRefusal(() => yieldCurve(spared, fab, 1025), 'maxTolerated', 'at most 1024');
  });

  const leaf = { units: 2, faults: 1, tolerated: 1 };
  const array = { spareRows: 1, spareColumns: 0, faults: { wordLine: 1 } };
  const chipWith = (change) => ({ clustering: 2, fatalFaults: 0, parts: [{ ...leaf, ...change }] });

  test('in a chip', () => {
    const looped = { ...leaf, parts: [] };
    looped.parts.push(looped);
    expectRefusal(() => chipYield(chipWith({ parts: [looped] })), 'parts[0].parts[0].parts[0]', 'contains itself');
    expectRefusal(() => chipYield(chipWith({ parts: [leaf], tagFaults: 1 })), 'parts[0].tagFaults', 'only a cache');
    expectRefusal(
      () => chipYield(chipWith({ memories: [{ ...array, cellFailure: 0.1 }] })),
      'parts[0].memories[0].cells',
    );
    expectRefusal(() => chipYield(chipWith({ parts: Array(256).fill(leaf) })), 'parts[0].parts', 'at most 256');
  });

  test.each([
    ['parts', [leaf]],
    ['memories', [array]],
    ['toleratedInAll', 1],
    ['redundancy', { arrays: 1, spareRows: 1 }],
  ])('by the printed sums: %s', (key, value) =>
    expectRefusal(() => closedFormYield(chipWith({ [key]: value })), `parts[0].${key}`, 'have no term for'),
  );
});
