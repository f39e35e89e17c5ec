import { markovExpectedWork, markovPerformability, markovStateProbabilities, markovWorkDistribution } from 'chip-yield';
import fc from 'fast-check';
import { expm, matrix } from 'mathjs';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src/base/numerics/random.js';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

/** A chain from its rewards and its [from, to, rate] triples. */
const chainOf = (rewards, moves) => ({
  states: rewards.map((reward, index) => ({ name: `s${index}`, reward })),
  transitions: moves.map(([from, to, rate]) => ({ from: `s${from}`, to: `s${to}`, rate })),
});

const chains = fc.array(fc.constantFrom(0, 0.25, 1, 2, 3.5), { minLength: 2, maxLength: 5 }).chain((rewards) => {
  const move = fc.tuple(fc.nat(rewards.length - 1), fc.nat(rewards.length - 2), logUniform(0.01, 2));
  const distinct = move.map(([from, hop, rate]) => [from, (from + 1 + hop) % rewards.length, rate]);
  return fc.array(distinct, { maxLength: 10 }).map((moves) => chainOf(rewards, moves));
});

const lifetime = chainOf([1, 0], [[0, 1, 0.1]]);
const repairable = chainOf(
  [2, 1, 0.5, 0],
  [
    [0, 1, 0.6],
    [1, 0, 1],
    [1, 2, 0.5],
    [2, 0, 0.7],
    [2, 3, 0.3],
    [0, 3, 0.02],
  ],
);

describe('markovStateProbabilities', () => {
  test('agrees with the matrix exponential of mathjs', () => {
    fc.assert(
      fc.property(chains, logUniform(0.01, 5), (chain, time) => {
        const generator = chain.states.map(() => chain.states.map(() => 0));
        for (const { from, to, rate } of chain.transitions) {
          generator[from[1]][to[1]] += rate * time;
          generator[from[1]][from[1]] -= rate * time;
        }
        const [expected] = expm(matrix(generator)).toArray();
        const actual = Object.values(markovStateProbabilities(chain, time));
        for (const [state, probability] of expected.entries()) expect(actual[state]).toBeCloseTo(probability, 12);
      }),
      { numRuns: 40 },
    );
  });

  test('starts where it is told', () => {
    expect(markovStateProbabilities({ ...lifetime, initial: 's1' }, 3)).toEqual({ s0: 0, s1: 1 });
    expectClose(markovStateProbabilities({ ...lifetime, initial: { s0: 0.25, s1: 0.75 } }, 10).s0, 0.25 / Math.E);
    expect(markovStateProbabilities(lifetime, 0)).toEqual({ s0: 1, s1: 0 });
  });

  test('follows a stiff chain for a million steps', () => {
    const chain = chainOf(
      [1, 0],
      [
        [0, 1, 1e-6],
        [1, 0, 10],
      ],
    );
    expectClose(markovStateProbabilities(chain, 1e5).s1, 1e-6 / (10 + 1e-6), 1e-9);
  });

  test('keeps to maxError, and resolves tiny probabilities when that is tiny', () => {
    const steps = Array.from({ length: 30 }, (_, index) => [index, index + 1, 1]);
    const line = chainOf(Array(31).fill(1), steps);
    const factorial25 = 1.5511210043330986e25;
    expectClose(markovStateProbabilities(line, 1, { maxError: 1e-60 }).s25, 1 / Math.E / factorial25);
    const error = Math.abs(markovStateProbabilities(line, 1, { maxError: 1e-3 }).s0 - 1 / Math.E);
    expect(error).toBeGreaterThan(1e-9);
    expect(error).toBeLessThan(1e-3);
  });

  test('takes any name for a state', () => {
    const states = ['__proto__', 'constructor'].map((name) => ({ name, reward: 1 }));
    const result = markovStateProbabilities({ states, transitions: [] }, 1);
    expect(Object.entries(result)).toEqual([
      ['__proto__', 1],
      ['constructor', 0],
    ]);
  });
});

