import { refuse } from '../../base/checks/error.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkChoice } from '../../base/checks/shapes.js';
import { both, type Chance, chanceFromLog, chanceFromSums, logPass } from '../../base/numerics/chance.js';
import { findRoot } from '../../base/numerics/roots.js';
import { expRemainder } from '../../base/numerics/saddle-point.js';
import { alphaOf, type Clustering, checkClustering } from '../defects/clustering.js';
import { faultFree } from '../defects/compound.js';
import { checkSystematicYield } from '../defects/process.js';

/**
 * A classic model of the yield Y of a die that tolerates nothing, with λ = area × density.
 *
 * - `'negative-binomial'`: (1 + λ/α)^−α
 * - `'poisson'`: e^−λ
 * - `'murphy'`: ((1 − e^−λ) / λ)²
 * - `'rectangular'`: (1 − e^−2λ) / 2λ
 * - `'seeds'`: 1 / (1 + λ)
 * - `'moore'`: e^−√λ
 * - `'bose-einstein'`: (1 + λ)^−layers, with the density per layer
 */
export type DieModel = 'negative-binomial' | 'poisson' | 'murphy' | 'rectangular' | 'seeds' | 'moore' | 'bose-einstein';

export interface DieModelOptions {
  /** `'negative-binomial'` by default, which is the only one that reads `clustering`. */
  model?: DieModel;
  /**
   * The number of critical layers, from 1 to 1,000, which need not be whole. `'bose-einstein'` needs it, and the others
   * ignore it.
   */
  layers?: number;
  /** The share of dies that escape every loss other than random defects. It multiplies the yield; 1 by default. */
  systematicYield?: number;
}

/** A model's formula for the yield, and its inverse. */
interface DieFormula {
  chance: (meanFaults: number) => Chance;
  /** The mean faults at which −log(yield) is `depth`. */
  meanFaults: (depth: number) => number;
}

export const DIE_MODEL_KEYS: readonly string[] = ['model', 'layers', 'systematicYield'];

const MODELS: readonly DieModel[] = [
  'negative-binomial',
  'poisson',
  'murphy',
  'rectangular',
  'seeds',
  'moore',
  'bose-einstein',
];
const MAX_LAYERS = 1000;

/** Poisson's yield, averaged over a gamma-distributed mean that is `scale` × λ on average. */
function gammaFormula(alpha: number, scale = 1): DieFormula {
  return {
    chance: (meanFaults) => faultFree(scale * meanFaults, alpha),
    meanFaults: (depth) => (depth < Number.EPSILON * alpha ? depth : alpha * Math.expm1(depth / alpha)) / scale,
  };
}

/** (1 − e^−x) / x: Poisson's yield, averaged over a mean that is uniform from 0 to x. */
function uniformChance(x: number): Chance {
  if (x < Number.EPSILON) return { pass: 1 - x / 2, fail: x / 2 };
  return chanceFromSums(-Math.expm1(-x) / x, expRemainder(-x, Math.exp(-x)) / x);
}

function uniformInverse(depth: number): number {
  if (depth < Number.EPSILON) return 2 * depth;
  // Here e^−x is negligible beside 1.
  if (depth > 4) return Math.exp(depth);
  return findRoot((x) => logPass(uniformChance(x)) + depth, depth, 100 * depth);
}

function murphyChance(meanFaults: number): Chance {
  const half = uniformChance(meanFaults);
  return both(half, half);
}

/** Checks the model's fields of an options object whose keys are already checked, and gives the formula that they name. */
export function dieFormulaOf(options: DieModelOptions, clusteringPath: string, clustering?: Clustering): DieFormula {
  const { model = 'negative-binomial', layers, systematicYield } = options;
  checkChoice('options.model', model, MODELS);
  checkSystematicYield('options.systematicYield', systematicYield);
  if (layers !== undefined) checkBetween('options.layers', layers, 1, MAX_LAYERS);
  if (clustering !== undefined) checkClustering(clusteringPath, clustering);
  switch (model) {
    case 'negative-binomial':
      if (clustering === undefined) {
        refuse(clusteringPath, clustering, 'the negative binomial model needs it; give it, or another options.model');
      }
      return gammaFormula(alphaOf(clustering));
    case 'poisson':
      return gammaFormula(Infinity);
    case 'seeds':
      return gammaFormula(1);
    case 'bose-einstein':
      if (layers === undefined) refuse('options.layers', layers, 'the Bose–Einstein model needs it');
      return gammaFormula(layers, layers);
    case 'murphy':
      return { chance: murphyChance, meanFaults: (depth) => uniformInverse(depth / 2) };
    case 'rectangular':
      return {
        chance: (meanFaults) => uniformChance(2 * meanFaults),
        meanFaults: (depth) => uniformInverse(depth) / 2,
      };
    case 'moore':
      return { chance: (meanFaults) => chanceFromLog(-Math.sqrt(meanFaults)), meanFaults: (depth) => depth * depth };
  }
}
