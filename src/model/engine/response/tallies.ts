// Distributions over tallies. A tally holds, for each grade, either "failed" or the units lost so far. It adds up over
// independent things, and a grade fails once a count passes its limit. Every term is positive.
import { binomialTails, binomialTerm } from '../../../base/numerics/binomial.js';
import { chanceFromSums } from '../../../base/numerics/chance.js';
import { TooMuchWork } from '../work.js';

/** The tallies that can occur, by their numbers, and the probability of each. */
export interface TallyDistribution {
  tallies: number[];
  chances: number[];
}

/** The number of the tally in which nothing is lost. */
export const CLEAN = 0;
export const NOTHING_LOST: Readonly<TallyDistribution> = { tallies: [CLEAN], chances: [1] };
const NO_SUMS = new Int32Array(0);

/** With the search for the tally that it belongs to, a product costs about this many plain ones. */
const WORK_OF_A_PRODUCT = 4;
/** A binomial term costs about this many products. */
const PRODUCTS_IN_A_TERM = 40;
/** Sums of two tallies that are worked out, and places kept for them. Either limit takes under a second to reach. */
const MAX_SUMS = 600_000;
/** A sum of tallies with this many counts costs twice what a short one does. */
const COUNTS_PER_SUM = 32;
const MAX_PLACES = 32_000_000;

