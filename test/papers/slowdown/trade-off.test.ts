import {
  bestTolerances,
  executionTime,
  paretoFront,
  processorChip,
  processorYield,
  yieldGrid,
  yieldTradeOff,
} from 'chip-yield';
import { missProfile, randomFaultyBlocks, simulateCache, traceFromAddresses } from 'chip-yield/sim';
import { describe, expect, test } from 'vitest';
import { randomReferences, recordedTrace } from '../../sim/support/traces.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const areaModel = { dataAreaMm2: 30, tagAreaMm2: 6 };
const cacheOf = (blocks, ways) => ({ sizeBytes: 16 * blocks, blockBytes: 16, ways, areaModel });
const caches = { l1i: cacheOf(2, 1), l1d: cacheOf(4, 2), l2: cacheOf(8, 4) };
const processor = { logicAreaMm2: 40, caches };
const fab = { clustering: 0.7, defectsPerCm2: 3 };
const inclusive = { ...cacheOf(8, 1), inclusion: 'inclusive' };
const timing = { l2Cycles: 6, l3Cycles: 15, memoryCycles: 40 };
const trace = traceFromAddresses(randomReferences(1, 1000));
const profile = missProfile(trace, caches);
const workload = { profile, timing };
const ranges = { l1d: 2, l1i: 1, l2: [0, 1, 3] };
const rows = yieldTradeOff(processor, fab, workload, ranges);

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** The slowdown with these numbers of faulty blocks, from the time formula itself. */
function slowdownWith(lost) {
  const added = (name) => profile.caches[name].addedMisses[lost[name]];
  const { instructions, l1Misses, l2Misses } = profile.counts;
  const counts = { instructions, l1Misses: l1Misses + added('l1i') + added('l1d'), l2Misses: l2Misses + added('l2') };
  return executionTime(counts, timing) / executionTime(profile, timing) - 1;
}

/** P(no fatal fault, and exactly these blocks lost), by the papers' alternating sum, which small counts allow. */
function jointProbability(lost) {
  const { fatalFaults, parts, clustering } = processorChip(processor, fab);
  function sumFrom(index, faults) {
    if (index === parts.length) return (1 + faults / clustering) ** -clustering;
    const { name, units, faults: dataFaults, tagFaults } = parts[index];
    let sum = 0;
    for (let j = 0; j <= lost[name]; j++) {
      const clean = ((units - lost[name] + j) * (dataFaults + tagFaults)) / units;
      sum += (-1) ** j * choose(lost[name], j) * sumFrom(index + 1, faults + clean);
    }
    return choose(units, lost[name]) * sum;
  }
  return sumFrom(0, fatalFaults);
}

