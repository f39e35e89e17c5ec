// Sorting chips into grades. Each grade is the same chip with other tolerances.
import { ChipYieldError } from '../checks/error.js';
import { compoundEvents, faultFree } from '../defects/compound.js';
import { mixtureOf, type YieldModel } from '../defects/yield-model.js';
import { type Chance, passGap } from '../numerics/chance.js';
import { faultsIn } from './blocks.js';
import { type Chip, type ChipModel, type ChipPart, holdsAny } from './chip.js';
import {
  boundsOf,
  checkSharpness,
  chipChance,
  covering,
  outermostModel,
  settingOf,
  sharpnessOf,
} from './chip-model.js';
import { sorterOf } from './joint.js';
import { memoryModel, type Setting } from './models.js';
import { simplified } from './simplified.js';
import { allFaults, implies, innerVersions, isFlat } from './totals.js';
import { FIRST_GUESS, pruned } from './work.js';

/** A difference of two yields that is this share of them, or more, keeps thirteen digits. */
const LEAST_SUBTRACTED_SHARE = 0.01;

/** A smaller share is right to this share's twelfth digit, not its own: to find that it is 0 would take every case. */
const LEAST_EXACT_SHARE = 1e-25;

/** From this `tolerated` up, the coarsest integral costs a fifth of the true one, or less. */
const PROBED_SHARPNESS = 300;

/** Two yields, or two losses, differ by rounding alone past this many digits. */
const SUBTRACTED_DIGITS = 14;

/** A chip, with its yield and loss. */
interface Judged {
  chip: Chip;
  chance: Chance;
}

type LastAndNone = { last: number; none: number };

function isFatal(part: ChipPart): boolean {
  return part.tolerated === 0 && !holdsAny(part) && !part.redundancy?.spareRows;
}

/** The versions with all that is fatal to every one of them taken out, to be handled in closed form. */
function withoutFatal(versions: readonly Chip[]): { fatalFaults: number; rest: Chip[] } {
  const shared = Math.min(...versions.map((chip) => chip.fatalFaults));
  let fatalFaults = shared;
  const kept = versions[0].parts.map((first, at) => {
    const fatal = innerVersions(versions, at).every((part) => isFatal(part) && faultsIn(part) === faultsIn(first));
    if (fatal) fatalFaults += (first.copies ?? 1) * faultsIn(first);
    return !fatal;
  });
  const rest = versions.map((chip) => ({
    ...chip,
    fatalFaults: chip.fatalFaults - shared,
    parts: chip.parts.filter((_, at) => kept[at]),
  }));
  return { fatalFaults, rest };
}

/** The models of a part's versions, one for all that are alike, if each version is looser or stricter than every other. */
function chainOf(versions: readonly ChipPart[], setting: Setting): YieldModel[] | null {
  const keys = versions.map((part) => JSON.stringify(part));
  const distinct = new Map(versions.map((part, grade) => [keys[grade], part]));
  const chips = [...distinct.values()].map((part) => ({ parts: [part] }));
  if (!chips.every((one) => chips.every((other) => implies(one, other) || implies(other, one)))) return null;
  const models = new Map([...distinct].map(([key, part]) => [key, outermostModel(part, setting)]));
  return keys.map((key) => models.get(key) as YieldModel);
}

/**
 * The share of chips that pass as the last of `versions` and as no other, and the share that pass as none. Each keeps its
 * digits when it is small, which the difference of two yields would not.
 */
