// The rules of docs/models/simulator.md, with lists and bigints and no thought for speed.
import { randomFor } from '../../../src/sim/simulator/simulation.js';

const emptyWays = (count) => Array.from({ length: count }, (_, way) => ({ way, block: null, dirty: false }));
const isWrite = (kind) => kind === 'write' || kind === 'posted write';
const isPosted = (kind) => kind.startsWith('posted');

function move(list, line, toNewest) {
  list.splice(list.indexOf(line), 1);
  if (toNewest) list.push(line);
  else list.unshift(line);
}

/** Each set, and the buffer of spare or victim blocks, is a list of ways from the oldest to the newest. */
class NaiveCache {
  /** Every cache above this one, however far. */
  above = [];
  /** For each access: whether it hit, and whether its set is dead. */
  log = [];

  constructor(cache, below = null, random = null) {
    Object.assign(this, { replacement: 'lru', writeBack: true, writeAllocate: true, faultyBlocks: [] }, cache);
    Object.assign(this, { below, random, bytes: BigInt(cache.blockBytes) });
    const faultyIn = (set) => this.faultyBlocks.filter((block) => Math.floor(block / this.ways) === set).length;
    const length = this.sizeBytes / this.blockBytes / this.ways;
    this.sets = Array.from({ length }, (_, set) => emptyWays(this.ways - faultyIn(set)));
    this.buffer = emptyWays(this.spareBlocks || this.victimBlocks || 0);
    this.reset();
  }

  reset() {
    this.counts = { accesses: 0, misses: 0, demandAccesses: 0, demandMisses: 0, writeBacks: 0, spareHits: 0 };
    this.log = [];
  }

  setOf(block) {
    return this.sets[Number(block % BigInt(this.sets.length))];
  }

  hasRoomFor(address) {
    return this.setOf(address / this.bytes).length + this.buffer.length > 0;
  }

  /** The inclusive caches below this one, however far. */
  get includers() {
    const { below } = this;
    return below ? [below, ...below.includers].filter((cache) => cache.inclusion === 'inclusive') : [];
  }

  locate(block) {
    const list = [this.setOf(block), this.buffer].find((lines) => lines.some((line) => line.block === block));
    return { list, line: list?.find((line) => line.block === block) };
  }

  /** Returns whether the block was there, and dirty. */
  drop(block) {
    const { list, line } = this.locate(block);
    if (!line) return false;
    const { dirty } = line;
    Object.assign(line, { block: null, dirty: false });
    move(list, line, false);
    return dirty;
  }

  count(kind, block) {
    const { list } = this.locate(block);
    const demand = isPosted(kind) ? 0 : 1;
    this.counts.accesses++;
    this.counts.demandAccesses += demand;
    this.counts.misses += list ? 0 : 1;
    this.counts.demandMisses += list ? 0 : demand;
    this.counts.spareHits += list === this.buffer ? 1 : 0;
    this.log.push({ hit: list !== undefined, dead: this.setOf(block).length === 0 });
  }

  access(kind, address, size) {
    const pieces = Array.from({ length: size }, (_, byte) => BigInt.asUintN(64, address + BigInt(byte)));
    while (pieces.length > 0) {
      const [first] = pieces;
      const next = pieces.findIndex((byte) => byte / this.bytes !== first / this.bytes);
      this.accessBlock(kind, first, pieces.splice(0, next < 0 ? size : next).length);
    }
  }

  accessBlock(kind, address, size) {
    const block = address / this.bytes;
    const { below } = this;
    const { list, line } = this.locate(block);
    const read = isPosted(kind) ? 'posted read' : 'read';
    this.count(kind, block);
    if (list === this.buffer) this.place(block, this.drop(block));
    else if (list) {
      if (this.replacement === 'lru') move(list, line, true);
    } else if (
      (isWrite(kind) && !this.writeAllocate) ||
      !this.hasRoomFor(address) ||
      this.includers.some((cache) => !cache.hasRoomFor(address))
    ) {
      if (isWrite(kind)) below?.access(kind, address, size);
      else below?.access(read, block * this.bytes, this.blockBytes);
      return;
    } else {
      const needsData = !isWrite(kind) || size < this.blockBytes || this.includers.length > 0;
      this.place(block, this.fetch(read, block, needsData));
    }
    if (!isWrite(kind)) return;
    if (this.writeBack) this.locate(block).line.dirty = true;
    else below?.access('posted write', address, size);
  }

