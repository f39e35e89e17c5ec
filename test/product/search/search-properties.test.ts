import { cheapestDesign, compareCosts, diesPerWafer, leastRegretDesign } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sizeOfArea } from '../../../src/model/wafer/die.js';
import { makeBound, mostDies } from '../../../src/product/search/bounds.js';
import { readSpace } from '../../../src/product/search/space.js';
import { everyDesign } from './brute-force.js';
import { gridOffsets, outlines, processes, spaces } from './random-spaces.js';

/** `SPACES=20 npm test` tries twenty times as many. */
const MORE = Number(process.env.SPACES ?? 1);
const TIMEOUT = 60_000 * MORE;

const near = (value, expected, scale = expected) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(3e-10 * scale);
const isRowOf = (row, { columns }) => Object.entries(columns).every(([key, value]) => row[key] === value);

/** What is minimised: the cost of a good die, or revenue with its sign changed. */
function outlayOf({ costPerGoodDie, revenue }) {
  return revenue === undefined ? (costPerGoodDie ?? Infinity) : -revenue || Infinity;
}

test(
  'the best designs are those of brute force, in its order',
  () => {
    fc.assert(
      fc.property(spaces, processes, fc.constantFrom(1, 4), (space, fab, count) => {
        const { processor, wafer, grades, choices } = space;
        const options = { ...space.options, systematicYield: 0.9 };
        const figuresOf = (built, sold) => compareCosts(built, fab, wafer, sold, options).rows[1];
        const all = everyDesign(processor, grades, choices).map((design) => ({
          ...design,
          ...figuresOf(design.processor, design.sold),
        }));
        const outlays = all.map(outlayOf).filter(Number.isFinite);
        outlays.sort((first, second) => first - second);

        const { best, rows, designs } = cheapestDesign(processor, fab, wafer, grades, choices, {
          ...options,
          rows: count,
        });
        expect(designs).toBe(all.length);
        expect(rows).toHaveLength(Math.min(count, outlays.length));
        for (const [rank, row] of rows.entries()) {
          const same = all.find((design) => isRowOf(row, design));
          expect([row.areaMm2, row.dies]).toEqual([same.areaMm2, same.dies]);
          near(row.yield, same.yield);
          for (const expected of [outlays[rank], outlayOf(same)]) near(outlayOf(row), expected, Math.abs(expected));
        }
        if (!best) return;
        near(outlayOf(figuresOf(best.processor, best.grades ?? best.tolerances)), outlays[0], Math.abs(outlays[0]));
      }),
      { numRuns: 20 * MORE, seed: 14, endOnFailure: true },
    );
  },
  TIMEOUT,
);

test(
  'the least worst-case regret is that of brute force',
  () => {
    const scenario = fc.record({ process: processes, systematicYield: fc.constantFrom(1, 0.5) });
    const scenarios = fc.array(scenario, { minLength: 2, maxLength: 3 });
    fc.assert(
      fc.property(spaces, scenarios, fc.constantFrom('relative', 'absolute'), (space, fabs, regret) => {
        const { processor, wafer, grades, choices, options } = space;
        const all = everyDesign(processor, grades, choices).map((design) => ({
          ...design,
          outlays: fabs.map(({ process, systematicYield }) =>
            outlayOf(
              compareCosts(design.processor, process, wafer, design.sold, { ...options, systematicYield }).rows[1],
            ),
          ),
        }));
        const least = fabs.map((_, at) => Math.min(...all.map(({ outlays }) => outlays[at])));
        const found = leastRegretDesign(processor, fabs, wafer, grades, choices, { ...options, regret, rows: 2 });
        if (least.includes(Infinity)) return void expect(found.best).toBeNull();

        const regretOf = (outlay, at) => (outlay - least[at]) / (regret === 'relative' ? Math.abs(least[at]) : 1);
        const worsts = all.map(({ outlays }) => Math.max(...outlays.map(regretOf))).sort((one, other) => one - other);
        const scale = regret === 'relative' ? 1 : Math.max(...least.map(Math.abs));
        for (const [rank, worst] of worsts.slice(0, 2).filter(Number.isFinite).entries()) {
          near(found.rows[rank].worstRegret, worst, scale + worst);
        }
        expect(found.costs).toHaveLength(found.rows.length * fabs.length);
        for (const [index, cost] of found.costs.entries()) {
          const at = index % fabs.length;
          const expected = all.find((design) => isRowOf(found.rows[cost.design], design)).outlays[at];
          near(outlayOf(cost), expected, Math.abs(expected));
          near(cost.regret, regretOf(expected, at), scale + cost.regret);
          if (found.processes[at].bestDesign === cost.design) expect(cost.regret).toBe(0);
        }
      }),
      { numRuns: 8 * MORE, seed: 14, endOnFailure: true },
    );
  },
  TIMEOUT,
);

// A bound that is a little too low seldom changes a winner, so the bounds are tested apart, where they are tightest.
test(
  'no design is worth more than the bound on a range of one choice',
  () => {
    let falls = 0;
    fc.assert(
      fc.property(spaces, processes, fc.nat(), ({ processor, wafer, grades, choices, options }, fab, other) => {
        const space = readSpace(processor, wafer, grades, choices, options);
        const bound = makeBound(space, fab);
        for (const [at, { values }] of space.choices.entries()) {
          const designs = values.map((_, pick) =>
            space.choices.map((choice, index) => (index === at ? pick : other % choice.values.length)),
          );
          const worths = designs.map((picks) => bound({ low: picks, high: picks }).value);
          const most = Math.max(...worths);
          if (most > worths.at(-1) * (1 + 1e-9)) falls++;
          expect(bound({ low: designs[0], high: designs.at(-1) }).value).toBeGreaterThanOrEqual(most * (1 - 1e-12));
        }
      }),
      { numRuns: 40 * MORE, seed: 14, endOnFailure: true },
    );
    // The largest design would not have done.
    expect(falls).toBeGreaterThan(10);
  },
  TIMEOUT,
);

test('no die in a range of areas has more sites than the bound', () => {
  let rises = 0;
  const areas = fc.tuple(fc.integer({ min: 30, max: 900 }), fc.constantFrom(0.002, 0.02, 0.2));
  const halved = fc.constant({ diameterMm: 300, flatLengthMm: 290, flatExclusionMm: 60 });
  fc.assert(
    fc.property(fc.oneof(outlines, halved), gridOffsets, areas, (outline, gridOffset, [least, growth]) => {
      const wafer = { ...outline, gridOffset };
      const sizes = Array.from({ length: 13 }, (_, step) => sizeOfArea(least * (1 + (growth * step) / 12), 0.7));
      const counts = sizes.map(({ areaMm2 }) => diesPerWafer({ areaMm2, aspectRatio: 0.7 }, wafer));
      if (Math.max(...counts) > counts[0]) rises++;
      expect(mostDies(sizes[0], sizes[12], wafer, {})).toBeGreaterThanOrEqual(Math.max(...counts));
    }),
    { numRuns: 500 * MORE, seed: 14 },
  );
  // The count of the least die would not have done.
  expect(rises).toBeGreaterThan(5);
});
