// A short Gauss rule for the average over the cluster factor, where an absolute accuracy will do.
import { smallestReaching } from '../../../base/numerics/gallop.js';
import { gammaRule, type Node } from '../../../base/numerics/gauss-rule.js';
import { negativeBinomialTerm } from '../../../base/numerics/negative-binomial.js';
import { poissonTerms } from '../../../base/numerics/poisson.js';
import type { Mixture } from '../../defects/compound.js';
import { negativeBinomialTails } from '../../defects/fault-count.js';

/** The sizes of Gauss rule that are tried. The trapezoid rule has some sixty nodes. */
const FEWEST_POINTS = 4;
const MOST_POINTS = 32;
/** No such rule serves chips that have more faults than this. */
const MOST_FAULTS = 200;
/** Rounding hides a smaller error. */
const LEAST_ERROR = 1e-14;

/**
 * A short Gauss rule that is within `error` among chips with no fatal fault, if there is one. Once the number of
 * faults is given, no chance depends on the cluster factor. So a rule errs on any chance by no more than it errs on the
 * distribution of that number.
 */
export function clusterNodes({ alpha, fatalFaults, faults }: Mixture, error: number): Node[] | undefined {
  if (alpha === Infinity || error < LEAST_ERROR) return undefined;
  // Among chips with no fatal fault the factor is still gamma, with a smaller mean.
  const mean = alpha / (alpha + fatalFaults);
  const above = (count: number): number => negativeBinomialTails(count, faults * mean, alpha).fail;
  const most = smallestReaching((count) => above(count) <= error / 10, MOST_FAULTS);
  if (most === null) return undefined;
  const exact = Array.from({ length: most + 1 }, (_, count) => negativeBinomialTerm(count, faults * mean, alpha));
  const rest = above(most);

  for (let points = FEWEST_POINTS; ; ) {
    const nodes = gammaRule(alpha, points).map(({ x, weight }) => ({ x: x * mean, weight }));
    const gaps = [...exact, rest];
    for (const { x, weight } of nodes) {
      for (const [count, term] of poissonTerms(x * faults, exact.length).entries()) gaps[count] -= weight * term;
    }
    const missed = gaps.reduce((sum, gap) => sum + Math.abs(gap), rest);
    if (missed <= error) return nodes;
    // At an extreme α the rule itself overflows.
    if (points === MOST_POINTS || Number.isNaN(missed)) return undefined;
    // Each further point gains about as many digits as those so far did.
    const needed = (points * Math.log(error)) / Math.log(Math.min(missed, 0.5));
    points = Math.min(MOST_POINTS, Math.floor(needed) + 1);
  }
}
