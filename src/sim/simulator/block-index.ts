/** A hash table from a block's address to the slot that holds it. Slots count from 1, and 0 ends a chain. */
export class BlockIndex {
  /** By bucket: the first slot of its chain. */
  private readonly first: Int32Array;
  /** By slot: the next of its chain. */
  private readonly next: Int32Array;
  private readonly hashShift: number;

  constructor(slots: number) {
    this.hashShift = Math.clz32(slots) - 1;
    this.first = new Int32Array(2 ** (32 - this.hashShift));
    this.next = new Int32Array(slots);
  }

  /** The first of the slots that may hold the block. `after` gives the others. */
  candidate(high: number, block: number): number {
    return this.first[this.bucketOf(high, block)];
  }

  after(slot: number): number {
    return this.next[slot];
  }

  add(high: number, block: number, slot: number): void {
    const bucket = this.bucketOf(high, block);
    this.next[slot] = this.first[bucket];
    this.first[bucket] = slot;
  }

  delete(high: number, block: number, slot: number): void {
    const { first, next } = this;
    const bucket = this.bucketOf(high, block);
    let before = first[bucket];
    if (before === slot) {
      first[bucket] = next[slot];
      return;
    }
    while (next[before] !== slot) before = next[before];
    next[before] = next[slot];
  }

  /** Two rounds of multiplicative hashing, since the blocks of a trace come in strides. */
  private bucketOf(high: number, block: number): number {
    const mixed = Math.imul(block ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> this.hashShift;
  }
}