  /** Gets a block from below, and returns whether it arrives dirty. */
  fetch(read, block, needsData) {
    const { below } = this;
    if (below?.inclusion !== 'exclusive') {
      if (needsData) below?.access(read, block * this.bytes, this.blockBytes);
      return false;
    }
    if (needsData) below.count(read, block);
    return below.locate(block).line ? below.drop(block) : below.fetch(read, block, needsData);
  }

  /** Sends a block's data to the next level that is not exclusive. */
  sendData(block) {
    let target = this.below;
    while (target?.inclusion === 'exclusive') target = target.below;
    target?.access('posted write', block * this.bytes, this.blockBytes);
  }

  place(block, dirty, list = this.setOf(block).length > 0 ? this.setOf(block) : this.buffer) {
    if (list.length === 0) return this.expel({ block, dirty });
    let [line] = list;
    if (this.replacement === 'random' && list !== this.buffer && line.block !== null) {
      const way = Math.floor(this.random() * list.length);
      line = list.find((candidate) => candidate.way === way);
    }
    const victim = { ...line };
    Object.assign(line, { block, dirty });
    move(list, line, true);
    if (victim.block === null) return;
    if (this.victimBlocks && list !== this.buffer) this.place(victim.block, victim.dirty, this.buffer);
    else this.expel(victim);
  }

  /** Drops the block's parts from the caches that this one includes. Returns a cache for each part that was dirty. */
  recall(block) {
    if (this.inclusion !== 'inclusive') return [];
    return this.above.flatMap((cache) =>
      Array.from({ length: this.blockBytes / cache.blockBytes }, (_, part) =>
        cache.drop((block * this.bytes) / cache.bytes + BigInt(part)) ? [cache] : [],
      ).flat(),
    );
  }

  expel({ block, dirty }) {
    const { below } = this;
    const dirtyAbove = this.recall(block);
    for (const cache of dirtyAbove) cache.counts.writeBacks++;
    if (dirtyAbove.length > 0 && !this.writeBack) this.sendData(block);
    const leavesDirty = dirty || (dirtyAbove.length > 0 && this.writeBack);
    if (leavesDirty) this.counts.writeBacks++;
    if (below?.inclusion === 'exclusive') {
      if (leavesDirty && !below.writeBack) below.sendData(block);
      below.place(block, below.drop(block) || (leavesDirty && below.writeBack));
    } else if (leavesDirty) this.sendData(block);
  }

  /** The blocks that a cache above holds and this one should, but does not. */
  notIncluded() {
    if (this.inclusion !== 'inclusive') return [];
    return this.above.flatMap((cache) =>
      [cache.buffer, ...cache.sets]
        .flat()
        .filter(({ block }) => block !== null && !this.locate((block * cache.bytes) / this.bytes).line),
    );
  }

  control(kind, address, size) {
    const block = address / this.bytes;
    const lines = [this.buffer, ...this.sets.toReversed()].flat().filter((line) => size === 0 || line.block === block);
    if (kind === 'invalidate' && size > 0) {
      this.drop(block);
      this.recall(block);
      return;
    }
    for (const line of lines) {
      const wasDirty = line.dirty;
      line.dirty = false;
      if (kind === 'invalidate') line.block = null;
      else if (wasDirty) {
        this.counts.writeBacks++;
        this.sendData(line.block);
      }
    }
  }
}

/** Returns the caches by name, after the run. It shares only the random numbers with the simulator. */
export function runNaive(references, { l2, l3, ...first }, { warmupReferences = 0, seed = 1 } = {}) {
  const third = l3 && new NaiveCache(l3, null, randomFor('l3', seed));
  const second = l2 && new NaiveCache(l2, third, randomFor('l2', seed));
  const caches = {};
  for (const name of Object.keys(first)) caches[name] = new NaiveCache(first[name], second, randomFor(name, seed));
  for (const [name, cache] of Object.entries({ l2: second, l3: third })) {
    if (cache) caches[name] = Object.assign(cache, { above: Object.values(caches) });
  }
  const ending = { kind: 'copy-back', address: 0n, sizeBytes: 0 };
  for (const [index, { kind, address, sizeBytes }] of [...references, ending].entries()) {
    if (index === warmupReferences) for (const cache of Object.values(caches)) cache.reset();
    if (kind === 'copy-back' || kind === 'invalidate') {
      for (const cache of Object.values(caches)) cache.control(kind, address, sizeBytes);
    } else (caches.l1 ?? (kind === 'fetch' ? caches.l1i : caches.l1d)).access(kind, address, sizeBytes);
  }
  return caches;
}
