import type { Cache } from '../../cache/cache.js';
import { drawIndex, type Random } from '../../numerics/random.js';
import { Kind } from '../../traces/trace.js';
import { type BlockStore, Slot, State } from './block-store.js';
import { HashedStore } from './hashed-store.js';
import type { Link } from './links.js';
import { BlockPort, Inner, isPosted } from './port.js';
import { repeats } from './repeats.js';
import { Stamped, StampedStore } from './stamped-store.js';

/** V8 tests a bit in one step, and a boolean field in ten. */
enum Policy {
  Lru = 1,
  Random = 2,
  WriteBack = 4,
  WriteAllocate = 8,
  CatchesVictims = 16,
}

/** One cache, at any level. Its spare or victim cache is one more set, after the last. */
export class Level extends BlockPort {
  accesses = 0;
  misses = 0;
  private postedAccesses = 0;
  private postedMisses = 0;
  writeBacks = 0;
  spareHits = 0;
  /** The caches whose blocks this one must include. */
  readonly included: Level[] = [];

  readonly store: BlockStore;
  /** The store again, if it has stamps and a hit must renew them. */
  readonly lruStore: StampedStore | null;
  private readonly policy: Policy;

  constructor(
    cache: Cache,
    readonly below: Link,
    private random: Random,
  ) {
    super(cache);
    const { ways, replacement = 'lru', faultyBlocks = [], spareBlocks = 0, victimBlocks = 0 } = cache;
    const spares = (spareBlocks + victimBlocks) | 0;
    const narrow = spares === 0 && ways <= Stamped.MaxWays ? new StampedStore(this.sets, ways | 0) : null;
    this.store = narrow ?? new HashedStore(this.sets, ways | 0, spares);
    this.lruStore = replacement === 'lru' && ways > 1 ? narrow : null;
    this.store.restart(faultyBlocks);
    this.policy =
      (replacement === 'lru' ? Policy.Lru : 0) |
      (replacement === 'random' ? Policy.Random : 0) |
      ((cache.writeBack ?? true) ? Policy.WriteBack : 0) |
      ((cache.writeAllocate ?? true) ? Policy.WriteAllocate : 0) |
      (victimBlocks > 0 ? Policy.CatchesVictims : 0);
  }

  /** Makes it a new cache with other faults, at a cost that follows its last run and not its size. */
  restart(faultyBlocks: readonly number[], random = this.random): this {
    this.store.restart(faultyBlocks);
    this.random = random;
    this.resetCounts();
    return this;
  }

  /** Returns the slot in which the block is now the last used of its set, or Slot.None if it is not in that set. */
  accessBlock(kind: number, high: number, low: number, size: number): number {
    // Hit and miss stand in one function, which V8 then compiles as a unit. Split, it is slower.
    const { store, below, blockBytes, policy } = this;
    const set = this.setOf(high, low);
    const block = this.blockOf(low);
    const isWrite = kind === Kind.Write || kind === Kind.PostedWrite;
    const posted = isPosted(kind);
    let slot = store.find(set, high, block);
    this.accesses++;
    if (posted) this.postedAccesses++;
    if (slot === Slot.None) {
      this.misses++;
      if (posted) this.postedMisses++;
      const read = posted ? Inner.PostedRead : Kind.Read;
      const home = this.homeOf(set);
      if ((isWrite && !(policy & Policy.WriteAllocate)) || home < 0 || !below.admits(high, block)) {
        if (isWrite) below.pass(kind, high, low, size);
        else below.pass(read, high, block, blockBytes);
        return Slot.None;
      }
      slot = this.install(home, high, block, below.fetch(read, high, block, isWrite && size === blockBytes));
    } else if (store.isSpare(slot)) {
      // The block goes back to its set, or to the front of the spare cache if that set is dead.
      this.spareHits++;
      slot = this.install(this.homeOf(set), high, block, this.take(high, block));
    } else if (policy & Policy.Lru) store.makeNewest(set, slot);
    if (isWrite) {
      if (policy & Policy.WriteBack) store.setState(slot, State.Dirty);
      else below.pass(Kind.PostedWrite, high, low, size);
    }
    return store.isSpare(slot) ? Slot.None : slot;
  }

  copyBack(high: number, low: number, size: number): void {
    if (size > 0) this.clean(this.find(high, this.blockOf(low)));
    else this.store.forEachBlock((slot) => this.clean(slot));
  }

  invalidate(high: number, low: number, size: number): void {
    if (size === 0) {
      this.store.clear();
      return;
    }
    this.take(high, this.blockOf(low));
    for (const level of this.included) level.takeAll(high, this.blockOf(low), this.blockBytes);
  }

