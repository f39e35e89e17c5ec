import { binomialTerm } from './binomial.js';
import { type Chance, chanceFromSums } from './chance.js';
import { NEGLIGIBLE } from './sum.js';

/** A wide binomial is as smooth as a normal density, so three terms to a standard deviation stand for them all. */
const TERMS_PER_DEVIATION = 3;

/** Averages `given` over the number of `n` units that fail. Its `fail` must not fall as that number rises. */
export function averageOverBinomial(
  n: number,
  unit: Chance,
  given: (failed: number, weight: number) => Chance,
): Chance {
  const peak = Math.min(n, Math.floor((n + 1) * unit.fail));
  const stride = Math.max(1, Math.floor(Math.sqrt(n * unit.fail * unit.pass) / TERMS_PER_DEVIATION));
  const sum = { pass: 0, fail: 0 };
  for (const [start, step, rising] of [
    [peak, stride, 'fail'],
    [peak - stride, -stride, 'pass'],
  ] as const) {
    for (let failed = start; failed >= 0 && failed <= n; failed += step) {
      const weight = stride * binomialTerm(failed, n, unit);
      if (!(weight > NEGLIGIBLE * sum[rising])) break;
      const { pass, fail } = given(failed, weight);
      sum.pass += weight * pass;
      sum.fail += weight * fail;
    }
  }
  return chanceFromSums(sum.pass, sum.fail);
}