describe('yieldTradeOff', () => {
  test('has the rows of the yield grid', () => {
    expect(rows).toMatchObject(yieldGrid(processor, fab, ranges));
    expect(yieldTradeOff(processor, fab, workload, ranges, { model: 'published' })).toMatchObject(
      yieldGrid(processor, fab, ranges, { model: 'published' }),
    );
    expect(rows[0]).toMatchObject({ slowdownAtLimit: 0, meanSlowdown: 0 });
  });

  test('carries the standard error of a sampled profile', () => {
    expect(rows.map((row) => row.slowdownStandardError)).toEqual(rows.map(() => 0));
    const random = { ...caches, l2: { ...caches.l2, replacement: 'random' } };
    const own = { profile: missProfile(trace, random, { samples: 5 }), timing };
    const [row] = yieldTradeOff({ ...processor, caches: random }, fab, own, { l1d: [1], l2: [2] });
    expect(row.slowdownStandardError).toBeGreaterThan(0);
    expectClose(
      row.slowdownStandardError,
      (40 * own.profile.caches.l2.standardErrors[2]) / executionTime(own.profile, timing),
    );
  });

  test('counts one copy of a cache, as one of as many separate caches would count', () => {
    const copied = { ...processor, caches: { ...caches, l1d: { ...caches.l1d, copies: 2 } } };
    const { dataAreaMm2, tagAreaMm2 } = areaModel;
    // The second copy as a pool: four units, each a block with its availability bit, which is as large as a data bit.
    const twin = { units: 4, unitAreaMm2: (dataAreaMm2 + tagAreaMm2) / 4 + dataAreaMm2 / (8 * 64) };
    const [row] = yieldTradeOff(copied, fab, workload, { l1d: [2] });
    const [same] = yieldTradeOff(
      { ...processor, pools: { twin } },
      fab,
      workload,
      { l1d: [2] },
      { fixed: { twin: 2 } },
    );
    expectClose(row.yield, same.yield);
    expectClose(row.meanSlowdown, same.meanSlowdown, 1e-11);
  });

  test('gives the slowdown at the limit, and its mean under the joint distribution compounded once', () => {
    for (const row of rows) {
      expect(row.slowdownAtLimit).toBeCloseTo(slowdownWith(row), 13);
      let [good, slowdown] = [0, 0];
      for (let l1d = 0; l1d <= row.l1d; l1d++) {
        for (let l1i = 0; l1i <= row.l1i; l1i++) {
          for (let l2 = 0; l2 <= row.l2; l2++) {
            good += jointProbability({ l1d, l1i, l2 });
            slowdown += jointProbability({ l1d, l1i, l2 }) * slowdownWith({ l1d, l1i, l2 });
          }
        }
      }
      expectClose(row.yield, good, 1e-9);
      expectClose(row.meanSlowdown, slowdown / good, 1e-9);
    }
  });

  test.each([
    ['an L2', caches, 'l2'],
    ['a lone L1', { l1: caches.l2 }, 'l1'],
    ['an L3', { ...caches, l2: cacheOf(4, 2), l3: caches.l2 }, 'l3'],
    ['an exclusive L2', { ...caches, l2: { ...caches.l2, inclusion: 'exclusive' } }, 'l2'],
    ['an inclusive L2 above an L3', { ...caches, l2: inclusive, l3: cacheOf(16, 4) }, 'l2'],
    ['an L1 above an inclusive L3', { l1: caches.l2, l2: caches.l1d, l3: inclusive }, 'l1'],
  ])('equals direct simulation for faults in %s, where it assumes nothing', (_, hierarchy, name) => {
    const time = (faultyBlocks) =>
      executionTime(simulateCache(trace, { ...hierarchy, [name]: { ...hierarchy[name], faultyBlocks } }), timing);
    const direct =
      Array.from({ length: 8 }, (_, block) => time([block]) / time([]) - 1).reduce((sum, value) => sum + value) / 8;
    const own = { profile: missProfile(trace, hierarchy), timing };
    const [row] = yieldTradeOff({ ...processor, caches: hierarchy }, fab, own, { [name]: [1] });
    expectClose(row.slowdownAtLimit, direct, 1e-11);
  });

  test('counts the slowdown of a fixed cache, and the yield of a fixed pool', () => {
    const [row] = yieldTradeOff(processor, fab, workload, { l1d: [2], l1i: [1] }, { fixed: { l2: 3 } });
    for (const [key, value] of Object.entries(rows.at(-1))) expectClose(row[key], value, 1e-11);
    const pooled = { ...processor, pools: { cores: { units: 4, unitAreaMm2: 9 } } };
    const options = { fixed: { cores: 1 } };
    expect(yieldTradeOff(pooled, fab, workload, ranges, options)).toMatchObject(
      yieldGrid(pooled, fab, ranges, options),
    );
    expectRefusal(() => yieldTradeOff(pooled, fab, workload, { cores: 1 }), 'ranges.cores', 'options.fixed');
  });

  test('hands the best tolerances on, with the fixed ones', () => {
    const pooled = { ...processor, pools: { cores: { units: 4, unitAreaMm2: 9 } } };
    const table = yieldTradeOff(pooled, fab, workload, { l1d: 2, l1i: 1 }, { fixed: { l2: 3, cores: 1 } });
    const { best, tolerances } = bestTolerances(table, 1e6);
    expect(tolerances).toEqual({ l1d: 2, l1i: 1, l2: 3, cores: 1 });
    expectClose(processorYield(pooled, fab, tolerances), best.yield);
  });

  test('says so when a fixed cache counts for yield alone', () => {
    const withL3 = { ...processor, caches: { ...caches, l3: caches.l2 } };
    const [row] = yieldTradeOff(withL3, fab, workload, { l1d: [1] }, { fixed: { l3: 2 } });
    expectClose(row.yield, processorYield(withL3, fab, { l1d: 1, l3: 2 }));
    expectClose(row.slowdownAtLimit, slowdownWith({ l1d: 1, l1i: 0, l2: 0 }));
    expect(row.untimedCaches).toEqual(['l3']);
    expect(bestTolerances([row], 1).tolerances).toEqual({ l1d: 1, l3: 2 });
    expect(paretoFront([row])).toEqual([row]);
    expect(yieldTradeOff(withL3, fab, workload, { l1d: [1] }, { fixed: { l3: 0 } })[0]).not.toHaveProperty(
      'untimedCaches',
    );
    expectRefusal(() => yieldTradeOff(withL3, fab, workload, { l3: 1 }), 'ranges.l3', 'options.fixed');
  });

  test('lets a part have the name of that column', () => {
    const named = { ...processor, caches: { ...caches, untimedCaches: caches.l2 } };
    const table = yieldTradeOff(named, fab, workload, { l1d: [1] }, { fixed: { untimedCaches: 2 } });
    expect(table).toMatchObject([{ untimedCaches: 2, untimedCaches_: ['untimedCaches'] }]);
    expect(bestTolerances(table, 1).tolerances).toEqual({ l1d: 1, untimedCaches: 2 });
  });

  test('charges a wholly dead L3 a trip to memory for each of its hits', () => {
    const three = { ...caches, l3: cacheOf(32, 4) };
    const own = { profile: missProfile(trace, three), timing };
    const [row] = yieldTradeOff({ ...processor, caches: three }, fab, own, { l1d: 0 }, { fixed: { l3: 32 } });
    const { l3 } = simulateCache(trace, three);
    expect(row).not.toHaveProperty('untimedCaches');
    expectClose(row.slowdownAtLimit, (40 * (l3.demandAccesses - l3.demandMisses)) / executionTime(own.profile, timing));
  });

  test('takes the standard error of an inclusive L2 from the covariances of its levels', () => {
    const own = { ...caches, l2: inclusive };
    const sampled = missProfile(trace, own, { samples: 5, maxFaulty: 2 });
    const [row] = yieldTradeOff({ ...processor, caches: own }, fab, { profile: sampled, timing }, { l2: [2] });
    const [[first, both], [, second]] = sampled.caches.l2.hierarchy[2].covariances;
    expect(both).not.toBe(0);
    expectClose(
      row.slowdownStandardError,
      Math.sqrt(7 * 7 * first + 2 * 7 * 40 * both + 40 * 40 * second) / executionTime(sampled, timing),
    );
  });

  test('finds the caches inside cores', () => {
    const { l2, ...inCore } = caches;
    const cored = (units) => ({
      logicAreaMm2: 40,
      caches: { l2 },
      pools: { cores: { units, unitAreaMm2: 0, caches: inCore } },
    });
    // With no core to spare, four cores are four copies of each L1.
    const copied = {
      ...processor,
      caches: { l2, l1i: { ...caches.l1i, copies: 4 }, l1d: { ...caches.l1d, copies: 4 } },
    };
    const flat = yieldTradeOff(copied, fab, workload, ranges);
    for (const [index, row] of yieldTradeOff(cored(4), fab, workload, ranges).entries()) {
      for (const [key, value] of Object.entries(flat[index])) expectClose(row[key], value, 1e-9);
    }
    const { best, tolerances } = bestTolerances(
      yieldTradeOff(cored(4), fab, workload, ranges, { fixed: { cores: 1 } }),
      9,
    );
    expectClose(processorYield(cored(4), fab, tolerances), best.yield, 1e-9);
    expectClose(best.slowdownAtLimit, slowdownWith(tolerances));
    inCore.l1d = cacheOf(8, 2);
    expectRefusal(() => yieldTradeOff(cored(4), fab, workload, ranges), 'workload.profile.caches.l1d.cache.sizeBytes');
  });

  test('does not call faults free in a cache that the trace never reaches', () => {
    const data = { profile: missProfile(traceFromAddresses([0, 16, 0]), caches), timing };
    const call = (own, fixed) => () => yieldTradeOff(processor, fab, data, own, { instructions: 9, fixed });
    expectRefusal(call({ l1d: 1, l1i: 1 }), 'ranges.l1i', 'never reaches l1i');
    expectRefusal(call({ l1d: 1 }, { l1i: 1 }), 'options.fixed.l1i', 'never reaches l1i');
    expect(call({ l1d: 1, l1i: 0 })()).toHaveLength(2);
  });

  test('refuses a part that is named as a column is', () => {
    const named = { ...processor, pools: { meanSlowdown: { units: 4, unitAreaMm2: 9 } } };
    expectRefusal(() => yieldTradeOff(named, fab, workload, ranges), 'processor.pools.meanSlowdown');
  });

  test('has no mean where nothing ships', () => {
    const [row] = yieldTradeOff(processor, { clustering: 'poisson', defectsPerCm2: 1e6 }, workload, { l2: [1] });
    expect(row).toMatchObject({ yield: 0, meanSlowdown: null });
    expect(bestTolerances([row], 1, { by: 'meanSlowdown' }).best).toBeNull();
  });

  test('needs an instruction count for a trace of data alone', () => {
    const data = { profile: missProfile(traceFromAddresses([0, 0]), caches), timing };
    expectRefusal(() => yieldTradeOff(processor, fab, data, { l1d: 2 }), 'workload.profile.counts.instructions');
    // One map in six kills the set, and turns the hit into an L2 hit.
    const [row] = yieldTradeOff(processor, fab, data, { l1d: [2] }, { instructions: 3 });
    expectClose(row.slowdownAtLimit, 7 / 6 / (3 + 47));
  });

  test('refuses a profile that does not fit', () => {
    const call =
      (more, own = workload) =>
      () =>
        yieldTradeOff({ ...processor, caches: { ...caches, ...more } }, fab, own, ranges);
    expectRefusal(call({ l2: cacheOf(16, 4) }), 'workload.profile.caches.l2.cache.sizeBytes');
    for (const [key, value] of Object.entries({ spareBlocks: 1, replacement: 'fifo', inclusion: 'inclusive' })) {
      expectRefusal(call({ l2: { ...caches.l2, [key]: value } }), `workload.profile.caches.l2.cache.${key}`);
    }
    expectRefusal(
      call({}, { profile: missProfile(trace, caches, { maxFaulty: 2 }), timing }),
      'ranges.l2',
      'maxFaulty in missProfile or profileFile',
    );
    expectRefusal(
      call({}, { profile: missProfile(trace, { l1i: caches.l1i, l1d: caches.l1d }), timing }),
      'workload.profile.caches.l2',
    );
    expectRefusal(call({}, { profile }), 'workload.timing');
  });
});

