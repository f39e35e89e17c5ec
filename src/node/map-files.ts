import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ChipYieldError, refuse } from '../base/checks/error.js';
import { finiteOrNull } from '../base/checks/numbers.js';
import type { Progress } from '../base/checks/options.js';
import { checkArray, checkObject } from '../base/checks/shapes.js';
import { inOrderOfNames, isHidden } from '../measured/maps/formats/zip.js';
import type { ParseMapOptions } from '../measured/maps/options.js';
import { checkMapParsing, MapReader, PARSE_KEYS } from '../measured/maps/reader.js';
import { MAX_WAFERS, type WaferMap } from '../measured/maps/wafer-map.js';
import { checkReading } from './batches.js';
import { chunksOf, isPath, nameOf } from './source.js';
import { withSource } from './streams.js';
import { unpacked } from './unpack.js';

/** The path or `file:` URL of a file or a folder, or a stream of bytes or text. Files may be compressed. */
export type WaferMapSource = string | URL | AsyncIterable<Uint8Array | string>;

export interface ReadMapOptions extends ParseMapOptions {
  /** Called now and then with the bytes read from all the files, as they are stored. A stream has no `total`. */
  onProgress?: (progress: Progress) => void;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

interface MapFile {
  source: WaferMapSource;
  bytes: number | null;
  isInFolder?: boolean;
}

/** Strings with no line break are the lines of a map, unless they are XML or even pieces of KLARF, which need none. */
function areLines(strings: readonly string[]): boolean {
  const arePieces = strings.length > 2 && strings.slice(1, -1).every(({ length }) => length === strings[0].length);
  return !/^\s*</.test(strings[0]) && !(arePieces && /FileVersion|FileRecord/i.test(strings.join('')));
}

function checkSources(source: WaferMapSource | readonly WaferMapSource[]): readonly WaferMapSource[] {
  const sources: readonly WaferMapSource[] = Array.isArray(source) ? source : [source];
  checkArray('source', sources, 1, MAX_WAFERS);
  for (const [index, one] of sources.entries()) {
    if (isPath(one) || typeof one?.[Symbol.asyncIterator] === 'function') continue;
    const path = sources === source ? `source[${index}]` : 'source';
    refuse(path, one, 'it must be a path, a file: URL or a stream; parseWaferMaps takes text and bytes');
  }
  return sources;
}

/** A folder's own files, with `wafer-2` before `wafer-10`. */
async function filesIn(folder: string | URL): Promise<MapFile[]> {
  const path = typeof folder === 'string' ? folder : fileURLToPath(folder);
  function fail(fault: string, options?: { cause: unknown }): never {
    throw new ChipYieldError('source', `${nameOf(folder)} ${fault}`, options);
  }
  const unreadable = (cause: Error) => fail(`cannot be read: ${cause.message}`, { cause });
  const names = (await readdir(path).catch(unreadable)).filter((name) => !isHidden(name));
  if (names.length > MAX_WAFERS) fail(`holds more than ${MAX_WAFERS} files`);
  const files: MapFile[] = [];
  for (const name of inOrderOfNames(names)) {
    const stats = await stat(join(path, name)).catch(unreadable);
    if (stats.isFile()) files.push({ source: join(path, name), bytes: stats.size, isInFolder: true });
  }
  return files.length > 0 ? files : fail('is a folder with no file of its own');
}

async function filesOf(source: WaferMapSource): Promise<MapFile[]> {
  // A path that cannot be read gets its error when it is opened.
  const stats = isPath(source) ? await stat(source).catch(() => null) : null;
  if (isPath(source) && stats?.isDirectory()) return filesIn(source);
  return [{ source, bytes: stats?.isFile() ? stats.size : null }];
}

async function readAll(sources: readonly WaferMapSource[], options: ReadMapOptions): Promise<WaferMap[]> {
  const files = (await Promise.all(sources.map(filesOf))).flat();
  const total = finiteOrNull(files.reduce((sum, { bytes }) => sum + (bytes ?? NaN), 0));
  const progress: Progress = { done: 0, total };
  const reader = new MapReader('source', options);
  for (const { source, isInFolder } of files) {
    const name = nameOf(source);
    const file = reader.file(name, isInFolder);
    for await (const chunk of unpacked(chunksOf(source, progress, areLines), name, ['zip', 'gzip'])) {
      options.signal?.throwIfAborted();
      file.push(chunk);
      options.onProgress?.({ done: progress.done, total });
    }
    file.finish();
  }
  return reader.finish(sources.length === 1 ? nameOf(sources[0]) : 'source');
}

export function readMapFiles(
  source: WaferMapSource | readonly WaferMapSource[],
  options: ReadMapOptions,
): Promise<WaferMap[]> {
  const sources = checkSources(source);
  checkObject('options', options, [...PARSE_KEYS, 'onProgress', 'signal']);
  checkMapParsing(options);
  checkReading({ onProgress: options.onProgress, signal: options.signal });
  return withSource(source, () => readAll(sources, options), options.signal);
}
