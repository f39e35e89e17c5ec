import { assemblyCost } from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { runLine } from './production-line.js';

const die = { name: 'die', cost: 10, yield: 0.5 };
const packaged = (...parts) => ({ name: 'package', cost: 4, parts });
const itemsOf = ({ rows }) => Object.fromEntries(rows.map(({ item, cost }) => [item, cost]));
const sum = (rows, key) => rows.reduce((total, row) => total + row[key], 0);

test("gives Chiplet Actuary's cost of eight dies and an I/O die", () => {
  const parts = [
    { name: 'cores', cost: 11.992718707214735, yield: 0.935775949077624, count: 8, bondYield: 0.99 },
    { name: 'I/O', cost: 32.01763207186039, yield: 0.7208082797404005, bondYield: 0.99 },
  ];
  expectClose(assemblyCost({ name: 'package', cost: 45.36, parts }).unitCost, 210.5110546570559);
});

test("gives CATCH's figures for a die under an imperfect test", () => {
  const tested = { ...die, cost: 30.938177052371543, yield: 0.573921028466483, test: { detection: 0.9, cost: 1.212 } };
  const { unitCost, apparentYield, defectLevel } = assemblyCost(tested);
  expectClose(unitCost, 52.147070017921685);
  expectClose(apparentYield, 0.6165289256198346);
  expectClose(defectLevel, 0.06910932380101276);
});

describe('a production line', () => {
  const dram = { name: 'DRAM', cost: 3, yield: 0.8, test: { detection: 0.7, cost: 0.2 } };
  const stack = {
    name: 'stack',
    cost: 5,
    yield: 0.95,
    test: { detection: 0.8, cost: 1 },
    parts: [{ ...dram, count: 5, tolerated: 1, bondYield: 0.97 }],
  };
  const gpu = { name: 'GPU', cost: 90, yield: 0.6, test: { detection: 0.9, cost: 4 }, bondYield: 0.98 };
  const module = { name: 'module', cost: 20, yield: 0.9, parts: [gpu, { ...stack, count: 3, tolerated: 1 }] };

  test.each([0, 0.6])('agrees, with a module test that finds %d of the bad', (detection) => {
    const held = { ...module, test: { detection, cost: 2 }, bondYield: 0.99 };
    const whole = { ...packaged(held), test: { detection: 0.85, cost: 3 } };
    const model = assemblyCost(whole);
    const [batches, units] = [30, 2000];
    const runs = Array.from({ length: batches }, (_, seed) => runLine(whole, units, seed));
    function expectMean(expected, figureOf) {
      const figures = runs.map(figureOf);
      const mean = figures.reduce((total, figure) => total + figure) / batches;
      const error = Math.hypot(...figures.map((figure) => figure - mean)) / Math.sqrt(batches * (batches - 1));
      expect(Math.abs(mean - expected)).toBeLessThan(4 * error);
      expect(error).toBeLessThan(0.05 * expected);
    }
    expectMean(model.unitCost, ({ spent }) => spent / units);
    expectMean(model.defectLevel, ({ bad }) => bad / units);
    expectMean(model.yield, ({ working, made }) => working / made.get('package'));
    expectMean(model.apparentYield, ({ made }) => units / made.get('package'));
    expectMean(itemsOf(model).test, (run) => run.test / units);
    for (const part of model.parts) expectMean(part.made, ({ made }) => made.get(part.name) / units);
    for (const { name, cost, yield: good } of [dram, gpu]) {
      const { scrappedDies } = model.parts.find((part) => part.name === name);
      expectMean(scrappedDies, ({ soundScrapped }) => (soundScrapped.get(name) * cost) / good / units);
    }
  });
});

describe('a tiny defect level keeps its digits', () => {
  test('through untested levels', () => {
    const missed = 2 ** -50;
    let part = { ...die, test: { detection: 1 - missed } };
    expectClose(assemblyCost(part).defectLevel, missed / (1 + missed), 1e-15);
    for (let level = 0; level < 3; level++) part = { ...packaged({ ...part, count: 2 }), test: { detection: 0 } };
    expectClose(assemblyCost(part).defectLevel, 8 * missed, 1e-14);
  });

  test('where spares make it', () => {
    const fail = 2 ** -26;
    const whole = { ...packaged({ ...die, count: 3, tolerated: 1, bondYield: 1 - fail }), test: { detection: 0 } };
    expectClose(assemblyCost(whole).defectLevel, 3 * fail ** 2 - 2 * fail ** 3, 1e-14);
  });
});

