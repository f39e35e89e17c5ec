// Many tolerances at once share one set of quadrature nodes. Given the cluster factor the chip's branches are
// independent, so each is worked out alone for every choice of the tolerances in it.
import { ChipYieldError } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { allOf, both, CERTAIN, type Chance } from '../../base/numerics/chance.js';
import { alphaOf } from '../defects/clustering.js';
import { compound, faultFree } from '../defects/compound.js';
import {
  chanceAt,
  covering,
  fatalModel,
  mixtureOf,
  sharpnessOfAllBut,
  type YieldModel,
} from '../defects/yield-model.js';
import type { ChipModel } from '../engine/chip.js';
import { hasTotal, lifted } from '../engine/limits.js';
import { lostAtMost, sharpnessOfBlocks } from '../engine/response/blocks.js';
import { chancesByTotal, chipModel } from '../engine/response/chip-model.js';
import type { Modelling } from '../engine/response/models.js';
import { faultsIn, type Limits, type Part } from '../engine/tree.js';
import { NEGLIGIBLE_CASE, shareAmong } from '../engine/work.js';
import { type CompiledProcessor, limitsFor, limitsOf } from './compile.js';
import { chanceWithin, type ProcessorOptions, readSettings, type Settings } from './figures.js';
import type { PlacedPart } from './floorplan.js';
import type { Tolerances } from './processor.js';
import { checkTolerances, withTolerances } from './tolerances.js';

/** The options of a function that varies some tolerances. */
export interface SweepOptions extends ProcessorOptions {
  /** Tolerances that do not vary, such as a pool's. */
  fixed?: Tolerances;
}

export interface SweepSettings extends Settings {
  fixed: Readonly<Record<string, number>>;
}

/** A part, at any depth, or a total, whose tolerance takes each of `values`, which rise. */
export interface Axis {
  part: PlacedPart;
  values: readonly number[];
}

/** The tolerances that vary within one branch: a part, with all its copies on the chip and all that it holds. */
export interface Variation {
  branch: PlacedPart;
  parts: PlacedPart[];
  /** Each gives a tolerance for every one of `parts`. The first is the strictest; for one part, they rise. */
  choices: (readonly number[])[];
}

/** One value of the cluster factor. */
interface SweepNode {
  x: number;
  /** Its probability among chips with no fatal fault. */
  weight: number;
  /** The chance of all that lies outside the variations' branches. */
  held: Chance;
  /** For each variation and each of its choices, the chance of its branch. */
  chances: Chance[][];
}

/** The published model sums a convolution for each value, so it takes fewer. */
const MOST_SWEPT = { exact: 4096, published: 1024 };
/** Up to this many tolerances above `MOST_SWEPT` are quicker one by one than from a table of every count. */
export const FEW_VALUES = 32;
/** The choices within one pool that holds parts. Each is a model of its own, and with a total, may be a table. */
export const MAX_CHOICES = 20_000;
const MAX_CHOICES_WITH_TOTALS = 4097;

export function sweepSettings(options: SweepOptions, compiled: CompiledProcessor): SweepSettings {
  const settings = readSettings(options, ['fixed']);
  const { fixed = {} } = options;
  checkTolerances('options.fixed', fixed, compiled);
  return { ...settings, fixed };
}

export function mostSwept(model: ChipModel): number {
  return MOST_SWEPT[model];
}

export function checkSwept(path: string, most: number, model: ChipModel): void {
  checkWhole(path, most, 0, mostSwept(model));
}

export function zeroTo(most: number): number[] {
  const values: number[] = [];
  for (let value = 0; value <= most; value++) values.push(value);
  return values;
}

/** The parts, at any depth, that can tolerate faults and are not fixed. */
export function freeParts({ parts }: CompiledProcessor, fixed: Tolerances): PlacedPart[] {
  return parts.filter(({ name, canDisable }) => canDisable && !Object.hasOwn(fixed, name));
}

