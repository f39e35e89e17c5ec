import {
  sramCode,
  sramFullWordProbability,
  sramSoftErrors,
  upsetsPerBitCycleFromFit,
  upsetsPerBitCycleToFit,
} from 'chip-yield';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const ecc = sramCode(256, 2);
const paper = { bits: 2 ** 26, cellFailure: 1.3828745e-5, ecc };
const conditions = { upsetsPerBitCycle: 1.015e-25, clockHz: 3e9 };

test('the figures of Kim et al.: P₂ = 7.1776e-6, and 1.904e22 cycles', () => {
  expect(sramFullWordProbability(ecc, paper.cellFailure).toPrecision(5)).toBe('0.0000071776');
  const { meanFullWords, meanCyclesToUpset, meanHoursToUpset } = sramSoftErrors(paper, conditions);
  expectClose(meanFullWords, 7.1776e-6 * 2 ** 18, 1e-5);
  expect(meanCyclesToUpset.toPrecision(4)).toBe('1.904e+22');
  expectClose(meanHoursToUpset * 3600 * 3e9, meanCyclesToUpset);
});

test('FIT and upsets per cycle convert both ways', () => {
  const perCycle = 1150 / 1e9 / 3600 / 2 ** 20 / 3e9;
  expectClose(upsetsPerBitCycleFromFit(1150, 3e9), perCycle);
  expectClose(upsetsPerBitCycleToFit(perCycle, 3e9), 1150);
});

test('without a code, every upset counts: 1,000 FIT in a Mibit is one in a million hours', () => {
  const result = sramSoftErrors({ bits: 2 ** 20, cellFailure: 1e-9 }, { fitPerMibit: 1000, clockHz: 1e9 });
  expectClose(result.meanHoursToUpset, 1e6);
});

test('Kim et al. 2012, eq. 7, holds where its numerator and denominator underflow', () => {
  expectClose(sramFullWordProbability({ dataBits: 4000, checkBits: 0, corrects: 1 }, 0.5), 4000 / 4001);
  expect([0, 1].map((p) => sramFullWordProbability(ecc, p))).toEqual([0, 1]);
  expect(sramFullWordProbability(sramCode(256, 0), 0)).toBe(1);
});

test('with clustering, the mean is over good memories', () => {
  // Two words of two cells, each correcting one. With y = (1 − p)^X, a word is full with 2y(1 − y), and works with
  // 2y − y². At α = 1, E[yᵏ] = 1 / (1 + k × hazard).
  const sram = { bits: 4, cellFailure: 0.3, ecc: { dataBits: 2, checkBits: 0, corrects: 1 }, clustering: 1 };
  const y = (power) => 1 / (1 - power * Math.log(0.7));
  const fullWords = (change) => sramSoftErrors({ ...sram, ...change }, conditions).meanFullWords;
  expectClose(fullWords({}), (2 * (4 * y(2) - 6 * y(3) + 2 * y(4))) / (4 * y(2) - 4 * y(3) + y(4)));

  const byArray = { redundancy: { rows: 1, columns: 2, spareColumns: 0 }, clusterScope: 'array' };
  expectClose(fullWords(byArray), (4 * (y(1) - y(2))) / (2 * y(1) - y(2)));
  const oneWorks = 4 * y(1) - 6 * y(2) + 4 * y(3) - y(4);
  expectClose(fullWords({ disabling: { tolerated: 1 } }), (4 * (y(1) - y(2))) / oneWorks);
  expectRefusal(() => fullWords({ ...byArray, disabling: { tolerated: 1 } }), 'clusterScope');
});

test('with next to no hard faults, a code is warned that double upsets are not counted', () => {
  const secded = { bits: 2 ** 26, ecc: { dataBits: 64, checkBits: 8, corrects: 1 } };
  const warningAt = (change) => sramSoftErrors({ ...secded, ...change }, { fitPerMibit: 100, clockHz: 1e9 }).warning;
  for (const cellFailure of [0, 1e-20]) expect(warningAt({ cellFailure })).toMatch('two upsets in one word');
  expect(warningAt({ cellFailure: 1e-8 })).toBeUndefined();
  expect(warningAt({ cellFailure: 0, ecc: undefined })).toBeUndefined();
});

test('what never happens is null', () => {
  const never = { meanCyclesToUpset: null, meanHoursToUpset: null };
  expect(sramSoftErrors({ ...paper, cellFailure: 0 }, conditions)).toMatchObject({ meanFullWords: 0, ...never });
  expect(sramSoftErrors({ ...paper, cellFailure: 1 }, conditions)).toEqual({ meanFullWords: null, ...never });
  expect(sramSoftErrors(paper, { fitPerMibit: 0, clockHz: 1e9 })).toMatchObject(never);
});

test('the rate is given once, with a clock', () => {
  expectRefusal(() => sramSoftErrors(paper, { clockHz: 3e9 }), 'conditions', 'one of');
  expectRefusal(() => sramSoftErrors(paper, { ...conditions, fitPerMibit: 1 }), 'conditions', 'one of');
  expectRefusal(() => sramSoftErrors(paper, { fitPerMibit: 1 }), 'conditions.clockHz');
  expectRefusal(() => upsetsPerBitCycleFromFit(-1, 3e9), 'fitPerMibit');
});
