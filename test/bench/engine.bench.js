// The engine against that of 0.3.0, on 0.3.0's own examples. MAPS names a lot of wafer maps to use in place of the example's.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { evaluateDesign } from 'chip-yield';
import { bestMs, report } from './measure.js';
import { buildRelease, ROOT } from './releases.js';

const released = buildRelease('0.3.0');
const { evaluateDesign: evaluateReleased } = await import(pathToFileURL(join(released, 'dist/index.js')));
const [gpuFile, cpuFile] = ['gpu', 'cpu'].map((name) => join(released, `examples/${name}.json`));
const [gpu, cpu] = [gpuFile, cpuFile].map((file) => JSON.parse(readFileSync(file, 'utf8')));

/** The least time of each piece of work. They take turns, so that a busy spell slows them all. */
function inTurns(works, turns, roundMs) {
  const times = Array.from({ length: turns }, () => works.map((work) => bestMs(work, { rounds: 1, roundMs })));
  return works.map((_, at) => Math.min(...times.map((turn) => turn[at])));
}

function compare(label, [ms, releasedMs], atLeast) {
  report(`${label}, in ${Number(ms.toPrecision(3))} ms`, releasedMs / ms, '×', { atLeast });
}

// Illustrative clocks.
function clocked(clocks) {
  const design = structuredClone(gpu);
  design.processor.pools.gpc.pools.tpc.speed = { meanGHz: 2, dieSigmaGHz: 0.08, unitSigmaGHz: 0.04 };
  return { ...design, grades: design.grades.map((grade, at) => ({ ...grade, minGHz: { tpc: clocks[at] } })) };
}
for (const [label, design, atLeast] of [
  ['the GPU example', gpu, 2],
  ['the CPU example', cpu, 1],
  ['the GPU, with lower clocks for lesser grades', clocked([1.9, 1.85, 1.8]), 8],
  ['the GPU, with higher clocks for lesser grades', clocked([1.8, 1.9, 2]), 1],
]) {
  compare(label, inTurns([() => evaluateDesign(design), () => evaluateReleased(design)], 7, 200), atLeast);
}

const commands = (...args) =>
  [ROOT, released].map((root) => () => execFileSync(process.execPath, [join(root, 'dist/cli.js'), ...args]));
const maps = resolve(process.env.MAPS ?? 'examples/data/synthetic-lot.sinf.gz');
compare('the command with --maps: the GPU', inTurns(commands(gpuFile, '--maps', maps), 3, 0), 3);
compare('the command with --maps: the CPU', inTurns(commands(cpuFile, '--maps', maps), 3, 0), 6);
const sweeps = ['0.005:0.505:0.005', '0.005'].flatMap((range) =>
  commands(gpuFile, '--sweep', `process.defectsPerCm2=${range}`, '--csv'),
);
const [swept, sweptReleased, start, startReleased] = inTurns(sweeps, 9, 0);
compare('100 more densities in a sweep of the GPU', [swept - start, sweptReleased - startReleased], 10);

// 0.3.0 refuses these.
const speed = { meanGHz: 4, dieSigmaGHz: 0.136, unitSigmaGHz: 0.072 };
function ladder(processor, grades, more) {
  const named = grades.map((grade, at) => ({ name: `grade ${at + 1}`, ...grade }));
  const design = { processor, process: { clustering: 2, defectsPerCm2: 0.2 }, grades: named, ...more };
  return bestMs(() => evaluateDesign(design), { rounds: 3, roundMs: 0 }) / 1000;
}
const server = (units) => ({ logicAreaMm2: 129, pools: { core: { units, unitAreaMm2: 4, speed } } });
const rung = (lost, step) => ({ tolerances: { core: lost * step }, minGHz: { core: 3.75 + 0.04 * step } });
const rising = [0, 1, 2, 3].map((step) => rung(16, step));
report('96 cores in 4 grades at rising clocks', ladder(server(96), rising), 's', { atMost: 0.3 });

const leaky = { ...server(128), leakage: { medianWatts: 8, logSigma: 0.25, correlation: 0.6 } };
const shuffled = [3, 0, 7, 5, 1, 6, 2, 4].map((step) => ({ ...rung(8, step), maxLeakageWatts: 8 + (step % 3) }));
const plan = { wafer: gpu.wafer, demand: { 'grade 1': 1e5, 'grade 3': 1e5 } };
report('128 cores in 8 shuffled grades, with leakage and a plan', ladder(leaky, shuffled, plan), 's');

const tpc = { units: 9, unitAreaMm2: 6, speed };
const nested = { logicAreaMm2: 165, pools: { gpc: { units: 8, unitAreaMm2: 5, pools: { tpc } } } };
const crossing = [0, 0, 1, 1, 2, 2].map((gpc, at) => ({
  tolerances: { gpc, tpc: at + 1, 'tpc.total': 2 + 4 * at },
  minGHz: { tpc: 3.75 + 0.03 * at },
}));
report('a nested GPU in 6 crossing grades, which is drawn', ladder(nested, crossing), 's', { atMost: 5 });
