import { chipLoss, chipYield, faultCountAtMost, faultCountTail } from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { chips, models } from './chips.js';

const ROUNDING = 1 + 1e-13;
const mapParts = (chip, change) => ({ ...chip, parts: chip.parts.map((part) => ({ ...part, ...change(part) })) });
const forChips = (check) => fc.assert(fc.property(chips, models, check), { numRuns: 300 });

describe('for any chip', () => {
  test('yield and loss add up to 1', () =>
    forChips((chip, options) => expectClose(chipYield(chip, options) + chipLoss(chip, options), 1, 1e-14)));

  test('yield never falls as more is tolerated', () =>
    forChips((chip, options) => {
      const looser = mapParts(chip, ({ tolerated }) => ({ tolerated: tolerated + 1 }));
      expect(chipYield(chip, options)).toBeLessThanOrEqual(chipYield(looser, options) * ROUNDING);
      expect(chipLoss(looser, options)).toBeLessThanOrEqual(chipLoss(chip, options) * ROUNDING);
    }));

  test('yield never rises with density', () =>
    forChips((chip, options) => {
      const denser = mapParts(chip, ({ faults, tagFaults }) => ({ faults: 1.1 * faults, tagFaults: 1.1 * tagFaults }));
      expect(chipYield(denser, options)).toBeLessThanOrEqual(chipYield(chip, options) * ROUNDING);
    }));

  test('tolerating nothing gives (1 + λ/α)^−α', () =>
    forChips((chip, options) => {
      const { clustering: alpha, fatalFaults, parts } = chip;
      const mean = parts.reduce((sum, part) => sum + part.copies * (part.faults + part.tagFaults), fatalFaults);
      const expected = Math.exp(alpha === Infinity ? -mean : -alpha * Math.log1p(mean / alpha));
      expectClose(
        chipYield(
          mapParts(chip, () => ({ tolerated: 0 })),
          options,
        ),
        expected,
      );
    }));

  test('the published model is a lower bound', () =>
    forChips((chip) => {
      expect(chipYield(chip, { model: 'published' })).toBeLessThanOrEqual(chipYield(chip) * ROUNDING);
    }));

  test('the order of the parts changes nothing', () =>
    forChips((chip, options) => {
      const reversed = { ...chip, parts: chip.parts.toReversed() };
      expectClose(chipYield(reversed, options), chipYield(chip, options), 1e-13);
      expectClose(chipLoss(reversed, options), chipLoss(chip, options), 1e-13);
    }));

  test('copies are the part listed that many times', () =>
    forChips((chip, options) => {
      const listed = { ...chip, parts: chip.parts.flatMap((part) => Array(part.copies).fill({ ...part, copies: 1 })) };
      expectClose(chipYield(chip, options), chipYield(listed, options));
      expectClose(chipLoss(chip, options), chipLoss(listed, options));
    }));
});

describe('closed forms', () => {
  test.each([1, 7, 1000, 100_000])('with α = 1, the lost units of %i follow a product formula', (tolerated) => {
    // With an exponential cluster factor, each next unit is lost with a chance that forgets the past.
    const [units, faults] = [2 ** 20, tolerated / 3];
    const logs = Array.from({ length: tolerated + 1 }, (_, lost) => -Math.log1p(units / (faults * (units - lost))));
    const chip = { clustering: 1, fatalFaults: 0, parts: [{ units, faults, tolerated }] };
    expectClose(chipLoss(chip), Math.exp(logs.reduce((sum, term) => sum + term)));
  });

  test('a pool of 2^20 copies keeps its accuracy', () => {
    // With α = 1 and x = −log u, the yield of n copies of two units that may lose one is ∫ (2u − u²)ⁿ du.
    const copies = 2 ** 20;
    const chip = { clustering: 1, fatalFaults: 0, parts: [{ units: 2, faults: 2, tolerated: 1, copies }] };
    const series = 1 - 3 / (8 * copies) + 25 / (128 * copies ** 2);
    expectClose(chipYield(chip), 0.5 * Math.sqrt(Math.PI / copies) * series);
  });

  test('so does a tiny yield from many copies', () => {
    // Listing the copies makes the quadrature's step follow their total tolerance.
    const part = { units: 4096, faults: 10, tolerated: 3 };
    const chip = (parts) => ({ clustering: 300, fatalFaults: 0, parts });
    expectClose(chipYield(chip([{ ...part, copies: 256 }])), chipYield(chip(Array(256).fill(part))));
  });

  test('published tag faults alone are negative binomial, even past the number of blocks', () => {
    const chip = { clustering: 0.5, fatalFaults: 0, parts: [{ units: 4, faults: 0, tagFaults: 3, tolerated: 9 }] };
    expectClose(chipYield(chip, { model: 'published' }), faultCountAtMost({ meanFaults: 3, clustering: 0.5 }, 9));
    expectClose(chipLoss(chip, { model: 'published' }), faultCountTail({ meanFaults: 3, clustering: 0.5 }, 9));
  });

  test('a part that may lose every unit never fails', () => {
    const chip = { clustering: 'poisson', fatalFaults: 0, parts: [{ units: 4, faults: 1e6, tolerated: 4 }] };
    expect([chipYield(chip), chipLoss(chip)]).toEqual([1, 0]);
  });
});

describe('bad input', () => {
  const part = { units: 64, faults: 1, tolerated: 2 };
  const chip = { clustering: 2, fatalFaults: 0.7, parts: [part, part] };
  const withPart = (change) => ({ ...chip, parts: [part, { ...part, ...change }] });

  test.each([
    [
      withPart({ tolerated: 1.5 }),
      'parts[1].tolerated',
      'parts[1].tolerated is 1.5; it must be a whole number, 0 or more',
    ],
    [withPart({ faults: NaN }), 'parts[1].faults', 'is NaN'],
    [withPart({ units: '64' }), 'parts[1].units', 'is "64"'],
    [withPart({ tagFault: 1 }), 'parts[1].tagFault', 'not a known key'],
    [withPart({ tolerated: 2 ** 25 }), 'parts[1].tolerated', 'at most'],
    [{ ...chip, clustering: 0 }, 'clustering', "Infinity or 'poisson'"],
    [{ ...chip, clustering: null }, 'clustering', "Infinity or 'poisson'"],
    [{ ...chip, fatalFaults: -1 }, 'fatalFaults', 'is -1'],
    [{ ...chip, parts: Array(1) }, 'parts[0]', 'missing'],
    [null, 'chip', 'plain object'],
  ])('%#: is refused with its path', (bad, path, message) => {
    expectRefusal(() => chipYield(bad), path, message);
    expectRefusal(() => chipLoss(bad), path, message);
  });

  test('an unknown model is refused', () => expectRefusal(() => chipYield(chip, { model: 'paper' }), 'options.model'));
});
