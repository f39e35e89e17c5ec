// A quick fit for yields that lie close to ones already fitted, as those of resampled wafers do.
import { MIN_CLUSTERING } from '../../model/defects/clustering.js';
import { MAX_DEFECTS_PER_CM2, meanFaultsIn } from '../../model/defects/process.js';
import { dispersionSlope, logLikelihood, type YieldParameters, type YieldSample, yieldOf } from './yield-likelihood.js';

/** Which of the parameters are fitted. The density always is. */
interface FreeParameters {
  clustering: boolean;
  systematicYield: boolean;
}

// A point is the density, 1/α and −log Y₀. Each is 0 where it has no effect.
const LEAST = [1e-12, 0, 0];
const MOST = [MAX_DEFECTS_PER_CM2, 1 / MIN_CLUSTERING, 100];
const MAX_STEPS = 60;
const MAX_HALVINGS = 20;
/** A step that promises the log-likelihood less than this is the last. */
const LEAST_GAIN = 1e-7;

function modelAt([defectsPerCm2, dispersion, depth]: number[]): YieldParameters {
  return { defectsPerCm2, alpha: 1 / dispersion, systematicYield: Math.exp(-depth) };
}

/** The slope of the log-likelihood, and its expected curvature. */
function scoreAndInformation(samples: readonly YieldSample[], point: number[]): [number[], number[][]] {
  const model = modelAt(point);
  const score = [0, 0, 0];
  const information = score.map(() => [0, 0, 0]);
  for (const { areaMm2, good, tested } of samples) {
    const { pass, fail } = yieldOf(model, areaMm2);
    const mean = meanFaultsIn(areaMm2, point[0]);
    const slopes = [-mean / point[0] / (1 + mean * point[1]), dispersionSlope(mean, point[1]), -1];
    for (let row = 0; row < 3; row++) {
      score[row] += (slopes[row] * (good - tested * pass)) / fail;
      for (let column = 0; column < 3; column++) {
        information[row][column] += (slopes[row] * slopes[column] * tested * pass) / fail;
      }
    }
  }
  return [score, information];
}

/** Fisher's scoring step in the `moving` parameters, by Gauss–Jordan elimination. */
function stepOf(score: number[], information: number[][], moving: boolean[]): number[] {
  const rows = information.map((row, index) => [...row, score[index]]);
  const solved = moving.map((moves, pivot) => {
    // A parameter that the others can stand in for stays where it is.
    if (!moves || !(rows[pivot][pivot] > 1e-12 * information[pivot][pivot])) return false;
    for (let row = 0; row < 3; row++) {
      const ratio = row === pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (let column = 0; column < 4; column++) rows[row][column] -= ratio * rows[pivot][column];
    }
    return true;
  });
  return rows.map((row, index) => (solved[index] ? row[3] / row[index] : 0));
}

/** The step from a point, in which a parameter at 0 stays there unless both its slope and the step lead inwards. */
function boundedStep(point: number[], score: number[], information: number[][], free: boolean[]): number[] {
  const atBound = point.map((value, index) => value <= LEAST[index]);
  let moving = free.map((isFree, index) => isFree && !(atBound[index] && score[index] <= 0));
  for (;;) {
    const step = stepOf(score, information, moving);
    const outward = step.findIndex((change, index) => atBound[index] && change < 0);
    if (outward < 0) return step;
    moving = moving.with(outward, false);
  }
}

/** The peak of the likelihood that is reached by climbing from `start`. */
export function refit(samples: readonly YieldSample[], start: YieldParameters, free: FreeParameters): YieldParameters {
  let point = [Math.max(LEAST[0], start.defectsPerCm2), 1 / start.alpha, 0 - Math.log(start.systematicYield)];
  let height = logLikelihood(samples, modelAt(point));
  for (let round = 0, climbed = true; climbed && round < MAX_STEPS; round++) {
    const [score, information] = scoreAndInformation(samples, point);
    const step = boundedStep(point, score, information, [true, free.clustering, free.systematicYield]);
    if (!(step.reduce((gain, change, index) => gain + change * score[index], 0) > LEAST_GAIN)) break;
    // The step ends at the first bound that it meets. Cutting one parameter alone would leave the narrow ridge.
    const reaches = step.map((change, index) => (change < 0 ? (LEAST[index] - point[index]) / change : Infinity));
    climbed = false;
    for (let halving = 0, share = Math.min(1, ...reaches); !climbed && halving < MAX_HALVINGS; halving++, share /= 2) {
      const next = point.map((value, index) =>
        share >= reaches[index] ? LEAST[index] : Math.min(MOST[index], value + share * step[index]),
      );
      const nextHeight = logLikelihood(samples, modelAt(next));
      climbed = nextHeight >= height;
      if (climbed) [point, height] = [next, nextHeight];
    }
  }
  const { defectsPerCm2, alpha, systematicYield } = modelAt(point);
  return {
    defectsPerCm2: defectsPerCm2 > LEAST[0] ? defectsPerCm2 : 0,
    alpha: free.clustering ? alpha : start.alpha,
    systematicYield: free.systematicYield ? systematicYield : start.systematicYield,
  };
}
