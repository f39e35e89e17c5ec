// The rules of one cache. An address is `high` and `low`, and `block` is the `low` at which its block begins.

import { drawIndex, type Random } from '../../base/numerics/random.js';
import type { Cache } from '../../model/cache/cache.js';
import { Kind } from '../traces/trace.js';
import { BlockPort, isPosted, isWrite, type Port, Posted } from './port.js';
import { Slot, State, TagStore } from './tag-store.js';

/** What lies below a cache. */
export interface Below {
  /** What takes its accesses, or `null` for memory. */
  port: Port | null;
  /** The next level, if that is exclusive. It is then the `port` too. */
  exclusive: Level | null;
  /** The inclusive levels, at any depth. */
  inclusive: readonly Level[];
}

/** One cache, at any level. */
export class Level extends BlockPort {
  accesses = 0;
  misses = 0;
  postedAccesses = 0;
  postedMisses = 0;
  writeBacks = 0;
  spareHits = 0;

  private readonly store: TagStore;
  /** The spare or victim cache is one more set, after the last. */
  private readonly spareSet: number;
  private readonly replacement: Cache['replacement'];
  private readonly writesBack: boolean;
  private readonly allocatesWrites: boolean;
  private readonly catchesVictims: boolean;
  /** If this level is inclusive: all the caches above it. */
  private readonly included: Level[] = [];

  constructor(
    cache: Cache,
    private random: Random,
    private readonly below: Below = { port: null, exclusive: null, inclusive: [] },
  ) {
    super(cache);
    const { ways, faultyBlocks = [], spareBlocks = 0, victimBlocks = 0 } = cache;
    this.store = new TagStore(this.sets, ways | 0, (spareBlocks + victimBlocks) | 0);
    this.store.restart(faultyBlocks);
    this.spareSet = this.sets;
    this.replacement = cache.replacement ?? 'lru';
    this.writesBack = cache.writeBack ?? true;
    this.allocatesWrites = cache.writeAllocate ?? true;
    this.catchesVictims = victimBlocks > 0;
    for (const level of below.inclusive) level.included.push(this);
  }

  /** Makes it a new cache with other faults, at a cost that follows its last run and not its size. */
  restart(faultyBlocks: readonly number[], random = this.random): this {
    this.store.restart(faultyBlocks);
    this.random = random;
    this.resetCounts();
    return this;
  }

  resetCounts(): void {
    this.accesses = this.misses = this.postedAccesses = this.postedMisses = this.writeBacks = this.spareHits = 0;
  }

  /** The counts of the accesses that the processor waits for. */
  get demand(): { accesses: number; misses: number } {
    return { accesses: this.accesses - this.postedAccesses, misses: this.misses - this.postedMisses };
  }

  get blocksHeld(): number {
    let blocks = 0;
    this.store.forEachBlock(() => blocks++);
    return blocks;
  }

  /** Whether the address maps to a set with no good way. */
  isDead(high: number, low: number): boolean {
    return this.store.goodWays(this.setOf(high, low)) === 0;
  }

  // Accesses

  /**
   * Takes an access, without counting it, if it lies in one of the two newest blocks of its set, which a write finds dirty.
   * The second matters where a loop walks two arrays that share their sets.
   */
  takeRepeat(kind: number, high: number, low: number, size: number): boolean {
    const { store } = this;
    const set = this.setOf(high, low);
    const block = this.blockOf(low);
    if (low - block + size > this.blockBytes) return false;
    const newest = store.newestIn(set);
    if (store.holds(newest, high, block)) return kind !== Kind.Write || store.state[newest] === State.Dirty;
    const second = store.olderThan(newest);
    if (!store.holds(second, high, block) || (kind === Kind.Write && store.state[second] !== State.Dirty)) return false;
    if (this.replacement === 'lru') store.makeNewest(set, second);
    return true;
  }