/**
 * `parts`, gathered by the branch that they lie in, each group with the choices that `choicesOf` gives it. A pool that
 * may lose no unit ties nothing together, so each part in it is a branch of its own.
 */
export function groupByBranch(
  compiled: CompiledProcessor,
  parts: readonly PlacedPart[],
  { fixed }: SweepSettings,
  choicesOf: (group: PlacedPart[]) => Variation['choices'],
): Variation[] {
  const varied = new Set(parts.map((part) => (part.kind === 'total' ? part.parent : part)));
  function branchOf(part: PlacedPart): PlacedPart {
    let branch = part;
    for (let outer = part.parent; outer; outer = outer.parent) {
      if (varied.has(outer) || limitsOf(compiled, outer, fixed).each > 0) branch = outer;
    }
    return branch;
  }
  const branches = parts.map(branchOf);
  return [...new Set(branches)].map((branch) => {
    const group = parts.filter((_, index) => branches[index] === branch);
    return { branch, parts: group, choices: choicesOf(group) };
  });
}

/** A variation's chances at a node, and a model whose mixture covers them all. */
interface Varied {
  cover: YieldModel;
  chancesAt: (x: number, negligible: number) => Chance[];
}

/** A branch, with all its copies on the chip. */
export function everyCopy(branch: PlacedPart): Part {
  return { ...branch, copies: branch.instances };
}

/** A part that holds nothing has one count of lost units, whose table serves every tolerance. */
function tabulated({ branch, choices }: Variation, { model, alpha }: Modelling): Varied {
  const values = choices.map(([tolerated]) => tolerated);
  const most = values[values.length - 1];
  const copies = branch.instances;
  const sharpness = sharpnessOfAllBut(0, copies, sharpnessOfBlocks(branch, most, alpha), alpha);
  return {
    cover: { ...fatalModel(0), faults: copies * faultsIn(branch), sharpness },
    chancesAt: (x) => {
      const atMost = lostAtMost(branch, most, model, x);
      return values.map((value) => allOf(copies, atMost(value)));
    },
  };
}

/** The total that takes the most values, if they are many, and the runs of choices that differ in it alone. */
function runsOfTotal({ parts, choices }: Variation): { pool: PlacedPart; runs: number[][] } | null {
  const counts = parts.map(({ kind }, at) =>
    kind === 'total' ? new Set(choices.map((choice) => choice[at])).size : 0,
  );
  const at = counts.indexOf(Math.max(...counts));
  if (counts[at] <= FEW_VALUES) return null;
  const runs = new Map<string, number[]>();
  for (const [place, choice] of choices.entries()) {
    const others = choice.with(at, 0).join();
    const run = runs.get(others) ?? [];
    run.push(place);
    runs.set(others, run);
  }
  return { pool: parts[at].parent as PlacedPart, runs: [...runs.values()] };
}

function modelled(
  path: string,
  compiled: CompiledProcessor,
  variation: Variation,
  fixed: Tolerances,
  given: Modelling,
): Varied {
  const { parts, choices } = variation;
  const branch = everyCopy(variation.branch);
  const limitsAt = (choice: readonly number[]): Limits =>
    limitsFor(
      compiled,
      withTolerances(fixed, parts, (_, index) => choice[index]),
    );
  const most = hasTotal(branch, limitsAt(choices[0])) ? MAX_CHOICES_WITH_TOTALS : MAX_CHOICES;
  if (choices.length > most) {
    const problem = `${path} makes too many combinations of the tolerances within ${variation.branch.name}`;
    throw new ChipYieldError(path, `${problem}; it must make at most ${most}`);
  }
  const modelling = { ...given, shared: new Map(), workShare: shareAmong(choices.length) };
  const tree = { clustering: compiled.clustering, fatalFaults: 0, outermost: [branch] };
  const grades = choices.map(limitsAt);
  const models = grades.map((limits) => chipModel(tree, limits, modelling));
  const cover = fatalModel(0);
  for (const { fatalFaults, faults, sharpness } of models) {
    cover.faults = Math.max(cover.faults, fatalFaults + faults);
    cover.sharpness = Math.max(cover.sharpness, sharpness);
  }
  const { pool, runs = [] } = runsOfTotal(variation) ?? {};
  const tables = runs.map((run) => {
    const ofRun = run.map((place) => grades[place]);
    return pool && chancesByTotal(branch, ofRun, pool, { ...modelling, workShare: shareAmong(runs.length) }, cover);
  });
  return {
    cover,
    chancesAt: (x, negligible) => {
      const chances: Chance[] = [];
      for (const [at, table] of tables.entries()) {
        for (const [step, chance] of table?.(x, negligible).entries() ?? []) chances[runs[at][step]] = chance;
      }
      return models.map((model, place) => chances[place] ?? chanceAt(model, x, negligible));
    },
  };
}