  resetCounts(): void {
    this.accesses = this.misses = this.postedAccesses = this.postedMisses = this.writeBacks = this.spareHits = 0;
  }

  /** The counts of the accesses that the processor waits for. */
  get demand(): { accesses: number; misses: number } {
    return { accesses: this.accesses - this.postedAccesses, misses: this.misses - this.postedMisses };
  }

  /** Whether the address maps to a set with no good way. */
  isDead(high: number, low: number): boolean {
    return this.store.goodWays(this.setOf(high, low)) === 0;
  }

  canHold(high: number, low: number): boolean {
    return this.homeOf(this.setOf(high, low)) >= 0;
  }

  /**
   * An exclusive level hands a block up, from here or else from below, and returns its state. That is no access if the
   * block is about to be overwritten whole.
   */
  surrender(kind: number, high: number, block: number, overwritten: boolean): number {
    const slot = this.find(high, block);
    if (!overwritten) {
      this.accesses++;
      if (isPosted(kind)) this.postedAccesses++;
      if (slot === Slot.None) this.misses++;
      if (slot === Slot.None && isPosted(kind)) this.postedMisses++;
      if (this.store.isSpare(slot)) this.spareHits++;
    }
    return slot === Slot.None ? this.below.fetch(kind, high, block, overwritten) : this.take(high, block);
  }

  /** An exclusive level takes in a victim from above, of which the other L1 may have left a copy. */
  receive(high: number, block: number, state: number): void {
    const writesThrough = state === State.Dirty && !(this.policy & Policy.WriteBack);
    if (writesThrough) this.below.copyBack(high, block);
    const merged = Math.max(writesThrough ? State.Clean : state, this.take(high, block));
    const home = this.homeOf(this.setOf(high, block));
    if (home >= 0) this.install(home, high, block, merged);
    else this.evict(high, block, merged);
  }

  private find(high: number, block: number): number {
    return this.store.find(this.setOf(high, block), high, block);
  }

  /** The set that holds the blocks of `set`: itself, or the spare cache if it is dead, or else −1. */
  private homeOf(set: number): number {
    if (this.store.isLive(set)) return set;
    return this.store.goodWays(this.sets) > 0 ? this.sets : -1;
  }

  /** Removes a block, and returns the state that it had. */
  private take(high: number, block: number): number {
    const { store } = this;
    const slot = this.find(high, block);
    const state = store.stateOf(slot);
    if (slot === Slot.None) return state;
    store.remove(store.isSpare(slot) ? this.sets : this.setOf(high, block), slot);
    return state;
  }

  /** Removes the blocks within a larger one, and returns how many were dirty. */
  private takeAll(high: number, start: number, bytes: number): number {
    let dirty = 0;
    for (let offset = 0; offset < bytes; offset += this.blockBytes) {
      if (this.take(high, start + offset) === State.Dirty) dirty++;
      repeats.forget(start + offset);
    }
    return dirty;
  }

  /** Returns the block's slot. */
  private install(home: number, high: number, block: number, state: number): number {
    const { store, sets: spareSet } = this;
    let slot = store.oldest(home);
    if (this.policy & Policy.Random && home !== spareSet && store.stateOf(slot) !== State.Empty) {
      slot = store.slotAt(home, drawIndex(this.random, store.goodWays(home)));
    }
    const victimHigh = store.highOf(slot);
    const victim = store.lowOf(slot);
    const victimState = store.stateOf(slot);
    store.fill(home, slot, high, block, state);
    if (victimState === State.Empty) return slot;
    if (this.policy & Policy.CatchesVictims && home !== spareSet)
      this.install(spareSet, victimHigh, victim, victimState);
    else this.evict(victimHigh, victim, victimState);
    return slot;
  }

  private evict(high: number, block: number, state: number): void {
    if (this.included.length > 0 && this.recall(high, block)) {
      if (this.policy & Policy.WriteBack) state = State.Dirty;
      else this.below.copyBack(high, block);
    }
    if (state === State.Dirty) this.writeBacks++;
    this.below.evict(high, block, state);
  }

  /** Takes a block from the caches that this one includes. Returns whether dirty data of theirs leaves with it. */
  private recall(high: number, block: number): boolean {
    let dirty = 0;
    for (const level of this.included) {
      const own = level.takeAll(high, block, this.blockBytes);
      level.writeBacks += own;
      dirty += own;
    }
    return dirty > 0;
  }

  private clean(slot: number): void {
    const { store } = this;
    if (store.stateOf(slot) !== State.Dirty) return;
    store.setState(slot, State.Clean);
    this.writeBacks++;
    this.below.copyBack(store.highOf(slot), store.lowOf(slot));
  }
}