function lastAndNone(versions: readonly Chip[], setting: Setting): LastAndNone {
  const { fatalFaults, rest } = withoutFatal(simplified(versions));
  const own = rest.map((chip) => chip.fatalFaults);
  const { alpha } = setting;
  const { sharpness: tolerated } = covering([
    ...rest.flatMap(({ parts }) => parts.flatMap((part) => boundsOf(part, setting).needed)),
    ...(rest[0].memories ?? []).map((memory) => memoryModel(memory, setting)),
  ]);
  const faults = Math.max(...rest.map((chip) => chip.fatalFaults + allFaults(chip)));
  const cover = { fatalFaults, faults, sharpness: tolerated, given: null };
  if (!rest.every(isFlat)) checkSharpness(mixtureOf(cover, alpha), 'grades');
  const sharpness = sharpnessOf(cover, alpha);
  const sort = sorterOf(own, rest, setting, sharpness, 'grades', (each) => chainOf(each, setting));
  const fatal = faultFree(fatalFaults, alpha).fail;
  // Two flat versions need no more than the tails of each part, so they keep every digit at no cost.
  const leastShare = rest.length === 2 && rest.every(isFlat) ? 0 : LEAST_EXACT_SHARE;
  const least = ({ last, none }: LastAndNone): number => Math.min(Math.max(last, leastShare), none);
  function integrate(tried: YieldModel, negligible: number): LastAndNone {
    const mixture = mixtureOf(tried, alpha, negligible);
    const [last, none] = compoundEvents(mixture, 2, (x, weight) => sort(x, negligible / weight));
    return { last, none: Math.min(1, fatal + none) };
  }
  // A sharp integrand is first tried in coarse steps, which find at little cost the least result, or too much work.
  const isSharp = sharpness > Math.max(PROBED_SHARPNESS, alpha);
  const rough = isSharp ? least(pruned((negligible) => integrate({ ...cover, sharpness: 0 }, negligible), least)) : 1;
  return pruned((negligible) => integrate(cover, negligible), least, Math.min(FIRST_GUESS, rough / 10));
}

/**
 * Gives the share of chips that pass as `looser` and not as `stricter`, which implies it. That is the difference of their
 * yields if this keeps its digits, or else comes from a table. Once a table has been too much work, it is that difference,
 * rounded to the digits that it does keep.
 */
export function gapFinder(setting: Setting): (stricter: Judged, looser: Judged) => number {
  let tablesFit = true;
  return (stricter, looser) => {
    const gap = passGap(stricter.chance, looser.chance);
    const size = Math.min(stricter.chance.fail, looser.chance.pass);
    if (gap >= LEAST_SUBTRACTED_SHARE * size) return gap;
    try {
      if (tablesFit) return Math.min(lastAndNone([stricter.chip, looser.chip], setting).last, looser.chance.pass);
    } catch (error) {
      if (!(error instanceof ChipYieldError)) throw error;
      tablesFit = false;
    }
    const digits = SUBTRACTED_DIGITS + Math.floor(Math.log10(gap / size));
    return digits > 0 ? Number(gap.toPrecision(digits)) : 0;
  };
}

/** For each grade, its own chance and the share of chips that meet it and no earlier one; and the share that meet none. */
export function sortedShares(
  grades: readonly Chip[],
  model: ChipModel,
): { chances: Chance[]; shares: number[]; scrap: number } {
  const setting = { ...settingOf(grades[0], model), shared: isFlat(grades[0]) ? undefined : new Map() };
  const chances = grades.map((chip) => chipChance(chip, model, setting));
  // A grade's rivals are the loosest of the grades before it, since the others take no further chips from it. A grade
  // that is stricter than one of them gets no chip.
  let loosest: number[] = [];
  const contests: { grade: number; rivals: number[] }[] = [];
  for (const [grade, chip] of grades.entries()) {
    if (loosest.some((earlier) => implies(chip, grades[earlier]))) continue;
    contests.push({ grade, rivals: loosest });
    loosest = [...loosest.filter((earlier) => !implies(grades[earlier], chip)), grade];
  }
  const final = loosest[loosest.length - 1];
  let scrap = chances[final].fail;
  const shares = grades.map(() => 0);
  const gapBetween = gapFinder(setting);

  function shareOf(grade: number, rivals: readonly number[]): number {
    const chance = chances[grade];
    if (rivals.length === 0) return chance.pass;
    const [rival] = rivals;
    if (rivals.length === 1 && implies(grades[rival], grades[grade])) {
      return gapBetween({ chip: grades[rival], chance: chances[rival] }, { chip: grades[grade], chance });
    }
    const versions = [...rivals, grade].map((each) => grades[each]);
    // Each rival has had a table of its own, and they share the limit on work.
    const { last, none } = lastAndNone(versions, { ...setting, chips: rivals.length });
    if (grade === final && loosest.length > 1) scrap = none;
    return Math.min(last, chance.pass);
  }

  // The hardest goes first, so that too much work is refused before any other is done.
  contests.sort((first, second) => second.rivals.length - first.rivals.length);
  for (const { grade, rivals } of contests) shares[grade] = shareOf(grade, rivals);
  return { chances, shares, scrap };
}
