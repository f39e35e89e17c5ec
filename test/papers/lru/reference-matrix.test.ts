import { createReferenceMatrix, leastRecentWay, recencyOrder, referenceWay } from 'chip-yield/sim';
import { expect, test } from 'vitest';
import { picker } from '../../sim/support/traces.js';
import { expectRefusal } from '../../support/expect.js';

/** The matrix whose order is `letters`, most recent first. */
const stack = (letters) =>
  [...letters].reduceRight((matrix, letter) => referenceWay(matrix, 'ABCD'.indexOf(letter)), createReferenceMatrix(4));

test('the examples of Lamet and Frenzel 1992', () => {
  const afterC = referenceWay(stack('ABDC'), 2);
  expect([stack('ABDC'), afterC, referenceWay(afterC, 3)].map(leastRecentWay)).toEqual([2, 3, 1]);
  expect(recencyOrder(referenceWay(stack('BCDA'), 3))).toEqual([3, 1, 2, 0]);
  expect(leastRecentWay(createReferenceMatrix(4))).toBe(0);
  expect(createReferenceMatrix(8).bits).toHaveLength(28);
  // AB, AC, AD, BC, BD, CD.
  expect(stack('ABDC').bits).toEqual([1, 1, 1, 1, 1, 0]);
});

test.each([1, 4, 8])('it agrees with a plain LRU list for every fault mask of %i ways', (ways) => {
  const all = Array.from({ length: ways }, (_, way) => ways - 1 - way);
  for (let mask = 0; mask < 2 ** ways; mask++) {
    const { pick, below } = picker(mask);
    let list = all.filter((way) => !((mask >> way) & 1));
    let matrix = createReferenceMatrix(
      ways,
      all.filter((way) => !list.includes(way)),
    );
    for (let step = 0; step < 30; step++) {
      expect(`${recencyOrder(matrix)}; ${leastRecentWay(matrix)}`).toBe(`${list}; ${list.at(-1) ?? null}`);
      if (list.length === 0) break;
      const way = below(2) ? list.at(-1) : pick(list);
      list = [way, ...list.filter((other) => other !== way)];
      matrix = referenceWay(matrix, way);
    }
  }
});

test('a reference leaves the old state alone', () => {
  const matrix = createReferenceMatrix(3);
  referenceWay(matrix, 0);
  expect(matrix.bits).toEqual([0, 0, 0]);
});

test('bad input is refused', () => {
  expectRefusal(() => createReferenceMatrix(0), 'ways');
  expectRefusal(() => createReferenceMatrix(4, [1, 1]), 'faultyWays[1]');
  expectRefusal(() => referenceWay(createReferenceMatrix(4, [1]), 1), 'way', 'fused out');
  expectRefusal(() => leastRecentWay({ ways: 3, bits: [0, 0], faultyWays: [] }), 'matrix.bits');
  expectRefusal(() => leastRecentWay({ ways: 2, bits: [true], faultyWays: [] }), 'matrix.bits[0]');
  expectRefusal(() => leastRecentWay({ ways: 3, bits: [1, 0, 1], faultyWays: [] }), 'matrix.bits', 'circle');
});
