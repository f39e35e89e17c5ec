import { type UnzipFileInfo, unzipSync } from 'fflate';
import { show } from '../../../base/checks/error.js';
import { MAX_TEXT_BYTES } from '../../../base/text/decode.js';
import type { MapBuilder } from '../builder.js';
import { MAX_WAFERS } from '../wafer-map.js';
import { crc32 } from './gzip.js';

export const MAX_UNPACKED_BYTES = 4 * MAX_TEXT_BYTES;
/** What systems and editors leave in a folder. */
const HIDDEN = /^\.|^~\$|^(?:thumbs\.db|desktop\.ini|__MACOSX)$/i;

export function isHidden(name: string): boolean {
  return HIDDEN.test(name);
}

/** Sorts `wafer-2` before `wafer-10`. */
export function inOrderOfNames(names: readonly string[]): string[] {
  return names.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}

/** The checksums in an archive's directory, which fflate neither checks nor gives. */
function checksumsIn(zip: Uint8Array): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const sums = new Set<number>();
  for (let at = zip.indexOf(0x50); at >= 0 && at + 20 <= zip.length; at = zip.indexOf(0x50, at + 1)) {
    if (view.getUint32(at) === 0x504b0102) sums.add(view.getInt32(at + 16, true));
  }
  return sums;
}

/** The files of an archive, at any depth, in the order of their names. Hidden ones are left out. */
export function filesInZip(zip: Uint8Array, input: MapBuilder): [name: string, bytes: Uint8Array][] {
  function unzipped(filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
    try {
      return unzipSync(zip, { filter });
    } catch (error) {
      return input.fail(`it is a zip archive that is truncated, damaged or locked: ${(error as Error).message}`);
    }
  }
  const listed: UnzipFileInfo[] = [];
  unzipped((file) => {
    if (listed.push(file) > 10 * MAX_WAFERS) throw new Error('it lists too many files');
    return false;
  });
  if (listed.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype')) {
    input.failAsNoMap('it is a workbook or a document; save the sheet as CSV');
  }
  const isWanted = ({ name }: UnzipFileInfo): boolean =>
    !/[/\\]$/.test(name) && !name.split(/[/\\]/).some((part) => !/^\.+$/.test(part) && isHidden(part));
  const wanted = listed.filter(isWanted);
  if (wanted.length === 0) input.failAsNoMap('it is a zip archive with no file');
  if (wanted.length > MAX_WAFERS) input.fail(`a zip archive may hold at most ${MAX_WAFERS} files`);
  const sizes = wanted.map(({ size, originalSize }) => Math.max(size, originalSize));
  if (Math.max(...sizes) > MAX_TEXT_BYTES || sizes.reduce((sum, size) => sum + size) > MAX_UNPACKED_BYTES) {
    const [each, all] = [MAX_TEXT_BYTES, MAX_UNPACKED_BYTES].map((bytes) => `${bytes / 2 ** 20} MiB`);
    input.fail(`a zip archive may unpack to at most ${all}, and ${each} in a file; unpack it first`);
  }
  const files = unzipped(isWanted);
  const names = inOrderOfNames(Object.keys(files));
  if (names.length < wanted.length) input.fail('two files of the zip archive have the same name');
  const checksums = checksumsIn(zip);
  const damaged = names.find((name) => !checksums.has(crc32(files[name])));
  if (damaged) input.fail(`${show(damaged)} in the zip archive is damaged or locked: its checksum is wrong`);
  return names.map((name) => [name, files[name]]);
}
