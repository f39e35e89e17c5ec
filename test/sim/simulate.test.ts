import { concatTraces, parseTrace, randomFaultyBlocks, simulateCache, traceFromAddresses } from 'chip-yield/sim';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';
import { runNaive } from './support/naive-cache.js';
import { CONTROLS, picker, randomReferences, recordedTrace } from './support/traces.js';

const cacheOf = (blocks, ways, more = {}) => ({ sizeBytes: 16 * blocks, blockBytes: 16, ways, ...more });
const run = (text, caches, options) => simulateCache(parseTrace(text.replaceAll('; ', '\n')), caches, options);

/** `inclusions` has an entry for each level below the first. */
function randomHierarchy(seed, inclusions, replacement) {
  const { below, pick } = picker(seed);
  let allowed = [1, 4, 8, 16, 32];
  let under = null;
  function level(setCounts) {
    const isPlain = under?.inclusion === 'exclusive';
    const blockBytes = isPlain ? under.blockBytes : pick(allowed);
    const [ways, sets] = [pick([1, 1, 2, 3, 4, 8]), pick(setCounts)];
    const cache = { sizeBytes: sets * ways * blockBytes, blockBytes, ways, replacement };
    if (!isPlain) Object.assign(cache, { writeBack: below(3) > 0, writeAllocate: below(3) > 0 });
    if (below(2) > 0) cache.faultyBlocks = randomFaultyBlocks(cache, below(sets * ways + 1), { seed });
    return { ...cache, ...pick([{}, {}, { spareBlocks: 1 + below(3) }, { victimBlocks: 1 + below(3) }]) };
  }
  const lower = {};
  for (const [index, inclusion] of [...inclusions.entries()].reverse()) {
    under = { ...level([1, 2, 5, 8]), inclusion };
    if (inclusion === 'inclusive') allowed = allowed.filter((bytes) => bytes <= under.blockBytes);
    lower[`l${index + 2}`] = under;
  }
  const first = () => level([1, 2, 3, 4, 6]);
  return { ...(below(2) ? { l1: first() } : { l1i: first(), l1d: first() }), ...lower };
}

const POLICIES = ['none', 'inclusive', 'exclusive'];
const HIERARCHIES = [[], ...POLICIES.flatMap((l2) => [[l2], ...POLICIES.map((l3) => [l2, l3])])];

describe('against a naive model', () => {
  test.each(HIERARCHIES.map((inclusions) => [inclusions]))('with the lower levels %j', (inclusions) => {
    for (let seed = 0; seed < Number(process.env.SIM_RUNS ?? 18); seed++) {
      const references = randomReferences(seed, 200, seed % 2 ? CONTROLS : []);
      const caches = randomHierarchy(seed, inclusions, ['lru', 'fifo', 'random'][seed % 3]);
      const options = { seed, warmupReferences: seed % 5 ? 0 : 60 };
      const result = simulateCache(traceFromAddresses(references), caches, options);
      for (const [name, naive] of Object.entries(runNaive(references, caches, options))) {
        expect(result[name], `${name} of ${JSON.stringify(caches)}`).toMatchObject(naive.counts);
        expect(naive.notIncluded()).toEqual([]);
      }
    }
  });

  const sized = (sets, ways, blockBytes = 8) => ({ sizeBytes: sets * ways * blockBytes, blockBytes, ways });

  test.each([
    ['more sets than its table has entries', { l1: sized(4096, 1) }],
    ['blocks of one set in many entries', { l1: sized(16, 4), l2: { ...sized(8, 16), inclusion: 'inclusive' } }],
    ['stamps for two caches', { l1i: sized(3, 2, 16), l1d: sized(4, 16, 2), l2: sized(8, 2) }],
    ['too many ways for stamps', { l1: sized(2, 17) }],
    ['too many blocks for stamps', { l1: sized(2048, 2) }],
  ])('on a trace longer than a window of the replay, with %s', (_, caches) => {
    const references = randomReferences(1, 5000, [['invalidate', 4]], 40_000);
    const result = simulateCache(traceFromAddresses(references), caches);
    for (const [name, naive] of Object.entries(runNaive(references, caches))) {
      expect(result[name]).toMatchObject(naive.counts);
    }
  });
});

