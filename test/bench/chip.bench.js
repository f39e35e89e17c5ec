// Set PYTHON to choose the interpreter. It needs SciPy.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import {
  bestSplit,
  chipLoss,
  chipYield,
  lossSources,
  processorChip,
  processorYield,
  smallestTolerance,
  yieldBins,
  yieldCurve,
  yieldGrid,
} from 'chip-yield';
import { bestMs, report } from './measure.js';

// Illustrative: a two-level processor of the papers' time, with 1.7 faults on the mean chip.
const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 1, addressBits: 32 };
const caches = { l1d: l1, l1i: l1, l2: { ...l1, sizeBytes: 96 * 1024, ways: 3 } };
const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 500 }, caches };
const fab = { clustering: 2, defectsPerCm2: 1 };
const ranges = { l1d: 3, l1i: 3, l2: 16 };
const rows = yieldGrid(processor, fab, ranges);
const chips = rows.map(({ l1d, l1i, l2 }) => processorChip(processor, fab, { l1d, l1i, l2 }));

function runScipy() {
  const script = fileURLToPath(new URL('chip_yield_scipy.py', import.meta.url));
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, [script], { input: JSON.stringify(chips) });
    if (status === 0) return JSON.parse(stdout);
  }
  return null;
}

const oneByOneMs = bestMs(() => chips.map((chip) => chipYield(chip)), { rounds: 20 });
const gridMs = bestMs(() => yieldGrid(processor, fab, ranges), { rounds: 20 });
report('chipYield, a chip', (1000 * oneByOneMs) / chips.length, 'µs');
report('chipLoss, a chip', (1000 * bestMs(() => chips.map((chip) => chipLoss(chip)))) / chips.length, 'µs');
report('yieldGrid, 4 × 4 × 17', 1000 * gridMs, 'µs');
report('yieldGrid, 4 × 4 × 170', 1000 * bestMs(() => yieldGrid(processor, fab, { ...ranges, l2: 169 })), 'µs');

const scipy = runScipy();
if (scipy) {
  const errors = scipy.yields.flatMap((peer, cell) =>
    [rows[cell].yield, chipYield(chips[cell])].map((ours) => Math.abs(ours / peer - 1)),
  );
  report('SciPy, a chip', (1e6 * scipy.seconds) / chips.length, 'µs');
  report('largest relative difference from SciPy', Math.max(...errors), '', { atMost: 1e-10 });
  report("chipYield, as a multiple of SciPy's speed", (1000 * scipy.seconds) / oneByOneMs, '×', { atLeast: 300 });
  report("yieldGrid, as a multiple of SciPy's speed", (1000 * scipy.seconds) / gridMs, '×', { atLeast: 2000 });
} else console.log('  No Python with SciPy was found, so nothing is compared with it.');

for (const model of ['exact', 'published']) {
  for (const scale of [1, 10]) {
    const part = { units: 1e6 * scale, faults: 700 * scale, tagFaults: 100 * scale, tolerated: 1000 * scale };
    const ms = bestMs(() => chipYield({ clustering: 2, fatalFaults: 0.7, parts: [part] }, { model }));
    report(
      `${scale} million units, ${part.tolerated} tolerated, ${model}`,
      ms,
      'ms',
      scale === 1 ? { atMost: 20 } : {},
    );
  }
}
for (const budget of [20, 200])
  report(
    `bestSplit of ${budget} blocks`,
    bestMs(() => bestSplit(processor, fab, budget)),
    'ms',
  );

// Illustrative: a GPU of 8 clusters of 9 units with four grades, and then ten times the clusters or the units in each,
// with the tolerances scaled to match.
const modern = { clustering: 2, defectsPerCm2: 0.1 };
for (const [clusters, units] of [
  [1, 1],
  [10, 1],
  [1, 10],
]) {
  const registers = { areaMm2: 0.51, arrays: 8, rows: 256, columns: 128, spareColumns: 1 };
  const tpc = { units: 9 * units, unitAreaMm2: 4.09, memories: { registers } };
  const gpc = { units: 8 * clusters, unitAreaMm2: 4.56, pools: { tpc } };
  const gpu = { logicAreaMm2: 125.84, pools: { gpc, hbm: { units: 6, unitAreaMm2: 13.7, densityFactor: 0.5 } } };
  const scale = clusters * units;
  const grades = [
    {},
    { tpc: 2 * units, 'tpc.total': 6 * scale, hbm: 1 },
    { gpc: clusters, tpc: 3 * units, 'tpc.total': 15 * scale, hbm: 1 },
    { gpc: 2 * clusters, 'tpc.total': 33 * scale },
  ].map((tolerances, at) => ({ name: `grade ${at + 1}`, tolerances }));
  const name = `a GPU of ${gpc.units} × ${tpc.units} units`;
  const yieldMs = bestMs(() => processorYield(gpu, modern, grades[1].tolerances));
  const binsMs = bestMs(() => yieldBins(gpu, modern, grades));
  report(`${name}, the yield of its second grade`, yieldMs, 'ms', scale === 1 ? { atMost: 3 } : {});
  report(`${name}, all four bins`, binsMs, 'ms', scale === 1 ? { atMost: 50 } : {});
}