/** FNV-1a, in 30 bits so that it stays a small integer. */
function hashOf(counts: readonly number[]): number {
  let hash = 0x811c9dc5;
  for (const count of counts) hash = Math.imul(hash ^ count, 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

/** Gathers the probabilities of tallies that may come more than once. */
class Gatherer {
  /** By tally. It is all 0 between uses. */
  readonly chances: number[] = [];
  private tallies: number[] = [];

  add(tally: number, chance: number): void {
    if (this.chances[tally] === 0 && chance > 0) this.tallies.push(tally);
    this.chances[tally] += chance;
  }

  addAll({ tallies, chances }: TallyDistribution, weight: number): void {
    for (let index = 0; index < tallies.length; index++) this.add(tallies[index], weight * chances[index]);
  }

  take(): TallyDistribution {
    const { tallies } = this;
    const chances: number[] = [];
    for (const tally of tallies) {
      chances.push(this.chances[tally]);
      this.chances[tally] = 0;
    }
    this.tallies = [];
    return { tallies, chances };
  }
}

/** The tallies of one chip. They do not depend on the cluster factor, so each sum of two is worked out once. */
export class Tallies {
  /** The work that may still be done. Its owner sets it for each value of the cluster factor. */
  workLeft = Infinity;
  /** By tally: at `counter * grades + grade`, the count. Counter 0 is 1 for a grade that has failed. */
  private readonly counts: number[][] = [];
  private readonly limits: number[];
  /** The numbers of the tallies, each at the hash of its counts or the next free key. */
  private readonly numbers = new Map<number, number>();
  /** At [second][first], 1 + the number of their sum, or 0 if it is not yet known. */
  private readonly sums: Int32Array[] = [];
  private readonly products = new Gatherer();
  private readonly mixed = new Gatherer();
  private knownSums = 0;
  private places = 0;

  constructor(readonly grades: number) {
    this.limits = new Array(grades).fill(0);
  }

  /** Adds a counter with a limit for each grade, and gives its place. All must be added before any tally is made. */
  counter(limits: readonly number[]): number {
    return this.limits.push(...limits) - this.grades;
  }

  hasFailed(tally: number, grade: number): boolean {
    return this.counts[tally][grade] > 0;
  }

  /** The number of the tally that `edit` makes of another. */
  edited(tally: number, edit: (counts: number[]) => void): number {
    const { limits, grades } = this;
    if (this.counts.length === 0) this.numberOf(limits.map(() => 0));
    const counts = this.counts[tally].slice();
    edit(counts);
    for (let grade = 0; grade < grades; grade++) {
      let failed = false;
      for (let place = grade; place < limits.length; place += grades) failed ||= counts[place] > limits[place];
      // Counts that can no longer matter are dropped, so that tallies merge.
      for (let place = grade; place < limits.length; place += grades) {
        if (failed || limits[place] === Infinity) counts[place] = 0;
      }
      if (failed) counts[grade] = 1;
    }
    return this.numberOf(counts);
  }

  /** What `edit`, done to every tally, makes of a distribution. */
  mapping(edit: (counts: number[]) => void): (distribution: TallyDistribution) => TallyDistribution {
    const known = new Map<number, number>();
    return ({ tallies, chances }) => {
      for (let index = 0; index < tallies.length; index++) {
        let tally = known.get(tallies[index]);
        if (tally === undefined) {
          tally = this.edited(tallies[index], edit);
          known.set(tallies[index], tally);
        }
        this.products.add(tally, chances[index]);
      }
      return this.products.take();
    };
  }

  /** The sum of two independent things, without the cases below `negligible`. The second should have fewer tallies. */
  sum(first: TallyDistribution, second: TallyDistribution, negligible: number): TallyDistribution {
    const { tallies, chances } = first;
    this.spend(tallies.length * second.tallies.length);
    for (let at = 0; at < second.tallies.length; at++) {
      const added = second.tallies[at];
      const addedChance = second.chances[at];
      const sums = this.sumsWith(added);
      for (let index = 0; index < tallies.length; index++) {
        const chance = chances[index] * addedChance;
        if (chance > negligible) {
          this.products.add((sums[tallies[index]] || this.learn(tallies[index], added)) - 1, chance);
        }
      }
    }
    return this.products.take();
  }

  /**
   * The sum of `count` independent things like `one`. The number that have lost anything is binomial, and only those
   * are added up, so the work follows the losses and not the count.
   */
  repeated(count: number, one: TallyDistribution, negligible: number): TallyDistribution {
    if (count === 1) return one;
    const struck: TallyDistribution = { tallies: [], chances: [] };
    let clean = 0;
    let lossy = 0;
    for (let index = 0; index < one.tallies.length; index++) {
      if (one.tallies[index] === CLEAN) clean += one.chances[index];
      else {
        lossy += one.chances[index];
        struck.tallies.push(one.tallies[index]);
        struck.chances.push(one.chances[index]);
      }
    }
    if (lossy === 0) return NOTHING_LOST;
    for (let index = 0; index < struck.chances.length; index++) struck.chances[index] /= lossy;
    const unit = chanceFromSums(clean, lossy);
    for (let added = 0, sum: TallyDistribution = NOTHING_LOST; sum.tallies.length > 0; added++) {
      this.spend(PRODUCTS_IN_A_TERM);
      const term = binomialTerm(added, count, unit);
      // Past the peak, the terms fall at least as fast as the next one does.
      const ratio = (unit.fail * (count - added)) / (unit.pass * (added + 1));
      const more = added === count ? 0 : ratio < 1 ? Math.min(1, (term * ratio) / (1 - ratio)) : 1;
      this.mixed.addAll(sum, term);
      if (more <= negligible) break;
      if (sum.tallies.length === 1 && this.absorbs(sum.tallies[0], struck)) {
        this.mixed.add(sum.tallies[0], binomialTails(added, count, unit).fail * sum.chances[0]);
        break;
      }
      sum = this.sum(sum, struck, negligible / more);
    }
    return this.mixed.take();
  }

  /** One of several `cases`, which from the `first` on have these `weights`. */
  mixture(weights: readonly number[], cases: readonly TallyDistribution[], first = 0): TallyDistribution {
    for (let at = 0; at < weights.length; at++) this.mixed.addAll(cases[first + at], weights[at]);
    return this.mixed.take();
  }

  /** Whether nothing in a distribution can change the tally. */
  private absorbs(tally: number, { tallies }: TallyDistribution): boolean {
    return tallies.every((added) => (this.sumsWith(added)[tally] || this.learn(tally, added)) === tally + 1);
  }

  /** Counts products against the limit on work. */
  spend(products: number): void {
    this.workLeft -= WORK_OF_A_PRODUCT * products;
    if (this.workLeft < 0 || this.knownSums > MAX_SUMS || this.places > MAX_PLACES) throw new TooMuchWork('grades');
  }

  private numberOf(counts: number[]): number {
    let key = hashOf(counts);
    for (let known = this.numbers.get(key); known !== undefined; known = this.numbers.get(++key)) {
      const other = this.counts[known];
      if (counts.every((count, place) => count === other[place])) return known;
    }
    this.numbers.set(key, this.counts.length);
    this.products.chances.push(0);
    this.mixed.chances.push(0);
    this.sums.push(NO_SUMS);
    return this.counts.push(counts) - 1;
  }

  /** The known sums with `added`, with a place for every tally so far. */
  private sumsWith(added: number): Int32Array {
    const known = this.sums[added];
    if (known.length >= this.counts.length) return known;
    const longer = new Int32Array(2 * this.counts.length);
    longer.set(known);
    this.places += longer.length - known.length;
    this.spend(0);
    this.sums[added] = longer;
    return longer;
  }

  private learn(tally: number, added: number): number {
    this.knownSums += 1 + this.limits.length / COUNTS_PER_SUM;
    this.spend(0);
    const more = this.counts[added];
    const sum = this.edited(tally, (counts) => {
      for (let place = 0; place < counts.length; place++) counts[place] += more[place];
    });
    this.sums[added][tally] = sum + 1;
    return sum + 1;
  }
}
