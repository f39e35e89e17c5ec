import { refuse } from '../../checks/error.js';
import { Kind, type Trace } from '../../traces/trace.js';
import { Level } from './level.js';
import type { Port } from './port.js';
import { type Plan, type Player, planFor, repeats } from './repeats.js';

/** Refuses a warm-up that would leave nothing to count. */
export function checkWarmupFits(warmup: number, references: number): void {
  if (warmup > 0 && warmup >= references) {
    refuse('options.warmupReferences', warmup, `it must be below the trace's ${references} references`);
  }
}

/** Which of a trace's references to take. Copy-backs and invalidates are in every part. */
export type Part = 'all' | 'instructions' | 'data';

/** The ports of a first level. They are one and the same unless it is split. */
export interface FirstPorts {
  instructions: Port;
  data: Port;
}

function skipsRepeats(port: Port | null): port is Level | null {
  return port === null || (port instanceof Level && port.blockBytes > 1);
}

/** Plays a trace, whole or in batches, into the ports of a first level. */
export class Replay implements Player {
  references = 0;
  /** Instruction fetches since the warm-up. */
  fetches = 0;
  /** Whether some reference was one that a caller's trace must not hold. */
  sawBadReference = false;
  private readonly instructions: Port | null;
  private readonly data: Port | null;
  private readonly ports: Port[];
  /** Or `null` if the first level's repeats cannot be skipped. */
  private readonly plan: Plan | null;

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
    this.plan =
      skipsRepeats(this.instructions) && skipsRepeats(this.data) ? planFor(this.instructions, this.data) : null;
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

  step(kind: number, high: number, low: number, size: number): void {
    if (kind === Kind.CopyBack || kind === Kind.Invalidate) {
      this.control(kind, high, low, size);
      return;
    }
    if (kind > Kind.Fetch || size === 0) this.sawBadReference = true;
    if (kind === Kind.Fetch) this.fetches++;
    (kind === Kind.Fetch ? this.instructions : this.data)?.access(kind, high, low, size);
  }

  private play(trace: Trace, start: number, end: number): void {
    if (this.plan) {
      repeats.play(trace, start, end, this.plan, this);
      return;
    }
    const { kinds, addressHigh, addressLow, sizeBytes } = trace;
    for (let at = start; at < end; at++) this.step(kinds[at], addressHigh[at] | 0, addressLow[at] | 0, sizeBytes[at]);
  }

  private control(kind: number, high: number, low: number, size: number): void {
    if (size === 0) repeats.forgetAll();
    else repeats.forget(low);
    for (const port of this.ports) {
      if (kind === Kind.CopyBack) port.copyBack(high, low, size);
      else port.invalidate(high, low, size);
    }
  }
}
