import { chipsOf } from './average/average.js';
import { type Chip, type ChipModel, type ChipOptions, checkChip, chosenModel } from './chip.js';
import { buildSeries } from './series.js';
import { gradeChance } from './sorting.js';
import { compileChip, type Limits, type Tree } from './tree.js';

/** Above this, the yield is taken from the loss, so that even its last bit is right. */
const NEARLY_ONE = 1 - 1e-9;

/** The yield alone, which the series of a flat chip gives much sooner than the integral. */
export function treeYield(tree: Tree, limits: Limits, model: ChipModel): number {
  const series = buildSeries(tree, limits, model);
  if (series === null || series.moments[0] > NEARLY_ONE) return gradeChance(chipsOf(tree, model), limits).pass;
  // Rounding must not lift a yield above its ceiling.
  return Math.min(series.moments[0], series.ceiling.pass);
}

/**
 * The yield of a chip given as mean fault counts: the probability that it has no fatal fault, and that each part has
 * lost at most its `tolerated` units.
 *
 * @param chip Mean fault counts. Its parts may hold parts and memories, up to 16 deep, with 256 parts and 2,048
 * memories in all.
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const cache = { units: 2048, faults: 0.88, tagFaults: 0.12, tolerated: 6 };
 * chipYield({ clustering: 2, fatalFaults: 0.7, parts: [cache] }); // 0.548346
 */
export function chipYield(chip: Chip, options: ChipOptions = {}): number {
  checkChip(chip);
  const { tree, limits } = compileChip(chip);
  return treeYield(tree, limits, chosenModel(options));
}

/**
 * The share of chips that fail: 1 − `chipYield`, to full relative accuracy however small it is.
 *
 * @param options The `model` by which lost blocks are counted: `'exact'` by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const cores = { units: 144, faults: 0.1, tolerated: 12 };
 * chipLoss({ clustering: 'poisson', fatalFaults: 0, parts: [cores] }); // 8.4e-24
 */
export function chipLoss(chip: Chip, options: ChipOptions = {}): number {
  checkChip(chip);
  const { tree, limits } = compileChip(chip);
  return gradeChance(chipsOf(tree, chosenModel(options)), limits).fail;
}
