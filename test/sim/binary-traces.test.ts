import { ChipYieldError, parseTrace } from 'chip-yield/sim';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';
import { picker, referencesOf } from './support/traces.js';

const brief = (trace) =>
  referencesOf(trace).map(({ kind, address, sizeBytes }) => `${kind} ${address.toString(16)} ${sizeBytes}`);
const refused = (bytes, message, options) => expectRefusal(() => parseTrace(bytes, options), 'input', message);
const words = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);

function varint(value) {
  const rest = BigInt(value) >> 7n;
  return [Number(BigInt(value) & 127n) + (rest ? 128 : 0), ...(rest ? varint(rest) : [])];
}
const message = (bytes) => [...varint(bytes.length), ...bytes];
const fields = (values) => Object.entries(values).flatMap(([field, value]) => [8 * field, ...varint(value)]);
const packet = (command, address, size, more = {}) =>
  message(fields({ 1: 500, 2: command, 3: address, 4: size, ...more }));
const HEADER = [...Buffer.from('gem5'), ...message([10, 3, ...Buffer.from('cpu'), ...fields({ 3: 1e12 })])];
const gem5 = (...packets) => Uint8Array.from([...HEADER, ...packets.flat()]);

describe('ChampSim', () => {
  const format = 'champsim';
  const records = words(0x400, 0x0101, 0x10, 0x20, 0, 2n ** 64n - 1n, 0x30, 0, 0x404, 0, 0, 0, 0, 0, 0, 2 ** 32);

  test('gives the fetch, the loads and then the stores', () => {
    expect(brief(parseTrace(records, { format })).join(', ')).toBe(
      'fetch 400 1, read ffffffffffffffff 1, read 30 1, write 10 1, write 20 1, fetch 404 1, read 100000000 1',
    );
    expect(parseTrace(Buffer.concat(Array(1500).fill(records)), { format }).length).toBe(7 * 1500);
  });

  test('is not taken for UTF-16', () =>
    expect(brief(parseTrace(words(0x40feff, 0, 0, 0, 0, 0, 0, 0), { format }))).toEqual(['fetch 40feff 1']));

  test('is refused if it is cut, unnamed, text, or of the CloudSuite kind', () => {
    refused(records.subarray(0, -1), /byte 64: it is truncated/, { format });
    refused(records, /not text.*'champsim'/);
    refused('0 10 45\n'.repeat(8), /it is text/, { format });
    const cloudSuite = words(0x400, 0, 0, 0, 0, 0, 0x10, 0, 0, 0, 0, 1);
    refused(Buffer.concat(Array(20).fill(cloudSuite)), /CloudSuite/, { format });
  });
});

describe('gem5', () => {
  test('packets are read by their command and flags', () => {
    const bytes = gem5(
      packet(1, 2n ** 64n - 1n, 8, { 5: 2, 6: 2n ** 63n, 7: 0x400 }),
      packet(4, 2 ** 35 + 2 ** 28, 64),
      packet(1, 0x400, 4, { 5: 0x100 }),
      packet(25, 0x80, 64),
      packet(10, 0x80, 64),
      packet(7, 0xc0, 64),
      // Fields of the other wire types, and the known ones out of order.
      message([...fields({ 4: 1, 3: 0 }), 0x4a, 2, 1, 1, 0x55, 1, 1, 1, 1, 0x59, ...Array(8).fill(1), 0x10, 1]),
    );
    const expected = 'read ffffffffffffffff 8, write 810000000 64, fetch 400 4, read 80 64, write c0 64, read 0 1';
    for (const options of [{}, { format: 'gem5' }]) expect(brief(parseTrace(bytes, options)).join(', ')).toBe(expected);
  });

  test('a swap is a read and then a write', () =>
    expect(brief(parseTrace(gem5(packet(34, 0x40, 8))))).toEqual(['read 40 8', 'write 40 8']));

  test('a long trace reads back whole', () => {
    const addresses = Array.from({ length: 12_000 }, (_, index) => (index ** 3 % 2 ** 32) >>> (index % 32));
    const trace = parseTrace(gem5(addresses.flatMap((address) => packet(1, address, 8))));
    expect([...trace.addressLow]).toEqual(addresses);
  });

  test('a cut anywhere but between packets is refused', () => {
    const bytes = gem5(packet(1, 0x1000, 8));
    for (let length = 1; length < bytes.length; length++) {
      if (length === HEADER.length) continue;
      refused(bytes.subarray(0, length), /truncated|unknown/);
      refused(bytes.subarray(0, length), /truncated|does not begin/, { format: 'gem5' });
    }
  });

  test.each([
    [gem5(packet(2, 0, 8)), /byte 17: the command is 2/],
    [gem5(packet(1, 0, 0)), /the size is 0/],
    [gem5(packet(1, 0, 2 ** 32 + 8)), /the size is 4294967304/],
    [gem5(packet(1, 2n ** 64n, 8)), /more than 64 bits/],
    [gem5(message(fields({ 2: 1, 4: 8 }))), /lacks/],
    [gem5([0]), /lacks/],
    [gem5(message([0x10, 0x81])), /no protocol buffer/],
    [gem5(varint(2 ** 20)), /too long/],
    [Uint8Array.from([...Buffer.from('gem5'), ...message(fields({ 3: 1e12, 4: 120 }))]), /traces of instructions/],
  ])('damage %# is refused', (bytes, cause) => refused(bytes, cause));

  test('other commands can be skipped, and are counted', () =>
    expect(parseTrace(gem5(packet(40, 0, 8), packet(1, 0, 8)), { skipOtherLines: true })).toMatchObject({
      length: 1,
      skippedLines: 1,
    }));

  test('a text that begins with the word is text', () =>
    expect(parseTrace('gem5 run\ntype,address\nR,10').length).toBe(1));

  test('random damage gives a sound trace or its own error', () => {
    const { below } = picker(1);
    for (let run = 0; run < Number(process.env.FUZZ_RUNS ?? 300); run++) {
      const bytes = gem5(packet(1, 2 ** 40, 8, { 5: 1 }), packet(4, 64, 64), packet(22, 0, 1));
      for (let edits = 1 + below(3); edits > 0; edits--) bytes[below(bytes.length)] = below(256);
      let outcome = null;
      try {
        outcome = parseTrace(bytes);
      } catch (error) {
        outcome = error;
      }
      expect(outcome instanceof ChipYieldError || (outcome.length <= 3 && !outcome.sizeBytes.includes(0))).toBe(true);
    }
  });
});

test("DynamoRIO's binary trace is refused by name", () =>
  refused(Uint8Array.of(25, 0, 0, 0, 7, 0, 0, 0, 0, 0, 0, 0), /DynamoRIO.*drrun .* view/));
