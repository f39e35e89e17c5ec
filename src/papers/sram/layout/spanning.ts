// Clustering by array, where a word spans k arrays and so sees k independent factors.
//
// Their mean x is gamma with shape kα. Without spares, x is nearly all that matters. With spares, a word fares best if
// the arrays are even and worst if one has all of k x. The model blends those two cases, in the proportion that gives
// a word its exact failure probability: the product of its pieces, each averaged over its own factor. For disabling,
// clusters spread around that blend, as far as gives two words their exact chance of both being lost.

import { poissonTails } from '../../../base/numerics/poisson.js';
import { addTo, type Polynomial, sumOf } from '../../../base/numerics/polynomial.js';
import { compound } from '../../../model/defects/compound.js';
import { clusterOf, failureOrder, mixtureOf, overCluster } from '../clusters.js';
import { type Cluster, type Model, type OverStates, outcomeOf, type WordChances } from '../outcome.js';
import { type SramDesign, toleratedWords } from '../sram.js';
import { budgetOf } from './budget.js';
import { type Kernels, kernelsOf } from './kernels.js';
import type { Layout, Placement } from './placement.js';
import { overSharedSpares } from './shared-spares.js';
import { averageWord } from './word-failure.js';
import { addPair, bothLost, type PairTable } from './word-pairs.js';

/** The chances that a word is lost, and that it is full. */
interface Rates {
  lost: number;
  full: number;
}

function blend(even: Rates, uneven: Rates, share: number): Rates {
  return { lost: (1 - share) * even.lost + share * uneven.lost, full: (1 - share) * even.full + share * uneven.full };
}

/** The k of a word in k equal pieces, or the number of equal pieces whose factors have a mean that varies as much. */
function arraysPerWord({ words, pieces }: Placement): number {
  let squares = 0;
  for (const word of words) {
    for (const [index, count] of word.pieces) squares += word.share * count * pieces[index].share ** 2;
  }
  return 1 / squares;
}

function ratesWith(layout: Layout, placement: Placement, pieces: readonly Polynomial[]): Rates {
  const { word, fullShare } = averageWord(layout, placement, pieces, 'chance');
  return { lost: word.fail, full: word.pass * fullShare };
}

/** The rates if only one in `arrays` arrays has failing cells. */
function ratesWithOne({ ecc }: Layout, { words }: Placement, pieces: readonly Polynomial[], arrays: number): Rates {
  const rates = { lost: 0, full: 0 };
  for (const word of words) {
    for (const [index, count] of word.pieces) {
      rates.lost += ((word.share * count) / arrays) * sumOf(pieces[index], ecc.corrects + 1);
      rates.full += ((word.share * count) / arrays) * sumOf(pieces[index], ecc.corrects, ecc.corrects);
    }
  }
  return rates;
}

/** A cluster of arrays that share words, and the rates of its words by the hazard of its average cell. */
interface Span {
  cluster: Cluster;
  arrays: number;
  kernels: Kernels;
  evenAt(hazard: number): Rates;
  unevenAt(hazard: number): Rates;
}

/** How to blend the two cases. */
interface Blending {
  /** The share of the uneven case. */
  share: number;
  /** How far clusters spread from that blend towards the two cases, from 0 to 1. */
  spread: number;
  /** Factors that correct the rates where no blend can match them. */
  scale: Rates;
}

/** For stronger codes the table of two words is too large, and clusters are given the full spread. */
const MAX_CORRECTS_FOR_PAIRS = 16;

function spanOf(design: SramDesign, layout: Layout, placement: Placement): Span {
  const arrayBits = layout.redundancy.rows * layout.redundancy.columns;
  const allArrays = design.bits / arrayBits;
  const spanned = Math.min(allArrays, arraysPerWord(placement));
  // Clusters that share an allowance of disabled words are convolved, so there must be a whole number of them.
  const arrays = toleratedWords(design) > 0 ? allArrays / Math.round(allArrays / spanned) : spanned;
  const kernels = kernelsOf(layout, placement, budgetOf(design, layout, placement), true);
  function tabulated(ratesAt: (hazard: number) => Rates): (hazard: number) => Rates {
    const table = kernels.tabulate((hazard) => {
      const { lost, full } = ratesAt(hazard);
      return [[lost, full]];
    });
    return (hazard) => {
      const [[lost, full]] = table(hazard);
      return { lost, full };
    };
  }
  return {
    cluster: { bits: arrays * arrayBits, alpha: arrays * clusterOf(design).alpha },
    arrays,
    kernels,
    evenAt: tabulated((hazard) => ratesWith(layout, placement, kernels.pieces(hazard))),
    unevenAt: tabulated((hazard) => ratesWithOne(layout, placement, kernels.pieces(arrays * hazard), arrays)),
  };
}