describe('the work', () => {
  test('has the mean of a lifetime cut short', () => {
    for (const time of [1e-9, 10, 1e4]) expectClose(markovExpectedWork(lifetime, time), -10 * Math.expm1(-time / 10));
  });

  test('exceeds w with the reliability at w, if all working states have reward 1', () => {
    const chain = {
      ...repairable,
      states: repairable.states.map((state) => ({ ...state, reward: Math.sign(state.reward) })),
    };
    for (const work of [0, 0.3, 4, 9.99]) {
      expectClose(markovPerformability(chain, 10, work), 1 - markovStateProbabilities(chain, work).s3);
    }
    expect(markovPerformability(chain, 10, 10)).toBe(0);
  });

  test('counts a tie as a miss, where a chain that never moves has an atom', () => {
    const still = { ...chainOf([1, 2, 3], []), initial: { s0: 0.5, s1: 0.3, s2: 0.2 } };
    const tails = markovWorkDistribution(still, 2, [6, 0, 1.9, 2, 3.9, 4, 5.9, 7]).map((row) => row.performability);
    for (const [index, tail] of [0, 1, 1, 0.5, 0.5, 0.2, 0.2, 0].entries()) expectClose(tails[index], tail);
    expect(markovPerformability(still, 0, 0)).toBe(0);
  });

  test('sees a tie through rounding', () => {
    expect(markovPerformability(chainOf([0.1], []), 3, 0.3)).toBe(0);
    expect(markovPerformability(chainOf([0.1], []), 3, 0.299999999999)).toBe(1);
  });

  test('needs no steps to rule out more work than is possible', () => {
    expect(markovPerformability(lifetime, 1e9, 2e9)).toBe(0);
  });

  test('has a tail whose integral is its mean', () => {
    fc.assert(
      fc.property(chains, (chain) => {
        // Two-point Gauss panels, whose edges take in every reward.
        const works = Array.from(
          { length: 2 * 448 },
          (_, i) => ((i >> 1) + 0.5 + ((i & 1) - 0.5) / Math.sqrt(3)) / 128,
        );
        const area = markovWorkDistribution(chain, 1, works).reduce((sum, row) => sum + row.performability / 256, 0);
        expect(area).toBeCloseTo(markovExpectedWork(chain, 1), 6);
      }),
      { numRuns: 15 },
    );
  });

  test('is distributed as in simulated missions', () => {
    const random = createRandom(1);
    const wait = (rate) => -Math.log(1 - random()) / rate;
    function mission(timeLeft, state) {
      const exits = repairable.transitions.filter(({ from }) => from === state).map(({ to, rate }) => [wait(rate), to]);
      const [stay, next] = exits.reduce((first, exit) => (exit[0] < first[0] ? exit : first), [timeLeft, null]);
      return repairable.states[state[1]].reward * stay + (next ? mission(timeLeft - stay, next) : 0);
    }
    const works = Array.from({ length: 40_000 }, () => mission(6, 's0'));
    for (const { minWork, performability } of markovWorkDistribution(repairable, 6, [1, 3, 5, 6, 8, 10, 11.9])) {
      const share = works.filter((work) => work > minWork).length / works.length;
      expect(Math.abs(share - performability)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / works.length));
    }
  });
});

const withMove = (move) => () =>
  markovExpectedWork({ ...lifetime, transitions: [{ from: 's0', to: 's1', rate: 1, ...move }] }, 1);

test.each([
  ['transitions[0].rate', withMove({ rate: -1 }), /is -1/],
  ['transitions[0].to', withMove({ to: 'constructor' }), /name of a state/],
  ['transitions[0].to', withMove({ to: 's0' }), /another state/],
  ['states', () => markovExpectedWork({ states: [], transitions: [] }, 1)],
  [
    'states[1].name',
    () => markovExpectedWork({ states: [lifetime.states[0], lifetime.states[0]], transitions: [] }, 1),
  ],
  ['states[0].reward', () => markovExpectedWork(chainOf([-1], []), 1)],
  ['initial', () => markovExpectedWork({ ...lifetime, initial: { s0: 0.5 } }, 1), /total 1/],
  ['initial.s2', () => markovExpectedWork({ ...lifetime, initial: { s2: 1 } }, 1)],
  ['time', () => markovStateProbabilities(lifetime, 1e9), /steps, and the limit/],
  ['time', () => markovPerformability(lifetime, 1e6, 1), /steps, and the limit/],
  ['time', () => markovWorkDistribution(lifetime, 1e4, Array(5000).fill(1)), /5000 minWorks/],
  ['minWork', () => markovPerformability(lifetime, 1, Number.NaN)],
  ['minWorks[1]', () => markovWorkDistribution(lifetime, 1, [1, '2'])],
  ['options.maxError', () => markovExpectedWork(lifetime, 1, { maxError: 0 })],
])('refuses a bad %s', (path, call, message = path) => expectRefusal(call, path, message));
