import { finiteOrNull } from '../../base/checks/numbers.js';
import { warningOf } from '../../base/checks/warnings.js';
import { alphaOf, type Clustering } from '../../model/defects/clustering.js';
import type { DefectDensities, Process } from '../../model/defects/process.js';
import { type CompiledProcessor, compileProcessor, inProcess } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import { sizeOfArea } from '../../model/wafer/die.js';
import { countDies } from '../../model/wafer/dies-per-wafer.js';
import { type AnyWafer, isCounted } from '../../model/wafer/wafer.js';
import { type Sale, sell, sortDies } from './sale.js';
import { readTerms, type SaleOptions } from './terms.js';

/** How the cost of a good die moves with one input. */
export interface CostSensitivityRow {
  /**
   * `'defectsPerCm2'`, one circuit's density such as `'defectsPerCm2.logic'`, `'clustering'`, or a part's area, such as
   * `'cores.areaMm2'`.
   */
  input: string;
  /** For a part, the area of all its copies on the chip, without what they hold. */
  value: Clustering;
  /** The percentage by which the cost rises when the input rises by 1 %. */
  elasticity: number | null;
  /** The rise in cost for each unit of the input. It is `null` for an input that is 0 or `'poisson'`. */
  slope: number | null;
}

/** The cost of a good die, and how it moves with each input. */
export interface CostSensitivity extends Omit<Sale, 'revenue'> {
  /** The process first, and then the areas. They are empty if no die is good. */
  rows: CostSensitivityRow[];
}

interface Input {
  input: string;
  value: Clustering;
  /** Multiplies the input by `factor`, in a design of the caller's own. */
  scale: (design: CompiledProcessor, factor: number) => void;
  isArea?: true;
}

/** Central differences over this step in the logarithm err by about its square, and rounding by 1e-15 over it. */
const STEP = 1e-4;
/** The elasticity of the approximate count at about 12 dies a wafer. With fewer it grows without limit, unlike the true one. */
const STEEPEST_TREND = 1.5;
const CIRCUITS = ['logic', 'tags', 'data'] as const;

function scaled(values: DefectDensities, factor: number, keys: readonly (keyof DefectDensities)[]): DefectDensities {
  return { ...values, ...Object.fromEntries(keys.map((key) => [key, factor * values[key]])) };
}

function processInputs({ defectsPerCm2: density, clustering }: Process): Input[] {
  const densityInput = (input: string, value: number, keys: readonly (keyof DefectDensities)[]): Input => ({
    input,
    value,
    scale: (design, factor) => Object.assign(design, { densities: scaled(design.densities, factor, keys) }),
  });
  const densities =
    typeof density === 'number'
      ? [densityInput('defectsPerCm2', density, CIRCUITS)]
      : CIRCUITS.map((key) => densityInput(`defectsPerCm2.${key}`, density[key], [key]));
  const alpha = alphaOf(clustering);
  const scale: Input['scale'] = (design, factor) => Object.assign(design, { clustering: factor * alpha });
  return [...densities, { input: 'clustering', value: alpha === Infinity ? 'poisson' : alpha, scale }];
}

function partInput({ name, instances, unitAreas, supportAreaMm2 }: PlacedPart, at: number): Input {
  return {
    input: `${name}.areaMm2`,
    value: instances * (unitAreas.logic + unitAreas.tags + unitAreas.data + supportAreaMm2),
    scale: ({ parts }, factor) =>
      Object.assign(parts[at], {
        unitAreas: scaled(unitAreas, factor, CIRCUITS),
        supportAreaMm2: factor * supportAreaMm2,
      }),
    isArea: true,
  };
}

function areaInputs({ logicAreaMm2: value, parts }: CompiledProcessor): Input[] {
  const scale: Input['scale'] = (design, factor) => Object.assign(design, { logicAreaMm2: factor * value });
  return [{ input: 'logic.areaMm2', value, scale, isArea: true }, ...parts.map(partInput)];
}

/** The derivative of `logOf` by the logarithm of its factor, at 1. */
function elasticityOf(logOf: (factor: number) => number): number {
  return (logOf(Math.exp(STEP)) - logOf(Math.exp(-STEP))) / (2 * STEP);
}

/** Why the effect of area on the count of dies, whose elasticity is `byDieArea`, may mislead. */
function trendWarning(wafer: AnyWafer, byDieArea: number): string | undefined {
  if (isCounted(wafer)) {
    if (wafer.dies === 1) return undefined;
    return "wafer.dies fixes the count, so the elasticities of the areas leave out the dies that area displaces; give the wafer's geometry";
  }
  if (byDieArea <= STEEPEST_TREND) return undefined;
  return 'so few dies fit that the approximate formula gives no trend of their count, and the elasticities of the areas may be far too high; compare the costs of two areas instead';
}

/**
 * How the cost of a good die moves with the defect density, the clustering and the area of each part.
 *
 * A count of whole dies is flat between its steps, so an area's effect on it is the trend of the approximate formula.
 *
 * @param processor Its logic, caches, pools and memories, as for `processorYield`.
 * @param grades Which dies are good: plain tolerances, or a list as for `yieldBins`. By default no fault is tolerated.
 * @param options The die's `aspectRatio` and `systematicYield`, both 1 by default; the `method`, `'grid'` by default;
 * and the `model`, `'exact'` by default.
 * @returns The cost of a good die, and a row for each input, with its `elasticity` and `slope`.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * const wafer = { diameterMm: 300, gridOffset: 'best', cost: 15000 };
 * costSensitivity(gpu, { clustering: 3, defectsPerCm2: 0.1 }, wafer, { cores: 12 }).rows[0];
 * // → { input: 'defectsPerCm2', elasticity: 0.2205, slope: 594.1 }
 */
export function costSensitivity(
  processor: Processor,
  process: Process,
  wafer: AnyWafer & { cost: number },
  grades: Tolerances | readonly Grade[] = {},
  options: SaleOptions = {},
): CostSensitivity {
  const given = compileProcessor(processor, process);
  const terms = readTerms(given, wafer, grades, options);
  const sale = sell(given, terms);
  const { areaMm2, aspectRatio, costPerGoodDie } = sale;
  if (costPerGoodDie === null) return { ...sale, rows: [] };

  const byDieArea = elasticityOf(
    (factor) => -Math.log(countDies(sizeOfArea(factor * areaMm2, aspectRatio), wafer, { method: 'approximate' })),
  );
  function rowOf({ input, value, scale, isArea }: Input): CostSensitivityRow {
    if (value === 0 || value === 'poisson') return { input, value, elasticity: 0, slope: null };
    const byYield = elasticityOf((factor) => {
      const design = compileProcessor(processor, process);
      scale(design, factor);
      const changed = inProcess(design, { clustering: design.clustering, defectsPerCm2: design.densities });
      const { pass, fail } = sortDies(changed, terms).chips.sold;
      return fail < 0.5 ? -Math.log1p(-fail) : -Math.log(pass);
    });
    const elasticity = byYield + (isArea ? (byDieArea * value) / areaMm2 : 0);
    const slope = (elasticity * (costPerGoodDie as number)) / value;
    return { input, value, elasticity: finiteOrNull(elasticity), slope: finiteOrNull(slope) };
  }
  const rows = [...processInputs(process), ...areaInputs(given)].map(rowOf);
  return { ...sale, rows, ...warningOf(sale.warning, trendWarning(wafer, byDieArea)) };
}
