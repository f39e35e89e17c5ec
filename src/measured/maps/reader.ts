// Reads the files of one call, whatever their formats.
import { show } from '../../base/checks/error.js';
import { checkChoice } from '../../base/checks/shapes.js';
import { checkNoZeros, checkTextSize, MAX_TEXT_BYTES, tidyText } from '../../base/text/decode.js';
import { decode } from '../../base/text/encoding.js';
import { BIN_KEYS, checkBins } from './bins.js';
import { type Draft, MapBuilder, mapOf, newTotals, type Totals } from './builder.js';
import { DIE_TABLE } from './formats/die-table.js';
import {
  EXPORT,
  type Format,
  OTHER_FILES,
  STDF,
  TEXT_FORMATS,
  type TextFormat,
  textFormatOf,
  UNREAD_FILES,
} from './formats/formats.js';
import { GzipReader } from './formats/gzip.js';
import { isStdf, StdfReader } from './formats/stdf.js';
import { addRuns, type TestRun } from './formats/stdf-runs.js';
import { filesInZip, MAX_UNPACKED_BYTES } from './formats/zip.js';
import type { ParseMapOptions } from './options.js';
import { checkTableOptions, TABLE_KEYS } from './table/options.js';
import type { WaferMap } from './wafer-map.js';

/** What takes the bytes of one file, in chunks of any size. A chunk may be overwritten afterwards. */
interface FileReader {
  push(chunk: Uint8Array): void;
  finish(): void;
}

const FORMAT_OPTIONS = [...BIN_KEYS, ...TABLE_KEYS, 'repeats'] as const;
export const PARSE_KEYS: readonly string[] = ['format', ...FORMAT_OPTIONS];

/** Enough to know any binary format by. */
const HEAD_BYTES = 8;
const FILES_NAMED = 10;
/** A line whose zeros end it or lie in a field. A lost block of a disk is longer. */
const ZERO_PADDED = /^(?=.{1,255}$)(?:.*[:=].*|[^\0\r\n]*\0+ *)$/gm;

/** Checks the parsing fields of an options object whose keys are already checked. */
export function checkMapParsing(options: ParseMapOptions): void {
  const { format, repeats } = options;
  const formats = [STDF, ...TEXT_FORMATS].map(({ name }) => name);
  if (format !== undefined) checkChoice('options.format', format, formats);
  if (repeats !== undefined) checkChoice('options.repeats', repeats, ['last', 'worst']);
  checkTableOptions(options, DIE_TABLE);
  checkBins(options);
}

/** Gathers a file, and reads it at its end. */
function wholeFile(checkSize: (bytes: number) => void, read: (bytes: Uint8Array) => void): FileReader {
  const chunks: Uint8Array[] = [];
  function finish(): void {
    const bytes = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
    let at = 0;
    for (const chunk of chunks.splice(0)) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    read(bytes);
  }
  return limited({ push: (chunk) => chunks.push(new Uint8Array(chunk)), finish }, checkSize);
}

/** Counts the bytes that reach a `reader`. */
function limited(reader: FileReader, checkSize: (bytes: number) => void): FileReader {
  let size = 0;
  return {
    push(chunk) {
      size += chunk.length;
      checkSize(size);
      reader.push(chunk);
    },
    finish: () => reader.finish(),
  };
}

/** Reads a file with the reader that its first bytes call for. */
function byHead(readerFor: (head: Uint8Array) => FileReader): FileReader {
  const head: number[] = [];
  let reader: FileReader | undefined;
  function begun(): FileReader {
    if (reader) return reader;
    reader = readerFor(Uint8Array.from(head));
    reader.push(Uint8Array.from(head));
    return reader;
  }
  return {
    push(chunk) {
      const forHead = chunk.subarray(0, HEAD_BYTES - head.length);
      head.push(...forHead);
      if (head.length === HEAD_BYTES) begun().push(chunk.subarray(forHead.length));
    },
    finish: () => begun().finish(),
  };
}

/** The text and its format. A prober may pad its fields with zeros; any others show a binary or a damaged file. */
function openText(bytes: Uint8Array, builder: MapBuilder): { text: string; format: TextFormat } {
  const decoded = decode(bytes);
  if (decoded.startsWith('ustar', 257)) builder.fail('it is a tar archive; unpack it first');
  if (!/\S/.test(decoded)) builder.failAsNoMap('it is empty');
  const hasZeros = decoded.includes('\0');
  // biome-ignore lint/suspicious/noControlCharactersInRegex: no text has these
  if (hasZeros && /[\x01-\x08\x0e-\x19]/.test(decoded))
    builder.failAsNoMap(`it is a binary file other than STDF, such as a prober's own map, and is not read; ${EXPORT}`);
  const unpadded = hasZeros ? decoded.replace(ZERO_PADDED, (line) => line.replaceAll('\0', ' ')) : decoded;
  const text = tidyText(unpadded, builder);
  const format = textFormatOf(text, builder);
  // A table has no totals to show that its zeros took the place of no row.
  if (format.name === 'table' && !builder.isNoMap) checkNoZeros(decoded, builder);
  return { text, format };
}

function warnOfTwins(drafts: readonly Draft[]): void {
  const seen = new Set<string>();
  for (const { lot, wafer, warnings } of drafts) {
    const name = `wafer ${show(wafer)} of lot ${show(lot)}`;
    if (lot !== null && wafer !== null && seen.has(name)) {
      warnings.add(
        `The ${name} comes twice, and counts as two wafers, since neither says that it is a retest; if they are one, leave one out.`,
      );
    }
    seen.add(name);
  }
}

