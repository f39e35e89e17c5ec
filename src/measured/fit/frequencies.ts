import type { Chance } from '../../base/numerics/chance.js';
import { betaFraction } from '../../base/numerics/incomplete-beta.js';
import { negativeBinomialTerm } from '../../base/numerics/negative-binomial.js';
import { negativeBinomialTails } from '../../model/defects/fault-count.js';
import type { Tally } from './tally.js';

/** How many units have from `minFaults` to `maxFaults` faults. */
export interface FrequencyRow {
  /** The least count in the row. */
  minFaults: number;
  /** `null` in the last row, which has no end. */
  maxFaults: number | null;
  /** The units that have such a count. */
  observed: number;
  /** The units expected under the fitted distribution. */
  expected: number;
  /** The units expected under the Poisson distribution with the same mean. */
  poissonExpected: number;
}

const STEPS = 40;
/** The integral for a tail takes time in proportion to the count. Above this one, the continued fraction is quicker. */
const MOST_INTEGRATED = 1000;
/** The upper tail is about as small as α, so below this α it would lose its digits if it were taken as 1 − the lower. */
const LEAST_FOR_COMPLEMENT = 1e-5;

/** P(X ≤ k) and P(X > k). The first is the incomplete beta function I_p(α, k + 1), with p = α / (α + mean). */
function tailsOf(k: number, mean: number, alpha: number): Chance {
  if (k <= MOST_INTEGRATED || alpha === Infinity) return negativeBinomialTails(k, mean, alpha);
  const [p, q] = [alpha / (alpha + mean), mean / (alpha + mean)];
  const power = negativeBinomialTerm(k, mean, alpha) * (alpha + k) * q;
  const gap = p * (mean - (k + 1));
  if (gap > p - q && alpha > LEAST_FOR_COMPLEMENT) {
    const pass = power / betaFraction(alpha, k + 1, p, gap);
    return { pass, fail: 1 - pass };
  }
  const fail = power / betaFraction(k + 1, alpha, q, -gap);
  return { pass: 1 - fail, fail };
}

/** Where the rows start. Even steps in √faults keep small counts apart, and pool the large ones. */
function rowStarts(least: number, most: number): number[] {
  const starts = new Set([0, least, Math.min(least + 1, most)]);
  const stride = (Math.sqrt(most) - Math.sqrt(least)) / STEPS;
  for (let step = 1; step <= STEPS; step++) starts.add(Math.round((Math.sqrt(least) + step * stride) ** 2));
  return [...starts].sort((first, second) => first - second);
}

/** The probability of each row, as a difference of the smaller tails. */
function rowShares(starts: number[], mean: number, alpha: number): number[] {
  let before: Chance = { pass: 0, fail: 1 };
  return starts.map((_, index) => {
    if (index === starts.length - 1) return before.fail;
    const through = tailsOf(starts[index + 1] - 1, mean, alpha);
    const share = before.pass < 0.5 ? through.pass - before.pass : before.fail - through.fail;
    before = through;
    return Math.max(0, share);
  });
}

export function frequencyRows({ faults, frequencies, units, mean }: Tally, alpha: number): FrequencyRow[] {
  const starts = rowStarts(faults[0], faults[faults.length - 1]);
  const fitted = rowShares(starts, mean, alpha);
  const poisson = rowShares(starts, mean, Infinity);
  let next = 0;
  return starts.map((minFaults, index) => {
    const maxFaults = index < starts.length - 1 ? starts[index + 1] - 1 : null;
    let observed = 0;
    while (next < faults.length && faults[next] <= (maxFaults ?? Infinity)) observed += frequencies[next++];
    return { minFaults, maxFaults, observed, expected: units * fitted[index], poissonExpected: units * poisson[index] };
  });
}