describe('the rows', () => {
  test('say where the money goes', () => {
    // A shipped unit takes 1.25 packages, 2.5 good dies, and 5 dies in all.
    const result = assemblyCost({ ...packaged({ ...die, count: 2, test: { cost: 1 } }), yield: 0.8 });
    expect(itemsOf(result)).toEqual({ silicon: 20, badDies: 20, assembly: 5, test: 5, scrappedDies: 10, oneOff: 0 });
    expect(result.parts).toMatchObject([
      { name: 'package', within: null, count: 1, made: 1.25, cost: 5 },
      { name: 'die', within: 'package', count: 2, made: 5, cost: 55 },
    ]);
  });

  test('count a bad die as bad, whichever test finds it', () => {
    const untested = { ...die, test: { detection: 0 } };
    expect(itemsOf(assemblyCost(packaged(untested)))).toMatchObject({ silicon: 10, badDies: 10, scrappedDies: 0 });
    // Of 8 dies in 4 packages, 2 are shipped, 2 are bad beside them, and 2 good ones are lost with 2 more bad ones.
    const pair = assemblyCost(packaged({ ...untested, count: 2 }));
    expect(itemsOf(pair)).toMatchObject({ silicon: 20, badDies: 20, scrappedDies: 40 });
  });

  test('follow the kind of a part', () => {
    const base = { ...die, kind: 'die', parts: [{ name: 'lid', cost: 1, kind: 'assembly', bondYield: 0.5 }] };
    expect(itemsOf(assemblyCost(base))).toMatchObject({ silicon: 10, badDies: 10, scrappedDies: 20, assembly: 4 });
  });

  test('sum to the unit cost, and none is negative', () => {
    const share = fc.oneof(fc.constant(1), fc.double({ min: 0.3, max: 1, noNaN: true }));
    const cost = fc.nat(100);
    const fields = {
      name: fc.uuid(),
      cost,
      yield: share,
      oneOffCost: cost,
      test: fc.record({ detection: share, cost }),
    };
    const mounting = { count: fc.integer({ min: 1, max: 5 }), tolerated: fc.nat(1), bondYield: share };
    const held = (depth) =>
      fc.array(fc.record({ ...fields, ...mounting, parts: depth ? held(depth - 1) : fc.constant([]) }), {
        maxLength: 3,
      });
    fc.assert(
      fc.property(fc.record({ ...fields, parts: held(2) }), (whole) => {
        const { unitCost, rows, parts } = assemblyCost(whole, { volume: 3 });
        expectClose(sum(rows, 'cost'), unitCost);
        expectClose(sum(parts, 'cost'), unitCost);
        expect(rows.filter((row) => row.cost < 0)).toEqual([]);
      }),
    );
  });
});

describe('one-off costs', () => {
  const designed = { ...die, oneOffCost: 6000 };

  test('are paid once for each design, whatever its count and yield', () => {
    const stack = { name: 'stack', cost: 0, oneOffCost: 1000, parts: [{ ...designed, count: 4 }] };
    const result = assemblyCost(packaged(die, designed, { ...stack, count: 2 }), { volume: 100 });
    expect(result).toMatchObject({ recurringCost: 204, unitCost: 274 });
    expect(result.parts.map(({ oneOff }) => oneOff)).toEqual([0, 0, 60, 10, 0]);
  });

  test('need a volume, and a name for each design', () => {
    expectRefusal(() => assemblyCost(designed), 'options.volume');
    expectRefusal(() => assemblyCost(designed, { volume: 0 }), 'options.volume');
    for (const key of ['oneOffCost', 'cost']) {
      const whole = packaged(designed, { ...designed, [key]: 7 });
      expectRefusal(() => assemblyCost(whole, { volume: 1 }), `parts[1].${key}`, 'a name of its own');
    }
  });
});

describe('a cost of null', () => {
  test.each([
    ['"die" never passes its test', { ...die, yield: 0 }],
    ['"die" never passes its test', packaged({ ...die, yield: 0, count: 2, tolerated: 2 })],
    ['"package" never passes its test', packaged({ ...die, bondYield: 0 })],
    ['"die" costs more than a number can hold', { ...die, yield: 5e-324 }],
  ])('says that %s', (reason, part) => {
    expect(assemblyCost(part)).toMatchObject({ unitCost: null, defectLevel: null, rows: [], reason });
  });

  test('is not that of bad units that pass', () => {
    const result = assemblyCost({ ...die, yield: 0, test: { detection: 0.5 } });
    expect(result).toMatchObject({ unitCost: 20, yield: 0, defectLevel: 1 });
  });
});

describe('bad input', () => {
  test.each([
    ['part', null],
    ['name', { cost: 1 }],
    ['count', { ...die, count: 2 }],
    ['parts', { ...die, parts: { die } }],
    ['parts[0]', { ...die, parts: Array(1) }],
    ['parts[0].cost', packaged({ ...die, cost: null })],
    ['parts[1].yield', packaged(die, { ...die, yield: 1.01 })],
    ['parts[0].parts[0].tolerated', packaged(packaged({ ...die, count: 2, tolerated: 3 }))],
    ['parts[0].count', packaged({ ...die, count: 1.5 })],
    ['parts[0].bondYield', packaged({ ...die, bondYield: 99 })],
    ['parts[0].test.coverage', packaged({ ...die, test: { coverage: 0.9 } })],
    ['parts[0].test.detection', packaged({ ...die, test: { detection: '0.9' } })],
  ])('is refused at %s', (path, part) => expectRefusal(() => assemblyCost(part), path));

  test('includes a part that contains itself', () => {
    const whole = packaged(packaged(die));
    whole.parts[0].parts.push(whole);
    expectRefusal(() => assemblyCost(whole), 'parts[0].parts[1]', 'contains itself');
  });

  test('includes too many parts, and too deep', () => {
    const nested = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, die);
    const chain = (levels) => nested(levels, (part) => packaged(part));
    expect(assemblyCost(chain(1000)).unitCost).toBe(4020);
    expectRefusal(() => assemblyCost(chain(1001)), 'part', '1000 deep');
    expectRefusal(() => assemblyCost(nested(60, (part) => packaged(part, part))), 'part', '10000 parts');
  });
});
