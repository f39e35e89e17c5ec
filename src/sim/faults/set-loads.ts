import type { Cache } from '../../model/cache/cache.js';
import { BlockPort, isPosted } from '../simulator/port.js';

/** Counts the accesses to each set. */
export class SetLoads extends BlockPort {
  readonly loads: Float64Array;
  accesses = 0;

  constructor(
    cache: Cache,
    private readonly demandOnly: boolean,
  ) {
    super(cache);
    this.loads = new Float64Array(this.sets);
  }

  accessBlock(kind: number, high: number, low: number): void {
    if (isPosted(kind) && this.demandOnly) return;
    this.loads[this.setOf(high, low)]++;
    this.accesses++;
  }

  /** The loads, raised alike by their mean, so that an idle set can be drawn too. */
  get withIdleSets(): Float64Array {
    return this.loads.map((load) => load + this.accesses / this.sets);
  }

  copyBack(): void {}

  invalidate(): void {}

  resetCounts(): void {
    this.loads.fill(0);
    this.accesses = 0;
  }
}
