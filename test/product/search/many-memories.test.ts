import { cheapestDesign, compareCosts, diesPerWafer, leastRegretDesign, memoryYield, processorArea } from 'chip-yield';
import { expect, test } from 'vitest';
import { everyDesign } from './brute-force.js';
import { macros } from './macros.js';

const wafer = { diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1, gridOffset: 'centered', cost: 15000 };
const costOf = (processor, process, tolerances = {}, options = {}) =>
  compareCosts(processor, process, wafer, tolerances, options).rows[1].costPerGoodDie;

/** With no clustering the yields multiply, so the best design is on the exact front of area against yield. */
function exactFront(memories, process) {
  let front = [{ areaMm2: 0, yield: 1 }];
  for (const memory of Object.values(memories)) {
    const builds = [0, 2].map((spareColumns) => ({ ...memory, spareColumns }));
    const grown = builds.flatMap((built) => {
      const { areaMm2 } = processorArea({ logicAreaMm2: 0, memories: { built } });
      const own = memoryYield(built, process);
      return front.map((earlier) => ({ areaMm2: earlier.areaMm2 + areaMm2, yield: earlier.yield * own }));
    });
    front = [];
    for (const design of grown.sort((first, second) => first.areaMm2 - second.areaMm2)) {
      if (design.yield > (front.at(-1)?.yield ?? 0)) front.push(design);
    }
  }
  return front;
}

/** From 67 on, there are too many designs to try for a proof, and the knapsack answers. */
const MEMORIES = Number(process.env.MEMORIES ?? 70);

test.each([
  [1, {}],
  [2, { repairAreaMm2: 0.02, densityFactor: 4 }],
])('the choice for many memories is within 1e-5 of an exact knapsack (seed %i, %o)', (seed, own) => {
  const process = { clustering: 'poisson', defectsPerCm2: 0.03 };
  const { memories, choices } = macros(MEMORIES, { seed, own: () => own });
  const options = { method: 'approximate', rows: 2 };
  const found = cheapestDesign({ logicAreaMm2: 40, memories }, process, wafer, {}, choices, options);
  const costs = exactFront(memories, process).map((design) => {
    const dies = diesPerWafer({ areaMm2: 40 + design.areaMm2 }, wafer, { method: 'approximate' });
    return wafer.cost / (dies * design.yield * Math.exp(-0.4 * 0.03));
  });
  expect(found.best.costPerGoodDie / Math.min(...costs) - 1).toBeLessThan(1e-5);
  // The choice is a real one: some memories get spares, and some none.
  const spared = Object.values(found.processor.memories).filter(({ spareColumns }) => spareColumns > 0).length;
  expect(Math.min(spared, MEMORIES - spared)).toBeGreaterThan(MEMORIES / 10);
});

test('a search that is not proved says so, and no one memory can be built better', () => {
  const process = { clustering: 2, defectsPerCm2: 0.05 };
  const { memories, choices } = macros(80, { own: (random) => ({ cellFailure: random() < 0.5 ? 1e-9 : 0 }) });
  const found = cheapestDesign({ logicAreaMm2: 40, memories }, process, wafer, {}, choices, { rows: 3 });
  expect(found).toMatchObject({ proved: false, designs: 2 ** 80 });
  expect(found.warning).toMatch(/stopped before it had proved its best; no design is better by more than [\d.]+ %/);
  expect(found.rows).toHaveLength(3);
  const { costPerGoodDie } = found.best;
  expect(costOf(found.processor, process) / costPerGoodDie).toBeCloseTo(1, 12);
  for (const [name, memory] of Object.entries(found.processor.memories)) {
    const changed = { ...found.processor.memories, [name]: { ...memory, spareColumns: 2 - memory.spareColumns } };
    expect(costOf({ logicAreaMm2: 40, memories: changed }, process)).toBeGreaterThan(costPerGoodDie * (1 - 1e-6));
  }
});

test('a few memories are proved, with no warning', () => {
  const { memories, choices } = macros(12);
  const found = cheapestDesign(
    { logicAreaMm2: 40, memories },
    { clustering: 2, defectsPerCm2: 0.2 },
    wafer,
    {},
    choices,
  );
  expect(found.proved).toBe(true);
  expect(found.warning).toBeUndefined();
});

test('where repair has a price, only the larger macros get it, as brute force finds', () => {
  const { memories, choices } = macros(8, { own: () => ({ arrays: 2, columns: 256, repairAreaMm2: 1.5 }) });
  const [processor, process] = [
    { logicAreaMm2: 40, memories },
    { clustering: 2, defectsPerCm2: 0.5 },
  ];
  const options = { method: 'approximate' };
  const found = cheapestDesign(processor, process, wafer, {}, choices, options);
  const costs = everyDesign(processor, {}, choices).map((design) => costOf(design.processor, process, {}, options));
  const least = costs.sort((one, other) => one - other).slice(0, 10);
  expect(found.rows.map((row) => row.costPerGoodDie)).toEqual(least.map((cost) => expect.closeTo(cost, 9)));
  const bySize = Object.values(found.processor.memories).sort((one, other) => one.areaMm2 - other.areaMm2);
  expect(bySize.map(({ spareColumns }) => spareColumns).join('')).toMatch(/^0+2+$/);
});

test('memories inside a pool are decided too, and for several processes', () => {
  const { memories, choices } = macros(70, { totalMm2: 10 });
  const processor = { logicAreaMm2: 20, pools: { core: { units: 4, unitAreaMm2: 2, memories } } };
  const processes = [0.1, 0.5].map((defectsPerCm2) => ({ clustering: 2, defectsPerCm2 }));
  const found = leastRegretDesign(processor, processes, wafer, {}, choices, { rows: 1 });
  expect(found.proved).toBe(false);
  expect(found.warning).toMatch(/proved/);
  for (const [at, process] of processes.entries()) {
    const own = found.costs.find((row) => row.design === found.processes[at].bestDesign && row.process.endsWith(at));
    expect(own.regret).toBe(0);
    expect(own.costPerGoodDie).toBeLessThan(costOf(processor, process));
  }
});