const slice = { sizeBytes: 2 ** 20, blockBytes: 64, ways: 8, addressBits: 48 };
const named = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`slice${at}`, value]));
const withParts = (parts) => ({
  logicAreaMm2: 100,
  areaModel: { bitCellAreaUm2: 0.027, arrayEfficiency: 0.7 },
  ...parts,
});
const copied = withParts({ caches: named(3, { ...slice, copies: 144 }) });
const inCores = withParts({ pools: { cores: { units: 4, unitAreaMm2: 1, caches: named(255, slice) } } });
const wafer = { logicAreaMm2: 5, pools: { cores: { units: 970_000, unitAreaMm2: 0.047 } } };
const die = { units: 84, unitAreaMm2: 0, pools: { core: { units: 11_550, unitAreaMm2: 0.047 } } };
const macro = (at) => [`m${at}`, { areaMm2: 0.01 + at / 1e5, rows: 256, columns: 64 + at, spareColumns: 1 + (at % 2) }];
const soc = { logicAreaMm2: 50, memories: Object.fromEntries(Array.from({ length: 2000 }, (_, at) => macro(at))) };
for (const [label, call] of Object.entries({
  'yieldGrid over a total of 300, for 84 × 11,550 cores': () =>
    yieldGrid({ logicAreaMm2: 5, pools: { die } }, modern, { 'core.total': 300 }, { fixed: { core: 10 } }),
  'processorYield, for 2,000 kinds of memory': () => processorYield(soc, modern),
  'yieldCurve to 4,096, for 144 copies of three caches': () => yieldCurve(copied, modern, 4096),
  'lossSources, for 256 caches': () => lossSources(withParts({ caches: named(256, slice) }), modern, named(256, 4)),
  'lossSources, for 255 caches in each core': () => lossSources(inCores, modern, { ...named(255, 4), cores: 1 }),
  'bestSplit of 72 blocks among 144 like caches': () => bestSplit(withParts({ caches: named(144, slice) }), modern, 72),
  'yieldGrid at 100 and 13,500 of 970,000 cores': () => yieldGrid(wafer, modern, { cores: [100, 13_500] }),
  'smallestTolerance, for 970,000 cores': () => smallestTolerance(wafer, modern, 'cores', 0.99),
})) {
  report(label, bestMs(call, { rounds: 3 }), 'ms', { atMost: 1000 });
}

// Illustrative clocks and leakage: a flat chip of 16 cores, and of ten times that.
const speed = { meanGHz: 5, dieSigmaGHz: 0.2, unitSigmaGHz: 0.1 };
const leakage = { medianWatts: 20, logSigma: 0.3, correlation: 0.6 };
for (const scale of [1, 10]) {
  const cpu = { logicAreaMm2: 40, leakage, pools: { core: { units: 16 * scale, unitAreaMm2: 4 / scale, speed } } };
  const grades = [
    { tolerances: {}, minGHz: { core: 4.9 }, maxLeakageWatts: 35 },
    { tolerances: {}, minGHz: { core: 4.5 }, maxLeakageWatts: 18 },
    { tolerances: { core: 4 * scale }, minGHz: { core: 5 }, maxLeakageWatts: 30 },
    { tolerances: { core: 8 * scale }, minGHz: { core: 4.6 }, maxLeakageWatts: 45 },
  ].map((limits, at) => ({ name: `grade ${at + 1}`, ...limits }));
  const ms = bestMs(() => yieldBins(cpu, modern, grades), { rounds: scale === 1 ? 7 : 1 });
  report(`four grades with clocks and leakage, ${16 * scale} cores`, ms, 'ms', scale === 1 ? { atMost: 75 } : {});
}
