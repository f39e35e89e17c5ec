// The fixture holds a profile that 0.1.0 (commit a64f394) stored, and the rows that it gave for it. Nothing regenerates it.
import { readFileSync } from 'node:fs';
import { yieldTradeOff } from 'chip-yield';
import { missProfile } from 'chip-yield/sim';
import { expect, test } from 'vitest';
import { recordedTrace } from '../../sim/support/traces.js';
import { expectClose } from '../../support/expect.js';

const stored = JSON.parse(readFileSync('test/papers/slowdown/fixtures/profile-0.1.json', 'utf8'));
const { processor, fab, timing, ranges, options, profile } = stored;

test('a profile stored by 0.1.0 gives the rows that it gave', () => {
  const rows = yieldTradeOff(processor, fab, { profile, timing }, ranges);
  expect(rows.map(Object.keys)).toEqual(stored.rows.map(Object.keys));
  for (const [index, row] of stored.rows.entries()) {
    for (const [key, value] of Object.entries(row)) expectClose(rows[index][key], value, 1e-11);
  }
});

test('the same seed still gives that profile', async () => {
  expect(missProfile(await recordedTrace('sed'), processor.caches, options)).toMatchObject(profile);
});
