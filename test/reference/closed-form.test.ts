import { chipLoss, chipYield } from 'chip-yield';
import { closedFormLoss, closedFormYield } from 'chip-yield/reference';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chips } from '../model/engine/chips.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const cache = { units: 2048, faults: 0.88, tagFaults: 0.12 };
const chipWith = (...tolerances) => ({
  clustering: 2,
  fatalFaults: 0.7,
  parts: tolerances.map((tolerated) => ({ ...cache, tolerated })),
});

function expectAgreement(chip) {
  expectClose(chipYield(chip, { model: 'published' }), closedFormYield(chip), 1e-13);
  expectClose(chipLoss(chip, { model: 'published' }), closedFormLoss(chip), 1e-13);
}

test.each([0, 1, 4, 6, 16, 32])('the main code equals Nikolos and Vergos 1999, eq. 12, at R = %i', (tolerated) =>
  expectAgreement(chipWith(tolerated)),
);

test('the main code equals the nine-fold sum', () => expectAgreement(chipWith(2, 3, 6)));

test('they agree on any small chip', () => {
  const small = (chip) => ({
    ...chip,
    parts: chip.parts.slice(0, 2).map((part) => ({ ...part, tolerated: part.tolerated % (part.copies > 1 ? 2 : 6) })),
  });
  fc.assert(fc.property(chips.map(small), expectAgreement), { numRuns: 40 });
});

test('with no tag faults, the exact model equals the sum too', () => {
  const chip = { clustering: 0.7, fatalFaults: 0.1, parts: [{ units: 144, faults: 3, tolerated: 12 }] };
  expectClose(chipYield(chip), closedFormYield(chip), 1e-14);
});

test('the precision grows to hold a tiny loss', () => {
  expectAgreement({
    clustering: 2,
    fatalFaults: 0,
    parts: [{ units: 2 ** 24, faults: 1e-12, tagFaults: 1e-13, tolerated: 9 }],
  });
});

test('progress ends at the number of terms', () => {
  const reports = [];
  closedFormYield(chipWith(1, 2), { onProgress: (progress) => reports.push(progress) });
  expect(reports.at(-1)).toEqual({ done: 4 * 10, total: 4 * 10 });
});

test.each([[[16, 16, 16]], [[300]], [[2 ** 24]]])('a sum with tolerances %j is refused', (tolerances) =>
  expectRefusal(() => closedFormYield(chipWith(...tolerances)), 'parts', 'too large to finish'),
);
