// A cluster is the part of a memory that shares one gamma factor X: the whole chip, or one array.
import { refuse } from '../../base/checks/error.js';
import { UNDERFLOW_EXPONENT } from '../../base/numerics/sum.js';
import { codeLength } from '../../model/codes/code.js';
import { alphaOf, UNCLUSTERED_FROM } from '../../model/defects/clustering.js';
import { compound, type Mixture } from '../../model/defects/compound.js';
import type { Cluster, OverStates } from './outcome.js';
import { checkBitsDivide, type SramDesign, toleratedWords } from './sram.js';

/** Past this, the quadrature would take more than some hundred thousand nodes. */
const MAX_SHARPNESS = 1e8;
const MAX_DISABLED_WORDS_BY_ARRAY = 1024;

function alphaOfDesign({ clustering = 'poisson' }: SramDesign): number {
  return alphaOf(clustering);
}

/** The size of an array, if each has a factor of its own. */
function clusteredArray(design: SramDesign): SramDesign['redundancy'] {
  return design.clusterScope === 'array' && alphaOfDesign(design) < Infinity ? design.redundancy : undefined;
}

export function clusterOf(design: SramDesign): Cluster {
  const array = clusteredArray(design);
  return { bits: Math.min(design.bits, array ? array.rows * array.columns : Infinity), alpha: alphaOfDesign(design) };
}

/** Whether some words have cells in arrays with different factors. */
export function wordsSpanClusters(design: SramDesign): boolean {
  const { bits, ecc, interleave = 1 } = design;
  const array = clusteredArray(design);
  if (!array || !ecc || ecc.dataBits === 1 || alphaOfDesign(design) >= UNCLUSTERED_FROM) return false;
  return bits > array.rows * array.columns && array.columns % (ecc.dataBits * interleave) > 0;
}

/** Whether several clusters draw on one allowance of disabled words, so that their yields do not simply multiply. */
export function clustersShareAllowance(design: SramDesign): boolean {
  return toleratedWords(design) > 0 && clusterOf(design).bits < design.bits;
}

/** The most d for which a word fails as hazardᵈ: q + 1, and twice that behind spares. */
export function failureOrder({ redundancy, ecc }: SramDesign): number {
  return (redundancy?.spareColumns ? 2 : 1) * ((ecc?.corrects ?? 0) + 1);
}

/**
 * What `compound` takes as `sharpness`: a bound on the curvature of the log yield in log X. Lost words are close to
 * Poisson with a mean μ ∝ Xᵈ, which makes that d² μ. The yield falls at μ near R, and 10 more is the margin of
 * `sharpnessOfAllBut`. A tiny yield comes from further on, where the gamma weight balances it: up to μ = R + α / d.
 */
function sharpness(design: SramDesign): number {
  const order = failureOrder(design);
  return order ** 2 * (toleratedWords(design) + 10 + Math.min(alphaOfDesign(design) / order, UNDERFLOW_EXPONENT));
}

/** About how many values of the factor it takes to follow one word's failure: those in a stretch of 7 in log X. */
export function expectedNodes(design: SramDesign): number {
  return alphaOfDesign(design) === Infinity ? 1 : 32 * failureOrder(design);
}

/** Refuses a valid design whose clustering cannot be worked out, or not in good time. */
export function checkClusters(design: SramDesign): void {
  const { bits, ecc, clustering } = design;
  if (!ecc || alphaOfDesign(design) === Infinity) return;
  const tolerated = toleratedWords(design);
  const order = failureOrder(design);
  if (order ** 2 * tolerated > MAX_SHARPNESS) {
    const most = Math.floor(MAX_SHARPNESS / order ** 2);
    refuse(
      'disabling.tolerated',
      tolerated,
      `with this code and clustering of ${clustering}, it must be at most ${most}`,
    );
  }
  if (!clustersShareAllowance(design)) return;
  const why = 'disabling with clustering by array';
  if (tolerated > MAX_DISABLED_WORDS_BY_ARRAY) {
    refuse('disabling.tolerated', tolerated, `for ${why} it must be at most ${MAX_DISABLED_WORDS_BY_ARRAY}`);
  }
  const arrayBits = clusterOf(design).bits;
  checkBitsDivide(bits, arrayBits, `${why} counts whole arrays`);
  if (arrayBits % ecc.dataBits !== 0) {
    refuse('clusterScope', 'array', `${why} needs whole words of ${ecc.dataBits} bits in an array of ${arrayBits}`);
  }
}

/** What the quadrature must know of a cluster. */
export function mixtureOf(design: SramDesign, { bits, alpha }: Cluster, cellHazard: number): Mixture {
  // Cells that never or always fail do so whatever the factor.
  if (cellHazard === 0 || cellHazard === Infinity) return { alpha: Infinity, fatalFaults: 0, faults: 0, sharpness: 0 };
  const { redundancy, ecc } = design;
  const withChecks = ecc ? codeLength(ecc) / ecc.dataBits : 1;
  const withSpares = redundancy ? 1 + redundancy.spareColumns / redundancy.columns : 1;
  // A fraction of an array or a word still fails as a whole one does.
  const wholeBits = Math.max(bits, ecc?.dataBits ?? 1, redundancy ? redundancy.rows * redundancy.columns : 1);
  const faults = wholeBits * withChecks * withSpares * cellHazard;
  return { alpha, fatalFaults: 0, faults, sharpness: sharpness(design) };
}

/**
 * Averages the outcome of a cluster's words over its cluster factor. `statesAt` gives that outcome at one cell hazard.
 */
export function overCluster(
  design: SramDesign,
  cluster: Cluster,
  cellHazard: number,
  statesAt: (cellHazard: number) => OverStates,
): OverStates {
  return (given) =>
    compound(mixtureOf(design, cluster, cellHazard), (x, weight) =>
      statesAt(x * cellHazard)((chances, share) => given(chances, weight * share)),
    );
}
