import { Gunzip, type UnzipFileInfo, unzipSync } from 'fflate';
import { show } from '../../../base/checks/error.js';
import { MAX_TEXT_BYTES } from '../../../base/text/decode.js';
import type { Input } from '../../../base/text/input.js';
import { MAX_WAFERS } from '../wafer-map.js';

const MAX_UNPACKED_BYTES = 4 * MAX_TEXT_BYTES;
/** Packed bytes go to the unpacker so many at a time, which bounds what they can unpack to. */
const GZIP_STEP = 2 ** 14;
/** What systems and editors leave in a folder. */
const HIDDEN = /^\.|^~\$|^(?:thumbs\.db|desktop\.ini|__MACOSX)$/i;

export function isHidden(name: string): boolean {
  return HIDDEN.test(name);
}

/** Sorts `wafer-2` before `wafer-10`. */
export function inOrderOfNames(names: readonly string[]): string[] {
  return names.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc;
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
export function filesInZip(zip: Uint8Array, input: Input): [name: string, bytes: Uint8Array][] {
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
    input.fail('it is a workbook or a document; save the sheet as CSV');
  }
  const isWanted = ({ name }: UnzipFileInfo): boolean =>
    !/[/\\]$/.test(name) && !name.split(/[/\\]/).some((part) => !/^\.+$/.test(part) && isHidden(part));
  const wanted = listed.filter(isWanted);
  if (wanted.length === 0) input.fail('it is a zip archive with no file');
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

/** Gives `take` the content of a file from an archive, which is unpacked if it is gzip. */
export function unpackInto(bytes: Uint8Array, take: (chunk: Uint8Array) => void, input: Input): void {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) {
    take(bytes);
    return;
  }
  const chunks: Uint8Array[] = [];
  const gunzip = new Gunzip((chunk) => chunks.push(chunk));
  for (let at = 0, size = 0; at < bytes.length; at += GZIP_STEP) {
    try {
      gunzip.push(bytes.subarray(at, at + GZIP_STEP), at + GZIP_STEP >= bytes.length);
    } catch (error) {
      input.fail(`it is a truncated or damaged gzip file: ${(error as Error).message}`);
    }
    for (const chunk of chunks.splice(0)) {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES)
        input.fail(`it unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MiB; unpack the archive first`);
      take(chunk);
    }
  }
}
