import type { Progress } from '../../base/checks/options.js';
import { printable } from '../report/table.js';

/** The streams of the command. */
export interface Terminal {
  stdin: AsyncIterable<Uint8Array>;
  stdout: { write(text: string): unknown };
  stderr: { write(text: string): unknown; isTTY?: boolean };
}

/** Quick work shows nothing. */
const FIRST_DELAY_MS = 400;
const REFRESH_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Runs `work`. If it takes long and a person is watching, one line shows its progress, and is erased at the end. */
export async function withProgress<Result>(
  { stderr }: Terminal,
  label: string,
  work: (onProgress: (progress: Progress, step?: string) => void) => Result | Promise<Result>,
): Promise<Result> {
  let due = performance.now() + FIRST_DELAY_MS;
  let shown = false;
  try {
    return await work(({ done, total }, step = label) => {
      if (!stderr.isTTY || performance.now() < due) return;
      stderr.write(`${ERASE_LINE}${step}… ${total ? `${Math.floor((100 * done) / total)} %` : ''}`);
      due = performance.now() + REFRESH_MS;
      shown = true;
    });
  } finally {
    if (shown) stderr.write(ERASE_LINE);
  }
}

/** JSON leaves some control codes as they are. Spelt out, they read back the same, and cannot drive a terminal. */
export function jsonOf(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(printable).join('\n')}\n`;
}
