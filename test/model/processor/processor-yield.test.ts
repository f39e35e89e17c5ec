import {
  lossSources,
  processorChip,
  processorLoss,
  processorYield,
  yieldBins,
  yieldCeiling,
  yieldCurve,
  yieldSummary,
} from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { processor1999, table1, table2 } from '../../../examples/data/nikolos-1999.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { designs, fab, l1, models, processor } from '../engine/chips.js';

test('all 21 values of Tables 1 and 2 of Nikolos and Vergos 1999 are met within 0.002 points', () => {
  const errors = [...new Set([...table1, ...table2])].flatMap(({ process, printed }) =>
    [...yieldCurve(processor1999, process, 1, { model: 'published' }), yieldCeiling(processor1999, process)].map(
      ({ effectiveYield }, column) => Math.abs(100 * effectiveYield - printed[column]),
    ),
  );
  expect(errors).toHaveLength(21);
  expect(Math.max(...errors)).toBeLessThan(0.002);
});

describe('areas become fault means', () => {
  const areaModel = { dataAreaMm2: 50, tagAreaMm2: 9, availabilityAreaMm2: 1, supportAreaMm2: 5 };
  const described = {
    logicAreaMm2: 40,
    caches: { l2: { ...l1, copies: 2, areaModel } },
    pools: { cores: { units: 10, unitAreaMm2: 5, spareUnits: 2 } },
  };
  const process = { clustering: 2, defectsPerCm2: { logic: 1, tags: 2, data: 4 } };

  test('each at its own density', () => {
    expect(processorChip(described, process, { cores: 2 })).toEqual({
      clustering: 2,
      fatalFaults: 0.5,
      parts: [
        { name: 'l2', units: 256, faults: 2, tagFaults: 0.2, tolerated: 0, copies: 2 },
        { name: 'cores', units: 10, faults: 0.5, tagFaults: 0, tolerated: 2, copies: 1 },
      ],
    });
  });

  test('the baseline has no availability bits and no spare units', () => {
    const summary = yieldSummary(described, process, { l2: 3, cores: 2 });
    expect(summary).toMatchObject({ areaMm2: 220, baselineAreaMm2: 208 });
    expectClose(summary.perfectYield, (1 + 5.4 / 2) ** -2);
    expectClose(summary.baselineYield, (1 + 5.26 / 2) ** -2);
    expectClose(summary.effectiveYield, (summary.yield * 208) / 220);
  });

  test('the ceiling leaves the logic, the support circuits and what is fixed', () => {
    expectClose(yieldCeiling(described, process).yield, (1 + 0.5 / 2) ** -2);
    expectClose(yieldCeiling(described, process, { fixed: { cores: 0 } }).yield, (1 + 1 / 2) ** -2);
  });

  test('the loss sources of a chip that tolerates nothing are differences of closed forms', () => {
    const gain = (removed) => (1 + (5.4 - removed) / 2) ** -2 - (1 + 5.4 / 2) ** -2;
    const sources = lossSources(described, process);
    expect(sources[0].name).toBe('l2');
    for (const { name, yieldGain } of sources) expectClose(yieldGain, gain(name === 'l2' ? 4.4 : 0.5));
  });
});

test("a gain far below the yield's last bit keeps its digits", () => {
  const pool = { logicAreaMm2: 100, pools: { cores: { units: 3, unitAreaMm2: 1e-6 } } };
  const process = { clustering: 'poisson', defectsPerCm2: 1 };
  const allThreeFail = Math.exp(-1) * (-Math.expm1(-1e-8)) ** 3;
  expectClose(lossSources(pool, process, { cores: 2 })[1].yieldGain, allThreeFail);
  const grades = [2, 3].map((cores) => ({ name: `${cores}`, tolerances: { cores } }));
  expectClose(yieldBins(pool, process, grades).rows[1].share, allThreeFail);
});

