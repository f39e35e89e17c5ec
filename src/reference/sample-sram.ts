import { refuse } from '../base/checks/error.js';
import { checkSampling, SAMPLING_KEYS, type SamplingOptions } from '../base/checks/options.js';
import { checkObject } from '../base/checks/shapes.js';
import type { Random } from '../base/numerics/random.js';
import { drawClusterFactor, drawExponential } from '../base/numerics/variates.js';
import { alphaOf, UNCLUSTERED_FROM } from '../model/defects/clustering.js';
import { checkSram, type Sram, toleratedWords } from '../papers/sram/sram.js';
import { DEFAULT_SAMPLES, estimateYield, type YieldEstimate } from './estimate.js';
import { CodeAwareTester } from './sram-code-aware.js';
import { layoutOf } from './sram-layout.js';
import { WorstColumnTester } from './sram-worst-column.js';

/** The most failing cells that one call may expect to place: some ten minutes' work. */
const MAX_FAILING_CELLS = 1e10;

function checkWork(sram: Sram, failingCells: number, options: SamplingOptions): void {
  checkObject('options', options, SAMPLING_KEYS);
  checkSampling(options, Number.MAX_SAFE_INTEGER);
  const { samples = DEFAULT_SAMPLES } = options;
  const most = Math.floor(MAX_FAILING_CELLS / failingCells);
  if (samples <= most) return;
  const load = `a memory has about ${failingCells.toPrecision(2)} failing cells`;
  if (most < 2) refuse('cellFailure', sram.cellFailure, `${load}, too many to sample`);
  refuse('options.samples', samples, `${load}, so it must be at most ${most}`);
}

/**
 * Fills `cells` with the failing cells of an array that has at least one, and counts them. They are the cells in which
 * a Poisson process of rate `hazard` × X arrives, where X has shape `alpha`. `arrayHazard` is −log P(no arrival).
 */
function drawFailingCells(
  random: Random,
  cells: Int32Array,
  hazard: number,
  alpha: number,
  arrayHazard: number,
): number {
  const level = -Math.log1p(random() * Math.expm1(-arrayHazard));
  // Averaged over X, the wait for the first arrival is Lomax. Given that wait, X is gamma of shape α + 1.
  const wait = alpha === Infinity ? level : alpha * Math.expm1(level / alpha);
  const factor = alpha === Infinity ? 1 : (drawClusterFactor(random, alpha + 1) * (alpha + 1)) / (alpha + wait);
  const meanGap = 1 / (hazard * factor);
  let count = 0;
  for (let cell = Math.min(cells.length - 1, Math.floor(wait / hazard)); cell < cells.length; ) {
    cells[count++] = cell;
    cell += 1 + Math.floor(drawExponential(random) * meanGap);
  }
  return count;
}

/**
 * The yield of a memory by Monte Carlo. It places the failing cells, repairs them as `sram.repair` says and checks each
 * word, and shares no arithmetic with `sramYield`. Its time grows with the failing cells, not with the bits.
 *
 * @param sram As for `sramYield`, in whole arrays with whole words in their rows. Its `model` is not used.
 * @param options `samples`, from 2 to 10⁹ and 10,000 by default; `seed`, 1 by default; and `onProgress`.
 * @returns The share of the samples that were good, with its standard error and interval.
 * @example
 * const sram = { bits: 2 ** 20, cellFailure: 1e-5, ecc: sramCode(256, 1) };
 * const { yieldInterval } = sampleSramYield(sram, { samples: 5000, seed: 1 });
 * yieldInterval.low < sramYield(sram) && sramYield(sram) < yieldInterval.high; // true
 */
export function sampleSramYield(sram: Sram, options: SamplingOptions = {}): YieldEstimate {
  checkSram(sram);
  const layout = layoutOf(sram);
  const { arrayCells } = layout;
  const hazard = 0 - Math.log1p(-sram.cellFailure);
  checkWork(sram, layout.arrays * arrayCells * Math.min(1, hazard), options);

  const given = alphaOf(sram.clustering ?? 'poisson');
  const alpha = given < UNCLUSTERED_FROM && hazard < Infinity ? given : Infinity;
  const [chipAlpha, arrayAlpha] = sram.clusterScope === 'array' ? [Infinity, alpha] : [alpha, Infinity];
  const tolerated = toleratedWords(sram);
  const tester = new (sram.repair === 'code-aware' ? CodeAwareTester : WorstColumnTester)(layout, tolerated);
  const cells = new Int32Array(arrayCells);

  return estimateYield(options, (random) => {
    const chipHazard = hazard * drawClusterFactor(random, chipAlpha);
    const mean = arrayCells * chipHazard;
    const arrayHazard = arrayAlpha === Infinity ? mean : arrayAlpha * Math.log1p(mean / arrayAlpha);
    // Arrays without a failing cell are skipped.
    const cleanArrays = (): number => Math.floor(drawExponential(random) / arrayHazard);
    tester.startMemory();
    for (let array = cleanArrays(); array < layout.arrays; array += 1 + cleanArrays()) {
      tester.testArray(array, cells, drawFailingCells(random, cells, chipHazard, arrayAlpha, arrayHazard));
      if (tester.lostWords > tolerated) return false;
    }
    return tester.isGood();
  });
}
