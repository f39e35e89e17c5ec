import { ChipYieldError, refuse } from '../../base/checks/error.js';
import type { Warned } from '../../base/checks/warnings.js';
import { both, chanceFromSums } from '../../base/numerics/chance.js';
import type { Process } from '../defects/process.js';
import { MAX_TOLERATED_WITH_SPARES } from '../engine/chip.js';
import { type CompiledProcessor, compileProcessor } from './compile.js';
import { figuresOf, figuresWithin, type YieldFigures } from './figures.js';
import type { PlacedPart } from './floorplan.js';
import type { Processor, Tolerances } from './processor.js';
import { axesToSaturation } from './saturation.js';
import { checkSwept, freeParts, groupByBranch, type SweepOptions, sweep, sweepSettings, zeroTo } from './sweep.js';
import { withTolerances } from './tolerances.js';
import { processorWarnings } from './warnings.js';

/** One point of a yield curve. */
export interface YieldCurveRow extends YieldFigures {
  /** The faulty blocks that each cache tolerates. */
  tolerated: number;
}

/** The caches whose tolerances a curve or a budget varies. */
export function freeCaches(compiled: CompiledProcessor, fixed: Tolerances): PlacedPart[] {
  const caches = freeParts(compiled, fixed).filter(({ kind }) => kind === 'cache');
  if (caches.length > 0) return caches;
  throw new ChipYieldError(
    'processor.caches',
    'processor.caches has no cache whose tolerance is free to vary; for a pool, use yieldGrid',
  );
}

/**
 * The yield if every cache, at any depth, tolerates R faulty blocks, for R from 0 to `maxTolerated`. Pools, and any
 * caches in `options.fixed`, keep the tolerances given there.
 *
 * @param maxTolerated From 0 to 4,096, or 1,024 in the `'published'` model or if a cache has spare blocks.
 * @returns A row for each R, with its yield, loss and effective yield.
 * @example
 * const cache = { sizeBytes: 16384, blockBytes: 32, ways: 2, addressBits: 32 };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches: { cache } };
 * yieldCurve(processor, { clustering: 2, defectsPerCm2: 1 }, 2).map((row) => row.yield); // [0.372, 0.503, 0.538]
 */
export function yieldCurve(
  processor: Processor,
  process: Process,
  maxTolerated: number,
  options: SweepOptions = {},
): YieldCurveRow[] {
  const compiled = compileProcessor(processor, process);
  const settings = sweepSettings(options, compiled);
  checkSwept('maxTolerated', maxTolerated, settings.model);
  const caches = freeCaches(compiled, settings.fixed);
  const spared = caches.find(({ cache }) => cache?.redundancy);
  if (spared && maxTolerated > MAX_TOLERATED_WITH_SPARES) {
    const rule = `${spared.name} has spare blocks, so it must be at most ${MAX_TOLERATED_WITH_SPARES}`;
    refuse('maxTolerated', maxTolerated, rule);
  }
  const values = zeroTo(maxTolerated);
  const asked = caches.map((part) => ({ part, values }));
  const axes = axesToSaturation(compiled, asked, settings);
  const swept = zeroTo(Math.max(...axes.map((axis) => axis.values.length - 1)));
  const variations = groupByBranch(compiled, caches, settings, (group) =>
    swept.map((tolerated) => group.map(() => tolerated)),
  );
  const sums = swept.map(() => ({ pass: 0, fail: 0 }));
  const noFatalFault = sweep('maxTolerated', compiled, variations, settings, ({ weight, held, chances }) => {
    for (const tolerated of swept) {
      const { pass, fail } = chances.reduce((chance, along) => both(chance, along[tolerated]), held);
      sums[tolerated].pass += weight * pass;
      sums[tolerated].fail += weight * fail;
    }
  });
  return values.map((tolerated) => {
    const { pass, fail } = sums[Math.min(tolerated, sums.length - 1)];
    return { tolerated, ...figuresOf(compiled, both(noFatalFault, chanceFromSums(pass, fail)), settings) };
  });
}

/**
 * The yield that no tolerance exceeds: that of a chip whose parts, except those in `options.fixed`, tolerate any
 * faults.
 *
 * @returns The yield, loss and effective yield, as fractions.
 * @example
 * const cache = { sizeBytes: 16384, blockBytes: 32, ways: 2, addressBits: 32 };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches: { cache } };
 * yieldCeiling(processor, { clustering: 2, defectsPerCm2: 1 }); // { yield: 0.5482, effectiveYield: 0.5473 }
 */
export function yieldCeiling(
  processor: Processor,
  process: Process,
  options: SweepOptions = {},
): YieldFigures & Warned {
  const compiled = compileProcessor(processor, process);
  const settings = sweepSettings(options, compiled);
  const unlimited = withTolerances(settings.fixed, freeParts(compiled, settings.fixed), () => Infinity);
  return { ...figuresWithin(compiled, unlimited, settings), ...processorWarnings(compiled) };
}
