import { createRandom, drawIndex } from '../../../src/base/numerics/random.js';

export const registers = { areaMm2: 0.51, arrays: 8, rows: 256, columns: 128, spareColumns: 1 };
export const gpu = {
  logicAreaMm2: 125.84,
  pools: {
    gpc: { units: 8, unitAreaMm2: 4.56, pools: { tpc: { units: 9, unitAreaMm2: 4.09, memories: { registers } } } },
    hbm: { units: 6, unitAreaMm2: 13.7, densityFactor: 0.5 },
  },
};

export function cacheOf(blocks, dataAreaMm2, more = {}) {
  const areaModel = {
    dataAreaMm2,
    tagAreaMm2: dataAreaMm2 / 8,
    availabilityAreaMm2: dataAreaMm2 / 100,
    supportAreaMm2: 0,
  };
  return { sizeBytes: 64 * blocks, blockBytes: 64, ways: 1, areaModel, ...more };
}

/** Sizes for trees that a brute force can take, that a sampler can, and that only the model can. */
export const TINY = { units: [1, 2, 2, 3], blocks: [1, 2], arrays: [1, 2], area: 10 };
export const SMALL = { units: [1, 2, 3, 5], blocks: [2, 8, 64], arrays: [1, 4], area: 1 };
export const LARGE = { units: [2, 4, 9, 16, 64], blocks: [64, 4096], arrays: [1, 32], area: 0.002 };

/** A seeded random processor up to four deep, with a process, and a function that draws tolerances for it. */
export function randomTree(seed, sizes) {
  const random = createRandom(seed);
  const pick = (choices) => choices[drawIndex(random, choices.length)];
  const area = () => sizes.area * 10 ** (2 * random() - 1);
  const limits = [];
  let named = 0;

  function cache(name) {
    const blocks = pick(sizes.blocks);
    limits.push({ name, most: blocks });
    const described = cacheOf(blocks, area(), { copies: pick([1, 1, 1, 2]) });
    described.areaModel.supportAreaMm2 = pick([0, 0, area() / 10]);
    if (random() < 0.3) described.redundancy = { arrays: pick([1, Math.min(2, blocks)]), spareRows: pick([1, 1, 2]) };
    return described;
  }

  function memory() {
    const faultShares = {
      singleCell: 0.25,
      wordLinePair: 0.25,
      bitLinePair: 0.125,
      bitLine: 0.125,
      doubleWordLine: 0.1875,
      fatal: 0.0625,
    };
    return {
      ...{ areaMm2: area(), arrays: pick(sizes.arrays), rows: 16, columns: 32 },
      ...{ spareRows: pick([0, 1, 3]), spareColumns: pick([0, 2]) },
      ...pick([{}, { faultShares }]),
      ...pick([{}, {}, { cellFailure: 1e-5 }, { cellFailure: 3e-3, ecc: { dataBits: 8, checkBits: 4, corrects: 1 } }]),
    };
  }

  function contents(depth, holders) {
    const held = { caches: {}, pools: {}, memories: {} };
    for (let count = depth === 0 ? pick([1, 2]) : pick([0, 1, 1, 1, 2]); count > 0 && depth < 4; count--) {
      const name = `part${named++}`;
      const kind = depth + count === 1 ? 'pools' : pick(['pools', 'pools', 'pools', 'caches', 'memories']);
      held[kind][name] = kind === 'pools' ? pool(name, depth, holders) : kind === 'caches' ? cache(name) : memory();
    }
    return held;
  }

  function pool(name, depth, holders) {
    const units = Math.min(pick(sizes.units), Math.max(1, Math.floor(2000 / holders)));
    limits.push({ name, most: units });
    if (depth > 0) limits.push({ name: `${name}.total`, most: holders * units });
    const before = named;
    const held = contents(depth + 1, holders * units);
    return {
      units,
      unitAreaMm2: named > before ? pick([0, area()]) : area(),
      densityFactor: pick([1, 1, 0.5]),
      ...held,
    };
  }

  const processor = { logicAreaMm2: pick([0, area()]), ...contents(0, 1) };
  const density = 10 ** (3 * random() - 2.5);
  const process = {
    clustering: pick([0.6, 2, 20, 'poisson']),
    defectsPerCm2: { logic: density, tags: 2 * density, data: 3 * density },
  };
  const tolerances = () =>
    Object.fromEntries(
      limits
        .filter(() => random() < 0.7)
        .map(({ name, most }) => [name, drawIndex(random, Math.min(most, pick([1, 3, 12])) + 1)]),
    );
  return { processor, process, limits, tolerances };
}

/** So many seeds. Set TREES to a factor for a longer run. */
export const seeds = (count) => Array.from({ length: count * Number(process.env.TREES ?? 1) }, (_, seed) => seed);
