import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkName, checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Process } from '../../model/defects/process.js';
import { compileProcessor } from '../../model/processor/compile.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import { type Die, sizeOf } from '../../model/wafer/die.js';
import { DIE_MODEL_KEYS, type DieModelOptions } from '../../model/wafer/die-models.js';
import { type DieProcess, dieChance } from '../../model/wafer/die-yield.js';
import { checkMethod, type DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { type AnyWafer, checkCostedWafer } from '../../model/wafer/wafer.js';
import { countOf, type DieCount } from '../sale/count.js';
import { warningIn } from '../sale/die-cost.js';
import { sell } from '../sale/sale.js';
import { readTerms, type SaleOptions } from '../sale/terms.js';

/** A die as `assemblyCost` takes it. Spread it to add a `count`, a `test`, a `oneOffCost` or `parts`. */
export interface DiePart extends Warned {
  /** The part's name. */
  name: string;
  /** Its cost counts as silicon, even if it is given `parts`. */
  kind: 'die';
  /** The wafer's cost over all its dies, good or bad. */
  cost: number;
  /** The share made that work. */
  yield: number;
}

export interface DiePartOptions extends DieModelOptions, DieCountOptions {
  /** `'die'` by default. */
  name?: string;
}

export interface ProcessorPartOptions extends SaleOptions {
  /** `'processor'` by default. */
  name?: string;
}

/** The cost of one die, good or bad. `path` names the argument that gave its size. */
function costAsMade(path: string, { dies, reason }: DieCount, waferCost: number): number {
  if (dies === 0) throw new ChipYieldError(path, `${path} cannot be made: ${reason}`);
  return waferCost / dies;
}

/**
 * A die that tolerates no fault, as a part for `assemblyCost`.
 *
 * @param die Its sides in mm, or its area in mm² and its aspect ratio. It must fit on the wafer.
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
  wafer: AnyWafer & { cost: number },
  options: DiePartOptions = {},
): DiePart {
  const size = sizeOf(die);
  if ('yield' in die) {
    refuse('die.yield', die.yield, 'diePart would ignore it; use processorPart, or set the yield on the part');
  }
  checkObject('options', options, ['name', 'method', ...DIE_MODEL_KEYS]);
  const { name = 'die', method, ...modelOptions } = options;
  checkName('options.name', name);
  checkMethod('options.method', method);
  checkCostedWafer(wafer);
  const count = countOf(size, wafer, { method });
  return {
    name,
    kind: 'die',
    cost: costAsMade('die', count, wafer.cost),
    yield: dieChance(die, process, modelOptions).pass,
    ...warningOf(warningIn('die', die), count.warning),
  };
}

/**
 * A processor that tolerates faults, as a part for `assemblyCost`.
 *
 * @param processor The design. Its die must fit on the wafer.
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
  wafer: AnyWafer & { cost: number },
  grades: Tolerances | readonly Grade[] = {},
  options: ProcessorPartOptions = {},
): DiePart {
  const compiled = compileProcessor(processor, process);
  const terms = readTerms(compiled, wafer, grades, options, ['name']);
  const { name = 'processor' } = options;
  checkName('options.name', name);
  const sale = sell(compiled, terms);
  const cost = costAsMade('processor', sale, wafer.cost);
  return { name, kind: 'die', cost, yield: sale.yield, ...warningOf(sale.warning) };
}
