import { Kind } from '../../traces/trace.js';
import { State } from './block-store.js';
import type { Level } from './level.js';
import type { Port } from './port.js';

/** How a cache deals with the level below it, which is `null` for memory, unless that level is exclusive. */
export class Link<Below extends Port | null = Port | null> {
  /** `blockBytes` is the block size of the cache above, and `includers` are the inclusive levels anywhere below it. */
  constructor(
    protected readonly below: Below,
    protected readonly blockBytes: number,
    private readonly includers: readonly Level[] = [],
  ) {}

  /** Whether the cache above may hold the block. */
  admits(high: number, block: number): boolean {
    return this.includers.length === 0 || this.includersHold(high, block);
  }

  private includersHold(high: number, block: number): boolean {
    const { includers } = this;
    for (let index = 0; index < includers.length; index++) if (!includers[index].canHold(high, block)) return false;
    return true;
  }

  /** Brings up a block by a read of this `kind`, and returns the state in which it arrives. */
  fetch(kind: number, high: number, block: number, overwritten: boolean): number {
    if (this.needsRead(overwritten)) this.pass(kind, high, block, this.blockBytes);
    return State.Clean;
  }

  pass(kind: number, high: number, low: number, size: number): void {
    this.below?.access(kind, high, low, size);
  }

  /** A block leaves the cache above. */
  evict(high: number, block: number, state: number): void {
    if (state === State.Dirty) this.copyBack(high, block);
  }

  /** Dirty data goes down, and no block does. */
  copyBack(high: number, block: number): void {
    this.pass(Kind.PostedWrite, high, block, this.blockBytes);
  }

  /** A block that is about to be overwritten whole needs no data, but must still have its place in an inclusive level. */
  protected needsRead(overwritten: boolean): boolean {
    return !overwritten || this.includers.length > 0;
  }
}

export class ExclusiveLink extends Link<Level> {
  override fetch(kind: number, high: number, block: number, overwritten: boolean): number {
    return this.below.surrender(kind, high, block, !this.needsRead(overwritten));
  }

  override evict(high: number, block: number, state: number): void {
    this.below.receive(high, block, state);
  }

  /** The block stays above, so its data goes past the exclusive level, to whatever is next. */
  override copyBack(high: number, block: number): void {
    this.below.below.copyBack(high, block);
  }
}
