import { assemblyCost, breakEven, diePart } from 'chip-yield';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const range = { low: 0, high: 10 };
const fixed = (cost) => () => cost;

test('finds the density at which two halves cost as much as the whole', () => {
  // By Seeds's model the whole costs 4 (1 + 4D), and the halves 3 + 4 (1 + 2D).
  const panel = { widthMm: 100, heightMm: 100, cost: 100 };
  const part = (widthMm, defectsPerCm2) => diePart({ widthMm, heightMm: 20 }, { defectsPerCm2, clustering: 1 }, panel);
  const whole = (density) => assemblyCost(part(20, density)).unitCost;
  const halves = (density) => assemblyCost({ name: 'link', cost: 3, parts: [{ ...part(10, density), count: 2 }] });
  const found = breakEven(whole, (density) => halves(density).unitCost, range);
  expectClose(found.value, 3 / 8);
  expectClose(found.firstCost, 10);
  expect(found).toMatchObject({ cheaperBelow: 'first', cheaperAbove: 'second', jumps: false });
});

test('finds every crossing, over many decades', () => {
  const { value, rows } = breakEven((x) => (Math.log10(x) - 1) ** 2, fixed(4), { low: 1e-6, high: 1e12 });
  expectClose(value, 0.1);
  expect(rows.map(({ cheaperAbove }) => cheaperAbove)).toEqual(['first', 'second']);
  expectClose(rows[1].value, 1000);
});

test.each([
  ['a step', Math.floor],
  ['an alternative that ends', (x) => (x < 3 ? 1 : null)],
])('says that the costs jump at %s', (_name, first) => {
  const found = breakEven(first, fixed(2.5), range);
  expectClose(found.value, 3);
  expect(found).toMatchObject({ jumps: true, cheaperBelow: 'first', cheaperAbove: 'second' });
});

test.each([
  [0, null, 'second'],
  [5, 'first', 'second'],
  [10, 'first', null],
])('reports a tie at %d once', (value, cheaperBelow, cheaperAbove) => {
  expect(breakEven((x) => x, fixed(value), range).rows).toMatchObject([{ value, cheaperBelow, cheaperAbove }]);
});

test.each([
  ['the first is cheaper at all 65 values tried from 0 to 10', fixed(1), fixed(2), 'first'],
  ['the second is cheaper', fixed(null), fixed(2), 'second'],
  ['the two cost the same', fixed(2), fixed(2), null],
  ['the two cost the same', (x) => x * 0.1 * 3, (x) => x * 0.3, null],
  ['neither has a cost at all', fixed(null), fixed(Infinity), null],
  ['change places only where', (x) => (x < 3 ? 1 : null), (x) => (x > 3.01 ? 1 : null), null],
])('says why there is none: %s', (reason, first, second, cheaper) => {
  const none = { value: null, cheaper, rows: [], reason: expect.stringContaining(reason) };
  expect(breakEven(first, second, range)).toEqual(none);
});

test.each([
  ['first', [1, fixed(1), range]],
  ['first', [fixed(Number.NaN), fixed(1), range]],
  ['second', [fixed(1), fixed({ unitCost: 1 }), range]],
  ['range', [fixed(1), fixed(1), [0, 1]]],
  ['range.high', [fixed(1), fixed(1), { low: 1, high: 1 }]],
  ['range.steps', [fixed(1), fixed(1), { ...range, steps: 1e6 }]],
])('refuses a bad %s', (path, args) => expectRefusal(() => breakEven(...args), path));