  accessBlock(kind: number, high: number, low: number, size: number): void {
    const { store } = this;
    const set = this.setOf(high, low);
    const block = this.blockOf(low);
    this.countAccess(kind);
    // Most accesses are to the newest block of their set, whose place no policy changes.
    let slot = store.newestIn(set);
    if (!store.holds(slot, high, block)) slot = this.bringIn(kind, set, high, block, size);
    if (!isWrite(kind)) return;
    if (slot === Slot.None) this.below.port?.access(kind, high, low, size);
    else if (this.writesBack) store.state[slot] = State.Dirty;
    else this.below.port?.access(Posted.Write, high, low, size);
  }

  /** Finds or fetches a block, and returns its slot, or Slot.None if the cache is not to hold it. */
  private bringIn(kind: number, set: number, high: number, block: number, size: number): number {
    const { store } = this;
    const slot = store.find(set, high, block);
    if (slot === Slot.None) return this.miss(kind, set, high, block, size);
    if (store.isSpare(slot)) {
      // The block goes back to its set, or to the front of the spare cache if that set is dead.
      this.spareHits++;
      return this.install(this.homeOf(set), high, block, this.take(high, block));
    }
    if (this.replacement === 'lru') store.makeNewest(set, slot);
    return slot;
  }

  private miss(kind: number, set: number, high: number, block: number, size: number): number {
    this.countMiss(kind);
    const read = isPosted(kind) ? Posted.Read : Kind.Read;
    const home = this.homeOf(set);
    if (home >= 0 && (!isWrite(kind) || this.allocatesWrites) && this.isIncludable(high, block)) {
      const isOverwritten = isWrite(kind) && size === this.blockBytes;
      return this.install(home, high, block, this.fetch(read, high, block, isOverwritten));
    }
    if (!isWrite(kind)) this.below.port?.access(read, high, block, this.blockBytes);
    return Slot.None;
  }

  private countAccess(kind: number): void {
    this.accesses++;
    if (isPosted(kind)) this.postedAccesses++;
  }

  private countMiss(kind: number): void {
    this.misses++;
    if (isPosted(kind)) this.postedMisses++;
  }

  /** Brings up a block by a `read`, and returns the state in which it arrives. */
  private fetch(read: number, high: number, block: number, isOverwritten: boolean): State {
    const { port, exclusive, inclusive } = this.below;
    // A block that is about to be overwritten whole needs no data, but must still have its place in an inclusive level.
    const needsRead = !isOverwritten || inclusive.length > 0;
    if (exclusive !== null) return exclusive.handUp(read, high, block, needsRead);
    if (needsRead) port?.access(read, high, block, this.blockBytes);
    return State.Clean;
  }

  // Blocks in and out

  /** The set that holds the blocks of `set`: itself, or the spare cache if it is dead, or else −1. */
  private homeOf(set: number): number {
    if (this.store.goodWays(set) > 0) return set;
    return this.store.goodWays(this.spareSet) > 0 ? this.spareSet : -1;
  }

  /** Puts a block in the set `home`, in an empty way if there is one, and returns its slot. */
  private install(home: number, high: number, block: number, state: State): number {
    const { store, spareSet } = this;
    let slot = store.oldestIn(home);
    if (this.replacement === 'random' && home !== spareSet && store.state[slot] !== State.Empty) {
      slot = store.slotAt(home, drawIndex(this.random, store.goodWays(home)));
    }
    const victimHigh = store.high[slot];
    const victim = store.block[slot];
    const victimState = store.state[slot];
    store.fill(home, slot, high, block, state);
    if (victimState === State.Empty) return slot;
    if (this.catchesVictims && home !== spareSet) this.install(spareSet, victimHigh, victim, victimState);
    else this.evict(victimHigh, victim, victimState);
    return slot;
  }

