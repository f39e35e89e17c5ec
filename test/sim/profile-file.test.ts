import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { profileFile } from 'chip-yield/node';
import { missProfile, parseTrace } from 'chip-yield/sim';
import { afterAll, expect, test, vi } from 'vitest';
import { Profiler } from '../../src/sim/faults/profiler.js';
import { TraceBuilder } from '../../src/sim/traces/builder.js';
import { cacheOf } from './support/maps.js';
import { CONTROLS, FLUSHES, randomReferences } from './support/traces.js';

const LABELS = { read: 'r', write: 'w', fetch: 'i', 'copy-back': 'c', invalidate: 'v' };
/** Long enough to come in several batches. */
const textOf = (controls) =>
  randomReferences(3, 1000, controls)
    .map(({ kind, address, sizeBytes }) => `${LABELS[kind]} ${address.toString(16)} ${sizeBytes.toString(16)}\n`)
    .join('')
    .repeat(12);
const [flushing, invalidating] = [FLUSHES, CONTROLS].map(textOf);
const streamOf = (text) => Readable.from(text.match(/.{1,9001}/gs).map((chunk) => Buffer.from(chunk)));

const folder = mkdtempSync(join(tmpdir(), 'chip-yield-'));
const file = join(folder, 'trace.xdin');
writeFileSync(file, invalidating);
afterAll(() => rmSync(folder, { recursive: true }));

const l1 = cacheOf(4, 2);
const spared = cacheOf(8, 1, { spareBlocks: 2 });
const onePass = { l1i: l1, l1d: spared, l2: spared, l3: cacheOf(16, 4) };
const options = { warmupReferences: 7000, samples: 3, maxFaulty: 2, seed: 5 };

test.each([
  onePass,
  { l1, l2: cacheOf(8, 2, { victimBlocks: 1 }), l3: cacheOf(16, 4, { replacement: 'fifo' }) },
  { l1i: cacheOf(4, 2, { replacement: 'random' }), l1d: l1 },
  { l1, l2: cacheOf(8, 2, { inclusion: 'inclusive' }), l3: cacheOf(16, 4) },
])('a stream gives the profile of the trace in memory, for %j', async (caches) => {
  expect(await profileFile(streamOf(flushing), caches, options)).toEqual(
    missProfile(parseTrace(flushing), caches, options),
  );
});

test('one pass keeps no reference', () => {
  const trace = parseTrace(flushing);
  const reserve = vi.spyOn(TraceBuilder.prototype, 'reserve');
  try {
    new Profiler(onePass, {}, 'hopeful').feed(trace);
    expect(reserve).not.toHaveBeenCalled();
    new Profiler(onePass, {}, 'wary').feed(trace);
    expect(reserve).toHaveBeenCalled();
  } finally {
    reserve.mockRestore();
  }
});

test.each([{ l1: spared }, { l1, l2: spared }])(
  'spares meet single invalidates by a second reading, in %j',
  async (caches) => {
    expect(await profileFile(file, caches, options)).toEqual(missProfile(parseTrace(invalidating), caches, options));
    await expect(profileFile(streamOf(invalidating), caches)).rejects.toMatchObject({
      path: 'source',
      message: expect.stringContaining('second reading'),
    });
  },
);

test.each([
  [{ l1 }, 1],
  [{ l1: { ...l1, victimBlocks: 1 } }, 4],
])('progress for %j rises from the first reading to its total', async (caches, readings) => {
  const reports = [];
  await profileFile(file, caches, { ...options, onProgress: (report) => reports.push(report) });
  const { size } = statSync(file);
  expect(reports[0].done).toBeLessThanOrEqual(size);
  expect(reports).toEqual(
    reports.toSorted((a, b) => a.done - b.done).map(({ done }) => ({ done, total: readings * size })),
  );
  expect(reports.at(-1).done).toBe(readings * size);
});

test('a signal stops the simulations too', async () => {
  const controller = new AbortController();
  const onProgress = ({ done }) => done > statSync(file).size && controller.abort(new Error('enough'));
  const call = profileFile(
    file,
    { l1: { ...l1, victimBlocks: 1 } },
    { ...options, onProgress, signal: controller.signal },
  );
  await expect(call).rejects.toThrow('enough');
});

test('skipped lines are counted', async () => {
  const profile = await profileFile(streamOf('r 10\nw 20\nhello there\nr 10\n'), { l1 }, { skipOtherLines: true });
  expect(profile).toMatchObject({ skippedLines: 1, counts: { l1Accesses: 3 } });
});

test.each([
  [{ l1, l3: l1 }, {}, 'caches.l3'],
  [{ l1 }, { maxFaulty: -1 }, 'options.maxFaulty'],
  [{ l1 }, { warmupReferences: 12_000 }, 'options.warmupReferences'],
])('%j with %j is refused, and the stream closed', async (caches, bad, path) => {
  const stream = streamOf(flushing);
  await expect(profileFile(stream, caches, bad)).rejects.toMatchObject({ name: 'ChipYieldError', path });
  expect(stream.destroyed).toBe(true);
});
