import { readTrace } from 'chip-yield/node';
import { createRandom } from '../../../src/base/numerics/random.js';

const KINDS = ['read', 'write', 'fetch', undefined, 'copy-back', 'invalidate'];

/** A trace as `{ kind, address, sizeBytes }`, with bigint addresses. */
export const referencesOf = ({ kinds, addressHigh, addressLow, sizeBytes }) =>
  Array.from(kinds, (kind, index) => ({
    kind: KINDS[kind],
    address: (BigInt(addressHigh[index]) << 32n) + BigInt(addressLow[index]),
    sizeBytes: sizeBytes[index],
  }));

export function picker(seed) {
  const random = createRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  return { below, pick: (items) => items[below(items.length)] };
}

/** Regions that differ only in their high bits, and two that cross 2³² and 2⁶⁴. */
const BASES = [0n, 0n, 0n, 2n ** 32n, 2n ** 63n, 2n ** 32n - 40n, 2n ** 64n - 40n];
const ACCESSES = ['read', 'read', 'read', 'write', 'write', 'fetch', 'fetch'];

/** References with locality. `controls` lists the `[kind, sizeBytes]` to mix in, one reference in thirty. */
export function randomReferences(seed, length, controls = [], span = 160) {
  const { below, pick } = picker(seed);
  const references = [];
  while (references.length < length) {
    const fresh = BigInt.asUintN(64, pick(BASES) + BigInt(below(span)));
    const address = (below(2) === 0 && references.at(-1 - below(8))?.address) || fresh;
    const isControl = controls.length > 0 && below(30) === 0;
    const [kind, sizeBytes] = isControl ? pick(controls) : [pick(ACCESSES), pick([1, 1, 2, 4, 8, 16, 37])];
    references.push({ kind, address, sizeBytes });
  }
  return references;
}

export const FLUSHES = [
  ['copy-back', 0],
  ['invalidate', 0],
];
export const CONTROLS = [...FLUSHES, ...Array(4).fill(['copy-back', 4]), ...Array(8).fill(['invalidate', 4])];

const recorded = {};

/** One of the traces that the examples use. */
export function recordedTrace(program) {
  recorded[program] ??= readTrace(`examples/traces/${program}.lackey.gz`);
  return recorded[program];
}