function skippedWarning(names: readonly string[]): string {
  if (names.length === 0) return '';
  const more = names.length > FILES_NAMED ? `; and ${names.length - FILES_NAMED} more` : '';
  return `Files that are no wafer maps are skipped: ${names.slice(0, FILES_NAMED).join('; ')}${more}. To see why one is, read it alone.`;
}

export class MapReader {
  private readonly builders = new Set<MapBuilder>();
  /** The files that are no maps, each with its refusal. */
  private readonly skipped: [name: string, refusal: Error][] = [];
  private readonly runs: TestRun[] = [];
  private readonly formats = new Set<Format>();
  private readonly totals: Totals;

  /** `path` is that of the argument, for errors. The `options` are checked. */
  constructor(
    private readonly path: string,
    private readonly options: ParseMapOptions,
  ) {
    this.totals = newTotals(options);
  }

  private readText(bytes: Uint8Array, builder: MapBuilder): void {
    const { text, format } = openText(bytes, builder);
    format.read(text, builder);
    builder.place = null;
    if (builder.drafts.every(({ dies, unlistedDies }) => dies.size === 0 && !unlistedDies))
      builder.fail('it holds no tested die');
    this.formats.add(format);
  }

  private readZip(bytes: Uint8Array, archive: MapBuilder, isInArchive: boolean): void {
    // Only its list of files tells a workbook from an archive.
    const files = filesInZip(bytes, archive);
    if (isInArchive) archive.fail('it is an archive within an archive; unpack it first');
    for (const [name, content] of files) {
      const file = this.begin(`${archive.name}, ${show(name)}`, true, true);
      file.push(content);
      file.finish();
    }
  }

  private readerFor(head: Uint8Array, builder: MapBuilder, isInArchive: boolean, isInGzip = false): FileReader {
    const hex = Array.from(head, (byte) => byte.toString(16).padStart(2, '0')).join('');
    for (const [mark, fault] of UNREAD_FILES) if (mark.test(hex)) builder.fail(fault);
    for (const [mark, fault] of OTHER_FILES) if (mark.test(hex)) builder.failAsNoMap(fault);
    if (hex.startsWith('1f8b')) {
      if (isInGzip) builder.fail('it is compressed with gzip twice; unpack it first');
      const content = byHead((inner) => this.readerFor(inner, builder, isInArchive, true));
      const tooLarge = `it unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MiB; unpack the archive first`;
      const checkSize = (size: number) => isInArchive && size > MAX_UNPACKED_BYTES && builder.fail(tooLarge);
      return new GzipReader(limited(content, checkSize), builder);
    }
    if (/^504b0(?:304|506)/.test(hex)) {
      const tooLarge = `a zip archive may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB; unpack it first`;
      return wholeFile(
        (size) => size > MAX_TEXT_BYTES && builder.fail(tooLarge),
        (bytes) => this.readZip(bytes, builder, isInArchive),
      );
    }
    const { format } = this.options;
    if (isStdf(head) && (format ?? STDF.name) === STDF.name) {
      this.formats.add(STDF);
      return new StdfReader(head, builder, this.runs);
    }
    if (format === STDF.name) builder.failAsNoMap('it is not STDF, which begins with a File Attributes Record');
    return wholeFile(
      (size) => checkTextSize(size, builder),
      (bytes) => this.readText(bytes, builder),
    );
  }

  private begin(name: string, mayBeNoMap: boolean, isInArchive: boolean): FileReader {
    const builder = new MapBuilder(this.path, name, this.options, this.totals);
    this.builders.add(builder);
    const reader = byHead((head) => this.readerFor(head, builder, isInArchive));
    const attempt = (read: () => void): void => {
      try {
        if (this.builders.has(builder)) read();
      } catch (error) {
        if (!mayBeNoMap || !builder.isNoMap) throw error;
        this.builders.delete(builder);
        this.skipped.push([name, error as Error]);
      }
    };
    return { push: (chunk) => attempt(() => reader.push(chunk)), finish: () => attempt(() => reader.finish()) };
  }

  /**
   * Begins a file, which messages call `name`. It may be gzip or a zip. One that `mayBeNoMap`, as in a lot's folder, is
   * skipped with a warning if it is none.
   */
  file(name: string, mayBeNoMap = false): FileReader {
    return this.begin(name, mayBeNoMap, false);
  }

  /** The maps of all the files, which messages call `name`. */
  finish(name: string): WaferMap[] {
    addRuns(this.runs);
    const drafts = [...this.builders].flatMap((builder) => builder.finish());
    if (drafts.length === 0 && this.skipped.length > 0) throw this.skipped[0][1];
    const all = new MapBuilder(this.path, name, this.options, this.totals);
    // One wafer with no good die is believed, if others of the lot have some.
    all.checkSomeGood(drafts);
    warnOfTwins(drafts);
    const formats = [...this.formats];
    const isUsed = (key: keyof ParseMapOptions): boolean => formats.some(({ uses }) => uses.includes(key));
    const read = formats.map((format) => format.name).join(' and ');
    const warnings = [
      ...FORMAT_OPTIONS.filter((key) => this.options[key] !== undefined && !isUsed(key)).map(
        (key) => `options.${key} changes nothing, since the format ${read} has no use for it.`,
      ),
      all.unmetBinsWarning(BIN_KEYS.filter(isUsed)),
      skippedWarning(this.skipped.map(([file]) => file)),
    ];
    for (const draft of drafts) for (const warning of warnings) draft.warnings.add(warning);
    return drafts.map(mapOf);
  }
}