/** The share of chips that tables may leave out, by the least yield and the least loss of any combination of choices. */
function negligibleIn(
  compiled: CompiledProcessor,
  variations: readonly Variation[],
  { fixed, model }: SweepSettings,
): number {
  const parts = variations.flatMap((variation) => variation.parts);
  const names = [...parts.map(({ name }) => name), ...Object.keys(fixed)];
  if (!names.some((name) => compiled.keys.get(name)?.kind === 'total')) return 0;
  const [strictest, loosest] = [Math.min, Math.max].map((extreme) => {
    const values = variations.flatMap(({ choices }) =>
      choices.reduce((all, choice) => all.map((value, index) => extreme(value, choice[index]))),
    );
    const tolerances = withTolerances(fixed, parts, (_, index) => values[index]);
    return chanceWithin(compiled, tolerances, model);
  });
  return NEGLIGIBLE_CASE * Math.min(strictest.pass, loosest.fail);
}

/**
 * Visits every node that matters to any combination of the variations' choices, and gives the chance of no fatal fault.
 * `path` is blamed if there are too many.
 */
export function sweep(
  path: string,
  compiled: CompiledProcessor,
  variations: readonly Variation[],
  settings: SweepSettings,
  visit: (node: SweepNode) => void,
): Chance {
  const modelling = { model: settings.model, alpha: alphaOf(compiled.clustering), workShare: 1 };
  const varied = variations.map((variation) => {
    const { branch, parts, choices } = variation;
    const counted =
      parts.some(({ kind }) => kind === 'total') || limitsOf(compiled, branch, settings.fixed).total !== undefined;
    const sparse = choices.length <= FEW_VALUES && choices[choices.length - 1][0] > MOST_SWEPT.exact;
    return branch.holds.length > 0 || counted || sparse
      ? modelled(path, compiled, variation, settings.fixed, modelling)
      : tabulated(variation, modelling);
  });
  const branches = variations.map(({ branch }) => branch);
  const outside = lifted(limitsFor(compiled, settings.fixed), branches);
  const { fatalFaults, ...rest } = chipModel(compiled, outside, modelling);
  const cover = covering([{ ...rest, fatalFaults: 0 }, ...varied.map((each) => each.cover)]);
  const negligible = negligibleIn(compiled, variations, settings);

  compound(mixtureOf({ ...cover, fatalFaults }, modelling.alpha, negligible), (x, weight) => {
    const held = rest.given?.(x, negligible / weight) ?? CERTAIN;
    const chances = varied.map(({ chancesAt }) => chancesAt(x, negligible / weight));
    visit({ x, weight, held, chances });
    // The least yield and the least loss decide how far the walk must go.
    let { pass } = held;
    let loosest = held;
    for (const along of chances) {
      pass *= along[0].pass;
      const safest = along.reduce((best, chance) => (chance.fail < best.fail ? chance : best));
      loosest = both(loosest, safest);
    }
    return { pass, fail: loosest.fail };
  });
  return faultFree(fatalFaults, modelling.alpha);
}
