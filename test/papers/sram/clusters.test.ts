// test/accuracy holds these models to an independent integral. Here they meet closed forms.
import { sramCapacity, sramCode, sramLoss, sramYield } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const plainArray = { rows: 256, columns: 128, spareColumns: 0 };

/** E[(1 − p)^(X × cells)]. */
const allGood = (cells, p, alpha) => Math.exp(-alpha * Math.log1p((-cells * Math.log1p(-p)) / alpha));

describe.each([1e-4, 0.07, 2, 500, 1e9])('with α = %d', (clustering) => {
  test.each([1e-9, 1e-6, 3e-4])('an unprotected memory is negative binomial, at %d', (cellFailure) => {
    const sram = { bits: 2 ** 20, cellFailure, clustering };
    expectClose(sramYield(sram), allGood(2 ** 20, cellFailure, clustering));
    const byArray = { ...sram, redundancy: plainArray, clusterScope: 'array' };
    expectClose(sramYield(byArray), allGood(2 ** 15, cellFailure, clustering) ** 32, 1e-11);
  });

  test('one segment is a difference of two such terms', () => {
    const redundancy = { rows: 16, columns: 8, spareColumns: 1 };
    const expected = 9 * allGood(8 * 16, 0.01, clustering) - 8 * allGood(9 * 16, 0.01, clustering);
    expectClose(sramYield({ bits: 128, cellFailure: 0.01, redundancy, clustering }), expected);
  });

  test('one disabled word among 8 follows the same form, by chip and by array', () => {
    const ecc = sramCode(16, 0);
    const sram = { bits: 128, cellFailure: 0.01, ecc, disabling: { tolerated: 1 }, clustering };
    const none = (words) => allGood(16 * words, 0.01, clustering);
    const one = (words) => words * (none(words - 1) - none(words));
    expectClose(sramYield(sram), none(8) + one(8));
    expectClose(sramCapacity(sram).meanDisabledWords, one(8) / (none(8) + one(8)), 1e-9);

    const byArray = { ...sram, redundancy: { rows: 4, columns: 16, spareColumns: 0 }, clusterScope: 'array' };
    expectClose(sramYield(byArray), none(4) ** 2 + 2 * none(4) * one(4));
    expectClose(sramCapacity(byArray).meanDisabledWords, (2 * one(4)) / (none(4) + 2 * one(4)), 1e-9);
  });
});

test('rare failures raise the loss by the moment E[Xᵈ]', () => {
  const sram = {
    bits: 2 ** 26,
    cellFailure: 1e-25,
    redundancy: { ...plainArray, spareColumns: 2 },
    ecc: sramCode(256, 1),
    model: 'published',
  };
  // Two spares and one correction make d = 4, and α = 0.5 gives 1 × 3 × 5 × 7.
  for (const clusterScope of ['chip', 'array']) {
    expectClose(sramLoss({ ...sram, clustering: 0.5, clusterScope }), 105 * sramLoss(sram));
  }
  // Where cells are placed, two check cells lose a word, and d = 2.
  const placed = { ...sram, model: 'layout' };
  expectClose(sramLoss({ ...placed, clustering: 0.5 }), 3 * sramLoss(placed));
});

test.each(['chip', 'array'])('clustering by %s fades into none', (clusterScope) => {
  const sram = { bits: 2 ** 34, cellFailure: 2e-6, redundancy: plainArray, ecc: sramCode(256, 1) };
  for (const disabling of [undefined, { tolerated: 12 }]) {
    for (const clustering of [1e18, 1e308, Infinity, 'poisson']) {
      expectClose(sramYield({ ...sram, disabling, clustering, clusterScope }), sramYield({ ...sram, disabling }));
    }
  }
});

test('disabling is binomial in the word failure', () => {
  const sram = { bits: 4, cellFailure: 0.5, ecc: sramCode(1, 0), disabling: { tolerated: 2 } };
  const capacity = sramCapacity(sram);
  expectClose(capacity.yield, (1 + 4 + 6) / 16);
  expectClose(capacity.loss, 5 / 16);
  expectClose(capacity.meanDisabledWords, (4 + 2 * 6) / 11);
  expectClose(capacity.meanUsableBits, 4 - 16 / 11);
  expect(sramCapacity({ ...sram, disabling: { tolerated: 9 } })).toMatchObject({ yield: 1, meanUsableBits: 2 });
  expect(sramCapacity({ ...sram, disabling: undefined })).toMatchObject({ meanDisabledWords: 0, meanUsableBits: 4 });
  expect(sramCapacity({ ...sram, cellFailure: 1 })).toMatchObject({ yield: 0, meanUsableBits: null });
});

test('what cannot be worked out is refused', () => {
  const sram = { bits: 2 ** 30, cellFailure: 1e-4, redundancy: plainArray, ecc: sramCode(256, 1), clustering: 1 };
  const byArray = { ...sram, clusterScope: 'array', disabling: { tolerated: 2 } };
  expectRefusal(() => sramYield({ ...byArray, disabling: { tolerated: 1025 } }), 'disabling.tolerated', 'at most 1024');
  expectRefusal(() => sramYield({ ...byArray, bits: 2 ** 30 + 256 }), 'bits', 'whole arrays');
  expectRefusal(() => sramYield({ ...byArray, redundancy: { ...plainArray, rows: 1 } }), 'clusterScope', 'whole words');
  const steep = { ...sram, ecc: sramCode(1024, 16), disabling: { tolerated: 2 ** 20 } };
  expectRefusal(() => sramYield(steep), 'disabling.tolerated', 'with this code');
});
