// Most references repeat a block that was used a moment ago, and change nothing but its age. A table of such blocks, like
// a TLB, lets a replay count them without the cache model.
//
// If the first level is LRU with stamps, the table may hold any of its blocks, and a repeat renews the stamp. Otherwise
// it holds only the last block used in each set, and to repeat that changes nothing under any policy.
import { Kind, type Trace } from '../../traces/trace.js';
import { State } from './block-store.js';
import type { Level } from './level.js';
import { Stamped, type StampedStore } from './stamped-store.js';

enum Size {
  Window = 2048,
  Entries = 1 << 11,
  /** An entry holds a block for each kind of access. */
  EntryWords = 4,
  Table = Entries * EntryWords,
  /** The room for one cache's stamps. */
  Stamps = 2049,
}

enum Entry {
  /** A block is known by its last byte, and no block of two bytes or more ends at an even address. */
  NoBlock = 0,
}

enum Register {
  /** The bits of an address within the smallest block. */
  OffsetMask,
  /** These turn an address into its entry. */
  EntryShift,
  EntryMask,
  /** 1 if the table may hold any block. */
  HasStamps,
  Time,
  Count,
}

/** A first level, and how the table is laid out for it. */
export interface Plan {
  /** A cache is `null` if its references are left out. */
  instructions: Level | null;
  data: Level | null;
  /** The stores whose stamps a repeat renews, each with the place of those in the scratch. It has all of them, or none. */
  stamped: { store: StampedStore; offset: number }[];
  /** The values of the first registers. */
  settings: Int32Array;
}

/** The replay that the table serves. */
export interface Player {
  fetches: number;
  sawBadReference: boolean;
  /** Takes a reference that is no access to one of the caches. */
  step(kind: number, high: number, low: number, size: number): void;
}

/** The caches must have blocks of two bytes or more. */
export function planFor(instructions: Level | null, data: Level | null): Plan {
  const caches = [...new Set([instructions, data])].filter((cache) => cache !== null);
  const stamped = caches.flatMap((cache) => {
    const store = cache.lruStore;
    return store && store.stamps.length <= Size.Stamps
      ? [{ store, offset: cache === instructions ? 0 : Size.Stamps }]
      : [];
  });
  const hasStamps = stamped.length === caches.length;
  const blockSizes = caches.map(({ blockBytes }) => blockBytes);
  const stride = Math.max(...blockSizes, Size.EntryWords);
  // Without stamps, the blocks of a set must share an entry, so it is chosen by bits that are in every set index.
  const period = Math.min(...caches.map(({ sets, blockBytes }) => (sets & -sets) * blockBytes), 2 ** 32);
  const entries = hasStamps ? Size.Entries : Math.min(Math.max(1, period / stride), Size.Entries);
  const settings = new Int32Array(Register.Time);
  settings[Register.OffsetMask] = Math.min(...blockSizes) - 1;
  settings[Register.EntryShift] = 31 - Math.clz32(stride / Size.EntryWords);
  settings[Register.EntryMask] = (entries - 1) * Size.EntryWords;
  settings[Register.HasStamps] = hasStamps ? 1 : 0;
  return { instructions, data, stamped: hasStamps ? stamped : [], settings };
}

/**
 * The arrays are constants of one closure, so V8 builds their places and lengths into the loop. That is faster than a
 * loop over the trace's own columns, copying included. They are scratch: nothing in them outlasts one `play`, in which
 * no caller's code runs.
 */
