// The simulator's speed and memory, on the recorded traces and on any trace files given as arguments. The peers are in
// sim-peers.js.
import { deepStrictEqual } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readTrace, simulateFile } from 'chip-yield/node';
import { concatTraces, faultyMissRatios, missProfile, simulateCache, traceFromAddresses } from 'chip-yield/sim';
import { bestMs, report } from './measure.js';
import { ROOT } from './releases.js';
import { releasedSim, runDinero } from './sim-peers.js';

/** A shorter trace is repeated to about this length. */
const REFERENCES = 16_000_000;
const ROUNDS = 5;
const cacheOf = (kib, ways, more) => ({ sizeBytes: 1024 * kib, blockBytes: 64, ways, ...more });
const HIERARCHIES = {
  'direct-mapped': { l1: cacheOf(32, 1) },
  '8-way': { l1: cacheOf(32, 8) },
  'split L1s and an L2': { l1i: cacheOf(32, 8), l1d: cacheOf(32, 8), l2: cacheOf(256, 8) },
};

const folder = mkdtempSync(join(tmpdir(), 'chip-yield-'));

/** A whole process, as a user would run it: Node's start and the import are timed too. It inherits no NODE_ settings. */
function runOurs(name, file, caches) {
  const script = `
    import { readFile } from 'node:fs/promises';
    import { ${name} } from 'chip-yield/node';
    const result = await ${name}(process.argv[1], JSON.parse(process.argv[2]));
    // On Linux, maxRSS starts from that of the parent.
    const status = await readFile('/proc/self/status', 'utf8').catch(() => '');
    const peakKib = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
    console.log(JSON.stringify({ ...result, peakKib }));`;
  const args = ['--input-type=module', '-e', script, file, JSON.stringify(caches)];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, env: {} }));
}

/** The best time of each, taking turns so that all meet the same noise. Their results must be equal. */
function race(...works) {
  const best = works.map(() => Infinity);
  const results = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, work] of works.entries()) {
      best[index] = Math.min(
        best[index],
        bestMs(() => (results[index] = work()), { rounds: 1 }),
      );
    }
  }
  for (const result of results) deepStrictEqual(result, results[0]);
  return best;
}

const countsOf = (result, caches) =>
  Object.keys(caches).flatMap((name) => [result[name].accesses, result[name].misses]);

function textOf({ length, kinds, addressHigh, addressLow, sizeBytes }, format) {
  const lines = Array.from({ length }, (_, index) => {
    const [high, low] = [addressHigh[index], addressLow[index].toString(16)];
    const address = high === 0 ? low : high.toString(16) + low.padStart(8, '0');
    const size = sizeBytes[index].toString(16);
    return format === 'd' ? `${kinds[index]} ${address}\n` : `${'rwi cv'[kinds[index]]} ${address} ${size}\n`;
  });
  return Buffer.from(lines.join(''));
}

/** A trace as Dinero IV can read it, by format: a file in din as it is, and anything else written out both ways. */
function textsOf(trace, path) {
  let bytes = path ? readFileSync(path) : Buffer.alloc(0);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes);
  const isDin = /^([0-2] [\da-f]+( \d)?\r?\n){20}/.test(bytes.toString('latin1', 0, 1000)) && bytes.at(-1) === 10;
  return isDin ? { d: bytes } : { d: textOf(trace, 'd'), D: textOf(trace, 'D') };
}

function writeCopies(bytes, copies) {
  const file = join(folder, 'trace');
  rmSync(file, { force: true });
  for (let copy = 0; copy < copies; copy++) appendFileSync(file, bytes);
  return file;
}

function compareFiles(file, format, references, target) {
  for (const [shape, caches] of Object.entries(HIERARCHIES)) {
    const ours = () => countsOf(runOurs('simulateFile', file, caches), caches);
    const [ourMs, dineroMs] = process.env.DINERO ? race(ours, () => runDinero(file, format, caches)) : race(ours);
    report(`simulateFile, ${format === 'd' ? 'din' : 'extended din'}, ${shape}`, references / ourMs / 1000, 'Mref/s');
    if (dineroMs) report('  against Dinero IV, with equal counts', dineroMs / ourMs, '×', target);
  }
}

function compareInMemory(trace, released) {
  for (const [shape, caches] of Object.entries(HIERARCHIES)) {
    const simulators = [simulateCache, released.simulateCache];
    const [ourMs, releasedMs] = race(...simulators.map((simulate) => () => countsOf(simulate(trace, caches), caches)));
    report(`simulateCache in memory, ${shape}`, trace.length / ourMs / 1000, 'Mref/s');
    report('  against 0.1.0, with equal counts', releasedMs / ourMs, '×');
  }
}

