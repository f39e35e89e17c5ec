// Ladders of products on many cores, and chips that must be drawn. Every input is illustrative.
import { evaluateDesign, yieldBins } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { evaluateInFit } from '../../../src/measured/design-on-maps.js';
import { chipsOf } from '../../../src/model/engine/average/average.js';
import { DRAWN_CHIPS, drawChips as drawInEngine } from '../../../src/model/engine/draws.js';
import { yieldGains } from '../../../src/model/engine/loss-sources.js';
import { gradeChance, sharesBySet } from '../../../src/model/engine/sorting.js';
import { compileProcessor } from '../../../src/model/processor/compile.js';
import { limitsOfGrade, sortDrawnChips } from '../../../src/model/processor/grades.js';
import { drawChips } from '../processor/draw-chips.js';

const process = { clustering: 2, defectsPerCm2: 0.2 };
const server = (units, speed) => ({ logicAreaMm2: 129, pools: { core: { units, unitAreaMm2: 4.01, speed } } });
const gradesOf = (steps) =>
  steps.map(([core, clock, maxLeakageWatts]) => ({
    name: `${core} lost`,
    tolerances: { core },
    minGHz: { core: clock },
    maxLeakageWatts,
  }));

function expectAsDrawn(share, count, chips) {
  expect(Math.abs(count - share * chips)).toBeLessThanOrEqual(4.5 * Math.sqrt(share * (1 - share) * chips) + 1);
}

describe('one clocked pool', () => {
  const rising = gradesOf([
    [0, 3.75],
    [16, 3.79],
    [32, 3.83],
    [48, 3.87],
  ]);
  const chip = server(96, { meanGHz: 4, dieSigmaGHz: 0.136, unitSigmaGHz: 0.072 });

  test('96 cores at rising clocks have the shares of an independent thinning in SciPy', () => {
    const { bins, warning } = evaluateDesign({ processor: chip, process, grades: rising });
    const expected = [0.3026581949750504, 0.3626416557350713, 0.004241233245402015, 0.0003338076454426749];
    for (const [at, { share }] of bins.rows.entries()) expect(share).toBeCloseTo(expected[at], 10);
    expect(warning).toBeUndefined();
  });

  test("a grade's yield is the same by thinning as by its own Gauss rule", () => {
    for (const [at, row] of yieldBins(chip, process, rising).rows.entries()) {
      expect(row.yield).toBeCloseTo(yieldBins(chip, process, [rising[at]]).rows[0].yield, 10);
    }
  });

  test('128 cores in 8 shuffled grades, with leakage and a plan, are exact and agree with drawn chips', () => {
    const leakage = { medianWatts: 8, logSigma: 0.25, correlation: 0.6 };
    const processor = { ...server(128, { meanGHz: 4, dieSigmaGHz: 0.17, unitSigmaGHz: 0.08 }), leakage };
    const grades = gradesOf([3, 0, 7, 5, 1, 6, 2, 4].map((step) => [8 * step, 3.75 + 0.04 * step, 8 + (step % 3)]));
    const prices = Object.fromEntries(grades.map(({ name }) => [name, 1]));
    const wafer = { dies: 100, cost: 1 };
    const { bins, plan, warning = '' } = evaluateDesign({ processor, process, grades, prices, wafer, wafers: 1 });
    expect(warning).not.toContain('drawn');
    expect(plan.revenue).toBeCloseTo(100 * (1 - bins.scrap), 6);
    const chips = 4000;
    const drawn = drawChips(processor, process, grades, { chips, seed: 1 });
    for (const [at, row] of bins.rows.entries()) {
      expectAsDrawn(row.share, drawn.filter((met) => met.indexOf(true) === at).length, chips);
      expectAsDrawn(row.yield, drawn.filter((met) => met[at]).length, chips);
    }
  });
});

