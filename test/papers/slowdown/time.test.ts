import { averageAccessTime, executionTime } from 'chip-yield';
import { parseTrace, simulateCache } from 'chip-yield/sim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const timing = { l1Cycles: 2, l2Cycles: 5, memoryCycles: 30 };
const l1 = { sizeBytes: 16, blockBytes: 16, ways: 1 };

test('the worked example of Vergos and Nikolos 1995', () => {
  const time = (added) => averageAccessTime({ l1MissRatio: 1 - 0.8784 + added }, { memoryCycles: 6 });
  const percent = (added) => (100 * (time(added) / time(0) - 1)).toFixed(2);
  expect([percent(0.0551), percent(0.0551 * (1 - 0.764))]).toEqual(['19.11', '4.51']);
});

test('execution time is the printed formula', () => {
  const [instructions, l2Hits, l2Misses] = [1000, 70, 9];
  const printed = instructions * 2 + l2Hits * (5 + 2) + l2Misses * (30 + 5 + 2);
  expect(executionTime({ instructions, l1Misses: l2Hits + l2Misses, l2Misses }, timing)).toBe(printed);
});

test('a third level is one more term', () => {
  const [l2Hits, l3Hits, l3Misses] = [70, 9, 4];
  const counts = { instructions: 1000, l1Accesses: 2000, l1Misses: 83, l2Misses: 13, l3Misses };
  const three = { ...timing, l3Cycles: 11 };
  expect(executionTime(counts, three)).toBe(2000 + l2Hits * 7 + l3Hits * (11 + 7) + l3Misses * (30 + 11 + 7));
  expectClose(averageAccessTime(counts, three), 2 + (l2Hits * 5 + l3Hits * 16 + l3Misses * 46) / 2000);
  expectClose(averageAccessTime({ l1MissRatio: 0.1, l2MissRatio: 0.5, l3MissRatio: 0.2 }, three), 3.35);
  expect(executionTime({ ...counts, l3Misses: undefined }, three)).toBe(2000 + 83 * 7 + 13 * 30);
});

test('with no L2, every miss goes to memory', () => {
  expect(executionTime({ instructions: 1000, l1Misses: 10 }, timing)).toBe(2000 + 10 * 32);
  expect(averageAccessTime({ l1Accesses: 100, l1Misses: 10 }, timing)).toBe(5);
});

test('a result of the simulator is taken as it is, and write-backs cost nothing', () => {
  const result = simulateCache(parseTrace('i 0 4\nw 10 4\nr 20 4\ni 4 4\n'), { l1i: l1, l1d: l1, l2: l1 });
  expect(result.l2.misses).toBe(4);
  expect(executionTime(result, timing)).toBe(2 * 2 + 3 * 37);
  expect(executionTime(result.counts, timing, { instructions: 10 })).toBe(10 * 2 + 3 * 37);
  expectClose(averageAccessTime(result, timing), averageAccessTime({ l1MissRatio: 0.75, l2MissRatio: 1 }, timing));
  expect(averageAccessTime(simulateCache(parseTrace(''), { l1 }), timing)).toBe(2);
});

test('a trace of data alone needs an instruction count', () => {
  const result = simulateCache(parseTrace('r 0'), { l1 });
  expectRefusal(() => executionTime(result, timing), 'misses.counts.instructions', 'options.instructions');
  expect(executionTime(result, timing, { instructions: 3 })).toBe(6 + 32);
});

test.each([
  [{ l1MissRatio: 12 }, timing, 'misses.l1MissRatio'],
  [{ missRatio: 0.1 }, timing, 'misses.missRatio'],
  [{ l1Misses: 3 }, timing, 'misses.l1Accesses'],
  [{ l1Misses: 3, l1Accesses: 2 }, timing, 'misses.l1Misses'],
  [{ l1MissRatio: 0.1, l2MissRatio: 0.1 }, { memoryCycles: 9 }, 'timing.l2Cycles'],
  [{ l1MissRatio: 0.1 }, { memoryCycles: 1e308 }, 'timing.memoryCycles'],
  [{ l1MissRatio: 0.1 }, { ...timing, l1Cycles: 0 }, 'timing.l1Cycles'],
  [{ l1MissRatio: 0.1, l3MissRatio: 0.1 }, timing, 'misses.l2MissRatio'],
  [{ l1Accesses: 9, l1Misses: 3, l3Misses: 1 }, timing, 'misses.l3Misses'],
  [{ l1MissRatio: 0.1, l2MissRatio: 0.1, l3MissRatio: 0.1 }, timing, 'timing.l3Cycles'],
  [null, timing, 'misses'],
])('%j with %j is refused', (misses, cycles, path) => expectRefusal(() => averageAccessTime(misses, cycles), path));
