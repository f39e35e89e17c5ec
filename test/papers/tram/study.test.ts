import {
  dieCost,
  faultRatesFromCircuits,
  markovPerformability,
  TRAM_LAYOUT_1991,
  tramArea,
  tramFailureRates,
  tramFaults,
  tramFigureOfMerit,
  tramMarkovChain,
  tramOperation,
  tramStudy,
  tramTestLength,
  tramWaferArea,
  tramYield,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { fabrication, leaves, memory, mission, publishedModel } from '../../../examples/data/ciciani-1991.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const design = { ...memory, leaves: 16, spares: 4 };
const hopeless = { ...fabrication, clustering: 'poisson', leafFaultsPerCm2: { cells: { fatal: 1e6 } } };

// Eqs. A.1 to A.4 as printed, in mm², for leaves of 2¹⁸ bits.
const leafMm2 = ((516 * Math.sqrt(35) + 25 * 18 + 100) ** 2 + 4000 * 9 + 4000 + 100_000) / 1e6;
const busMm2 = (4 * Math.sqrt(leafMm2) + 3 * 0.17) ** 2 - 16 * leafMm2;
const buffersMm2 = (17 * 4000 + 4000) / 1e6;
const switchesMm2 = 15 * 0.02;

describe('tramArea', () => {
  test.each([
    [1, 0, 163.186],
    [1, 12, 165.004],
    [4, 6, 184.175],
    [16, 4, 225.021],
    [64, 3, 316.334],
  ])('gives 4 Mbit in %i leaves with %i spares as %f mm²', (count, spares, areaMm2) => {
    expect(tramArea({ ...memory, leaves: count, spares }).areaMm2).toBeCloseTo(areaMm2, 3);
  });

  test('keeps the two kinds of decoder apart', () => {
    const { leafAreaMm2, leafCircuitsMm2 } = tramArea({
      ...design,
      layout: { ...TRAM_LAYOUT_1991, rowDecoderPitchUm: 50 },
    });
    const side = 516 * Math.sqrt(35);
    expectClose(leafAreaMm2, ((side + 1000) * (side + 550) + 140_000) / 1e6);
    expectClose(leafCircuitsMm2.rowDecoders, (side * 900) / 1e6);
    expectClose(leafCircuitsMm2.columnDecoders, (side * 450) / 1e6);
    expectClose(leafCircuitsMm2.senseAmplifiers, (side * 200) / 1e6);
  });

  test('gives one leaf no bus and no switch', () => {
    expect(tramArea({ ...design, leaves: 1 }).interconnectCircuitsMm2).toMatchObject({ bus: 0, switches: 0 });
  });
});

test('sixteen leaves save 94.8 % of the test', () => {
  expect(tramTestLength(design)).toBe(16 * 16 + 8 + (36 + 24 * 18) * 2 ** 18);
  expect(1 - tramTestLength(design) / tramTestLength({ bits: 2 ** 22, leaves: 1 })).toBeCloseTo(0.948, 3);
});

test('the test length takes any power of two, though only a power of 4 has an area', () => {
  expect(tramTestLength({ bits: 8, leaves: 2 })).toBe(32 + 8 + 36 * 4 + 24 * 4 * 2);
  expect(tramTestLength({ ...design, leaves: 8 })).toBe(128 + 8 + (36 + 24 * 19) * 2 ** 19);
  expect(tramTestLength({ bits: 2 ** 40, leaves: 2 ** 23 })).toBe(2 ** 27 + 8 + (36 + 24 * 17) * 2 ** 17);
  expectRefusal(() => tramTestLength({ bits: 2 ** 22, leaves: 12 }), 'leaves', 'power of two');
  expectRefusal(() => tramTestLength({ bits: 16, leaves: 8 }), 'leaves', 'each leaf must hold 4');
  expectRefusal(() => tramArea({ ...design, leaves: 8 }), 'leaves', 'power of 4');
});

test('faults follow Ciciani 1991, eqs. B.4 and B.7 to B.9', () => {
  const { leaf, interconnectFaults } = tramFaults(design, fabrication);
  expectClose(interconnectFaults, (0.25 * switchesMm2 + 1.5 * busMm2 + 0.5 * buffersMm2) / 100);
  expectClose(leaf.faults.singleCell, (2 * 35 * 516 ** 2) / 1e8);
  const { faults } = faultRatesFromCircuits(tramArea(design).leafCircuitsMm2, fabrication.leafFaultsPerCm2);
  for (const [type, mean] of Object.entries(faults)) expectClose(leaf.faults[type], mean);
  const busAlone = { ...fabrication, interconnectFaultsPerCm2: { bus: 1 } };
  expectClose(tramFaults(design, busAlone).interconnectFaults, busMm2 / 100);
  expect(tramFaults(design, { ...fabrication, clustering: Infinity }).clustering).toBe('poisson');
});

test('failure rates follow Ciciani 1991, eqs. 4 and 5', () => {
  const rates = tramFailureRates(design, mission);
  expectClose(rates.leafFailureRate, (5e-4 * leafMm2) / 100);
  expectClose(rates.interconnectFailureRate, (2e-5 * (switchesMm2 + busMm2 + buffersMm2)) / 100);
});

test.each([
  [0, 1],
  [0.5, 8],
  [0.51, 9],
  [1, 16],
])('a mission that needs %f of the capacity needs %i of 16 leaves', (minCapacity, minLeaves) => {
  expect(tramOperation(design, { ...mission, minCapacity })).toEqual({
    leaves: 16,
    minLeaves,
    ...tramFailureRates(design, mission),
    failureCoverage: 1,
    time: 1e4,
  });
});

test('the figure of merit is the performability of a chain whose rewards are per wafer area', () => {
  const waferAreaMm2 =
    (16 * leafMm2 + busMm2 + buffersMm2) / tramYield(tramFaults(design, fabrication), publishedModel);
  expectClose(tramWaferArea(design, fabrication, publishedModel), waferAreaMm2);
  const chain = tramMarkovChain({
    leaves: 16,
    minLeaves: 10,
    failureCoverage: 0.9,
    ...tramFailureRates(design, mission),
  });
  const states = chain.states.map(({ name, reward }) => ({ name, reward: reward / waferAreaMm2 }));
  const asked = { ...mission, failureCoverage: 0.9, minCapacity: 0.6 };
  expectClose(
    tramFigureOfMerit(design, fabrication, asked, publishedModel),
    markovPerformability({ ...chain, states }, 1e4, 15),
  );
  expect(tramFigureOfMerit(design, hopeless, mission)).toBe(0);
});

describe('tramStudy', () => {
  const wide = tramStudy(memory, fabrication, mission, { leaves, maxSpares: 24 });

  test('has a row for each design, as the single functions give it', () => {
    expect(wide.rows).toHaveLength(4 * 25);
    expect(wide.rows[2 * 25 + 4]).toEqual({
      leaves: 16,
      depth: 5,
      spares: 4,
      areaMm2: tramArea(design).areaMm2,
      yield: tramYield(tramFaults(design, fabrication)),
      loss: expect.closeTo(1 - tramYield(tramFaults(design, fabrication)), 14),
      waferAreaMm2: tramWaferArea(design, fabrication),
      figureOfMerit: tramFigureOfMerit(design, fabrication, mission),
      testLength: tramTestLength(design),
    });
  });

  test('picks the best rows, overall and for each tree', () => {
    expect(wide.byWaferArea.best.waferAreaMm2).toBe(Math.min(...wide.rows.map((row) => row.waferAreaMm2)));
    expect(wide.byMerit.best.figureOfMerit).toBe(Math.max(...wide.rows.map((row) => row.figureOfMerit)));
    expect(wide.byWaferArea.rows.map((row) => row.leaves)).toEqual(leaves);
    for (const best of wide.byWaferArea.rows) {
      const tree = wide.rows.filter((row) => row.leaves === best.leaves);
      expect(best.waferAreaMm2).toBe(Math.min(...tree.map((row) => row.waferAreaMm2)));
    }
  });

  test('hands its best design to the single functions', () => {
    expect(tramWaferArea(wide.byWaferArea.design, fabrication)).toBe(wide.byWaferArea.best.waferAreaMm2);
    expect(tramFigureOfMerit(wide.byMerit.design, fabrication, mission)).toBe(wide.byMerit.best.figureOfMerit);
  });

  test('gives rows and areas that serve as dies', () => {
    const wafer = { diameterMm: 300, cost: 9000 };
    const { best, design: chosen } = wide.byWaferArea;
    const cost = dieCost({ areaMm2: best.areaMm2, yield: best.yield }, wafer);
    expect([dieCost(best, wafer), dieCost({ ...tramArea(chosen), yield: best.yield }, wafer)]).toEqual([cost, cost]);
  });

  test('stops adding spares by itself, and misses nothing', () => {
    const study = tramStudy(memory, fabrication, mission, { leaves: leaves.toReversed() });
    expect(study.rows.length).toBeLessThan(50);
    expect(study).toMatchObject({ byWaferArea: wide.byWaferArea, byMerit: wide.byMerit, sparesSuffice: true });
  });

  test('says when it was given too few spares', () => {
    expect(wide.sparesSuffice).toBe(true);
    expect(tramStudy(memory, fabrication, null, { leaves, maxSpares: 8 }).sparesSuffice).toBe(false);
  });

  test('gives a tie in merit to the smaller wafer area', () => {
    const { byMerit, byWaferArea } = tramStudy(memory, fabrication, { ...mission, minWorkPerMm2: 0 }, { leaves });
    expect(byMerit).toEqual(byWaferArea);
  });

  test('says why there is no best, and survives JSON', () => {
    const study = tramStudy(memory, hopeless);
    expect(study.byWaferArea).toEqual({ best: null, design: null, rows: [], reason: 'no design has a yield above 0' });
    expect(study.byMerit.reason).toMatch('no mission');
    expect(JSON.parse(JSON.stringify(study))).toEqual(study);
    expect(tramStudy(memory, fabrication, { ...mission, minWorkPerMm2: 100 }).byMerit.reason).toMatch('minWorkPerMm2');
  });

  test('tries only the trees that a small memory can fill, and reports progress', () => {
    const reports = [];
    const study = tramStudy({ ...memory, bits: 128 }, fabrication, null, { onProgress: (at) => reports.push(at) });
    expect(study.byWaferArea.rows.map((row) => row.leaves)).toEqual([1, 4, 16]);
    expect(reports).toEqual([1, 2, 3].map((done) => ({ done, total: 3 })));
  });
});

const withLeafFaults = (leafFaultsPerCm2) => () => tramFaults(design, { ...fabrication, leafFaultsPerCm2 });

test.each([
  ['leaves', () => tramArea({ ...design, leaves: 8 }), /power of 4/],
  ['leaves', () => tramArea({ ...design, bits: 32 }), /each leaf/],
  ['bits', () => tramArea({ ...design, bits: 4e6 }), /power of two/],
  ['layout.busPitchUm', () => tramArea({ ...design, layout: { ...TRAM_LAYOUT_1991, busPitchUm: -1 } })],
  ['design.spares', () => tramFaults({ ...memory, leaves: 4 }, fabrication)],
  ['process.leafFaultsPerCm2.cell', withLeafFaults({ cell: {} })],
  ['process.leafFaultsPerCm2.cells.row', withLeafFaults({ cells: { row: 1 } })],
  [
    'process.interconnectFaultsPerCm2.switches',
    () => tramFaults(design, { ...fabrication, interconnectFaultsPerCm2: { switches: -1 } }),
  ],
  ['process', () => tramWaferArea(design, hopeless), /yield above 0/],
  ['mission.leafFailuresPerCm2', () => tramFailureRates(design, { ...mission, leafFailuresPerCm2: -1 })],
  ['mission.minCapacity', () => tramFigureOfMerit(design, fabrication, { ...mission, minCapacity: 50 })],
  ['memory.leaves', () => tramStudy(design, fabrication)],
  ['mission.policy', () => tramStudy(memory, fabrication, publishedModel)],
  ['options.leaves[1]', () => tramStudy(memory, fabrication, null, { leaves: [4, 2] })],
  ['options.leaves[1]', () => tramStudy(memory, fabrication, null, { leaves: [4, 4] })],
  ['options.maxSpares', () => tramStudy(memory, fabrication, null, { maxSpares: 129 })],
])('refuses a bad %s', (path, call, message = path) => expectRefusal(call, path, message));
