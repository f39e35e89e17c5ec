import { BlockIndex } from './block-index.js';

export enum Slot {
  /** No slot. It has a place in the arrays, always empty, so that it can be read like any other. */
  None = 0,
}

export enum State {
  Empty,
  Clean,
  Dirty,
}

/** Up to this many ways, looking at each is faster than hashing. */
const MAX_SEARCHED_WAYS = 16;

/**
 * The tags of a cache, a slot for each good way, with its spare or victim blocks as one more set after the last. Each
 * set keeps its slots in a ring by age, with the empty ones at the old end. A ring is linked at its first use, so nothing
 * is spent on the sets that a trace never meets.
 */
export class TagStore {
  /** By slot: the two halves of its block's address, and its `State`. */
  readonly high: Int32Array;
  readonly block: Int32Array;
  readonly state: Uint8Array;
  /** By slot: its neighbours in the ring. The slot after the newest is the oldest. */
  private readonly newer: Int32Array;
  private readonly older: Int32Array;
  /** By set: its newest slot, or Slot.None before its first use. */
  private readonly newest: Int32Array;
  private readonly faultyWays: Int32Array;
  private usedSets: number[] = [];
  private faultySets: number[] = [];
  /** For wide sets and for spares, so that no access takes longer as the ways grow. */
  private readonly index: BlockIndex | null;
  private readonly firstSpare: number;

  constructor(
    private readonly sets: number,
    private readonly ways: number,
    private readonly spares: number,
  ) {
    const slots = this.slotAt(sets, spares);
    this.high = new Int32Array(slots);
    this.block = new Int32Array(slots);
    this.state = new Uint8Array(slots);
    this.newer = new Int32Array(slots);
    this.older = new Int32Array(slots);
    this.newest = new Int32Array(sets + 1);
    this.faultyWays = new Int32Array(sets);
    this.index = ways > MAX_SEARCHED_WAYS || spares > 0 ? new BlockIndex(slots) : null;
    this.firstSpare = this.slotAt(sets, 0);
  }

  /** Makes it a new store, with these blocks disabled. The ways of a set are alike, so it is the last that go. */
  restart(faultyBlocks: readonly number[]): void {
    this.clear();
    for (const set of this.usedSets) this.newest[set] = Slot.None;
    for (const set of this.faultySets) this.faultyWays[set] = 0;
    this.usedSets = [];
    this.faultySets = faultyBlocks.map((block) => Math.floor(block / this.ways));
    for (const set of this.faultySets) this.faultyWays[set]++;
  }

  goodWays(set: number): number {
    return set === this.sets ? this.spares : this.ways - this.faultyWays[set];
  }

  slotAt(set: number, way: number): number {
    return 1 + set * this.ways + way;
  }

  isSpare(slot: number): boolean {
    return slot >= this.firstSpare;
  }

  holds(slot: number, high: number, block: number): boolean {
    return this.block[slot] === block && this.high[slot] === high && this.state[slot] !== State.Empty;
  }

  /** The slot that holds the block, in `set` or among the spares, or else Slot.None. */
  find(set: number, high: number, block: number): number {
    const { index } = this;
    if (index !== null) {
      let slot = index.candidate(high, block);
      while (slot !== Slot.None && !this.holds(slot, high, block)) slot = index.after(slot);
      return slot;
    }
    const first = this.slotAt(set, 0);
    for (let slot = first; slot < first + this.ways; slot++) if (this.holds(slot, high, block)) return slot;
    return Slot.None;
  }

  newestIn(set: number): number {
    return this.newest[set];
  }

  olderThan(slot: number): number {
    return this.older[slot];
  }

  /** The set must have a good way. */
  oldestIn(set: number): number {
    if (this.newest[set] === Slot.None) this.linkRing(set);
    return this.newer[this.newest[set]];
  }

  makeNewest(set: number, slot: number): void {
    const newest = this.newest[set];
    const oldest = this.newer[newest];
    this.newest[set] = slot;
    // For the oldest, it is enough that the ring has turned.
    if (slot === newest || slot === oldest) return;
    this.link(this.older[slot], this.newer[slot]);
    this.link(newest, slot);
    this.link(slot, oldest);
  }

  /** Puts a block in `slot`, in place of any that is there, as the newest of its set. */
  fill(set: number, slot: number, high: number, block: number, state: State): void {
    if (this.index !== null) {
      this.empty(slot);
      this.index.add(high, block, slot);
    }
    this.high[slot] = high;
    this.block[slot] = block;
    this.state[slot] = state;
    this.makeNewest(set, slot);
  }

  /** Empties a slot, which becomes the oldest of its set. */
  remove(set: number, slot: number): void {
    this.empty(slot);
    this.makeNewest(set, slot);
    this.newest[set] = this.older[slot];
  }

  /** Visits the slots that hold a block: the highest set first, and its oldest block first. */
  forEachBlock(visit: (slot: number) => void): void {
    for (const set of this.usedSets.sort((first, second) => second - first)) {
      let slot = this.newest[set];
      do {
        slot = this.newer[slot];
        if (this.state[slot] !== State.Empty) visit(slot);
      } while (slot !== this.newest[set]);
    }
  }

  clear(): void {
    this.forEachBlock((slot) => this.empty(slot));
  }

  private empty(slot: number): void {
    if (this.state[slot] !== State.Empty) this.index?.delete(this.high[slot], this.block[slot], slot);
    this.state[slot] = State.Empty;
  }

  private link(older: number, newer: number): void {
    this.newer[older] = newer;
    this.older[newer] = older;
  }

  private linkRing(set: number): void {
    const first = this.slotAt(set, 0);
    const last = first + this.goodWays(set) - 1;
    for (let slot = first; slot < last; slot++) this.link(slot, slot + 1);
    this.link(last, first);
    this.newest[set] = last;
    this.usedSets.push(set);
  }
}
