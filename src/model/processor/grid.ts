import { both, type Chance, chanceFromSums } from '../../base/numerics/chance.js';
import type { Process } from '../defects/process.js';
import { withSystematic } from '../defects/systematic.js';
import { buildSeries, seriesYields } from '../engine/series.js';
import { gridVariations, sweptPlaces } from './cells.js';
import { type CompiledProcessor, compileProcessor, limitsFor } from './compile.js';
import type { YieldFigures } from './figures.js';
import type { Processor, Tolerances } from './processor.js';
import { cellCount, readAxes, type ToleranceRanges } from './ranges.js';
import { axesToSaturation } from './saturation.js';
import { type Axis, type SweepOptions, type SweepSettings, sweep, sweepSettings } from './sweep.js';
import { withTolerances } from './tolerances.js';

/** A column for each tolerance, varied or fixed, and the yield with them. */
export type YieldGridRow<Name extends string = string> = Record<Name, number> & YieldFigures;

/** From this loss up, 1 − yield keeps thirteen digits. */
const LEAST_SUBTRACTED_LOSS = 0.02;

function seriesChances(
  compiled: CompiledProcessor,
  axes: readonly Axis[],
  { model, fixed }: SweepSettings,
): Chance[] | null {
  if (axes.some(({ part }) => part.parent !== null)) return null;
  const parts = axes.map(({ part }) => part);
  const loosest = withTolerances(fixed, parts, (_, axis) => axes[axis].values.at(-1) as number);
  const series = buildSeries(compiled, limitsFor(compiled, loosest), model, parts);
  if (series === null) return null;
  const yields = seriesYields(series, axes);
  if (yields[yields.length - 1] > 1 - LEAST_SUBTRACTED_LOSS) return null;
  const { ceiling } = series;
  return yields.map((pass) => (pass < ceiling.pass ? { pass, fail: 1 - pass } : ceiling));
}

function compoundedChances(compiled: CompiledProcessor, axes: readonly Axis[], settings: SweepSettings): Chance[] {
  const swept = axesToSaturation(compiled, axes, settings);
  const variations = gridVariations(compiled, swept, settings);
  const passes = new Float64Array(cellCount(swept));
  const fails = new Float64Array(passes.length);

  function addFrom(chances: Chance[][], axis: number, cell: number, pass: number, fail: number): void {
    const along = chances[axis];
    const start = cell * along.length;
    for (let index = 0; index < along.length; index++) {
      const nextPass = pass * along[index].pass;
      const nextFail = fail + pass * along[index].fail;
      if (axis + 1 < chances.length) addFrom(chances, axis + 1, start + index, nextPass, nextFail);
      else {
        passes[start + index] += nextPass;
        fails[start + index] += nextFail;
      }
    }
  }

  const noFatalFault = sweep('ranges', compiled, variations, settings, ({ weight, held, chances }) =>
    addFrom(chances, 0, 0, weight * held.pass, weight * held.fail),
  );
  return sweptPlaces(axes, swept, variations).map((place) =>
    both(noFatalFault, chanceFromSums(passes[place], fails[place])),
  );
}

/** A row for every combination of the axes' values. The last axis varies fastest. */
export function gridRows(compiled: CompiledProcessor, axes: readonly Axis[], settings: SweepSettings): YieldGridRow[] {
  const areaRatio = compiled.area.baselineAreaMm2 / compiled.area.areaMm2;
  const chances = seriesChances(compiled, axes, settings) ?? compoundedChances(compiled, axes, settings);
  const fixed = Object.entries(settings.fixed);
  return chances.map((random, cell) => {
    const { pass, fail } = withSystematic(random, settings.systematicYield);
    const row = {} as YieldGridRow;
    let stride = chances.length;
    for (const { part, values } of axes) {
      stride /= values.length;
      row[part.name] = values[Math.floor(cell / stride) % values.length];
    }
    for (const [name, tolerated] of fixed) row[name] = tolerated;
    row.yield = pass;
    row.loss = fail;
    row.effectiveYield = pass * areaRatio;
    return row;
  });
}

/**
 * The yield for every combination of tolerances in `ranges`, as flat rows. The last part named varies fastest.
 *
 * @param ranges By part or total: a number up to 4,096 for all from 0 to it, or a rising list of up to 4,097 tolerances; 1,024
 * and 1,025 in the `'published'` model. A list of more than 32 ends at 65,536. Those within one pool that may lose units may
 * make 20,000 combinations, or 4,097 with a total.
 * @returns Up to 250,000 rows, each with a column for every tolerance, and its yield, loss and effective yield.
 * @example
 * const cache = { sizeBytes: 8192, blockBytes: 32, ways: 2, addressBits: 32 };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches: { l1i: cache, l1d: cache } };
 * const rows = yieldGrid(processor, { clustering: 2, defectsPerCm2: 1 }, { l1i: 1, l1d: [0, 4] });
 * rows.at(-1); // { l1i: 1, l1d: 4, yield: 0.5333 }
 */
export function yieldGrid<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(
  processor: Processor,
  process: Process,
  ranges: Ranges,
  options: SweepOptions & { fixed?: Fixed } = {},
): YieldGridRow<(keyof Ranges | keyof Fixed) & string>[] {
  const compiled = compileProcessor(processor, process);
  const settings = sweepSettings(options, compiled);
  return gridRows(compiled, readAxes('ranges', ranges, compiled, settings), settings);
}
