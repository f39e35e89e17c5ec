import fc from 'fast-check';

const whole = (min, max) => fc.integer({ min, max });
const oneOf = fc.constantFrom;
const counts = (most) => fc.uniqueArray(whole(0, most), { minLength: 2, maxLength: 3 }).map((list) => list.sort());

// Among them are a code that only adds weak cells, and larger codes that protect less than smaller ones.
const CODES = [
  null,
  { dataBits: 64, checkBits: 1, corrects: 0 },
  { dataBits: 256, checkBits: 18, corrects: 2 },
  { dataBits: 64, checkBits: 8, corrects: 1 },
  { dataBits: 64, checkBits: 40, corrects: 1 },
];

const cache = fc.record(
  {
    sizeBytes: oneOf(512, 2048),
    blockBytes: oneOf(64),
    ways: oneOf(2),
    copies: whole(1, 2),
    densityFactor: oneOf(0.2, 3),
    areaModel: fc.record({ dataAreaMm2: whole(1, 12), tagAreaMm2: whole(0, 4), availabilityAreaMm2: oneOf(0, 0.1, 2) }),
    redundancy: fc.record({ arrays: oneOf(1, 2), spareRows: whole(0, 1) }),
  },
  { requiredKeys: ['sizeBytes', 'blockBytes', 'ways', 'areaModel'], noNullPrototype: true },
);
const memory = fc.record({
  areaMm2: whole(2, 30),
  densityFactor: oneOf(1, 0.2, 3),
  repairAreaMm2: oneOf(0, 0.5, 8),
  arrays: whole(1, 4),
  rows: oneOf(8, 64),
  columns: oneOf(16, 256),
  cellFailure: oneOf(0, 1e-5, 2e-4, 2e-3),
  columnRepair: oneOf('any', 'segment'),
  codeCovers: oneOf('weak-cells', 'cells', 'nothing'),
  faultShares: oneOf(
    { singleCell: 1 },
    { singleCell: 0.5, wordLine: 0.2, doubleBitLine: 0.3 },
    { bitLine: 0.3, wordLinePair: 0.2, fatal: 0.5 },
  ),
});
const pool = fc.record({ units: whole(2, 3), unitAreaMm2: whole(1, 15), spareUnits: whole(0, 1) });

/** Cores inside clusters or beside them, with the cache and the memory at any level. */
const processors = fc
  .tuple(whole(1, 60), pool, pool, cache, memory, fc.boolean(), whole(0, 2), whole(0, 2))
  .map(([logicAreaMm2, outer, inner, l2, l3, isNested, cacheLevel, memoryLevel]) => {
    const levels = [{ logicAreaMm2 }, { ...outer }, { ...inner }];
    const [chip, cluster, core] = levels;
    chip.pools = isNested ? { cluster } : { cluster, core };
    if (isNested) cluster.pools = { core };
    levels[cacheLevel].caches = { l2 };
    levels[memoryLevel].memories = { l3 };
    return { processor: chip, cluster, core, isNested };
  });

function tolerancesOf({ cluster, core, isNested }) {
  return fc.tuple(whole(0, 1), whole(0, 1), whole(0, 2), whole(0, 2)).map(([clusters, cores, form, slack]) => {
    const tolerances = {};
    if (cluster.spareUnits + clusters > 0) tolerances.cluster = cluster.spareUnits + clusters;
    if (!isNested || form < 2) tolerances.core = core.spareUnits + cores;
    const all = cluster.units * core.units;
    const spares = all - (cluster.units - cluster.spareUnits) * (core.units - core.spareUnits);
    if (isNested && form > 0) tolerances['core.total'] = Math.min(all, spares + slack);
    return tolerances;
  });
}

const CHOICES = [
  ['cluster', 'spareUnits', counts(2)],
  ['core', 'spareUnits', counts(3)],
  ['l2', 'tolerated', counts(3)],
  ['l2', 'spareRows', counts(3)],
  ['l3', 'spareRows', counts(4)],
  ['l3', 'spareColumns', counts(4)],
  ['l3', 'ecc', fc.shuffledSubarray(CODES, { minLength: 2, maxLength: 4 })],
];
const choices = fc
  .shuffledSubarray(CHOICES, { minLength: 3, maxLength: 4 })
  .chain((kinds) => fc.tuple(...kinds.map(([name, key, values]) => values.map((own) => [name, key, own]))))
  .map((picked) => {
    const byName = {};
    for (const [name, key, values] of picked) byName[name] = { ...byName[name], [key]: values };
    return byName;
  });

export const gridOffsets = fc.oneof(
  oneOf('best', 'corner', 'centered'),
  fc.record({ xMm: whole(-60, 60), yMm: whole(-60, 60) }),
);
export const outlines = oneOf(
  { diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1 },
  { diameterMm: 100, flatLengthMm: 32 },
  { diameterMm: 200, flatExclusionMm: 30, scribeMm: { xMm: 2, yMm: 0 } },
  { widthMm: 120, heightMm: 90 },
);

export const processes = fc.record({
  clustering: oneOf(0.5, 3, 'poisson', 'poisson'),
  defectsPerCm2: oneOf(0.02, 0.3, 1, 3, { logic: 0.2, tags: 6, data: 2 }),
});

/** The arguments of a search, but for the process. Prices may rise from one grade to the next. */
export const spaces = processors.chain((chip) =>
  fc
    .record({
      outline: outlines,
      gridOffset: gridOffsets,
      tolerances: fc.array(tolerancesOf(chip), { minLength: 1, maxLength: 3 }),
      firstBlocks: oneOf({}, { l2: 0 }, { l2: 1 }),
      prices: fc.option(fc.tuple(whole(1, 9), whole(0, 9), whole(0, 9)), { freq: 3 }),
      choices,
      options: fc.record({
        method: oneOf('grid', 'grid', 'approximate'),
        model: oneOf('exact', 'published'),
        aspectRatio: oneOf(1, 0.6),
      }),
    })
    .map(({ outline, gridOffset, tolerances, firstBlocks, prices, choices: chosen, options }) => {
      const grades = tolerances.map((own, at) => ({
        name: `g${at}`,
        tolerances: { ...own, ...(at === 0 && firstBlocks) },
      }));
      const isGraded = grades.length > 1;
      const priced = isGraded && prices && Object.fromEntries(grades.map(({ name }, at) => [name, prices[at]]));
      return {
        processor: chip.processor,
        wafer: { ...outline, gridOffset, cost: 5000 },
        grades: isGraded ? grades : tolerances[0],
        choices: chosen,
        options: { ...options, ...(priced && { prices: priced }) },
      };
    }),
);
