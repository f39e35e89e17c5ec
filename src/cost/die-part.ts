import { ChipYieldError, refuse } from '../checks/error.js';
import { checkNonNegative } from '../checks/numbers.js';
import { checkName, checkObject } from '../checks/shapes.js';
import { type ChipOptions, chosenModel } from '../chip/chip.js';
import type { Process } from '../defects/process.js';
import { checkSystematicYield } from '../defects/process.js';
import type { Grade } from '../processor/bins.js';
import { compileProcessor } from '../processor/compile.js';
import type { Processor, Tolerances } from '../processor/processor.js';
import { checkAspectRatio, type Die, type DieSize, sizeOf, sizeOfArea } from '../wafer/die.js';
import { DIE_MODEL_KEYS, type DieModelOptions } from '../wafer/die-models.js';
import { type DieProcess, dieYield } from '../wafer/die-yield.js';
import { countDies, type DieCountOptions } from '../wafer/dies-per-wafer.js';
import { reticleWarning } from '../wafer/reticle.js';
import { checkWafer, MAX_MONEY, type Panel, type Wafer } from '../wafer/wafer.js';
import { whyNoDies } from './die-cost.js';
import { checkedGrades, salesOf } from './sold.js';

/** A die as `assemblyCost` takes it. Spread it to add a `count`, a `test`, a `oneOffCost` or `parts`. */
export interface DiePart {
  /** The part's name. */
  name: string;
  /** Its cost counts as silicon, even if it is given `parts`. */
  kind: 'die';
  /** The wafer's cost over all its dies, good or bad. */
  cost: number;
  /** The share made that work. */
  yield: number;
  /** That the die outgrows a reticle field, or why a processor's area is not to be trusted. `assemblyCost` passes it on. */
  warning?: string;
}

export interface DiePartOptions extends DieModelOptions, DieCountOptions {
  /** `'die'` by default. */
  name?: string;
}

export interface ProcessorPartOptions extends ChipOptions, DieCountOptions {
  /** `'processor'` by default. */
  name?: string;
  /** The die's width ÷ height. 1 by default. */
  aspectRatio?: number;
  /** The share of dies that escape every loss other than random defects. It multiplies the yield; 1 by default. */
  systematicYield?: number;
}

/** The cost of one die, good or bad. `path` names the argument that gave its size. */
function costAsMade(path: string, size: DieSize, wafer: Wafer | Panel, options: DieCountOptions): number {
  checkWafer(wafer);
  checkNonNegative('wafer.cost', wafer.cost, MAX_MONEY);
  const dies = countDies(size, wafer, options);
  if (dies === 0) throw new ChipYieldError(path, `${path} cannot be made: ${whyNoDies(size, wafer, options)}`);
  return wafer.cost / dies;
}

function withWarnings(part: DiePart, ...warnings: (string | undefined)[]): DiePart {
  const warning = warnings.filter(Boolean).join('; ');
  return warning === '' ? part : { ...part, warning };
}

/**
 * A die that tolerates no fault, as a part for `assemblyCost`.
 *
 * @param die Its sides in mm, or its area in mm² and its aspect ratio. It must fit on the wafer.
 * @param process Defects per cm², and their clustering.
 * @param wafer A wafer or a panel, with its `cost`.
 * @param options The part's `name`, `'die'` by default, and the options of `dieYield` and `diesPerWafer`.
 * @returns The part, with its share of the wafer's cost and its yield.
 * @example
 * const wafer = { diameterMm: 300, gridOffset: 'best', cost: 10000 };
 * diePart({ areaMm2: 100 }, { defectsPerCm2: 0.1, clustering: 3 }, wafer, { name: 'I/O' });
 * // → { name: 'I/O', cost: 15.22, yield: 0.9063 }
 */
export function diePart(
  die: Die,
  process: DieProcess,
  wafer: (Wafer | Panel) & { cost: number },
  options: DiePartOptions = {},
): DiePart {
  const size = sizeOf(die);
  if ('yield' in die) {
    refuse('die.yield', die.yield, 'diePart would ignore it; use processorPart, or set the yield on the part');
  }
  checkObject('options', options, ['name', 'method', ...DIE_MODEL_KEYS]);
  const { name = 'die', method, ...modelOptions } = options;
  checkName('options.name', name);
  const cost = costAsMade('die', size, wafer, { method });
  const { widthMm, aspectRatio } = die as { widthMm?: number; aspectRatio?: number };
  const part: DiePart = { name, kind: 'die', cost, yield: dieYield(die, process, modelOptions) };
  return withWarnings(part, reticleWarning(size, wafer, (widthMm ?? aspectRatio) !== undefined));
}

/**
 * A processor that tolerates faults, as a part for `assemblyCost`.
 *
 * @param processor The design. Its die must fit on the wafer.
 * @param process Defects per cm², and their clustering.
 * @param wafer A wafer or a panel, with its `cost`.
 * @param grades Which dies are used: plain tolerances, or a list as for `yieldBins`, any of which will do. By default
 * no fault is tolerated.
 * @param options The part's `name`, `'processor'` by default; `aspectRatio` and `systematicYield`, both 1 by default;
 * the `method`, `'grid'` by default; and the `model`, `'exact'` by default.
 * @returns The part, with its share of the wafer's cost and its yield.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * const wafer = { diameterMm: 300, gridOffset: 'best', cost: 15000 };
 * processorPart(gpu, { clustering: 3, defectsPerCm2: 0.1 }, wafer, { cores: 12 }, { name: 'GPU', aspectRatio: 0.8 });
 * // → { name: 'GPU', yield: 0.7953 }
 */
export function processorPart(
  processor: Processor,
  process: Process,
  wafer: (Wafer | Panel) & { cost: number },
  grades: Tolerances | readonly Grade[] = {},
  options: ProcessorPartOptions = {},
): DiePart {
  const model = chosenModel(options, ['name', 'aspectRatio', 'systematicYield', 'method', 'model']);
  const { name = 'processor', aspectRatio = 1, systematicYield = 1 } = options;
  checkName('options.name', name);
  checkAspectRatio('options.aspectRatio', aspectRatio);
  checkSystematicYield('options.systematicYield', systematicYield);
  const design = compileProcessor(processor, process);
  const { areaMm2, warning } = design.area;
  const { sold } = salesOf(design, checkedGrades(processor, grades), model);
  const size = sizeOfArea(areaMm2, aspectRatio);
  const cost = costAsMade('processor', size, wafer, options);
  const part: DiePart = { name, kind: 'die', cost, yield: systematicYield * sold.pass };
  return withWarnings(part, warning, reticleWarning(size, wafer, options.aspectRatio !== undefined));
}
