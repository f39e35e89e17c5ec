import { blockCount, type Cache } from '../../model/cache/cache.js';
import { Kind } from '../traces/trace.js';

/** The accesses between levels that nothing waits for. They take the numbers that no `Kind` has. */
export enum Posted {
  /** A write-back, or a write-through. */
  Write = 3,
  /** The read that such a write needs when it misses. */
  Read = 7,
}

export function isPosted(kind: number): boolean {
  return kind === Posted.Write || kind === Posted.Read;
}

export function isWrite(kind: number): boolean {
  return kind === Kind.Write || kind === Posted.Write;
}

/** Whatever takes references. An address comes as two signed 32-bit halves. */
export interface Port {
  access(kind: number, high: number, low: number, size: number): void;
  /** Acts on the block that holds the address, or on all blocks if `size` is 0. */
  copyBack(high: number, low: number, size: number): void;
  /** Acts on the block that holds the address, or on all blocks if `size` is 0. */
  invalidate(high: number, low: number, size: number): void;
  /** Ends the warm-up. */
  resetCounts(): void;
}

/** Hands all that it takes to several ports. */
class Fanout implements Port {
  constructor(private readonly ports: readonly Port[]) {}

  access(kind: number, high: number, low: number, size: number): void {
    for (const port of this.ports) port.access(kind, high, low, size);
  }

  copyBack(high: number, low: number, size: number): void {
    for (const port of this.ports) port.copyBack(high, low, size);
  }

  invalidate(high: number, low: number, size: number): void {
    for (const port of this.ports) port.invalidate(high, low, size);
  }

  resetCounts(): void {
    for (const port of this.ports) port.resetCounts();
  }
}

export function joinPorts(ports: readonly Port[]): Port {
  return ports.length === 1 ? ports[0] : new Fanout(ports);
}

/** A port with the geometry of a cache: it splits references at block boundaries, and maps blocks to sets. */
export abstract class BlockPort implements Port {
  readonly blockBytes: number;
  readonly sets: number;
  private readonly offsetBits: number;
  /** `sets` − 1 if `sets` is a power of two and the low half of an address holds the set index, or else −1. */
  private readonly setMask: number;

  constructor(cache: Cache) {
    this.blockBytes = cache.blockBytes | 0;
    this.sets = (blockCount(cache) / cache.ways) | 0;
    this.offsetBits = 31 - Math.clz32(this.blockBytes);
    this.setMask = (this.sets & (this.sets - 1)) === 0 && this.sets * this.blockBytes <= 2 ** 32 ? this.sets - 1 : -1;
  }

  /** An access that lies within one block. */
  abstract accessBlock(kind: number, high: number, low: number, size: number): void;
  abstract copyBack(high: number, low: number, size: number): void;
  abstract invalidate(high: number, low: number, size: number): void;
  abstract resetCounts(): void;

  access(kind: number, high: number, low: number, size: number): void {
    if ((low & (this.blockBytes - 1)) + size <= this.blockBytes) this.accessBlock(kind, high, low, size);
    else this.split(kind, high, low, size);
  }

  private split(kind: number, high: number, low: number, size: number): void {
    while (size > 0) {
      const piece = Math.min(size, this.blockBytes - (low & (this.blockBytes - 1)));
      this.accessBlock(kind, high, low, piece);
      size -= piece;
      low = (low + piece) | 0;
      if (low === 0) high = (high + 1) | 0;
    }
  }

  /** The low half of the address at which the block begins. */
  blockOf(low: number): number {
    return low & -this.blockBytes;
  }

  /** The block number modulo the number of sets. */
  setOf(high: number, low: number): number {
    return this.setMask >= 0 ? (low >> this.offsetBits) & this.setMask : this.setByDivision(high, low);
  }

  private setByDivision(high: number, low: number): number {
    const { offsetBits, sets } = this;
    return ((((high >>> 0) % sets) * (2 ** (32 - offsetBits) % sets) + (low >>> offsetBits)) % sets) | 0;
  }
}
