import { fitSpeeds } from 'chip-yield/fit';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/base/numerics/random.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

function drawChips(random, sizes, { meanGHz, dieSigmaGHz, unitSigmaGHz }) {
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return sizes.map((length) => {
    const die = meanGHz + dieSigmaGHz * normal();
    return Array.from({ length }, () => die + unitSigmaGHz * normal());
  });
}

test('chips with unlike numbers of units, by hand', () => {
  // The mean squares are 12 between the chips and 5.5 ÷ 4 within them, and the effective size is 6 − 20 ÷ 6.
  const { speed, chips, units } = fitSpeeds([[1, 2, 3, 4], Float64Array.of(5, 6)]);
  expect([chips, units]).toEqual([2, 6]);
  expectClose(speed.meanGHz, 3.5);
  expectClose(speed.unitSigmaGHz, Math.sqrt(5.5 / 4));
  expectClose(speed.dieSigmaGHz, Math.sqrt((12 - 5.5 / 4) / (8 / 3)));
});

test('a negative variance is 0, and so is that of like units', () => {
  expect(
    fitSpeeds([
      [4, 6],
      [6, 4],
    ]).speed,
  ).toEqual({ meanGHz: 5, dieSigmaGHz: 0, unitSigmaGHz: Math.SQRT2 });
  const same = fitSpeeds([
    [3.3, 3.3, 3.3],
    [3.3, 3.3, 3.3],
  ]);
  expect(same.speedIntervals.unitSigmaGHz.high).toBeLessThan(1e-12);
  expect(same.warning).toBeUndefined();
});

test.each([
  ['8 chips of 4 units', Array(8).fill(4), 0.2],
  ['30 chips of 1 to 12 units', Array.from({ length: 30 }, (_, at) => 1 + (at % 12)), 0.05],
])('the intervals hold the truth in about 95 %% of samples: %s', (_, sizes, dieSigmaGHz) => {
  const truth = { meanGHz: 5, dieSigmaGHz, unitSigmaGHz: 0.1 };
  const random = createRandom(1);
  const fits = Array.from({ length: 1000 }, () => fitSpeeds(drawChips(random, sizes, truth)).speedIntervals);
  for (const [key, value] of Object.entries(truth)) {
    const covered = fits.filter((fit) => fit[key].low <= value && value <= fit[key].high).length / fits.length;
    expect(Math.abs(covered - 0.95), key).toBeLessThan(0.025);
  }
});

test("with one speed for each chip, all the spread is the die's", () => {
  const fit = fitSpeeds([4, 5, 6]);
  expect(fit).toMatchObject({ speed: { meanGHz: 5, dieSigmaGHz: 1, unitSigmaGHz: 0 }, chips: 3, units: 3 });
  expect(fit.reason).toMatch('one speed');
  // With 2 degrees of freedom, χ² has the quantile −2 log(1 − p).
  expect(fit.speedIntervals.dieSigmaGHz.low).toBeCloseTo((-Math.log(0.025)) ** -0.5, 6);
  expect(fit.speedIntervals.dieSigmaGHz.high).toBeCloseTo((-Math.log(0.975)) ** -0.5, 6);
  expect(fitSpeeds([[4], [5], [6]])).toEqual(fit);
  expect(fitSpeeds([[4, 4.1], [5], [6]]).reason).toBeUndefined();
});

test('a unit that is far out is warned of', () => {
  const chips = drawChips(createRandom(2), Array(50).fill(8), { meanGHz: 5, dieSigmaGHz: 0.2, unitSigmaGHz: 0.05 });
  expect(fitSpeeds(chips).warning).toBeUndefined();
  chips[7][3] = 0.5;
  expect(fitSpeeds(chips).warning).toMatch('chips[7][3], at 0.5 GHz');
});

test.each([
  [[[5, 5.1]], 'chips'],
  [[5, -5.1], 'chips[1]'],
  [['5', 5.1], 'chips[0]'],
  [[[5, 5.1], []], 'chips[1]'],
  [
    [
      [5, 5.1],
      [5, '5.2'],
    ],
    'chips[1][1]',
  ],
  [
    [
      [5, 0],
      [5, 5],
    ],
    'chips[0][1]',
  ],
])('%j is refused at %s', (chips, path) => expectRefusal(() => fitSpeeds(chips), path));