function compareTrace(name, sample, path, released) {
  const copies = Math.max(1, Math.round(REFERENCES / sample.length));
  console.log(`  ${name}, ${copies} times over: ${copies * sample.length} references`);
  // The target against Dinero IV is for programs' traces. One that mostly misses has its own, against 0.1.0.
  const target = simulateCache(sample, HIERARCHIES['8-way']).l1.missRatio < 0.5 ? { atLeast: 1.75 } : {};
  for (const [format, text] of Object.entries(textsOf(sample, path))) {
    compareFiles(writeCopies(text, copies), format, copies * sample.length, target);
  }
  compareInMemory(concatTraces(Array(copies).fill(sample), { flush: false }), released);
}

/** Random words of 64 MiB, so that nearly every access misses every cache. */
async function compareOnMisses({ simulateFile: releasedSimulateFile }) {
  let state = 1;
  const lines = Array.from({ length: 2 ** 20 }, () => {
    state = (state * 48271) % 2147483647;
    return `${state % 3} ${((state >> 2) % 2 ** 26).toString(16)}\n`;
  });
  const file = writeCopies(Buffer.from(lines.join('')), 4);
  for (const [shape, caches] of Object.entries(HIERARCHIES)) {
    const best = [Infinity, Infinity];
    const counts = [];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, simulate] of [simulateFile, releasedSimulateFile].entries()) {
        const start = performance.now();
        counts[index] = countsOf(await simulate(file, caches), caches);
        best[index] = Math.min(best[index], performance.now() - start);
      }
    }
    deepStrictEqual(counts[0], counts[1]);
    report(`simulateFile on misses against 0.1.0, ${shape}`, best[1] / best[0], '×', { atLeast: 1 });
  }
}

function measureMemory(sample) {
  const din = textOf(sample, 'd');
  for (const [name, kind, bytes] of [
    ['simulateFile', 'plain', din],
    ['simulateFile', 'gzip', gzipSync(din)],
    ['profileFile', 'gzip', gzipSync(din)],
  ]) {
    for (const millions of [10, 100]) {
      const file = writeCopies(bytes, Math.ceil((millions * 1e6) / sample.length));
      const megabytes = (runOurs(name, file, HIERARCHIES['split L1s and an L2']).peakKib * 1024) / 1e6;
      report(`peak memory, ${name}, ${kind}, ${millions} million references`, megabytes, 'MB', { atMost: 150 });
    }
  }
  const input = Buffer.concat(Array(Math.ceil(1e7 / sample.length)).fill(din));
  // Where the programs are installed, with the largest window that is read.
  for (const [program, ...flags] of [
    ['xz', '--lzma2=preset=0,dict=64MiB'],
    ['zstd', '--long=26'],
  ]) {
    const { status, stdout } = spawnSync(program, flags, { input, maxBuffer: Infinity });
    if (status !== 0) continue;
    const { peakKib } = runOurs('simulateFile', writeCopies(stdout, 1), HIERARCHIES['split L1s and an L2']);
    report(`peak memory, simulateFile, ${program} with a window of 64 MiB`, (peakKib * 1024) / 1e6, 'MB');
  }
}

function compareOnePass(trace) {
  const counts = Array.from({ length: 257 }, (_, count) => count);
  for (const [label, ways, spareBlocks] of [
    ['direct-mapped', 1, 0],
    ['4-way', 4, 0],
    ['one spare', 1, 1],
    ['two spares', 1, 2],
  ]) {
    const cache = { sizeBytes: 4096, blockBytes: 16, ways };
    const [plainMs, allMs] = race(
      () => simulateCache(trace, { l1: cache }).l1.misses,
      () => faultyMissRatios(trace, { ...cache, spareBlocks }, counts)[0].meanMisses,
    );
    report(`faultyMissRatios, 257 counts, ${label} ÷ one simulation`, allMs / plainMs, '×');
  }
}

function measureLargeCaches() {
  const trace = traceFromAddresses([0, 64, 0, 128, 64]);
  const l2 = cacheOf(32 * 1024, 16, { victimBlocks: 4 });
  for (const [label, work] of [
    ['1,024 faulty blocks in 256 MiB', () => faultyMissRatios(trace, cacheOf(256 * 1024, 16), [1024])],
    ['the profile of 32 MiB with a victim cache', () => missProfile(trace, { l1: cacheOf(32, 8), l2 })],
  ]) {
    report(`five references, ${label}`, bestMs(work, { rounds: 1, roundMs: 0 }), 'ms', { atMost: 1000 });
  }
}

try {
  const released = await releasedSim();
  if (!process.env.DINERO) console.log('  Set DINERO to compare with Dinero IV.');
  const programs = ['sort', 'gzip', 'sed'].map((name) => join(ROOT, `examples/traces/${name}.lackey.gz`));
  const recorded = concatTraces(await Promise.all(programs.map((path) => readTrace(path))), { flush: false });
  compareTrace('the recorded traces', recorded, null, released);
  for (const path of process.argv.slice(2)) compareTrace(basename(path), await readTrace(path), path, released);
  await compareOnMisses(released);
  measureMemory(recorded);
  compareOnePass(concatTraces(Array(4).fill(recorded), { flush: false }));
  measureLargeCaches();
} finally {
  rmSync(folder, { recursive: true });
}
