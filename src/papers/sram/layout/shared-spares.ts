// Words that share a spare do not fail independently: once it is spent, all of them are exposed. That changes a yield
// little, but it widens the count of lost words, which is what disabling must cover. So the words that share segments,
// a group, are given a failure rate that varies from group to group, with the exact mean and with the variance that
// the distribution of the cells left in a segment implies.
import { binomialTails } from '../../../base/numerics/binomial.js';
import { averageOverBinomial } from '../../../base/numerics/binomial-average.js';
import type { Chance } from '../../../base/numerics/chance.js';
import { poissonTable, termsOf } from '../../../base/numerics/count-table.js';
import { addTo, type Polynomial, power, times } from '../../../base/numerics/polynomial.js';
import type { OverStates, WordChances } from '../outcome.js';
import type { Layout } from './placement.js';
import { leftInStripe, levelsOf } from './segment.js';

const EVEN_ODDS: Chance = { pass: 0.5, fail: 0.5 };
/** With more failing cells in each column than this, it hardly matters which column is dropped. */
const MAX_IN_COLUMN = 1000;
/** Which column is dropped also hardly matters where a word works with less than this probability. */
const MOSTLY_LOST = 0.1;

/** With this many failing cells or more in two words, both are taken to be lost. */
export function capForTwoWords(corrects: number): number {
  return 3 * corrects + 14;
}

/** The segments that a word touches, their mean width, and the words that share them. */
function groupOf({ redundancy, ecc, interleave }: Layout): { segments: number; width: number; words: number } {
  const width = redundancy.columns / redundancy.spareColumns;
  const segments = Math.max(1, Math.round(ecc.dataBits * Math.min(1, interleave / width)));
  return { segments, width, words: (redundancy.rows * segments * width) / ecc.dataBits };
}

/** The cells left in `count` segments of a mean `width`. One of them may be wide or narrow, to give that mean. */
function leftInSegments(
  count: number,
  width: number,
  leftIn: (columns: number) => Polynomial,
  cap: number,
): Polynomial {
  const narrow = leftIn(Math.floor(width));
  if (Number.isInteger(width)) return power(narrow, count, cap);
  const wide = leftIn(Math.ceil(width));
  const meanWide = count * (width % 1);
  const [surelyWide, chanceWide] = [Math.floor(meanWide), meanWide % 1];
  const either = addTo(addTo([], wide, chanceWide), narrow, 1 - chanceWide);
  return times(either, times(power(wide, surelyWide, cap), power(narrow, count - surelyWide - 1, cap), cap), cap);
}

/**
 * P(two words of a group are both lost) ÷ P(one is)², if the cells that repair leaves fall evenly on the group's
 * words. Only the share `exposed` of each word has failing cells. If the code is stronger than `corrects`, the group is
 * scaled down to that strength, and the log of the ratio scaled up again by the segments, over which it nearly adds.
 */
export function pairRatio(layout: Layout, corrects: number, cellHazard: number, exposed: number): number {
  const { rows, sparesCanFail = true } = layout.redundancy;
  const group = groupOf(layout);
  const { words } = group;
  if (layout.redundancy.spareColumns === 0 || words < 2 || rows * cellHazard > MAX_IN_COLUMN) return 1;
  const scale = (corrects + 1) / (layout.ecc.corrects + 1);
  const allSegments = Math.max(1, Math.round(exposed * group.segments));
  const segments = Math.max(1, Math.floor(scale * allSegments));
  const width = Math.max(1, group.width * ((scale * allSegments) / segments));
  const checkBits = scale * layout.ecc.checkBits;
  const cap = capForTwoWords(corrects);
  const poisson = (mean: number): number[] => termsOf(poissonTable(cap - 1, mean), cap - 1);

  // Poisson counts split into independent parts, so without repair the ratio is exactly 1.
  const inColumn = rows * cellHazard;
  const column = {
    watched: poisson((inColumn * 2) / words),
    others: poissonTable(Number.MAX_SAFE_INTEGER, inColumn * (1 - 2 / words)),
  };
  const levels = levelsOf(column, Math.ceil(width), sparesCanFail);
  const leftIn = (columns: number): Polynomial =>
    leftInStripe(levels, { width: columns, first: 0, cells: columns }, 1, cap);
  const inData = leftInSegments(segments, width, leftIn, cap);
  const inBoth = times(inData, poisson(2 * exposed * checkBits * cellHazard), cap);

  let [one, both] = [0, 0];
  for (let cells = corrects + 1; cells < inBoth.length; cells++) {
    const firstWorks = cells < cap ? binomialTails(corrects, cells, EVEN_ODDS).pass : 0;
    one += inBoth[cells] * (1 - firstWorks);
    if (cells > 2 * corrects + 1) both += inBoth[cells] * (1 - 2 * firstWorks);
  }
  return one > 0 ? (both / one / one) ** (allSegments / segments) : 1;
}

/** What sharing spares does at one cell hazard. */
export interface Sharing {
  pairRatio: number;
  /** The chance that a word would be lost if there were no spares. */
  unrepaired: number;
}

/**
 * The states of `words` words whose mean chances are `mean`. A group's rate is high or low, and the words are taken to
 * be independent given how many groups are high.
 */
export function overSharedSpares(
  layout: Layout,
  words: number,
  mean: WordChances,
  sharingOf: () => Sharing,
): OverStates {
  const independent: OverStates = (given) => given(mean, 1);
  const { fail, pass } = mean.word;
  if (fail === 0 || pass < MOSTLY_LOST) return independent;
  const sharing = sharingOf();
  if (sharing.pairRatio <= 1) return independent;
  const group = groupOf(layout);
  const groups = Math.max(1, Math.round(words / group.words));
  // The squared coefficient of variation that gives the count of lost words its variance.
  const spread = ((sharing.pairRatio - 1) * (group.words - 1) * groups) / words;
  // The upper of the two Gauss points of a gamma distribution, unless that is worse than having no spares.
  const rise = Math.min(sharing.unrepaired - fail, fail * (spread + Math.sqrt(spread) * Math.sqrt(1 + spread)));
  if (!(rise > 0)) return independent;
  const fall = fail * Math.min(1, (spread * fail) / rise);

  return (given) =>
    averageOverBinomial(groups, { pass: rise / (rise + fall), fail: fall / (rise + fall) }, (high, weight) => {
      const rate = Math.min(1, fail - fall + ((rise + fall) * high) / groups);
      return given({ word: { pass: 1 - rate, fail: rate }, fullShare: mean.fullShare }, weight);
    });
}
