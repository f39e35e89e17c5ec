// Clocks and leakage in grades. Every input is illustrative.
import { highestClock, lossSources, processorYield, yieldBins, yieldByClock } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { createRandom, drawIndex } from '../../../src/base/numerics/random.js';
import { compileProcessor } from '../../../src/model/processor/compile.js';
import { sortChips } from '../../../src/model/processor/grades.js';
import { expectRefusal } from '../../support/expect.js';
import { drawChips } from './draw-chips.js';
import { seeds } from './trees.js';

const speed = { meanGHz: 5, dieSigmaGHz: 0.2, unitSigmaGHz: 0.1 };
const leakage = { medianWatts: 20, logSigma: 0.3, correlation: 0.6 };
const cpuWith = (core, more = { leakage }) => ({
  logicAreaMm2: 30,
  pools: { core: { units: 8, unitAreaMm2: 5, speed, ...core } },
  ...more,
});
const cpu = cpuWith({});
const fab = { clustering: 3, defectsPerCm2: 0.3 };
const clean = { clustering: 'poisson', defectsPerCm2: 0 };

const yieldOf = (processor, process, limits) =>
  yieldBins(processor, process, [{ name: 'one', tolerances: {}, ...limits }]).rows[0].yield;
const expectNear = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(1e-9);

