// The second step in reading a grid: decides which of its characters are dies, and which of those are good. The
// header's totals check a reading. They may say in silence which marks are no dies; whatever else they imply is warned of.
import { show } from '../../../base/checks/error.js';
import { type BinRule, binOf } from '../bins.js';
import type { Draft, MapBuilder } from '../builder.js';
import type { TesterBin } from '../wafer-map.js';
import { addRows, type BinRows, checkMarks, checkUsualBins, countsAtRim, countsOf, isNamed } from './add-grid.js';
import { binInCell, lettersInBothCases } from './cells.js';

/** A count that a header states, under its own label. */
export interface Stated {
  label: string;
  count: number;
}

/** What a header says of the bins. */
export interface Claims {
  tested?: Stated;
  /** Whether `tested` is only the gross count, which may hold dies that were not tested. */
  isGross: boolean;
  passed?: Stated;
  goodBins: readonly string[];
}

type Counts = ReadonlyMap<TesterBin, number>;

/** One grid that is being read, with the rule of the options and the usual bins. */
interface Reading {
  builder: MapBuilder;
  draft: Draft;
  rows: BinRows;
  counts: Counts;
  rule: BinRule;
}

const MAX_KINDS = 256;

const listed = (bins: readonly TesterBin[]): string => bins.map(show).join(', ');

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

/** The one set of `bins` that has the `stated` count, if any has. It holds the first of the `preferred` that it can. */
function onlySet(
  builder: MapBuilder,
  counts: Counts,
  bins: readonly TesterBin[],
  preferred: readonly (readonly TesterBin[])[],
  stated: Stated,
  [things, option]: readonly [string, string],
): readonly TesterBin[] | undefined {
  const [set, other] =
    [...preferred, []].map((own) => setsThatFit(bins, own, counts, stated.count)).find(({ length }) => length > 0) ??
    [];
  if (!other) return set;
  const doubtful = bins.filter((bin) => set.includes(bin) !== other.includes(bin));
  return builder.fail(
    `${stated.label} does not settle which of ${listed(doubtful)} are ${things}; name the bins in options.${option}`,
  );
}

/** The bins that are dies by the header's count, or nothing if it has none that bears on them. */
function findDies(
  { builder, draft, rows, counts, rule }: Reading,
  { tested, isGross, passed }: Claims,
): readonly TesterBin[] | undefined {
  if (!tested) return undefined;
  const bins = [...counts.keys()];
  const kept = bins.filter((bin) => !rule.isSkipped(bin));
  // Marks are most likely signs, and then letters that lie only at the rim, and then other letters.
  const named = bins.filter(isNamed);
  const rim = countsAtRim(rows);
  const inner = named.filter((bin) => typeof bin === 'number' || rim.get(bin) !== counts.get(bin));
  const digits = bins.filter((bin) => typeof bin === 'number');
  const { skipBins } = builder.options;
  const preferred = [...(skipBins ? [kept] : []), named, inner, digits];
  const dies = onlySet(builder, counts, bins, preferred, tested, ['dies', 'skipBins']);
  if (dies) {
    const dropped = kept.filter(
      (bin) => !dies.includes(bin) && ((typeof bin === 'number' && bin !== 0) || rule.isGood(bin)),
    );
    if (dropped.length === 0) return dies;
    draft.warnings.add(
      `The sites marked ${listed(dropped)} are left out, only because ${tested.label} then fits; if they are no dies, put them in options.skipBins.`,
    );
    return dies;
  }
  const found = sumOf(digits.length > 0 ? inner : named, counts);
  // Lost rows would have taken good dies with them.
  const hasAllGood = passed?.count === sumOf(bins.filter(rule.isGood), counts);
  if (!hasAllGood) builder.checkTotal(tested.label, tested.count, found, 'dies');
  const fault = `${tested.label} counts ${tested.count} dies, but there are ${found}`;
  if (!isGross || found > tested.count) builder.fail(`${fault}; the file contradicts itself`);
  if (!skipBins)
    draft.warnings.add(`${fault}, so the rest are taken as untested; give options.skipBins, even as [], if they are.`);
  return undefined;
}

/** The bins of `dies` that are good by the header's count. `areChecked` says whether it has counted them too. */
function findGood(
  { builder, counts, rule }: Reading,
  dies: readonly TesterBin[],
  passed: Stated,
  areChecked: boolean,
): readonly TesterBin[] {
  const usual = dies.filter(rule.isGood);
  const ones = usual.filter((bin) => bin === 1);
  const good = onlySet(builder, counts, dies, [usual, ones], passed, ['good dies', 'goodBins']);
  if (good) return good;
  const found = sumOf(usual, counts);
  const orElse = areChecked || found > passed.count ? '' : ', or else the file is truncated';
  return builder.fail(
    `${passed.label} counts ${passed.count} good dies, but there are ${found}; name the good bins in options.goodBins${orElse}`,
  );
}

/** Adds the `rows` of a grid to its wafer, as the header's `claims` and the options read them. */
export function addGrid(builder: MapBuilder, draft: Draft, rows: readonly string[][], claims: Claims): void {
  const { goodBins } = builder.options;
  const { passed } = claims;
  // A letter that comes in one case only is matched in either, as in other formats.
  const twins = lettersInBothCases(rows);
  const read = (text: string): TesterBin => (twins.has(text.trim().toUpperCase()) ? text.trim() : binOf(text));
  const bins = rows.map((row) => row.map((cell) => binInCell(cell, read)));
  const counts = countsOf(bins);
  if (counts.size > MAX_KINDS) builder.fail(`a grid may have at most ${MAX_KINDS} kinds of cell`);
  // A field such as `Good Bin` may hold a count instead.
  const named = claims.goodBins.map(read).filter((bin) => counts.has(bin));
  const rule = builder.binRule(named.length > 0 ? named : undefined, read);
  const reading = { builder, draft, rows: bins, counts, rule };

  const counted = findDies(reading, claims);
  const dies = counted ?? [...counts.keys()];
  let { isGood } = rule;
  if (passed && !goodBins) {
    const good = findGood(reading, dies, passed, counted !== undefined);
    isGood = (bin) => good.includes(bin);
    const isSure = (bin: TesterBin): boolean =>
      named.includes(bin) || bin === 1 || (rule.isGood(bin) && !counts.has(1));
    if (!good.every(isSure)) {
      draft.warnings.add(
        `The bins ${listed(good)} count as good, only because they make the ${passed.count} of ${passed.label}; name the good bins in options.goodBins.`,
      );
    }
  } else if (named.length === 0) checkUsualBins(builder, draft, counts);
  if (!counted) checkMarks(builder, draft, bins, { ...rule, isGood });
  builder.assumesGoodBins ||= !passed && !goodBins && named.length === 0;
  addRows(builder, draft, bins, { isGood, isSkipped: (bin) => rule.isSkipped(bin) || !dies.includes(bin) });
}