test('bins and scrap sum to 1, and each bin is a step in yield', () => {
  const steps = fc.array(fc.record({ a: fc.nat(2), c: fc.nat(2), cores: fc.nat(2) }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(designs, steps, models, ({ processor, fab }, added, options) => {
      const upTo = (last, part) => added.slice(0, last + 1).reduce((sum, step) => sum + step[part], 0);
      const grades = added.map((_, at) => ({
        name: `${at}`,
        tolerances: { a: upTo(at, 'a'), c: upTo(at, 'c'), cores: upTo(at, 'cores') },
      }));
      const { rows, scrap } = yieldBins(processor, fab, grades, options);
      let sold = 0;
      for (const [at, { share }] of rows.entries()) {
        sold += share;
        expectClose(sold, processorYield(processor, fab, grades[at].tolerances, options));
      }
      expectClose(sold + scrap, 1, 1e-13);
    }),
  );
});

test("a part's loss source is the yield gained by tolerating all of it, and the gains stay within the loss", () => {
  fc.assert(
    fc.property(designs, ({ processor, fab }) => {
      const tolerances = { a: 2, b: 1, cores: 1 };
      const sources = lossSources(processor, fab, tolerances);
      const { yieldGain } = sources.find(({ name }) => name === 'cores');
      expectClose(
        processorYield(processor, fab, tolerances) + yieldGain,
        processorYield(processor, fab, { ...tolerances, cores: 8 }),
      );
      const gains = sources.reduce((sum, source) => sum + source.yieldGain, 0);
      expect(gains).toBeLessThanOrEqual(processorLoss(processor, fab, tolerances) * (1 + 1e-12));
    }),
  );
});

test('a part may have the name of an inherited property, and simulator keys change nothing', () => {
  const plain = { ...processor, caches: { l2: l1 } };
  const odd = { ...processor, caches: { constructor: { ...l1, replacement: 'fifo', writeBack: false } } };
  expect(processorYield(odd, fab)).toBe(processorYield(plain, fab));
});

describe('bad input', () => {
  const pool = { units: 4, unitAreaMm2: 1 };

  test.each([
    [{ logicAreaMm2: -70 }, 'logicAreaMm2', 'is -70'],
    [{ logicArea: 70 }, 'logicArea', 'not a known key'],
    [{ logicAreaMm2: 0, caches: {} }, 'logicAreaMm2', 'above 0'],
    [{ caches: [l1] }, 'caches', 'plain object'],
    [{ caches: { l1: { ...l1, sizeBytes: 1000 } } }, 'caches.l1.sizeBytes', 'multiple'],
    [{ caches: { loss: l1 } }, 'caches.loss', 'results use'],
    [{ areaModel: undefined }, 'caches.l1i.areaModel', 'missing'],
    [{ areaModel: { dataAreaMm2: 1, tagAreaMm2: 1 } }, 'areaModel.dataAreaMm2', "cache's own"],
    [{ pools: { l2: pool } }, 'pools.l2', 'name of a cache'],
    [{ pools: { cores: { ...pool, spareUnits: 4 } } }, 'pools.cores.spareUnits', 'at most 3'],
  ])('in the processor: %j', (change, path, message) =>
    expectRefusal(() => yieldSummary({ ...processor, ...change }, fab), `processor.${path}`, message),
  );

  test('in the process', () => {
    expectRefusal(() => yieldSummary(processor, { ...fab, defectsPerCm2: NaN }), 'process.defectsPerCm2', 'NaN');
    expectRefusal(
      () => yieldSummary(processor, { ...fab, defectsPerCm2: { logic: 1, data: 1 } }),
      'process.defectsPerCm2.tags',
    );
  });

  test('in the tolerances', () => {
    expectRefusal(() => yieldSummary(processor, fab, { L2: 1 }), 'tolerances.L2', 'l1i, l1d, l2');
    expectRefusal(() => yieldSummary(processor, fab, { l1d: 257 }), 'tolerances.l1d', 'only 256 blocks');
    const bare = { ...processor, caches: { l1: { ...l1, availabilityBit: false } } };
    expectRefusal(() => yieldSummary(bare, fab, { l1: 1 }), 'tolerances.l1', 'no availability bit');
  });

  test('in the grades', () => {
    const first = { name: 'A', tolerances: { l2: 4 } };
    expectRefusal(() => yieldBins(processor, fab, [first, first]), 'grades[1].name', 'earlier grade');
    expectRefusal(() => yieldBins(processor, fab, []), 'grades');
  });
});