  /** A block leaves this level. */
  private evict(high: number, block: number, state: State): void {
    if (this.included.length > 0 && this.recall(high, block)) {
      if (this.writesBack) state = State.Dirty;
      else this.writeDown(high, block);
    }
    if (state === State.Dirty) this.writeBacks++;
    if (this.below.exclusive !== null) this.below.exclusive.takeVictim(high, block, state);
    else if (state === State.Dirty) this.writeDown(high, block);
  }

  /** Sends down the data of a block, and not the block itself. So it goes past an exclusive level. */
  private writeDown(high: number, block: number): void {
    const { port, exclusive } = this.below;
    if (exclusive !== null) exclusive.writeDown(high, block);
    else port?.access(Posted.Write, high, block, this.blockBytes);
  }

  private find(high: number, block: number): number {
    return this.store.find(this.setOf(high, block), high, block);
  }

  /** Removes a block, and returns the state that it had. */
  private take(high: number, block: number): State {
    const { store } = this;
    const slot = this.find(high, block);
    const state = store.state[slot];
    if (slot !== Slot.None) store.remove(store.isSpare(slot) ? this.spareSet : this.setOf(high, block), slot);
    return state;
  }

  // Copy-backs and invalidates

  copyBack(high: number, low: number, size: number): void {
    if (size > 0) this.clean(this.find(high, this.blockOf(low)));
    else this.store.forEachBlock((slot) => this.clean(slot));
  }

  private clean(slot: number): void {
    const { store } = this;
    if (store.state[slot] !== State.Dirty) return;
    store.state[slot] = State.Clean;
    this.writeBacks++;
    this.writeDown(store.high[slot], store.block[slot]);
  }

  invalidate(high: number, low: number, size: number): void {
    if (size === 0) {
      this.store.clear();
      return;
    }
    const block = this.blockOf(low);
    this.take(high, block);
    for (const level of this.included) level.takeAll(high, block, this.blockBytes);
  }

  // Inclusive levels

  /** Whether every inclusive level below has a place for the block. */
  private isIncludable(high: number, block: number): boolean {
    const { inclusive } = this.below;
    for (let at = 0; at < inclusive.length; at++) {
      if (inclusive[at].homeOf(inclusive[at].setOf(high, block)) < 0) return false;
    }
    return true;
  }

  /** Takes a block from the caches that this one includes. Returns whether dirty data of theirs leaves with it. */
  private recall(high: number, block: number): boolean {
    let isDirty = false;
    for (const level of this.included) {
      const dirtyBlocks = level.takeAll(high, block, this.blockBytes);
      level.writeBacks += dirtyBlocks;
      isDirty ||= dirtyBlocks > 0;
    }
    return isDirty;
  }

  /** Removes the blocks within a larger one, and returns how many were dirty. */
  private takeAll(high: number, start: number, bytes: number): number {
    let dirtyBlocks = 0;
    for (let offset = 0; offset < bytes; offset += this.blockBytes) {
      if (this.take(high, start + offset) === State.Dirty) dirtyBlocks++;
    }
    return dirtyBlocks;
  }

  // Exclusive levels

  /** Gives a block to the level above, from here or else from below. That is an access only if it `needsRead`. */
  private handUp(read: number, high: number, block: number, needsRead: boolean): State {
    const slot = this.find(high, block);
    if (needsRead) {
      this.countAccess(read);
      if (slot === Slot.None) this.countMiss(read);
      if (this.store.isSpare(slot)) this.spareHits++;
    }
    return slot === Slot.None ? this.fetch(read, high, block, !needsRead) : this.take(high, block);
  }

  /** Takes in a victim from above. The other L1 may have left a copy here. */
  private takeVictim(high: number, block: number, state: State): void {
    const writesThrough = state === State.Dirty && !this.writesBack;
    if (writesThrough) this.writeDown(high, block);
    const dirtier = Math.max(writesThrough ? State.Clean : state, this.take(high, block));
    const home = this.homeOf(this.setOf(high, block));
    if (home >= 0) this.install(home, high, block, dirtier);
    else this.evict(high, block, dirtier);
  }
}
