// Where a grade's loss comes from: the yield gained without each cause in turn.
import { type Chance, passGap } from '../../base/numerics/chance.js';
import { covering, together } from '../defects/yield-model.js';
import { average, type Chips, type Question } from './average/average.js';
import { overCorners } from './average/corners.js';
import { hasTotal, needsCorner } from './limits.js';
import { chipModel, outermostModel } from './response/chip-model.js';
import { type Cause, failingBy, type Gains, gainsByDifference, gainsOfChip } from './response/gains.js';
import { type Modelling, modellingFor } from './response/models.js';
import { gapFinder, gradeChance } from './sorting.js';
import { allWithin, faultsIn, type Limits, type Part } from './tree.js';
import { NEGLIGIBLE_AT_CORNER, NEGLIGIBLE_CASE } from './work.js';

export type GainsByCause = Map<Cause, number>;

/** Whether a gain is right to its own twelfth digit, or to 10⁻¹⁴ of all chips, which under a total is far quicker. */
export type GainAccuracy = 'relative' | 'absolute';

const NEGLIGIBLE_IN_A_GAIN = 1e-19;

/** The gains of the fatal logic, of the parts that no total ties together, and those that `ofTied` gives. */
function averageGains(
  chips: Chips,
  limits: Limits,
  { name, accuracy }: Pick<Question<GainsByCause>, 'name' | 'accuracy'>,
  ofTied: (modelling: Modelling) => Gains[],
): GainsByCause {
  const { tree } = chips;
  const respond: Question<GainsByCause>['respond'] = (alpha) => {
    const modelling = modellingFor(chips, alpha, [limits]);
    const { causes, at } = gainsOfChip(tree, limits, modelling, ofTied(modelling));
    const gainsAt = (x: number, negligible: number, z = 0): number[] => at(x, negligible, z).gains;
    return {
      // Chips with a fatal fault gain too, so none is left out of the average.
      cover: covering([chipModel(tree, limits, modelling)]),
      at: needsCorner(limits) ? overCorners(tree, limits, gainsAt) : gainsAt,
      answer: (means) => new Map(causes.map((cause, place) => [cause, means[place] ?? 0])),
    };
  };
  return average(chips, { name, grades: [limits], respond, accuracy });
}

function gainsOfFaults(chips: Chips, limits: Limits, chance: Chance, wanted: GainAccuracy): GainsByCause {
  const tied = chips.tree.outermost.filter((part) => hasTotal(part, limits));
  if (needsCorner(limits) || (wanted === 'absolute' && tied.length > 0)) {
    const accuracy = { negligible: needsCorner(limits) ? NEGLIGIBLE_AT_CORNER : NEGLIGIBLE_IN_A_GAIN };
    const byDifference = (modelling: Modelling): Gains[] =>
      tied.map((part) => gainsByDifference(part, limits, modelling));
    return averageGains(chips, limits, { name: 'gains', accuracy }, byDifference);
  }
  // The parts with totals are only a factor of the others' gains, which may be far below the yield.
  const accuracy = { least: () => Infinity, guess: tied.length > 0 ? NEGLIGIBLE_CASE * chance.pass : NEGLIGIBLE_CASE };
  const untied = averageGains(chips, limits, { name: 'untied gains', accuracy }, (modelling) => [
    failingBy([], together(tied.map((part) => outermostModel(part, limits, modelling)))),
  ]);
  // A total ties its parts together, so there the chip is judged with and without each part's faults, on the same faults.
  const gapBetween = gapFinder(chips);
  function gainOfTied(part: Part): number {
    if (part.arrays === undefined && faultsIn(part) === 0) return 0;
    const looser = { ...limits, excused: part.index };
    return gapBetween({ limits, chance }, { limits: looser, chance: gradeChance(chips, looser) });
  }
  return new Map([...untied, ...allWithin(tied).map((part): [Cause, number] => [part.index, gainOfTied(part)])]);
}

/**
 * The yield that a grade, which chips meet with this `chance`, would gain if the fatal faults never came; if each part, at
 * any depth, had no faults of its own; if no unit were slow; and if no chip leaked.
 */
export function yieldGains(chips: Chips, limits: Limits, chance: Chance, accuracy: GainAccuracy): GainsByCause {
  const gains = new Map(gainsOfFaults(chips, limits, chance, accuracy));
  const gainWith = (change: Partial<Limits>): number => passGap(chance, gradeChance(chips, { ...limits, ...change }));
  if (limits.minGHz) gains.set('speed', gainWith({ minGHz: undefined }));
  if (limits.maxLeakageWatts) gains.set('leakage', gainWith({ maxLeakageWatts: undefined }));
  return gains;
}
