import { refuse } from '../../base/checks/error.js';
import { checkObject } from '../../base/checks/shapes.js';
import { warningOf } from '../../base/checks/warnings.js';
import type { LevelName, LevelProfile, MissProfile } from '../../model/cache/misses.js';
import type { Process } from '../../model/defects/process.js';
import { type CompiledProcessor, compileProcessor } from '../../model/processor/compile.js';
import type { YieldFigures } from '../../model/processor/figures.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import { meanOverGoodChips } from '../../model/processor/good-chip-mean.js';
import { gridRows } from '../../model/processor/grid.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import { readAxes, type ToleranceRanges } from '../../model/processor/ranges.js';
import {
  type Axis,
  checkSwept,
  type SweepOptions,
  type SweepSettings,
  sweepSettings,
} from '../../model/processor/sweep.js';
import type { ExecutionOptions } from './execution-time.js';
import { checkProfile, checkProfileFits, isProfiled } from './profile.js';
import { missCostsOf, slowdownsIn, type Workload } from './workload.js';

export interface TradeOffOptions extends SweepOptions, ExecutionOptions {}

/** Yield, and slowdown as time ÷ fault-free time − 1. */
export interface TradeOffFigures extends YieldFigures {
  /** The mean over the fault maps in which every cache has exactly as many faulty blocks as it tolerates. */
  slowdownAtLimit: number;
  /** The mean over the chips that are shipped, or `null` if none is. */
  meanSlowdown: number | null;
  /** The standard error of `slowdownAtLimit`. It is 0 unless the profile was sampled. */
  slowdownStandardError: number;
  /** The caches that `options.fixed` lets have faults, but the profile lacks: the slowdowns leave them out. Absent if none. */
  untimedCaches?: string[];
  /** Why the row may mislead, such as a cache that the trace left cold: a sentence for each cause, one to a line. */
  warning?: string;
}

/** A column for each tolerance, varied or fixed, and the figures with them. */
export type TradeOffRow<Name extends string = string> = Record<Name, number> & TradeOffFigures;

function checkProfiled(path: string, { part, values }: Axis, profile: MissProfile): void {
  const most = values[values.length - 1];
  const level = isProfiled(profile, part.name) ? profile.caches[part.name] : undefined;
  if (!level) {
    const hint =
      'only l1, l1i, l1d, l2 and l3 can be profiled; in options.fixed, any other part counts for yield alone';
    refuse(path, most, `the profile does not say what faults in ${part.name} cost: ${hint}`);
  }
  if (most > 0 && level.accesses === 0) {
    refuse(path, most, `the trace never reaches ${part.name}, so it cannot show what faults there cost; leave it at 0`);
  }
  const profiled = level.addedMisses.length - 1;
  if (most > profiled) {
    refuse(path, most, `the profile stops at ${profiled} faulty blocks; raise maxFaulty in missProfile or profileFile`);
  }
}

function mayLoseBlocks({ kind, name }: PlacedPart, fixed: SweepSettings['fixed']): boolean {
  return kind === 'cache' && Object.hasOwn(fixed, name) && fixed[name] > 0;
}

/** Faults in a profiled cache with a fixed tolerance cost time too, so it becomes an axis with one value. */
function fixedCacheAxes({ parts }: CompiledProcessor, { fixed, model }: SweepSettings, profile: MissProfile): Axis[] {
  return parts
    .filter((part) => mayLoseBlocks(part, fixed) && isProfiled(profile, part.name))
    .map((part) => {
      const axis = { part, values: [fixed[part.name]] };
      checkSwept(`options.fixed.${part.name}`, fixed[part.name], model);
      checkProfiled(`options.fixed.${part.name}`, axis, profile);
      return axis;
    });
}

