import { Readable } from 'node:stream';
import { yieldTradeOff } from 'chip-yield';
import { profileFile } from 'chip-yield/node';
import { missProfile, traceFromAddresses } from 'chip-yield/sim';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';

// 8 blocks above 64.
const l1 = { sizeBytes: 128, blockBytes: 16, ways: 2, addressBits: 32 };
const caches = { l1, l2: { ...l1, sizeBytes: 1024, ways: 4 } };
const loop = (blocks, times) => Array.from({ length: blocks * times }, (_, index) => 16 * (index % blocks));
const profileOf = (addresses, options, own = caches) => missProfile(traceFromAddresses(addresses), own, options);

test.each([{}, { replacement: 'fifo' }, { inclusion: 'inclusive' }])('a cache that is filling is named: %o', (keys) => {
  const { warning } = profileOf(loop(32, 2), { maxFaulty: 1, samples: 2 }, { l1, l2: { ...caches.l2, ...keys } });
  expect(warning).toMatch(/empty ways in l2 \(from 0 % to 50 % full\), so.*warmupReferences/);
});

test('a warm-up counts for what it fills', () => {
  expect(profileOf(loop(32, 2), { warmupReferences: 16 }).warning).toMatch('l2 (from 25 % to 50 % full)');
  expect(profileOf(loop(32, 2), { warmupReferences: 32 })).not.toHaveProperty('warning');
});

test('a program that has long fitted, or that overflows the cache, has no warning', () => {
  expect(profileOf(loop(32, 200))).not.toHaveProperty('warning');
  expect(profileOf(loop(128, 2))).not.toHaveProperty('warning');
});

test('a warm-up may end in any batch of a stream', async () => {
  const addresses = [...loop(16, 5000), ...loop(48, 2)];
  const text = addresses.map((address) => `0 ${address.toString(16)}\n`).join('');
  const { warning } = await profileFile(Readable.from([Buffer.from(text)]), caches, { warmupReferences: 80_000 });
  expect(warning).toMatch('l2 (from 25 % to 75 % full)');
});

test('a profile with a warning gives the same figures as without, and each row carries it', () => {
  const { warning, ...plain } = profileOf(loop(32, 2));
  const processor = { logicAreaMm2: 1, areaModel: { featureSizeNm: 800 }, caches };
  const [fab, timing] = [
    { clustering: 2, defectsPerCm2: 1 },
    { l2Cycles: 6, memoryCycles: 40 },
  ];
  const rowsOf = (profile) => yieldTradeOff(processor, fab, { profile, timing }, { l2: 2 }, { instructions: 64 });
  expect(rowsOf({ ...plain, warning })).toEqual(rowsOf(plain).map((row) => ({ ...row, warning })));
  expectRefusal(() => rowsOf({ ...plain, warning: 1 }), 'workload.profile.warning');
});
