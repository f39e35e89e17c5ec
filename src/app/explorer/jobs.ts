// The work that the page gives to a worker, so that it never waits.

import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import type { WaferMap } from '../../measured/maps/wafer-map.js';
import type { ClockPoint } from '../../model/processor/clocks.js';
import type { Design } from '../../product/design/design.js';
import type { Evaluation } from '../report/evaluation.js';

export interface DesignJob {
  text: string;
  fit?: WaferMapFit;
}

/** A design's answers come in stages, each with more than the last. */
export interface DesignAnswer {
  design: Design;
  evaluation: Evaluation;
  /** For each pool that has a speed, the yield of each grade against its clock. */
  clocks: { pool: string; rows: (ClockPoint & { name: string })[] }[];
}

export interface LotJob {
  files: File[];
  /** What is typed in the fields for maps, by the names of their options. */
  typed: Record<string, string>;
}

export interface LotAnswer {
  maps: WaferMap[];
  fit: WaferMapFit;
}

export interface Failure {
  message: string;
  path?: string;
}

export type Reply<Answer> = { answer?: Answer; failure?: Failure; isLast: boolean };

/** A job that is no longer wanted may go on this long, which is less than it takes to start a worker again. */
const PATIENCE_MS = 250;

const script = URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' }));

/** Runs the latest of the jobs that it is given, and hears only that one's replies. */
export class Runner<Job, Answer> {
  private worker: Worker | undefined;
  private isBusy = false;
  private next: Job | undefined;
  private patience: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly hear: (reply: Reply<Answer>) => void) {}

  run(job: Job): void {
    this.next = job;
    if (!this.isBusy) this.startNext();
    else this.patience ??= setTimeout(() => this.restart(), PATIENCE_MS);
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.startNext();
  }

  private startNext(): void {
    clearTimeout(this.patience);
    const job = this.next;
    [this.patience, this.next, this.isBusy] = [undefined, undefined, job !== undefined];
    if (job === undefined) return;
    this.worker ??= Object.assign(new Worker(script), {
      onmessage: ({ data }: MessageEvent<Reply<Answer>>) => this.receive(data),
      onerror: () =>
        this.receive({
          failure: { message: 'the browser stopped the work, perhaps for want of memory' },
          isLast: true,
        }),
    });
    this.worker.postMessage(job);
  }

  private receive(reply: Reply<Answer>): void {
    const isWanted = this.next === undefined;
    if (reply.isLast) this.startNext();
    if (isWanted) this.hear(reply);
  }
}