describe('on real traces', () => {
  const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 1, areaModel };
  const real = { logicAreaMm2: 70, caches: { l1i: l1, l1d: l1, l2: { ...l1, sizeBytes: 65536, ways: 4 } } };
  const tradeOff = (recorded, grid) =>
    yieldTradeOff(real, fab, { profile: missProfile(recorded, real.caches), timing }, grid);

  test.each(['sort', 'gzip', 'sed'])('the two-level paper’s orderings hold for %s', async (program) => {
    const [l2Alone, , withData, withBoth] = tradeOff(await recordedTrace(program), {
      l1d: [0, 2],
      l1i: [0, 2],
      l2: [4],
    });
    expect(l2Alone.slowdownAtLimit).toBeLessThan(0.001);
    for (const key of ['yield', 'slowdownAtLimit', 'meanSlowdown']) {
      expect(withData[key]).toBeGreaterThan(l2Alone[key]);
      expect(withBoth[key]).toBeGreaterThan(withData[key]);
    }
  });

  test('misses added by L1 faults are nearly all L2 hits', async () => {
    const recorded = await recordedTrace('sort');
    const faulty = { ...l1, faultyBlocks: randomFaultyBlocks(l1, 16) };
    const [before, after] = [{}, { l1i: faulty, l1d: faulty }].map(
      (more) => simulateCache(recorded, { ...real.caches, ...more }).counts,
    );
    expect(Math.abs(after.l2Misses - before.l2Misses)).toBeLessThan(0.001 * (after.l1Misses - before.l1Misses));
  });
});

