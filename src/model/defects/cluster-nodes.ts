// The nodes of the average over the cluster factor, for a caller that walks them again and again.
import { smallestReaching } from '../../base/numerics/gallop.js';
import { gammaRule, type Node } from '../../base/numerics/gamma-rule.js';
import { negativeBinomialTerm } from '../../base/numerics/negative-binomial.js';
import { poissonTerms } from '../../base/numerics/poisson.js';
import { NEGLIGIBLE } from '../../base/numerics/sum.js';
import { compound, faultFree, type Mixture } from './compound.js';
import { negativeBinomialTails } from './fault-count.js';

/** The sizes of Gauss rule that are tried. The trapezoid rule has some sixty nodes. */
const POINTS = [4, 6, 8, 10, 11, 12, 14, 16, 20, 25, 32];
/** No such rule serves chips that have more faults than this. */
const MOST_FAULTS = 200;
/** Rounding hides a smaller error. */
const LEAST_ERROR = 1e-14;
/** A node of the trapezoid rule is left out if its weight is below this share of the error. */
const SHARE_OF_A_NODE = 1e-3;

/**
 * The smallest Gauss rule that is within `error`, if there is one. Once the number of faults is given, no chance depends
 * on the cluster factor. So a rule errs on any chance by no more than it errs on the distribution of that number.
 */
function gaussNodes({ alpha, fatalFaults, faults }: Mixture, error: number): Node[] | undefined {
  if (alpha === Infinity || error < LEAST_ERROR) return undefined;
  // Among chips with no fatal fault the factor is still gamma, with a smaller mean.
  const mean = alpha / (alpha + fatalFaults);
  const above = (count: number): number => negativeBinomialTails(count, faults * mean, alpha).fail;
  const most = smallestReaching((count) => above(count) <= error / 10, MOST_FAULTS);
  if (most === null) return undefined;
  const exact = Array.from({ length: most + 1 }, (_, count) => negativeBinomialTerm(count, faults * mean, alpha));
  const rest = above(most);

  for (const points of POINTS) {
    const nodes = gammaRule(alpha, points).map(({ x, weight }) => ({ x: x * mean, weight }));
    const gaps = [...exact, rest];
    for (const { x, weight } of nodes) {
      for (const [count, term] of poissonTerms(x * faults, exact.length).entries()) gaps[count] -= weight * term;
    }
    if (gaps.reduce((sum, gap) => sum + Math.abs(gap), rest) <= error) return nodes;
  }
  return undefined;
}

function trapezoidNodes(mixture: Mixture, leastWeight: number): Node[] {
  const nodes: Node[] = [];
  compound(mixture, (x, weight) => {
    nodes.push({ x, weight });
    return { pass: leastWeight / NEGLIGIBLE, fail: leastWeight / NEGLIGIBLE };
  });
  return nodes;
}

/** Nodes that give any chance to within `error`. Their weights are shares of all chips, and leave out those with a fatal fault. */
export function clusterNodes(mixture: Mixture, error: number): Node[] {
  const { pass } = faultFree(mixture.fatalFaults, mixture.alpha);
  const nodes = gaussNodes(mixture, error) ?? trapezoidNodes(mixture, SHARE_OF_A_NODE * error);
  return nodes.map(({ x, weight }) => ({ x, weight: pass * weight }));
}
