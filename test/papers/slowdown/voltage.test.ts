import { executionTime, sramCellFailureAt, voltageTradeOff } from 'chip-yield';
import { missProfile, simulateCache, traceFromAddresses } from 'chip-yield/sim';
import { expect, test } from 'vitest';
import { cacheOf, overAllMaps } from '../../sim/support/maps.js';
import { CONTROLS, randomReferences } from '../../sim/support/traces.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const trace = traceFromAddresses(randomReferences(2, 400, CONTROLS));
const timing = { l2Cycles: 6, l3Cycles: 15, memoryCycles: 40 };
const curve = [
  { voltageMv: 700, cellFailure: 1e-12 },
  { voltageMv: 400, cellFailure: 0.02 },
  { voltageMv: 500, cellFailure: 0.002 },
];
const workloadOf = (caches) => ({
  profile: JSON.parse(JSON.stringify(missProfile(trace, caches, { maxFaulty: 0 }))),
  timing,
});
const l1 = cacheOf(2, 1);
const workload = workloadOf({ l1: cacheOf(6, 3) });

test.each([
  ['l1', { l1: cacheOf(6, 3) }],
  ['l1', { l1: cacheOf(6, 2, { replacement: 'fifo', writeAllocate: false }) }],
  ['l2', { l1i: l1, l1d: l1, l2: cacheOf(6, 2) }],
  ['l3', { l1, l2: cacheOf(2, 2, { inclusion: 'exclusive' }), l3: cacheOf(6, 6) }],
])('the means for the %s of %j are those of all fault maps, each at its probability', (name, caches) => {
  const results = overAllMaps(caches[name], (faultyBlocks) =>
    simulateCache(trace, { ...caches, [name]: { ...caches[name], faultyBlocks } }),
  );
  const rows = voltageTradeOff({ cache: name }, curve, workloadOf(caches));
  expect(rows.map(({ voltageMv }) => voltageMv)).toEqual([400, 500, 700]);
  for (const row of rows.slice(0, 2)) {
    const good = (1 - row.cellFailure) ** 128;
    const meanOf = (measure) =>
      results
        .flatMap((maps, f) => maps.map((map) => (1 - good) ** f * good ** (6 - f) * measure(map)))
        .reduce((a, b) => a + b);
    expectClose(row.usableBytes, 96 * good);
    expectClose(row.deadSetShare, (1 - good) ** caches[name].ways);
    expectClose(
      row.meanMissRatio,
      meanOf((result) => result[name].demandMissRatio),
    );
    expectClose(
      row.meanSlowdown,
      meanOf((result) => executionTime(result, timing)) / executionTime(results[0][0], timing) - 1,
      1e-10,
    );
  }
});

test('a block needs every word within its code, and every tag cell', () => {
  const design = { cache: 'l1', ecc: { dataBits: 64, checkBits: 8, corrects: 1 }, tagBits: 20 };
  const word = 0.998 ** 72 + 72 * 0.002 * 0.998 ** 71;
  expectClose(voltageTradeOff(design, curve, workload)[1].usableShare, word ** 2 * 0.998 ** 20);
  // Two words, each with C(72, 2) pairs of cells.
  expectClose(voltageTradeOff({ ...design, tagBits: 0 }, curve, workload)[2].blockFailure, 2 * 2556e-24, 1e-9);
});

test('other voltages are read from the curve', () => {
  expect(voltageTradeOff({ cache: 'l1' }, curve, workload, { voltagesMv: [650, 450] })).toMatchObject(
    [650, 450].map((voltageMv) => ({ voltageMv, cellFailure: sramCellFailureAt(curve, voltageMv) })),
  );
});

test('what the profile cannot show is refused', () => {
  const call =
    (design, own = workload, options = {}) =>
    () =>
      voltageTradeOff(design, curve, own, options);
  expectRefusal(call({ cache: 'l2' }), 'design.cache');
  expectRefusal(call({ cache: 'l1', ecc: { dataBits: 256, checkBits: 10, corrects: 1 } }), 'design.ecc.dataBits');
  expectRefusal(call({ cache: 'l1' }, workload, { voltagesMv: [399] }), 'options.voltagesMv[0]');
  for (const caches of [
    { l1: cacheOf(4, 1, { spareBlocks: 1 }) },
    { l1: cacheOf(4, 2, { replacement: 'random' }) },
    { l1, l2: cacheOf(4, 2, { inclusion: 'inclusive' }) },
  ]) {
    expectRefusal(call({ cache: 'l1' }, workloadOf(caches)), 'workload.profile.caches.l1.addedMissesByWays', 'afresh');
  }
  const data = { profile: missProfile(traceFromAddresses([0]), { l1i: l1, l1d: l1 }), timing };
  expectRefusal(call({ cache: 'l1i' }, data, { instructions: 1 }), 'design.cache', 'never reaches');
});

test("each row repeats the profile's warning", () => {
  const cold = { timing, profile: { ...workload.profile, warning: 'cold' } };
  expect(voltageTradeOff({ cache: 'l1' }, curve, cold).map(({ warning }) => warning)).toEqual(['cold', 'cold', 'cold']);
  expect(voltageTradeOff({ cache: 'l1' }, curve, workload)[0]).not.toHaveProperty('warning');
});
