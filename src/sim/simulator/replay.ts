import { refuse } from '../../base/checks/error.js';
import { Kind, type Trace } from '../traces/trace.js';
import { Level } from './level.js';
import type { Port } from './port.js';

/** Refuses a warm-up that would leave nothing to count. */
export function checkWarmupFits(warmup: number, references: number): void {
  if (warmup > 0 && warmup >= references) {
    refuse('options.warmupReferences', warmup, `it must be below the trace's ${references} references`);
  }
}

/** Which of a trace's references to take. Copy-backs and invalidates are in every part. */
export type Part = 'all' | 'instructions' | 'data';

/** The ports of a first level. They are one and the same unless it is split. */
interface FirstPorts {
  instructions: Port;
  data: Port;
}

/** Plays a trace, whole or in batches, into the ports of a first level. */
export class Replay {
  references = 0;
  /** Instruction fetches since the warm-up. */
  fetches = 0;
  private readonly instructions: Port | null;
  private readonly data: Port | null;
  private readonly ports: Port[];

  /** The `lower` ports get their accesses from the ports above them. */
  constructor(
    { instructions, data }: FirstPorts,
    lower: readonly Port[],
    part: Part,
    private readonly warmup: number,
  ) {
    this.instructions = part === 'data' ? null : instructions;
    this.data = part === 'instructions' ? null : data;
    const first = [...new Set([this.instructions, this.data])].filter((port) => port !== null);
    this.ports = [...first, ...lower];
  }

  feed(trace: Trace, start = 0, end = trace.length): void {
    const warmAt = start + this.warmup - this.references;
    const endsWarmup = warmAt > start && warmAt <= end;
    if (endsWarmup) {
      this.play(trace, start, warmAt);
      for (const port of this.ports) port.resetCounts();
      this.fetches = 0;
    }
    this.play(trace, endsWarmup ? warmAt : start, end);
    this.references += end - start;
  }

  /** A trace ends with a copy-back of everything. */
  finish(): void {
    this.control(Kind.CopyBack, 0, 0, 0);
  }

  /** Counts the references from `start` on that only repeat a block, as most of a program's do. Returns where they end. */
  private skipRepeats(trace: Trace, start: number, end: number, instructions: Level, data: Level): number {
    const { kinds, addressHigh, addressLow, sizeBytes } = trace;
    let at = start;
    let fetches = 0;
    // Most fetches lie in the block of the one before, and need no look at the tags until data has used its set.
    let lastHigh = 0;
    let lastBlock = 0;
    let hasLast = false;
    for (; at < end; at++) {
      const kind = kinds[at];
      const high = addressHigh[at] | 0;
      const low = addressLow[at] | 0;
      const size = sizeBytes[at];
      if (kind === Kind.Fetch) {
        const block = instructions.blockOf(low);
        if (!hasLast || block !== lastBlock || high !== lastHigh || low - block + size > instructions.blockBytes) {
          if (!instructions.takeRepeat(kind, high, low, size)) break;
          lastHigh = high;
          lastBlock = block;
          hasLast = true;
        }
        fetches++;
      } else if (kind > Kind.Fetch || !data.takeRepeat(kind, high, low, size)) break;
      else if (data === instructions && data.setOf(high, low) === data.setOf(lastHigh, lastBlock)) hasLast = false;
    }
    this.fetches += fetches;
    instructions.accesses += fetches;
    data.accesses += at - start - fetches;
    return at;
  }

  private play(trace: Trace, start: number, end: number): void {
    const { kinds, addressHigh, addressLow, sizeBytes } = trace;
    const { instructions, data } = this;
    const skips = instructions instanceof Level && data instanceof Level;
    // Where nothing repeats, as in a trace of misses, looking for repeats is a waste, so it is tried less and less often.
    for (let at = start, nextLook = start, pause = 0; at < end; at++) {
      if (skips && at >= nextLook) {
        const from = at;
        at = this.skipRepeats(trace, at, end, instructions, data);
        if (at === end) return;
        pause = at > from ? 0 : pause + 1;
        nextLook = at + (pause >> 2);
      }
      const kind = kinds[at];
      const high = addressHigh[at] | 0;
      const low = addressLow[at] | 0;
      const size = sizeBytes[at];
      if (kind === Kind.Fetch) {
        this.fetches++;
        instructions?.access(kind, high, low, size);
      } else if (kind === Kind.CopyBack || kind === Kind.Invalidate) this.control(kind, high, low, size);
      else data?.access(kind, high, low, size);
    }
  }

  private control(kind: number, high: number, low: number, size: number): void {
    for (const port of this.ports) {
      if (kind === Kind.CopyBack) port.copyBack(high, low, size);
      else port.invalidate(high, low, size);
    }
  }
}