describe.each(['slowdownAtLimit', 'meanSlowdown'])('choosing by %s', (by) => {
  test('the front holds just the rows that no other beats', () => {
    const isBeaten = (row) => rows.some((other) => other !== row && other.yield >= row.yield && other[by] <= row[by]);
    const expected = rows.filter((row) => !isBeaten(row)).sort((first, second) => first[by] - second[by]);
    expect(expected.length).toBeLessThan(rows.length);
    expect(paretoFront(rows, { by })).toEqual(expected);
  });

  test('the best row has the most yield within the budget', () => {
    for (const { [by]: budget } of rows) {
      const within = rows.filter((row) => row[by] <= budget);
      const search = bestTolerances(rows, budget, { by });
      expect(search.best.yield).toBe(Math.max(...within.map((row) => row.yield)));
      expect(search.rows).toHaveLength(within.length);
      expect(search).not.toHaveProperty('reason');
    }
  });
});

test('ties go to the smaller loss, then to the faster row', () => {
  const tied = [
    { yield: 1, loss: 1e-18, slowdownAtLimit: 0 },
    { yield: 1, loss: 1e-20, slowdownAtLimit: 0.2 },
    { yield: 1, loss: 1e-20, slowdownAtLimit: 0.1 },
  ];
  expect(bestTolerances(tied, 1).best).toBe(tied[2]);
  expect(paretoFront(tied)).toEqual([tied[0], tied[2]]);
});