describe('drawn chips', () => {
  const speed = { meanGHz: 2.6, dieSigmaGHz: 0.09, unitSigmaGHz: 0.04 };

  test('have the exact sets and loss sources, with totals, a cache, a memory and leakage', () => {
    const l1 = { sizeBytes: 32768, blockBytes: 64, ways: 4, addressBits: 40 };
    const sram = { areaMm2: 4, arrays: 2, rows: 256, columns: 256, spareRows: 1 };
    const core = { units: 3, unitAreaMm2: 6, speed, caches: { l1 } };
    const processor = {
      logicAreaMm2: 15,
      areaModel: { featureSizeNm: 250 },
      leakage: { medianWatts: 8, logSigma: 0.25, correlation: 0.6 },
      pools: { cluster: { units: 3, unitAreaMm2: 8, pools: { core }, memories: { sram } } },
    };
    const compiled = compileProcessor(processor, { clustering: 1.5, defectsPerCm2: 1 });
    const grades = [
      { tolerances: { core: 1, 'core.total': 2, l1: 1 }, minGHz: { core: 2.45 }, maxLeakageWatts: 10 },
      { tolerances: { cluster: 1, 'core.total': 4 }, minGHz: { core: 2.52 } },
    ].map((grade) => limitsOfGrade(compiled, grade));
    const chips = chipsOf(compiled, 'exact');
    const drawn = drawInEngine(chips, grades);
    function expectAll(exact, found) {
      expect([...found.keys()].sort()).toEqual([...exact.keys()].sort());
      for (const [key, share] of exact) expectAsDrawn(share, found.get(key) * DRAWN_CHIPS, DRAWN_CHIPS);
    }
    expectAll(sharesBySet(chips, grades), drawn.sets);
    for (const [at, limits] of grades.entries()) {
      expectAll(yieldGains(chips, limits, gradeChance(chips, limits), 'absolute'), drawn.gains[at]);
    }
  });

  test('warn of a grade that few of them meet', () => {
    const processor = { logicAreaMm2: 0, pools: { core: { units: 1, unitAreaMm2: 100 } } };
    const compiled = compileProcessor(processor, { clustering: 'poisson', defectsPerCm2: 7 });
    const grades = [0, 1].map((core) => ({ name: `${core} lost`, tolerances: { core } }));
    const [[, met], ...others] = sortDrawnChips(compiled, grades).warning.matchAll(
      /only about (\d+) drawn chips meet/g,
    );
    expectAsDrawn(Math.exp(-7), Number(met), DRAWN_CHIPS);
    expect(others).toEqual([]);
  });

  test('answer a nested GPU in six crossing grades, with a warning that gives the standard error', () => {
    const tpc = { units: 9, unitAreaMm2: 6.11, speed };
    const processor = { logicAreaMm2: 165, pools: { gpc: { units: 8, unitAreaMm2: 5, pools: { tpc } } } };
    const grades = [0, 0, 1, 1, 2, 2].map((gpc, at) => ({
      name: `grade ${at + 1}`,
      tolerances: { gpc, tpc: at + 1, 'tpc.total': 2 + 4 * at },
      minGHz: { tpc: 2.44 + 0.02 * at },
    }));
    const fab = { clustering: 3, defectsPerCm2: 0.1 };
    const prices = Object.fromEntries(grades.map(({ name }) => [name, 1]));
    const sale = {
      prices,
      wafer: { dies: 100, cost: 1 },
      wafers: 1,
      choices: { gpc: { spareUnits: 1 } },
    };
    const estimate = { process: fab, systematicYield: 0.5 };
    const fit = { ...estimate, confidence: 0.95, resamples: [estimate], leaveOneOut: Array(20).fill(estimate) };
    const result = evaluateInFit({ processor, grades, ...sale }, fit);
    expect(result.intervals.yield).toEqual({ value: result.yield, low: null, high: null });
    expect(result.warning).toContain('there are no intervals');
    for (const { warning } of [result, result.bins, result.plan, result.costs, result.revenue]) {
      expect(warning).toMatch(/250,000 chips were drawn.*standard error of at most 0\.0\d+ point/);
    }
    expect(result.plan.revenue).toBeCloseTo(100 * result.yield, 9);
    expect(result.reason).toContain('choices are not searched');
    // One grade alone is no trouble for the exact method.
    for (const [at, row] of result.bins.rows.entries()) {
      const exact = yieldBins(processor, fab, [grades[at]]).rows[0].yield;
      expectAsDrawn(exact, 2 * row.yield * DRAWN_CHIPS, DRAWN_CHIPS);
    }
    expect(result.lossSources.map(({ name }) => name).sort()).toEqual(['gpc', 'logic', 'speed', 'systematic', 'tpc']);
  });
});