/** The columns that say what the rows leave out or should not be trusted for, if there is any such thing. */
function caveatColumns(
  { parts, area }: CompiledProcessor,
  { fixed }: SweepSettings,
  profile: MissProfile,
): Record<string, string | string[]> {
  // No name is reserved for these columns: a tolerance of the same name keeps its place.
  const freeName = (column: string): string => (Object.hasOwn(fixed, column) ? freeName(`${column}_`) : column);
  const untimed = parts.filter((part) => mayLoseBlocks(part, fixed) && !isProfiled(profile, part.name));
  const names = untimed.map(({ name }) => name);
  const leftOut = names.map((name) => `the slowdowns leave out the faults of ${name}, which the profile lacks`);
  const { warning } = warningOf(profile.warning, area.warning, ...leftOut);
  return {
    ...(names.length > 0 && { [freeName('untimedCaches')]: names }),
    ...(warning && { [freeName('warning')]: warning }),
  };
}

/**
 * Yield and slowdown for every combination of tolerances in `ranges`, as flat rows. The last cache named varies fastest.
 *
 * @param processor Its caches named `l1`, `l1i`, `l1d`, `l2` and `l3` are the timed ones. They may lie inside pools.
 * @param workload The miss profile of those caches, and the cycles of each level.
 * @param ranges For each profiled cache to vary: the most faulty blocks to tolerate, or a list of such numbers.
 * @param options The tolerances that stay `fixed`, the yield `model`, and the `instructions` of a trace with no fetches.
 * @returns The rows of `yieldGrid`, with slowdowns as fractions: 0.01 is one percent.
 * @example
 * const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 2, addressBits: 32 };
 * const caches = { l1i: l1, l1d: l1, l2: { ...l1, sizeBytes: 65536, ways: 4 } };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches };
 * const profile = missProfile(await readTrace('examples/traces/sort.lackey.gz'), caches);
 * const workload = { profile, timing: { l2Cycles: 6, memoryCycles: 40 } };
 * const rows = yieldTradeOff(processor, { clustering: 2, defectsPerCm2: 1 }, workload, { l1d: 1, l1i: 1, l2: [0, 4] });
 * rows.at(-1); // { l1d: 1, l1i: 1, l2: 4, yield: 0.4848, slowdownAtLimit: 0.00186, meanSlowdown: 0.00029 }
 */
export function yieldTradeOff<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(
  processor: Processor,
  process: Process,
  workload: Workload,
  ranges: Ranges,
  options: TradeOffOptions & { fixed?: Fixed } = {},
): TradeOffRow<(keyof Ranges | keyof Fixed) & string>[] {
  const design = compileProcessor(processor, process);
  checkObject('workload', workload, ['profile', 'timing']);
  checkProfile('workload.profile', workload.profile);
  checkProfileFits('workload.profile', workload.profile, design);
  checkObject('options', options, ['model', 'fixed', 'instructions']);
  const settings = sweepSettings({ model: options.model, fixed: options.fixed }, design);
  const axes = readAxes('ranges', ranges, design, settings);
  for (const axis of axes) checkProfiled(`ranges.${axis.part.name}`, axis, workload.profile);
  axes.push(...fixedCacheAxes(design, settings, workload.profile));

  const costs = missCostsOf(workload, options);
  // Time is linear in misses, so the slowdowns of the caches add.
  const slowdowns = axes.map(({ part }) => {
    const name = part.name as LevelName;
    return slowdownsIn(name, workload.profile.caches[name] as LevelProfile, costs);
  });
  const shipped = meanOverGoodChips(
    design,
    axes,
    settings,
    slowdowns.map(({ means }) => means),
  );
  const caveats = caveatColumns(design, settings, workload.profile);
  return gridRows(design, axes, settings).map((row, cell) =>
    Object.assign(
      row,
      {
        slowdownAtLimit: axes.reduce((sum, { part }, axis) => sum + slowdowns[axis].means[row[part.name]], 0),
        meanSlowdown: row.yield > 0 ? shipped[cell] : null,
        slowdownStandardError: Math.hypot(...axes.map(({ part }, axis) => slowdowns[axis].errors[row[part.name]])),
      },
      caveats,
    ),
  );
}