/** Φ by its series of positive terms. */
function phi(z) {
  if (Math.abs(z) > 8) return Number(z > 0);
  let [term, sum] = [z, z];
  for (let k = 3; Math.abs(term) > 1e-18 * Math.abs(sum); k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

describe('closed forms', () => {
  test.each([0.1, 1e-3, 1e-7, 0])('one unit has a normal speed, with a sigma of its own of %f', (unitSigmaGHz) => {
    const one = cpuWith({ units: 1, speed: { ...speed, unitSigmaGHz } });
    for (const core of [4.3, 4.987, 5.61]) {
      expectNear(yieldOf(one, clean, { minGHz: { core } }), phi((5 - core) / Math.hypot(0.2, unitSigmaGHz)));
    }
  });

  test.each([1, 7, 100, 10_000])(
    'with equal sigmas, the mean clock passes r + 1 in n + 1 chips, for n = %i',
    (units) => {
      // The die's corner is then as likely to take any rank among the units' own draws.
      const many = cpuWith({ units, speed: { ...speed, unitSigmaGHz: 0.2 } });
      for (const core of [0, Math.floor(units / 3)]) {
        expectNear(yieldOf(many, clean, { tolerances: { core }, minGHz: { core: 5 } }), (core + 1) / (units + 1));
      }
    },
  );

  test.each([-1, -0.999999, -0.5, 0, 0.8, 0.999999, 1])("Sheppard's orthant, at a correlation of %f", (correlation) => {
    const chip = cpuWith({ speed: { ...speed, unitSigmaGHz: 0 } }, { leakage: { ...leakage, correlation } });
    const both = yieldOf(chip, clean, { minGHz: { core: 5 }, maxLeakageWatts: 20 });
    expectNear(both, 0.25 - Math.asin(correlation) / (2 * Math.PI));
  });

  test('leakage is independent of faults', () => {
    const tolerances = { core: 1 };
    const expected = processorYield(cpu, fab, tolerances) * phi(Math.log(26 / 20) / 0.3);
    expectNear(yieldOf(cpu, fab, { tolerances, maxLeakageWatts: 26 }), expected);
  });

  test('a unit that is exactly as fast as the clock meets it', () => {
    const exact = cpuWith({ speed: { meanGHz: 5, dieSigmaGHz: 0, unitSigmaGHz: 0 } });
    expectNear(yieldOf(exact, clean, { minGHz: { core: 5 } }), 1);
    expect(yieldOf(exact, clean, { minGHz: { core: 5.0001 } })).toBe(0);
  });
});

function randomDesign(seed) {
  const random = createRandom(seed);
  const pick = (choices) => choices[drawIndex(random, choices.length)];
  const speedOf = () => ({ meanGHz: 3, dieSigmaGHz: pick([0, 0.1, 0.2]), unitSigmaGHz: pick([0, 0.01, 0.1, 0.2]) });
  const core = { units: pick([2, 3]), unitAreaMm2: 5, speed: speedOf() };
  const processor = {
    logicAreaMm2: 10,
    leakage: { medianWatts: 10, logSigma: 0.4, correlation: pick([-1, 0, 0.7, 1]) },
    pools: {
      cluster: { units: pick([2, 3]), unitAreaMm2: 3, speed: speedOf(), pools: { core } },
      media: { units: 3, unitAreaMm2: 4, speed: speedOf() },
    },
  };
  const some = (choices) =>
    Object.fromEntries(Object.entries(choices).flatMap(([key, from]) => (random() < 0.6 ? [[key, pick(from)]] : [])));
  const clocks = [2.7, 2.9, 3];
  const grades = ['a', 'b', 'c'].map((name) => ({
    name,
    tolerances: some({ cluster: [0, 1], core: [1, 2], 'core.total': [1, 2, 4], media: [1, 2] }),
    minGHz: some({ cluster: clocks, core: clocks, media: clocks }),
    ...some({ maxLeakageWatts: [9, 12, 18] }),
  }));
  return { processor, process: { clustering: pick([1, 3, 'poisson']), defectsPerCm2: 0.8 }, grades };
}

test.each(seeds(8))('bins, and the share of each set of grades, agree with drawn chips: seed %i', (seed) => {
  const { processor, process, grades } = randomDesign(seed);
  const chips = 6000;
  const drawn = drawChips(processor, process, grades, { chips, seed });
  function expectShare(share, counts) {
    const standardError = Math.sqrt(share * (1 - share) * chips);
    expect(Math.abs(drawn.filter(counts).length - share * chips)).toBeLessThanOrEqual(4.5 * standardError + 1);
  }
  const { rows, scrap } = yieldBins(processor, process, grades);
  for (const [at, row] of rows.entries()) {
    expectShare(row.yield, (met) => met[at]);
    expectShare(row.share, (met) => met.indexOf(true) === at);
  }
  expectShare(scrap, (met) => !met.includes(true));
  for (const [set, share] of sortChips(compileProcessor(processor, process), grades, 'exact', true).sets) {
    expectShare(share, (met) => met.every((isMet, at) => isMet === Boolean((Number(set) >> at) & 1)));
  }
});

test('a grade has the same yield alone as among others', () => {
  for (const seed of seeds(3)) {
    const { processor, process, grades } = randomDesign(100 + seed);
    const { rows } = yieldBins(processor, process, grades);
    for (const [at, grade] of grades.entries()) expectNear(rows[at].yield, yieldOf(processor, process, grade));
  }
});

test('each loss source is the yield gained without it', () => {
  const grade = { name: 'fast', tolerances: { core: 1 }, minGHz: { core: 4.9 }, maxLeakageWatts: 25 };
  const base = yieldOf(cpu, fab, grade);
  const without = {
    logic: 0.9 * yieldOf({ ...cpu, logicAreaMm2: 0 }, fab, grade),
    core: 0.9 * yieldOf(cpuWith({ densityFactor: 0 }), fab, grade),
    speed: 0.9 * yieldOf(cpu, fab, { ...grade, minGHz: undefined }),
    leakage: 0.9 * yieldOf(cpu, fab, { ...grade, maxLeakageWatts: undefined }),
    systematic: base,
  };
  const rows = lossSources(cpu, fab, grade, { systematicYield: 0.9 });
  expect(rows.map(({ name }) => name).sort()).toEqual(Object.keys(without).sort());
  for (const { name, kind, yieldGain } of rows) {
    expectNear(yieldGain, without[name] - 0.9 * base);
    expect(kind).toBe(['logic', 'core'].includes(name) ? undefined : name);
  }
});

describe('the highest clock', () => {
  test('is a quantile of the normal, for one unit', () => {
    const { best } = highestClock(cpuWith({ units: 1 }), clean, 'core', 0.45, {}, { systematicYield: 0.5 });
    // 1.2815515655 is the normal's 90th percentile.
    expect(best.clockGHz).toBeCloseTo(5 - 1.2815515655 * Math.hypot(0.2, 0.1), 7);
    expect(best.yield).toBeGreaterThanOrEqual(0.45);
  });

  test('stops short of a jump', () => {
    const exact = cpuWith({ speed: { meanGHz: 5, dieSigmaGHz: 0, unitSigmaGHz: 0 } });
    expect(highestClock(exact, clean, 'core', 0.5).best).toEqual({ clockGHz: 5, yield: 1 });
  });

  test('is null, with a reason, if faults alone miss the target or no clock does', () => {
    expect(highestClock(cpu, fab, 'core', 0.99)).toEqual({ best: null, reason: expect.stringMatching(/no clock/) });
    expect(highestClock(cpu, fab, 'core', 0.5, { core: 8 }).reason).toMatch(/every clock/);
  });

  test('lies on the curve of yield against clock, which falls from the yield by faults to nothing', () => {
    const grades = [{ name: 'six', tolerances: { core: 2 } }];
    const curve = yieldByClock(cpu, fab, 'core', grades).map((row) => row.yield);
    expect(curve).toEqual([...curve].sort((first, second) => second - first));
    expect([curve[0], curve.at(-1)]).toEqual([
      expect.closeTo(processorYield(cpu, fab, { core: 2 }), 3),
      expect.closeTo(0, 3),
    ]);
    const clocksGHz = [highestClock(cpu, fab, 'core', 0.3, { core: 2 }).best.clockGHz];
    expect(yieldByClock(cpu, fab, 'core', grades, { clocksGHz })[0].yield).toBeCloseTo(0.3, 7);
  });
});

test.each([
  ['grades[0].minGHz.core', cpuWith({ speed: undefined }), { minGHz: { core: 5 } }, /has no speed/],
  ['grades[0].minGHz.cores', cpu, { minGHz: { cores: 5 } }, /the pools with a speed are core/],
  ['grades[0].minGHz', cpu, { minGHz: 5 }, /name the pool/],
  ['grades[0].minGHz.core', cpu, { minGHz: { core: -1 } }, /is -1/],
  ['grades[0].maxLeakageWatts', cpuWith({}, {}), { maxLeakageWatts: 20 }, /no leakage/],
  ['processor.pools.core.speed.unitSigmaGHz', cpuWith({ speed: { ...speed, unitSigmaGHz: -0.1 } }), {}, /-0.1/],
  ['processor.leakage.logSigma', cpuWith({}, { leakage: { ...leakage, logSigma: -1 } }), {}, /is -1/],
  ['processor.leakage.correlation', cpuWith({}, { leakage: { ...leakage, correlation: 1.01 } }), {}, /1.01/],
])('refuses %s', (path, processor, limits, message) => {
  expectRefusal(() => yieldOf(processor, fab, limits), path, message);
});
