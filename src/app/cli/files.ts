import { createReadStream, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ChipYieldError } from '../../base/checks/error.js';
import { MAX_DESIGN_BYTES } from '../../product/design-file/design-file.js';
import type { Terminal } from './terminal.js';

const FAULTS: Readonly<Record<string, string>> = {
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EEXIST: 'it exists already; give another name, or --force to replace it',
};

export function fileError(name: string, error: unknown, missing = 'there is no such folder'): ChipYieldError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new ChipYieldError('file', `${name}: ${code === 'ENOENT' ? missing : (FAULTS[code] ?? message)}`);
}

export const nameOf = (file: string): string => (file === '-' ? 'standard input' : file);

/** Reads a file, or standard input for `-`. */
export async function readFile(file: string, terminal: Terminal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of file === '-' ? terminal.stdin : createReadStream(file)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_DESIGN_BYTES) break;
    }
  } catch (error) {
    throw fileError(nameOf(file), error, 'there is no such file');
  }
  if (length <= MAX_DESIGN_BYTES) return Buffer.concat(chunks);
  throw new ChipYieldError('file', `${nameOf(file)}: it may hold at most ${MAX_DESIGN_BYTES / 2 ** 20} MiB`);
}

/** Writes a file, or standard output for `-`. Only with `force` does it replace a file. */
export function writeFile(file: string, text: string, force: boolean, terminal: Terminal): void {
  try {
    if (file === '-') terminal.stdout.write(text);
    else writeFileSync(file, text, { flag: force ? 'w' : 'wx' });
  } catch (error) {
    // A part of a new file would stand in the way of the next try.
    if (!force && (error as NodeJS.ErrnoException).syscall === 'write') rmSync(file, { force: true });
    throw fileError(file, error);
  }
}

/** The path of a file of this package, wherever it is installed. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('chip-yield/package.json')), path);
}
