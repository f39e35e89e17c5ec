import type { Cache } from '../../model/cache/cache.js';
import { BlockPort, isPosted } from '../simulator/port.js';

/**
 * The LRU stack of each set (Mattson et al. 1970). A set with j faulty ways is the same set with j fewer, so it loses
 * just the hits at the j greatest depths. An invalidate leaves a hole, which stands for an empty way.
 */
export class StackDistances extends BlockPort {
  accesses = 0;
  readonly ways: number;
  /** At set × ways + depth: the hits at that depth. */
  readonly hits: Float64Array;
  private readonly high: Int32Array;
  private readonly low: Int32Array;
  private readonly isFilled: Uint8Array;

  /** With `demandOnly`, posted accesses move the stacks but are not counted. */
  constructor(
    cache: Cache,
    private readonly demandOnly: boolean,
  ) {
    super(cache);
    this.ways = cache.ways | 0;
    const blocks = this.sets * this.ways;
    this.hits = new Float64Array(blocks);
    this.high = new Int32Array(blocks);
    this.low = new Int32Array(blocks);
    this.isFilled = new Uint8Array(blocks);
  }

  accessBlock(kind: number, high: number, low: number): void {
    const top = this.setOf(high, low) * this.ways;
    const block = this.blockOf(low);
    const found = this.find(top, high, block);
    if (!isPosted(kind) || !this.demandOnly) {
      this.accesses++;
      if (found >= 0) this.hits[found]++;
    }
    if (found === top) return;
    if (found >= 0) this.isFilled[found] = 0;
    this.push(top, high, block);
  }

  copyBack(): void {}

  invalidate(high: number, low: number, size: number): void {
    const found = this.find(this.setOf(high, low) * this.ways, high, this.blockOf(low));
    if (size === 0) this.isFilled.fill(0);
    else if (found >= 0) this.isFilled[found] = 0;
  }

  resetCounts(): void {
    this.accesses = 0;
    this.hits.fill(0);
  }

  private find(top: number, high: number, block: number): number {
    for (let at = top, end = top + this.ways; at < end; at++) {
      if (this.low[at] === block && this.high[at] === high && this.isFilled[at] === 1) return at;
    }
    return -1;
  }

  /** Pushes the blocks down as far as the first hole, or the deepest one out. */
  private push(top: number, high: number, block: number): void {
    const { high: highs, low: lows, isFilled } = this;
    const bottom = top + this.ways - 1;
    let at = top;
    while (at < bottom && isFilled[at] === 1) at++;
    isFilled[at] = 1;
    for (; at > top; at--) {
      highs[at] = highs[at - 1];
      lows[at] = lows[at - 1];
    }
    highs[top] = high;
    lows[top] = block;
  }
}
