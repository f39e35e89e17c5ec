import type { LevelName } from '../../model/cache/misses.js';
import { type CachesByName, depthBehind } from '../simulator/hierarchy.js';
import type { Port } from '../simulator/port.js';
import { type Part, Replay } from '../simulator/replay.js';
import { Simulation } from '../simulator/simulation.js';
import { TraceBuilder } from '../traces/builder.js';
import { Kind, type Trace } from '../traces/trace.js';

/** The references that one cache sees. */
export interface Stream {
  trace: Trace;
  part: Part;
  warmup: number;
}

/** The part of a trace that reaches a cache, by way of any above it. */
export function partOf(name: LevelName): Part {
  return name === 'l1i' ? 'instructions' : name === 'l1d' ? 'data' : 'all';
}

/** A replay into a last-level cache. */
export function replayInto(target: Port, part: Part, warmup: number): Replay {
  return new Replay({ instructions: target, data: target }, [], part, warmup);
}

/** Plays the stream into a last-level cache, and returns that. */
export function play<Target extends Port>({ trace, part, warmup }: Stream, target: Target): Target {
  replayInto(target, part, warmup).feed(trace);
  return target;
}

/** Keeps what is sent to it. */
export class Recorder implements Port {
  private readonly builder: TraceBuilder;
  private warmup = 0;

  /** `path` is the argument to blame if there is too much to keep. */
  constructor(path: string) {
    this.builder = new TraceBuilder(path);
  }

  get stream(): Stream {
    return { trace: this.builder.view(), part: 'all', warmup: this.warmup };
  }

  access(kind: number, high: number, low: number, size: number): void {
    this.builder.add(kind, high, low, size);
  }

  copyBack(high: number, low: number, size: number): void {
    this.builder.add(Kind.CopyBack, high, low, size);
  }

  invalidate(high: number, low: number, size: number): void {
    this.builder.add(Kind.Invalidate, high, low, size);
  }

  resetCounts(): void {
    this.warmup = this.builder.length;
  }
}

/**
 * Plays the stream through `caches`, and what they send down into `target`, which does not affect them. Returns that.
 */
export function playBehind<Target extends Port>(
  { trace, part, warmup }: Stream,
  caches: CachesByName,
  seed: number,
  target: Target,
): Target {
  const taps: Port[][] = [];
  taps[depthBehind(caches)] = [target];
  const simulation = new Simulation(caches, { warmupReferences: warmup, seed }, { part, taps });
  simulation.feed(trace);
  simulation.finish();
  return target;
}
