import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { ChipYieldError, refuse } from '../base/checks/error.js';
import type { Progress } from '../base/checks/options.js';
import { bytesOf } from '../base/text/encoding.js';
import { checkWholeStream, isLineReader, itemsOf } from './streams.js';

/** A file's path or `file:` URL, or a stream of bytes, text or lines, such as `process.stdin`. It may be gzip, xz or zstd. */
export type TraceSource = string | URL | AsyncIterable<Uint8Array | string>;

/** Chunks of bytes. A chunk may be overwritten once the next one is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

/** Whether strings, none of which has a line break, are lines and not the pieces of one. */
type LineTest = (strings: readonly string[]) => boolean;

const READ_BYTES = 2 ** 20;
/** Strings are held until they have this many characters, which is more than a line may. */
const HELD_CHARACTERS = 2 ** 16;

export function isPath(source: unknown): source is string | URL {
  return typeof source === 'string' || source instanceof URL;
}

export function checkSource(source: TraceSource): void {
  if (!isPath(source) && typeof source?.[Symbol.asyncIterator] !== 'function') {
    refuse('source', source, 'it must be a path, a file: URL or a stream; parseTrace takes text and bytes');
  }
}

/** What messages call the source. */
export function nameOf(source: TraceSource): string {
  return isPath(source) ? `source ${JSON.stringify(String(source).slice(-200))}` : 'source';
}

/** The base name of the source's file, which a file's stream knows too. */
export function fileNameOf(source: TraceSource): string | undefined {
  const path = isPath(source) ? source : (source as { path?: unknown }).path;
  return typeof path === 'string' || path instanceof URL ? basename(String(path)) : undefined;
}

/** Reads into two buffers in turn, so that the disk works while the caller does, and no garbage is left. */
async function* fileChunks(path: string | URL, progress: Progress): Chunks {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (stats.isFile()) progress.total = stats.size;
    const buffers = [new Uint8Array(READ_BYTES), new Uint8Array(READ_BYTES)];
    const read = (turn: number) => file.read(buffers[turn % 2], 0, READ_BYTES, null);
    for (let turn = 1, next = read(0); ; turn++) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) return;
      next = read(turn);
      // A failure is met at the next await, or not at all if the caller stops first.
      next.catch(() => {});
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** Gives a stream of lines its line breaks back. Any other stream passes as it is. */
async function* withLineBreaks(
  items: AsyncIterable<unknown>,
  areLines: true | LineTest = () => false,
): AsyncIterable<unknown> {
  let isLines = areLines === true ? true : undefined;
  let held: string[] = [];
  let heldLength = 0;
  function release(): string {
    isLines ??= held.length > 1 && (areLines as LineTest)(held);
    const text = isLines ? `${held.join('\n')}\n` : held.join('');
    held = [];
    heldLength = 0;
    return text;
  }

  for await (const item of items) {
    if (typeof item === 'string' && (isLines ?? !/[\n\r]/.test(item))) {
      held.push(item);
      heldLength += item.length + 1;
      if (heldLength > HELD_CHARACTERS) yield release();
    } else {
      isLines ??= false;
      if (held.length > 0) yield release();
      yield item;
    }
  }
  if (held.length > 0) yield release();
}

/** The source's bytes as they are stored, counted in `progress`. `areLines` judges strings that have no line break. */
export async function* chunksOf(source: TraceSource, progress: Progress, areLines?: LineTest): Chunks {
  try {
    const items = isPath(source)
      ? fileChunks(source, progress)
      : withLineBreaks(itemsOf(source), isLineReader(source) || areLines);
    for await (const chunk of items) {
      const bytes = bytesOf(chunk);
      if (!bytes) throw new TypeError('a stream must give bytes or text');
      progress.done += bytes.length;
      yield bytes;
    }
    if (!isPath(source)) checkWholeStream(source);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new ChipYieldError('source', `${nameOf(source)} cannot be read: ${reason}`, { cause });
  }
}
