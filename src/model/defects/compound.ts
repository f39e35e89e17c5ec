import { both, type Chance, chanceFromLog, chanceFromSums } from '../../base/numerics/chance.js';
import { negativeBinomialLogZero } from '../../base/numerics/negative-binomial.js';
import { expRemainder, stirlingError, TWO_PI } from '../../base/numerics/saddle-point.js';
import { NEGLIGIBLE, Sum } from '../../base/numerics/sum.js';

/**
 * The bounds on a model from which the quadrature chooses its step and range. Overstating `faults` or `sharpness` costs
 * time, never accuracy.
 */
export interface Mixture {
  /** The shape of the gamma factor X, whose mean is 1. It may be infinite. */
  alpha: number;
  /** Mean faults where nothing is tolerated. They come out in closed form, so the integrand leaves them out. */
  fatalFaults: number;
  /** Mean faults in all that the integrand covers. */
  faults: number;
  /** The most faults that a good chip holds there. The more, the more sharply the integrand falls. */
  sharpness: number;
}

/**
 * The chance of a good chip when every fault mean is scaled by `x`; it must not rise with `x`. `weight` is the node's
 * probability among chips with no fatal fault, for a caller that sums other expectations on the same nodes.
 */
type Integrand = (x: number, weight: number, node: number) => Chance;

/** Nodes at `origin` + `step` × n, in the logarithm of X over its mean. Left of node `bend`, they spread out. */
export interface Lattice {
  origin: number;
  step: number;
  bend: number;
}

/**
 * An integrand is a sum of terms xˢ exp(−λx), with s up to α + `sharpness`. On such a term, the trapezoid rule with a
 * step of h in log x errs by 2 |Γ(s + 2πi/h)| ÷ Γ(s). For large s that is 2 exp(−2π² ÷ (s h²)), which is 1.4e-17 at
 * h² = 1 ÷ 2s. A small s needs a finer step than that, and adding this to s keeps the error near 2e-17 at worst.
 */
const SHAPE_MARGIN = 11;

/**
 * Left of the bend, the nodes' spacing grows e-fold in this many nodes. The change of variable is itself integrated by
 * the trapezoid rule, with an error that falls as exp(−π² × this): 5e-20.
 */
const BEND_NODES = 4.5;
/** Shared lattices bend at multiples of this in log X, so one serves a twentyfold range of densities. */
const BENDS_APART = 3;

/** The chance of no fault at all, (1 + λ/α)^−α. */
export function faultFree(meanFaults: number, alpha: number): Chance {
  return chanceFromLog(negativeBinomialLogZero(meanFaults, alpha));
}

/** A `sharpness` that serves any chance at all of these faults, to within exp(−`rarity`). It is the lesser of two bounds. */
export function mostSharpness({ alpha, fatalFaults, faults }: Mixture, rarity: number): number {
  // Hardly a chip has more faults than this: Chernoff's bound on their count K, where the mean of zᴷ is 2 to the α.
  const byCount = (rarity + alpha * Math.LN2) / Math.log1p(alpha / (2 * faults));
  // At log x + iθ, the integrand's modulus has a mean of at most (1 − u)^−α, where u = (1 − cos θ) (1 + faults ÷ α) among
  // chips with no fatal fault. So a step of h errs by at most twice that, times exp(−2πθ ÷ h).
  const u = rarity / (rarity + 2 * alpha);
  const theta = 2 * Math.asin(Math.sqrt(u / (2 + (2 * faults) / (alpha + fatalFaults))));
  const step = (TWO_PI * theta) / (rarity + Math.LN2 + alpha * Math.log1p(rarity / (2 * alpha)));
  return Math.min(byCount, Math.max(0, 1 / (2 * step ** 2) - alpha - SHAPE_MARGIN));
}

/** Where less than one fault is expected the integrand is a plain power of x, so the nodes can spread out. */
function ownLattice({ alpha, fatalFaults, faults, sharpness }: Mixture): Lattice {
  const mean = alpha / (alpha + fatalFaults);
  const step = Math.SQRT1_2 / Math.sqrt(alpha + sharpness + SHAPE_MARGIN);
  return { origin: 0, step, bend: -Math.log(alpha + faults * mean) / step };
}

/**
 * A lattice whose nodes fall on the same values of `density` × X for all mixtures that are near each other, and a name
 * that they share. Its step and its bend are a mixture's own, rounded to the safe side.
 */
export function sharedLattice(mixture: Mixture, density: number): { name: string; lattice: Lattice } {
  const own = ownLattice(mixture);
  const logMean = Math.log((density * mixture.alpha) / (mixture.alpha + mixture.fatalFaults));
  const step = 2 ** (Math.floor(2 * Math.log2(own.step)) / 2);
  const logBend = BENDS_APART * Math.floor((logMean + own.step * own.bend) / BENDS_APART);
  return { name: `${step} ${logBend}`, lattice: { origin: logBend - logMean, step, bend: 0 } };
}

/** The expectation of `given` among chips with no fatal fault. */
function integrate({ alpha, fatalFaults }: Mixture, given: Integrand, { origin, step, bend }: Lattice): Chance {
  // Among those chips X is still gamma, with a smaller mean.
  const mean = alpha / (alpha + fatalFaults);
  const peakWeight = step * Math.sqrt(alpha / TWO_PI) * Math.exp(-stirlingError(alpha));
  const first = Math.ceil(Math.max(-origin / step, bend));

  const pass = new Sum();
  const fail = new Sum();
  for (let direction = 1; direction >= -1; direction -= 2) {
    // Further nodes in this direction can matter only to the sum whose integrand rises that way.
    const rising = direction > 0 ? fail : pass;
    for (let node = direction > 0 ? first : first - 1, previous = 0; ; node += direction) {
      const spread = Math.exp((bend - node) / BEND_NODES);
      const t = origin + step * (node - BEND_NODES * spread);
      const x = Math.exp(t);
      const weight = peakWeight * (1 + spread) * Math.exp(-alpha * expRemainder(t, x));
      if (!(weight > 0) || weight < NEGLIGIBLE * rising.value * (1 - weight / previous)) break;
      const chance = given(x * mean, weight, node);
      pass.add(weight * chance.pass);
      fail.add(weight * chance.fail);
      previous = weight;
    }
  }
  return chanceFromSums(pass.value, fail.value);
}

/**
 * Averages a Poisson-case yield over the gamma factor X that clusters faults (Koren and Stapper 1989).
 * It is the trapezoid rule in t = log X, with a double-exponential left tail, walked outwards from the peak.
 */
export function compound(mixture: Mixture, given: Integrand, lattice = ownLattice(mixture)): Chance {
  const { alpha, fatalFaults } = mixture;
  return both(faultFree(fatalFaults, alpha), alpha === Infinity ? given(1, 1, 0) : integrate(mixture, given, lattice));
}