describe('three levels', () => {
  const one = cacheOf(1, 1);

  test('an inclusive L3 takes its victim from both levels above, with its dirty data', () => {
    const result = (inclusion) =>
      run('w 0 1; r 10 1; r 0 1', { l1: cacheOf(2, 2), l2: cacheOf(2, 2), l3: { ...one, inclusion } });
    expect(result('none').counts).toMatchObject({ l1Misses: 2, l2Misses: 2, l3Misses: 2 });
    expect(result('inclusive')).toMatchObject({
      counts: { l1Misses: 3, l2Misses: 3, l3Misses: 3 },
      l1: { writeBacks: 1 },
      l2: { accesses: 3, writeBacks: 0 },
      l3: { accesses: 3, writeBacks: 1 },
    });
  });

  test('a copy-back goes past an exclusive L2 to the L3', () => {
    const { l2, l3 } = run('w 0 1', { l1: one, l2: { ...one, inclusion: 'exclusive' }, l3: one });
    expect(l2).toMatchObject({ accesses: 1, writeBacks: 0 });
    expect(l3).toMatchObject({ accesses: 2, demandAccesses: 1, writeBacks: 1 });
  });

  test('the read that a write-back needs is no demand', () => {
    const wide = { sizeBytes: 32, blockBytes: 32, ways: 1 };
    // The L3 sees two demand reads, the read for the L1's write-back, and the L2's own write-back.
    const { l3 } = run('w 0 1; r 20 1', { l1: one, l2: wide, l3: { ...wide, sizeBytes: 64 } });
    expect(l3).toMatchObject({ accesses: 4, misses: 2, missRatio: 0.5, demandAccesses: 2, demandMissRatio: 1 });
  });

  test('fully associative exclusive levels miss as one cache of their joint size', async () => {
    const reads = traceFromAddresses((await recordedTrace('sort')).addressLow.subarray(0, 50_000));
    const [l2, l3] = [50, 150].map((blocks) => cacheOf(blocks, blocks, { inclusion: 'exclusive' }));
    const { counts } = simulateCache(reads, { l1: cacheOf(20, 20), l2, l3 });
    const joint = (blocks) => simulateCache(reads, { l1: cacheOf(blocks, blocks) }).l1.misses;
    expect([counts.l2Misses, counts.l3Misses]).toEqual([joint(70), joint(220)]);
  });
});

describe('the counting rules', () => {
  const two = { l1: cacheOf(1, 1), l2: cacheOf(1, 1) };

  test('a reference is split at every level', () => {
    const result = run('r 1e 4', { l1: { ...cacheOf(4, 1), blockBytes: 32 }, l2: cacheOf(8, 1) });
    expect([result.l1.accesses, result.l2.accesses]).toEqual([2, 4]);
  });

  test('a miss fetches before it writes back, and the write-back allocates', () => {
    expect(run('w 0; r 10', two).l2).toMatchObject({ accesses: 3, misses: 3, demandAccesses: 2, demandMisses: 2 });
  });

  test('a write of a whole block needs no fetch', () => {
    expect(run('w 0 10', two).l2).toMatchObject({ accesses: 1, demandAccesses: 0, writeBacks: 1 });
  });

  test('an invalidate discards dirty data, and a copy-back keeps the block', () => {
    expect(run('w 0 1; v 0 1; r 0 1', two).l1).toMatchObject({ accesses: 2, misses: 2, writeBacks: 0 });
    expect(run('w 0 1; c 0 1; r 0 1', two).l1).toMatchObject({ accesses: 2, misses: 1, writeBacks: 1 });
  });

  test('a dead set loads through, unless there is a spare', () => {
    expect(run('r 0; r 0; w 0', { l1: cacheOf(2, 1, { faultyBlocks: [0] }) }).l1.misses).toBe(3);
    const { l1 } = run('r 0; r 0; w 0', { l1: cacheOf(2, 1, { faultyBlocks: [0], spareBlocks: 1 }) });
    expect(l1).toMatchObject({ misses: 1, spareHits: 2, writeBacks: 1 });
  });

  test('a victim cache ends a ping-pong, and a spare cache does not', () => {
    const text = 'r 0; r 20; r 0; r 20; r 0';
    expect(run(text, { l1: cacheOf(2, 1, { victimBlocks: 1 }) }).l1).toMatchObject({ misses: 2, spareHits: 3 });
    expect(run(text, { l1: cacheOf(2, 1, { spareBlocks: 1 }) }).l1).toMatchObject({ misses: 5, spareHits: 0 });
  });

  test('an inclusive L2 takes its victim from the L1', () => {
    const misses = (inclusion) =>
      run('r 0; r 10; r 0', { l1: cacheOf(2, 2), l2: cacheOf(1, 1, { inclusion }) }).l1.misses;
    expect([misses('none'), misses('inclusive')]).toEqual([2, 3]);
  });

  test('random replacement keeps each block with the chance that theory gives', () => {
    // Of three blocks used in a cycle, two ways hold the next one a third of the time.
    const trace = traceFromAddresses(Array.from({ length: 30_000 }, (_, index) => 16 * (index % 3)));
    const ratio = (seed) =>
      simulateCache(trace, { l1: cacheOf(2, 2, { replacement: 'random' }) }, { seed }).l1.missRatio;
    expect(Math.abs(ratio(1) - 2 / 3)).toBeLessThan(0.01);
    expect(ratio(1)).toBe(ratio(1));
    expect(ratio(1)).not.toBe(ratio(2));
  });

  test('a flush between traces makes their counts add', () => {
    const traces = [1, 2, 3].map((seed) => traceFromAddresses(randomReferences(seed, 300)));
    const caches = { l1: cacheOf(8, 2), l2: cacheOf(32, 4) };
    const { l2 } = simulateCache(concatTraces(traces), caches);
    for (const key of ['accesses', 'misses', 'writeBacks']) {
      expect(l2[key]).toBe(traces.reduce((sum, trace) => sum + simulateCache(trace, caches).l2[key], 0));
    }
  });

  test('the counts for the performance models leave out the warm-up and write-backs', () => {
    const { counts } = run(
      'i 0 4; i 0 4; i e 4; w 20 1; r 40 1',
      { l1i: two.l1, l1d: two.l1, l2: two.l2 },
      { warmupReferences: 1 },
    );
    expect(counts).toEqual({ instructions: 2, l1Accesses: 5, l1Misses: 3, l2Misses: 3 });
  });

  test('an empty trace has a miss ratio of 0', () => {
    expect(run('', two).l2).toMatchObject({ accesses: 0, missRatio: 0 });
  });
});

