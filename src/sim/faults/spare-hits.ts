import type { Cache } from '../../model/cache/cache.js';
import { BlockPort, isPosted } from '../simulator/port.js';
import { NEGLIGIBLE_WEIGHT } from './faulty-ways.js';
import { exactly, type SpareMeans } from './means.js';
import { TimeMarks } from './time-marks.js';

const NEVER = -1;

/**
 * The exact hits of one or two spare blocks beside a direct-mapped cache of N sets, f of them faulty. Take a reference
 * to a faulty set. Since its block was last used, let z other sets be untouched, a other sets have seen exactly one
 * block, and `own` other blocks have been seen in its own set. With S spares, it hits with probability
 *
 *     ( C(z, f − 1) [own < S] + a C(z, f − 2) [S = 2 and own = 0] ) / C(N − 1, f − 1).
 *
 * The stream may flush the whole cache, but the formula does not apply once it invalidates a single block.
 */
export class SpareHits extends BlockPort {
  applies = true;
  /** By z: the references with own = 0, which a fault-free cache hits; the sum of their a; those with own = 1. */
  private readonly repeats: Float64Array;
  private readonly singles: Float64Array;
  private readonly returns: Float64Array;
  /** At 2 × set: its latest block, and when that was used. Just after: the same for the block before it. */
  private readonly high: Int32Array;
  private readonly low: Int32Array;
  private readonly usedAt: Int32Array;
  private readonly latest: TimeMarks;
  private readonly secondLatest: TimeMarks;
  /** By moment: the set then used. */
  private readonly setAt: Int32Array;
  private now = NEVER;
  private allRepeats = 0;
  /** No count has a lower z than this. */
  private leastUntouched: number;
  private readonly hasTwo: boolean;

  constructor(
    cache: Cache,
    private readonly demandOnly: boolean,
  ) {
    super(cache);
    const { sets } = this;
    this.leastUntouched = sets - 1;
    this.hasTwo = cache.spareBlocks === 2;
    this.repeats = new Float64Array(sets);
    this.singles = new Float64Array(sets);
    this.returns = new Float64Array(sets);
    this.high = new Int32Array(2 * sets);
    this.low = new Int32Array(2 * sets);
    this.usedAt = new Int32Array(2 * sets).fill(NEVER);
    this.setAt = new Int32Array(4 * sets + 4096);
    this.latest = new TimeMarks(this.setAt.length);
    this.secondLatest = new TimeMarks(this.setAt.length);
  }

  accessBlock(kind: number, high: number, low: number): void {
    const set = this.setOf(high, low);
    const block = this.blockOf(low);
    const isCounted = !isPosted(kind) || !this.demandOnly;
    const last = this.usedAt[2 * set];
    if (this.holds(2 * set, high, block)) {
      if (isCounted) this.countRepeat(last);
      if (last === this.now) return;
    } else {
      if (this.hasTwo && last !== NEVER) this.demote(2 * set, isCounted && this.holds(2 * set + 1, high, block));
      this.high[2 * set] = high;
      this.low[2 * set] = block;
    }
    if (last !== NEVER) this.latest.delete(last);
    else if (this.leastUntouched > 0) this.leastUntouched--;
    this.usedAt[2 * set] = ++this.now;
    this.setAt[this.now] = set;
    this.latest.add(this.now);
    if (this.now === this.setAt.length - 1) this.renumber();
  }

  copyBack(): void {}

  invalidate(_high: number, _low: number, size: number): void {
    if (size > 0) this.applies = false;
    if (!this.applies) return;
    this.usedAt.fill(NEVER);
    this.renumber();
  }

  resetCounts(): void {
    this.allRepeats = 0;
    for (const histogram of [this.repeats, this.singles, this.returns]) histogram.fill(0);
  }

  /** Means over all maps with one fault or more, given the cache's `accesses`. */
  spareMeans(faultyCount: number, accesses: number): SpareMeans {
    const { sets, repeats, singles, returns } = this;
    let kept = 0;
    let gained = 0;
    // C(z, f − 1) and C(z, f − 2), each over C(N − 1, f − 1), by recurrence from z = N − 1.
    let noOther = 1;
    let oneOther = (faultyCount - 1) / (sets - faultyCount + 1);
    for (let z = sets - 1; z >= this.leastUntouched && noOther + oneOther > NEGLIGIBLE_WEIGHT; z--) {
      kept += repeats[z] * noOther + singles[z] * oneOther;
      gained += returns[z] * noOther;
      noOther *= Math.max(0, z - faultyCount + 1) / z;
      oneOther *= Math.max(0, z - faultyCount + 2) / z;
    }
    const faultyShare = faultyCount / sets;
    return {
      hits: exactly(faultyShare * (kept + gained)),
      spareAccesses: (accesses * faultyCount) / sets,
      conflicts: faultyShare * Math.max(0, this.allRepeats - kept),
    };
  }

  private holds(entry: number, high: number, block: number): boolean {
    return this.low[entry] === block && this.high[entry] === high && this.usedAt[entry] !== NEVER;
  }

  private countRepeat(last: number): void {
    const touched = last === this.now ? 0 : this.latest.countAfter(last);
    const z = this.sets - 1 - touched;
    this.allRepeats++;
    this.repeats[z]++;
    if (this.hasTwo && touched > 0) this.singles[z] += touched - this.secondLatest.countAfter(last);
  }

  /** A set's latest block becomes the one before. `isReturn` counts the reference as one to the block that it replaces. */
  private demote(entry: number, isReturn: boolean): void {
    const { usedAt } = this;
    // The count of sets touched since includes this one.
    if (isReturn) this.returns[this.sets - this.latest.countAfter(usedAt[entry + 1])]++;
    if (usedAt[entry + 1] !== NEVER) this.secondLatest.delete(usedAt[entry + 1]);
    this.secondLatest.add(usedAt[entry]);
    usedAt[entry + 1] = usedAt[entry];
    this.high[entry + 1] = this.high[entry];
    this.low[entry + 1] = this.low[entry];
  }

  /** Closes the gaps between the moments still in use, so that memory and depth do not grow with the trace. */
  private renumber(): void {
    const { usedAt, setAt, now: end } = this;
    this.latest.clear();
    this.secondLatest.clear();
    this.now = NEVER;
    for (let time = 0; time <= end; time++) {
      const set = setAt[time];
      const entry = usedAt[2 * set] === time ? 2 * set : 2 * set + 1;
      if (usedAt[entry] !== time) continue;
      usedAt[entry] = ++this.now;
      setAt[this.now] = set;
      (entry === 2 * set ? this.latest : this.secondLatest).add(this.now);
    }
  }
}