function createRepeats() {
  // Arrays of one length share a bounds check.
  const kinds = new Uint8Array(Size.Window + 1);
  const highs = new Int32Array(Size.Window + 1);
  const lows = new Int32Array(Size.Window + 1);
  const sizes = new Uint16Array(Size.Window + 1);
  // By entry and kind: a block, and the index of its stamp.
  const tableHighs = new Int32Array(Size.Table);
  const tableLows = new Int32Array(Size.Table);
  const tableStamps = new Int32Array(Size.Table);
  // The stamps of the instruction cache and then of the data cache, and the entry that last pointed to each.
  const stamps = new Int32Array(2 * Size.Stamps);
  const entries = new Int32Array(2 * Size.Stamps);
  // Without a buffer of its own, a short array has no fixed place.
  const registers = new Int32Array(new ArrayBuffer(4 * Register.Count));

  const entryOf = (low: number): number => (low >> registers[Register.EntryShift]) & registers[Register.EntryMask];

  /**
   * Returns the index of the next reference that is no repeat. With no call in it, the loop stays in registers. A fetch
   * takes two ticks and any other access one, so the time also counts the fetches.
   */
  function skipRepeats(start: number, hasStamps: boolean): number {
    const offsets = registers[Register.OffsetMask];
    const shift = registers[Register.EntryShift];
    const mask = registers[Register.EntryMask];
    let time = registers[Register.Time];
    let stamp = 0;
    let index = start | 0;
    for (; ; index = (index + 1) | 0) {
      const kind = kinds[index];
      if (kind > Kind.Fetch) break;
      const low = lows[index];
      const at = ((low >> shift) & mask) | kind;
      const last = tableLows[at];
      if (last !== (low | offsets) || tableHighs[at] !== highs[index]) break;
      // It runs past its block, or has no size.
      if ((sizes[index] - 1) >>> 0 > (last - low) >>> 0) break;
      if (hasStamps) {
        // One turn late, so that the next loads need not wait to learn where this store goes.
        stamps[stamp] = time;
        stamp = tableStamps[at];
      }
      time = (time + 1 + (kind >> 1)) | 0;
    }
    if (hasStamps) stamps[stamp] = time;
    registers[Register.Time] = time;
    return index;
  }

  /** An access within one block. If the cache then holds the block, so does the table. */
  function access({ instructions, data }: Plan, cache: Level, index: number, size: number): void {
    const kind = kinds[index];
    const high = highs[index];
    const entry = entryOf(lows[index]);
    const last = lows[index] | registers[Register.OffsetMask];
    let stamp = 0;
    if (kind <= Kind.Fetch && tableLows[entry | kind] === last && tableHighs[entry | kind] === high) {
      cache.accesses++;
      stamp = tableStamps[entry | kind];
    } else {
      const slot = cache.accessBlock(kind, high, lows[index], size);
      const state = cache.store.stateOf(slot);
      if (state === State.Empty) return;
      let oldEntry = entry;
      if (registers[Register.HasStamps] === 1) {
        stamp = (slot >> Stamped.Shift) + (cache === instructions ? 0 : Size.Stamps);
        // The slot's last block may have had another entry.
        oldEntry = entries[stamp];
        entries[stamp] = entry;
      }
      if (cache === instructions) {
        tableLows[oldEntry | Kind.Fetch] = Entry.NoBlock;
        tableLows[entry | Kind.Fetch] = last;
        tableHighs[entry | Kind.Fetch] = high;
        tableStamps[entry | Kind.Fetch] = stamp;
      }
      if (cache === data) {
        tableLows[oldEntry | Kind.Read] = tableLows[oldEntry | Kind.Write] = Entry.NoBlock;
        tableLows[entry | Kind.Read] = last;
        tableLows[entry | Kind.Write] = state === State.Dirty ? last : Entry.NoBlock;
        tableHighs[entry | Kind.Read] = tableHighs[entry | Kind.Write] = high;
        tableStamps[entry | Kind.Read] = tableStamps[entry | Kind.Write] = stamp;
      }
    }
    stamps[stamp] = ++registers[Register.Time];
  }

  function playWindow(trace: Trace, from: number, to: number, plan: Plan, player: Player): void {
    const { instructions, data, stamped } = plan;
    const length = to - from;
    kinds.set(trace.kinds.subarray(from, to));
    highs.set(trace.addressHigh.subarray(from, to));
    lows.set(trace.addressLow.subarray(from, to));
    sizes.set(trace.sizeBytes.subarray(from, to));
    // This ends the search, in place of a test of each index.
    kinds[length] = Kind.CopyBack;
    registers[Register.Time] = 0;
    for (const { store } of stamped) registers[Register.Time] = Math.max(registers[Register.Time], store.time);
    let repeats = 0;
    let ticks = 0;
    for (let index = 0; index < length; ) {
      const start = index;
      const startTime = registers[Register.Time];
      // V8 compiles a loop for each call.
      index = registers[Register.HasStamps] === 1 ? skipRepeats(start, true) : skipRepeats(start, false);
      repeats = (repeats + index - start) | 0;
      ticks = (ticks + registers[Register.Time] - startTime) | 0;
      if (index === length) break;
      const kind = kinds[index];
      const size = sizes[index];
      const cache = kind === Kind.Fetch ? instructions : data;
      if (kind === Kind.CopyBack || kind === Kind.Invalidate || size === 0 || cache === null) {
        player.step(kind, highs[index], lows[index++], size);
        continue;
      }
      if (kind > Kind.Fetch) player.sawBadReference = true;
      const room = cache.blockBytes - (lows[index] & (cache.blockBytes - 1));
      access(plan, cache, index, Math.min(size, room));
      if (size > room) {
        // What lies in the next block takes the reference's place.
        sizes[index] = size - room;
        lows[index] += room;
        if (lows[index] === 0) highs[index]++;
      } else {
        if (kind === Kind.Fetch) player.fetches++;
        index++;
      }
    }
    for (const { store } of stamped) store.advanceTo(registers[Register.Time]);
    const fetches = ticks - repeats;
    player.fetches += fetches;
    if (instructions) instructions.accesses += fetches;
    if (data) data.accesses += repeats - fetches;
  }

  function forgetAll(): void {
    tableLows.fill(Entry.NoBlock, 0, registers[Register.EntryMask] + Size.EntryWords);
  }

  return {
    play(trace: Trace, start: number, end: number, plan: Plan, player: Player): void {
      registers.set(plan.settings);
      forgetAll();
      for (const { store, offset } of plan.stamped) store.lendStamps(stamps.subarray(offset));
      for (let from = start; from < end; from += Size.Window) {
        playWindow(trace, from, Math.min(end, from + Size.Window), plan, player);
      }
      for (const { store } of plan.stamped) store.reclaimStamps();
    },

    /** The block at this address may have been removed or cleaned. */
    forget(low: number): void {
      const entry = entryOf(low);
      tableLows[entry | Kind.Read] = tableLows[entry | Kind.Write] = tableLows[entry | Kind.Fetch] = Entry.NoBlock;
    },

    forgetAll,
  };
}

export const repeats = createRepeats();