test('progress rises to the length of the trace', async () => {
  const reports = [];
  const trace = await recordedTrace('sort');
  simulateCache(trace, { l1: cacheOf(4, 1) }, { onProgress: (progress) => reports.push(progress) });
  expect(reports.length).toBeGreaterThan(3);
  expect(reports.at(-1)).toEqual({ done: trace.length, total: trace.length });
});

test('every block is equally likely in a random fault map', () => {
  const hits = Array(8).fill(0);
  for (let seed = 0; seed < 2000; seed++)
    for (const block of randomFaultyBlocks(cacheOf(8, 2), 2, { seed })) hits[block]++;
  // 500 ± 4 standard deviations.
  for (const count of hits) expect(Math.abs(count - 500)).toBeLessThan(78);
  expectRefusal(() => randomFaultyBlocks(cacheOf(8, 2), 9), 'faultyCount');
});

describe('bad input', () => {
  const l1 = cacheOf(4, 1);
  const trace = parseTrace('0 0\n0 4');

  test.each([
    [{}, 'caches.l1'],
    [{ l1, l1d: l1 }, 'caches.l1'],
    [{ l1i: l1 }, 'caches.l1d'],
    [{ l1, l3: l1 }, 'caches.l3'],
    [{ l1, l2: l1, l3: l1, l4: l1 }, 'caches.l4'],
    [
      { l1, l2: { ...l1, blockBytes: 8 }, l3: { ...l1, blockBytes: 8, inclusion: 'inclusive' } },
      'caches.l1.blockBytes',
    ],
    [{ l1, l2: { ...l1, writeBack: false }, l3: { ...l1, inclusion: 'exclusive' } }, 'caches.l2.writeBack'],
    [{ l1, l2: null }, 'caches.l2'],
    [{ l1: { ...l1, sizeBytes: 2 ** 40 } }, 'caches.l1.sizeBytes'],
    [{ l1: { sizeBytes: 2 ** 16, blockBytes: 2 ** 16, ways: 1 } }, 'caches.l1.blockBytes'],
    [{ l1: { ...l1, victimBlocks: 1e9 } }, 'caches.l1.victimBlocks'],
    [{ l1: { ...l1, inclusion: 'inclusive' } }, 'caches.l1.inclusion'],
    [{ l1, l2: { ...l1, blockBytes: 8, inclusion: 'inclusive' } }, 'caches.l1.blockBytes'],
    [{ l1, l2: { ...l1, blockBytes: 32, inclusion: 'exclusive' } }, 'caches.l1.blockBytes'],
    [{ l1: { ...l1, writeBack: false }, l2: { ...l1, inclusion: 'exclusive' } }, 'caches.l1.writeBack'],
  ])('the caches %j are refused', (caches, path) => expectRefusal(() => simulateCache(trace, caches), path));

  test.each([
    [{ warmupReferences: 2 }, 'options.warmupReferences'],
    [{ seed: 0.5 }, 'options.seed'],
    [{ warmup: 1 }, 'options.warmup'],
  ])('the options %j are refused', (options, path) => expectRefusal(() => simulateCache(trace, { l1 }, options), path));

  test.each([
    ['0 10', 'trace'],
    [[0, 4], 'trace'],
    [Promise.resolve(trace), 'trace'],
    [JSON.parse(JSON.stringify(trace)), 'trace.kinds'],
    [{ ...trace, length: 3 }, 'trace.kinds'],
    [{ ...trace, kinds: Uint8Array.of(0, 3) }, 'trace.kinds[1]'],
    [{ ...trace, kinds: Uint8Array.of(0, 8) }, 'trace.kinds[1]'],
    [{ ...trace, sizeBytes: Uint16Array.of(4, 0) }, 'trace.sizeBytes[1]'],
    [{ ...trace, sizeBytes: Uint16Array.of(0, 1) }, 'trace.sizeBytes[0]'],
  ])('malformed trace %# is refused', (bad, path) => expectRefusal(() => simulateCache(bad, { l1 }), path));
});

test.each([
  // Block 0 is used last, so block 20 evicts block 10.
  ['renews its block after data has used the set', '2 0; 0 10; 2 0; 0 10; 2 0; 0 20; 2 0', 3],
  ['is told from one with other high bits', '2 0; 2 0; 2 100000000', 2],
])('a repeated fetch %s', (_, text, misses) => {
  expect(run(text, { l1: cacheOf(2, 2) }).l1.misses).toBe(misses);
});