function blendingOf(
  design: SramDesign,
  layout: Layout,
  placement: Placement,
  span: Span,
  cellHazard: number,
): Blending {
  const { corrects } = layout.ecc;
  const needsPairs = toleratedWords(design) > 0 && corrects <= MAX_CORRECTS_FOR_PAIRS;
  /** One or two words need far fewer nodes than a whole cluster. */
  function integrate(alpha: number, add: (hazard: number, weight: number) => void): void {
    const mixture = {
      ...mixtureOf(design, { ...span.cluster, alpha }, cellHazard),
      sharpness: 2 * failureOrder(design),
    };
    compound(mixture, (x, weight) => {
      add(x * cellHazard, weight);
      return { pass: 1, fail: span.evenAt(x * cellHazard).lost ** (needsPairs ? 2 : 1) };
    });
  }

  const pieces = placement.pieces.map((): number[] => []);
  const pairs = placement.pieces.map((): PairTable => []);
  integrate(clusterOf(design).alpha, (hazard, weight) => {
    for (const [index, piece] of span.kernels.pieces(hazard).entries()) {
      addTo(pieces[index], piece, weight);
      if (needsPairs) addPair(pairs[index], piece, weight);
    }
  });
  const exact = ratesWith(layout, placement, pieces);

  const nodes: { weight: number; even: Rates; uneven: Rates }[] = [];
  integrate(span.cluster.alpha, (hazard, weight) => {
    nodes.push({ weight, even: span.evenAt(hazard), uneven: span.unevenAt(hazard) });
  });
  const meanOf = (f: (even: Rates, uneven: Rates) => number): number =>
    nodes.reduce((sum, { weight, even, uneven }) => sum + weight * f(even, uneven), 0);
  const fraction = (value: number): number => Math.min(1, Math.max(0, value || 0));

  const share = fraction(
    (exact.lost - meanOf((even) => even.lost)) / meanOf((even, uneven) => uneven.lost - even.lost),
  );
  const [lost, full] = (['lost', 'full'] as const).map((rate) => {
    const blended = meanOf((even, uneven) => blend(even, uneven, share)[rate]);
    return blended > 0 ? exact[rate] / blended : 1;
  });
  if (!needsPairs) return { share, spread: 1, scale: { lost, full } };
  const ofBlend = meanOf((even, uneven) => blend(even, uneven, share).lost ** 2);
  const ofFullSpread = share * (1 - share) * meanOf((even, uneven) => (uneven.lost - even.lost) ** 2);
  const spread = Math.sqrt(fraction((bothLost(placement, pairs, corrects) / lost ** 2 - ofBlend) / ofFullSpread));
  return { share, spread, scale: { lost, full } };
}

/**
 * The cell hazard at which to fit the blend. A word's mean failure may come mostly from clusters
 * that are lost many times over, where a wrong rate does no harm. So the fit is made at a lower hazard, whose typical
 * lost word lies in a cluster like those that decide the yield.
 */
function hazardForBlending(design: SramDesign, span: Span, words: number, share: number, cellHazard: number): number {
  const all = { weight: 0, moment: 0 };
  const deciding = { weight: 0, moment: 0 };
  compound({ ...mixtureOf(design, span.cluster, cellHazard), sharpness: 2 * failureOrder(design) }, (x, weight) => {
    const { lost } = blend(span.evenAt(x * cellHazard), span.unevenAt(x * cellHazard), share);
    const { pass } = poissonTails(toleratedWords(design), words * lost);
    for (const [sum, term] of [
      [all, weight * lost],
      [deciding, weight * lost * pass],
    ] as const) {
      sum.weight += term;
      sum.moment += term * x;
    }
    return { pass, fail: lost };
  });
  return cellHazard * (deciding.moment / deciding.weight / (all.moment / all.weight) || 1);
}

export function spanningModel(design: SramDesign, layout: Layout, placement: Placement): Model {
  const { dataBits, corrects } = layout.ecc;
  const span = spanOf(design, layout, placement);
  const { cluster, arrays, kernels } = span;
  const [evenSharing, unevenSharing] = [kernels.sharing(1), kernels.sharing(1 / arrays)];

  function statesAt(hazard: number, { share, spread, scale }: Blending): OverStates {
    const [even, uneven] = [span.evenAt(hazard), span.unevenAt(hazard)];
    function chancesAt(unevenShare: number): WordChances {
      const { lost, full } = blend(even, uneven, unevenShare);
      const fail = Math.min(1, lost * scale.lost);
      const fullShare = corrects === 0 || fail === 1 ? 1 : Math.min(1, (full * scale.full) / (1 - fail));
      return { word: { pass: 1 - fail, fail }, fullShare };
    }
    // A cluster that must lose no word is likelier to pass if its rate varies, so the mean rate is on the safe side.
    if (toleratedWords(design) === 0) return (given) => given(chancesAt(share), 1);

    const cases = [
      { chance: 1 - share, mean: chancesAt(share * (1 - spread)), sharing: () => evenSharing(hazard) },
      { chance: share, mean: chancesAt(share + (1 - share) * spread), sharing: () => unevenSharing(arrays * hazard) },
    ].filter(({ chance }) => chance > 0);
    return (given) => {
      const sum = { pass: 0, fail: 0 };
      for (const { chance, mean, sharing } of cases) {
        const over = overSharedSpares(layout, cluster.bits / dataBits, mean, sharing);
        const { pass, fail } = over((chances, weight) => given(chances, chance * weight));
        sum.pass += chance * pass;
        sum.fail += chance * fail;
      }
      return sum;
    };
  }

  return (cellHazard) => {
    const { share } = blendingOf(design, layout, placement, span, cellHazard);
    const typical = hazardForBlending(design, span, cluster.bits / dataBits, share, cellHazard);
    const blending = blendingOf(design, layout, placement, span, typical);
    const over = overCluster(design, cluster, cellHazard, (hazard) => statesAt(hazard, blending));
    return outcomeOf(design, cluster, dataBits, over);
  };
}
