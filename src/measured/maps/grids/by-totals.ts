// Finds from a header's totals which characters of its grid are dies, and which of those are good.
import { show } from '../../../base/checks/error.js';
import { type BinRule, binRule } from '../bins.js';
import type { MapBuilder } from '../builder.js';
import type { TesterBin } from '../wafer-map.js';

/** A count that a header states, under its own label. */
export interface Stated {
  label: string;
  count: number;
}

type Counts = ReadonlyMap<TesterBin, number>;

const MAX_KINDS = 256;

const sumOf = (bins: readonly TesterBin[], counts: Counts): number =>
  bins.reduce<number>((sum, bin) => sum + (counts.get(bin) as number), 0);

/** Up to two sets of `bins` that hold all of `required`, and whose counts sum to `total`. */
function setsThatFit(
  bins: readonly TesterBin[],
  required: readonly TesterBin[],
  counts: Counts,
  total: number,
): TesterBin[][] {
  const free = bins.filter((bin) => !required.includes(bin));
  // Bit s of entry i says whether some of the first i free bins sum to s.
  const sums = [1n];
  for (const [at, bin] of free.entries()) sums.push(sums[at] | (sums[at] << BigInt(counts.get(bin) as number)));
  const found: TesterBin[][] = [];
  function extend(chosen: readonly TesterBin[], left: number, undecided: number): void {
    if (found.length === 2 || left < 0 || ((sums[undecided] >> BigInt(left)) & 1n) === 0n) return;
    if (undecided === 0) {
      found.push([...chosen]);
      return;
    }
    const bin = free[undecided - 1];
    extend(chosen, left, undecided - 1);
    extend([...chosen, bin], left - (counts.get(bin) as number), undecided - 1);
  }
  extend(required, total - sumOf(required, counts), free.length);
  return found;
}

/**
 * The one set of `bins` that has the `stated` count. It holds the first of the `preferred` sets with which any fits, and
 * the last of those is what a message takes to be meant.
 */
function setOf(
  builder: MapBuilder,
  counts: Counts,
  bins: readonly TesterBin[],
  preferred: readonly (readonly TesterBin[])[],
  stated: Stated,
  [things, option]: readonly [string, string],
): readonly TesterBin[] {
  const [set, other] =
    [...preferred, []].map((own) => setsThatFit(bins, own, counts, stated.count)).find(({ length }) => length > 0) ??
    [];
  if (!set) builder.checkTotal(stated.label, stated.count, sumOf(preferred[preferred.length - 1], counts), things);
  if (!other) return set;
  const doubtful = bins.filter((bin) => set.includes(bin) !== other.includes(bin)).map(show);
  return builder.fail(
    `${stated.label} does not settle which of ${doubtful.join(', ')} are ${things}; name the bins in options.${option}`,
  );
}

/** The rule that fits the totals. Where several do, digits are dies and 1 is good. The options overrule it. */
export function ruleByTotals(builder: MapBuilder, counts: Counts, tested?: Stated, passed?: Stated): BinRule {
  const { options } = builder;
  const bins = [...counts.keys()];
  if (bins.length > MAX_KINDS) builder.fail(`a grid may have at most ${MAX_KINDS} kinds of cell`);
  const given = binRule(options);
  const digits = bins.filter((bin) => typeof bin === 'number');
  const unskipped = options.skipBins ? [bins.filter((bin) => !given.isSkipped(bin))] : [];
  // In a grid with no digit, the letters are the likely dies.
  const likely = digits.length > 0 ? digits : bins.filter((bin) => /\p{L}/u.test(String(bin)));
  const dies = tested ? setOf(builder, counts, bins, [...unskipped, likely], tested, ['dies', 'skipBins']) : bins;
  const isSkipped = (bin: TesterBin): boolean => given.isSkipped(bin) || !dies.includes(bin);
  if (!passed || options.goodBins) return { ...given, isSkipped };
  const good = setOf(builder, counts, dies, [dies.filter(given.isGood)], passed, ['good dies', 'goodBins']);
  return { isGood: (bin) => good.includes(bin), isSkipped };
}