test('a budget that nothing meets gets a reason', () => {
  expect(bestTolerances(rows.slice(-1), 0)).toEqual({
    best: null,
    tolerances: null,
    rows: [],
    reason: expect.stringContaining('the least is'),
  });
  expectRefusal(() => bestTolerances(rows, -1), 'maxSlowdown');
  expectRefusal(() => paretoFront(yieldGrid(processor, fab, ranges)), 'rows[0].slowdownAtLimit');
  expectRefusal(() => paretoFront(rows, { by: 'yield' }), 'options.by');
});

test('a column that is added to the rows is no tolerance', () => {
  const pooled = { ...processor, pools: { cores: { units: 4, unitAreaMm2: 9 } } };
  const [row] = yieldTradeOff(pooled, fab, workload, { l1d: [1] }, { fixed: { cores: 1 } });
  const extended = { id: 7, label: 'x', ...row, dies: 68, cost: 1.5 };
  expect(bestTolerances([extended], 1).tolerances).toEqual({ l1d: 1, cores: 1 });
  const sorted = Object.fromEntries(Object.entries(row).sort());
  expect(bestTolerances([sorted], 1).tolerances).toEqual({ l1d: 1, cores: 1 });
});

test("the profile's warning travels to the rows and to the choice, even if a part has that name", () => {
  const cold = { timing, profile: { ...profile, warning: 'cold' } };
  const table = yieldTradeOff(processor, fab, cold, { l1d: [1] });
  expect(bestTolerances(table, 1)).toMatchObject({ warning: 'cold', tolerances: { l1d: 1 } });
  expect(bestTolerances(table, 0)).toMatchObject({ warning: 'cold', best: null });
  const named = { ...processor, pools: { warning: { units: 4, unitAreaMm2: 9 } } };
  const choice = bestTolerances(yieldTradeOff(named, fab, cold, { l1d: [1] }, { fixed: { warning: 2 } }), 1);
  expect(choice).toMatchObject({ warning: 'cold', tolerances: { l1d: 1, warning: 2 } });
  expect(bestTolerances(rows, 1)).not.toHaveProperty('warning');
});
