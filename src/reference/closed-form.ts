// The yield as Nikolos and Vergos (1999, eq. 12) and Nikolos, Vergos, Vazaios and Voulgaris print it. Each cache brings
// three sums, over i lost blocks, s faulty tags and the alternating index k: one cache gives eq. 12, and three give nine.
import { Decimal } from 'decimal.js';
import { checkFields } from '../base/checks/fields.js';
import type { Progress } from '../base/checks/options.js';
import { checkFunction } from '../base/checks/shapes.js';
import { alphaOf } from '../model/defects/clustering.js';
import { type Chip, type ChipPart, checkChip } from '../model/engine/chip.js';
import { checkExpressible, workingDigits } from './closed-form-plan.js';

export interface ClosedFormOptions {
  /** Called now and then with the terms summed so far. */
  onProgress?: (progress: Progress) => void;
}

/** One cache's share of a term. */
interface Factor {
  faultyTags: number;
  /** i − s − k: the blocks left out of the term's mean fault count. */
  blocksLeftOut: number;
  /** (−1)ᵏ C(N, i − s) C(i − s, k) λ_tagˢ ÷ s! */
  coefficient: Decimal;
}

const TERMS_PER_REPORT = 10_000;

/** The values from index 0 to `last`, each made from the one before. */
function recurrence(first: Decimal, last: number, step: (previous: Decimal, index: number) => Decimal): Decimal[] {
  const products = [first];
  for (let index = 1; index <= last; index++) products.push(step(products[index - 1], index));
  return products;
}

function factorsOf({ units, tagFaults = 0, tolerated }: ChipPart, one: Decimal): Factor[] {
  const choose = (n: number, last: number): Decimal[] => recurrence(one, last, (c, k) => c.times(n - k + 1).div(k));
  const tagPowers = recurrence(one, tolerated, (power, s) => power.times(tagFaults).div(s));
  const expansions = choose(units, Math.min(tolerated, units)).map((ways, q) =>
    choose(q, q).map((c, k) => c.times(ways).times((-1) ** k)),
  );
  const factors: Factor[] = [];
  for (let i = 0; i <= tolerated; i++) {
    for (let s = Math.max(0, i - units); s <= i; s++) {
      for (let k = 0; k <= i - s; k++) {
        factors.push({
          faultyTags: s,
          blocksLeftOut: i - s - k,
          coefficient: expansions[i - s][k].times(tagPowers[s]),
        });
      }
    }
  }
  return factors;
}

/** Γ(α + s) ÷ (Γ(α) αˢ) × (1 + λ/α)^(−α − s), for s from 0 to `last`. Without clustering it tends to exp(−λ). */
function compoundedPowers(faults: Decimal, alpha: number, last: number): Decimal[] {
  if (alpha === Infinity) return recurrence(faults.neg().exp(), last, (power) => power);
  const shifted = faults.plus(alpha);
  return recurrence(shifted.div(alpha).pow(-alpha), last, (power, s) =>
    power
      .times(alpha)
      .plus(power.times(s - 1))
      .div(shifted),
  );
}

function printedSum(chip: Chip, options: ClosedFormOptions, wanted: 'yield' | 'loss'): Decimal {
  checkChip(chip);
  checkExpressible(chip);
  checkFields('options', options, { onProgress: { check: checkFunction } });
  const { onProgress } = options;
  const one = new (Decimal.clone({ defaults: true, precision: workingDigits(chip, wanted) }))(1);

  const allFaults = chip.parts.reduce(
    (sum, { faults, tagFaults = 0, copies = 1 }) => sum.plus(one.times(faults).plus(tagFaults).times(copies)),
    one.times(chip.fatalFaults),
  );
  const caches = chip.parts
    .filter(({ tolerated }) => tolerated > 0)
    .flatMap((part): ChipPart[] => Array(part.copies ?? 1).fill(part));
  const factors = caches.map((cache) => factorsOf(cache, one));
  const mostTags = caches.reduce((sum, { tolerated }) => sum + tolerated, 0);
  const total = factors.reduce((count, { length }) => count * length, 1);

  // A power costs hundreds of products, and few are different.
  const powers = new Map<string, Decimal[]>();
  function powersFor(leftOut: readonly number[]): Decimal[] {
    const key = leftOut.join();
    const known = powers.get(key);
    if (known) return known;
    const faults = caches.reduce(
      (left, { faults, units }, cache) => left.minus(one.times(faults).times(leftOut[cache]).div(units)),
      allFaults,
    );
    const computed = compoundedPowers(faults, alphaOf(chip.clustering), mostTags);
    powers.set(key, computed);
    return computed;
  }

  let done = 0;
  function sumFrom(leftOut: readonly number[], faultyTags: number): Decimal {
    if (leftOut.length === caches.length) {
      if (++done % TERMS_PER_REPORT === 0 || done === total) onProgress?.({ done, total });
      return powersFor(leftOut)[faultyTags];
    }
    return factors[leftOut.length].reduce(
      (sum, factor) =>
        sum.plus(factor.coefficient.times(sumFrom([...leftOut, factor.blocksLeftOut], faultyTags + factor.faultyTags))),
      one.times(0),
    );
  }
  return sumFrom([], 0);
}

/**
 * The yield of the `'published'` model by the printed alternating sums, in as many digits as their cancellation needs.
 * With one part it is eq. 12 of Nikolos and Vergos 1999, and with three the nine-fold sum of Nikolos, Vergos, Vazaios
 * and Voulgaris.
 *
 * @param chip A flat chip in mean faults, as for `chipYield`. Nested parts, memories and a sum too long to finish are
 * refused.
 * @param options `onProgress`, which is called with the terms summed so far.
 * @returns A fraction from 0 to 1.
 * @example
 * const cache = { units: 2048, faults: 0.88, tagFaults: 0.12, tolerated: 6 };
 * closedFormYield({ clustering: 2, fatalFaults: 0.7, parts: [cache] }); // 0.548346
 */
export function closedFormYield(chip: Chip, options: ClosedFormOptions = {}): number {
  return Math.max(0, printedSum(chip, options, 'yield').toNumber());
}

/**
 * The loss by the printed sums: 1 − `closedFormYield`, subtracted before rounding.
 *
 * @param options `onProgress`, which is called with the terms summed so far.
 * @returns A fraction from 0 to 1.
 * @example
 * const cache = { units: 64, faults: 1e-9, tolerated: 1 };
 * closedFormLoss({ clustering: 2, fatalFaults: 0, parts: [cache] }); // 7.383e-19
 */
export function closedFormLoss(chip: Chip, options: ClosedFormOptions = {}): number {
  return Math.max(0, printedSum(chip, options, 'loss').neg().plus(1).toNumber());
}
