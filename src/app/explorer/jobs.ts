// The work that the page gives to workers, so that it never waits.
import type { Reply, Work } from './worker.js';

export type Job<Kind extends keyof Work> = Parameters<Work[Kind]>[0];
export type Answer<Kind extends keyof Work> = ReturnType<Work[Kind]> extends AsyncIterable<infer One> ? One : never;

/** A job may hold up a later one this long. Its answer is still worth showing, and a new worker starts cold. */
const PATIENCE_MS = 1000;

const script = URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' }));

/** One worker, for one kind of job. Of the jobs that come while it is busy, it runs only the latest. */
export class Runner<Kind extends keyof Work> {
  private worker: Worker | undefined;
  private running: Job<Kind> | undefined;
  private next: Job<Kind> | undefined;
  private patience: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly kind: Kind,
    private readonly hear: (reply: Reply<Answer<Kind>>, job: Job<Kind>) => void,
  ) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  run(job: Job<Kind>): void {
    this.next = job;
    if (!this.isBusy) this.startNext();
    else this.patience ??= setTimeout(() => this.restart(this.next), PATIENCE_MS);
  }

  /** Drops what is under way, and runs `job` if there is one. */
  restart(job?: Job<Kind>): void {
    if (this.isBusy && this.worker) {
      this.worker.onmessage = null;
      this.worker.terminate();
      this.worker = undefined;
    }
    this.next = job;
    this.startNext();
  }

  private startNext(): void {
    clearTimeout(this.patience);
    [this.running, this.next, this.patience] = [this.next, undefined, undefined];
    if (this.running === undefined) return;
    const failure = { message: 'the browser stopped the work, perhaps for want of memory' };
    this.worker ??= Object.assign(new Worker(script), {
      onmessage: ({ data }: MessageEvent<Reply<Answer<Kind>>>) => this.receive(data),
      onerror: () => this.receive({ failure, isLast: true }),
    });
    this.worker.postMessage({ kind: this.kind, job: this.running });
  }

  private receive(reply: Reply<Answer<Kind>>): void {
    const job = this.running as Job<Kind>;
    if (reply.isLast) this.startNext();
    this.hear(reply, job);
  }
}
