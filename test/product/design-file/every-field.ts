// Designs that between them hold every numeric field, with as little as can be that ties one field to another.
const cache = { sizeBytes: 1024, blockBytes: 1, ways: 1, addressBits: 64 };
const ecc = { dataBits: 64, checkBits: 8, corrects: 1, fieldPolynomial: 0x89 };
const memory = { areaMm2: 1, rows: 64, columns: 64 };
const test = { detection: 0.9, cost: 1 };
const mounting = { count: 2, tolerated: 0, bondYield: 0.9, test };
const process = { clustering: 2, defectsPerCm2: 0.1 };
const plain = { processor: { logicAreaMm2: 1 }, process };
const faultShares = {
  singleCell: 1,
  wordLinePair: 0,
  bitLinePair: 0,
  wordLine: 0,
  doubleWordLine: 0,
  bitLine: 0,
  doubleBitLine: 0,
  fatal: 0,
};

export const DESIGNS: object[] = [
  {
    process: { clustering: 2, defectsPerCm2: { logic: 0.1, tags: 0.1, data: 0.1 } },
    processor: {
      logicAreaMm2: 1,
      areaModel: { featureSizeNm: 90 },
      leakage: { medianWatts: 10, logSigma: 0.3, correlation: 0.5 },
      caches: {
        l1: { ...cache, statusBits: 2, copies: 1, densityFactor: 1, faultyBlocks: [1], spareBlocks: 0 },
        l2: { ...cache, areaModel: { featureSizeNm: 90 }, redundancy: { arrays: 1, spareRows: 1 }, victimBlocks: 0 },
        l3: { ...cache, areaModel: { bitCellAreaUm2: 0.1, arrayEfficiency: 0.7 } },
        l4: { ...cache, areaModel: { dataAreaMm2: 1, tagAreaMm2: 1, supportAreaMm2: 1, availabilityAreaMm2: 1 } },
      },
      pools: {
        core: {
          units: 4,
          unitAreaMm2: 1,
          spareUnits: 0,
          densityFactor: 1,
          speed: { meanGHz: 3, dieSigmaGHz: 0.1, unitSigmaGHz: 0.1 },
        },
      },
      memories: {
        sram: { ...memory, densityFactor: 1, arrays: 1, spareRows: 1, spareColumns: 1, repairAreaMm2: 0.1 },
        coded: { ...memory, ecc, cellFailure: 1e-6, faultShares },
      },
    },
    grades: [{ name: 'top', tolerances: { core: 0 }, minGHz: { core: 3 }, maxLeakageWatts: 20 }],
    choices: {
      core: { spareUnits: 1 },
      sram: { spareRows: 1, spareColumns: 1 },
      l1: { tolerated: 1 },
    },
  },
  {
    process,
    processor: {
      logicAreaMm2: 1,
      areaModel: { bitCellAreaUm2: 0.1, arrayEfficiency: 0.7 },
      caches: { l1: cache },
      pools: { core: { units: 1, unitAreaMm2: 1 } },
      memories: { sram: memory },
    },
    budget: 1,
    fixed: { l1: 1 },
    choices: { core: { spareUnits: [1] }, sram: { spareRows: [1], spareColumns: [1] }, l1: { tolerated: [1] } },
  },
  {
    ...plain,
    systematicYield: 0.9,
    aspectRatio: 1,
    maxAreaMm2: 858,
    wafer: { dies: 100, cost: 1000 },
    prices: { good: 100 },
    demand: { good: 1000 },
    wafers: 10,
    oneOffCost: 1e6,
    chiplets: {
      io: {
        processor: { logicAreaMm2: 1, pools: { lane: { units: 4, unitAreaMm2: 1 } } },
        systematicYield: 0.9,
        tolerances: { lane: 1 },
        oneOffCost: 1e6,
      },
    },
    packages: {
      good: {
        dies: 1,
        bondYield: 1,
        cost: 1,
        yield: 0.9,
        test,
        returnCost: 10,
        parts: [
          { name: 'stack', cost: 1, yield: 0.9, oneOffCost: 1, ...mounting },
          { die: 'io', ...mounting },
        ],
      },
    },
  },
  {
    ...plain,
    wafer: { diameterMm: 30, edgeExclusionMm: 1, flatLengthMm: 1, flatExclusionMm: 1, scribeMm: 0.1, cost: 1000 },
  },
  { ...plain, wafer: { diameterMm: 30, scribeMm: { xMm: 0.1, yMm: 0.1 }, gridOffset: { xMm: 0, yMm: 0 } } },
  { ...plain, wafer: { widthMm: 30, heightMm: 30, edgeExclusionMm: 1, scribeMm: 0.1, gridOffset: 'corner', cost: 1 } },
  { ...plain, wafer: { widthMm: 30, heightMm: 30, scribeMm: { xMm: 0.1, yMm: 0.1 }, gridOffset: { xMm: 0, yMm: 0 } } },
];
