// Reads the files of one call, whatever their formats.
import { show } from '../../base/checks/error.js';
import { checkChoice } from '../../base/checks/shapes.js';
import { checkTextSize, decodeText, MAX_TEXT_BYTES } from '../../base/text/decode.js';
import { decode } from '../../base/text/encoding.js';
import { BIN_KEYS, checkBins } from './bins.js';
import { type Draft, MapBuilder, mapOf } from './builder.js';
import { DIE_TABLE } from './formats/die-table.js';
import { EXPORT, type Format, OTHER_FILES, STDF, TEXT_FORMATS, textFormatOf } from './formats/formats.js';
import { isStdf, StdfReader } from './formats/stdf.js';
import { addRuns, type TestRun } from './formats/stdf-runs.js';
import { filesInZip, unpackInto } from './formats/zip.js';
import type { ParseMapOptions } from './options.js';
import { checkTableOptions, TABLE_KEYS } from './table/options.js';
import type { WaferMap } from './wafer-map.js';

/** What takes the bytes of one file, in chunks of any size. A chunk may be overwritten afterwards. */
export interface FileReader {
  push(chunk: Uint8Array): void;
  finish(): void;
}

const FORMAT_OPTIONS = [...BIN_KEYS, ...TABLE_KEYS, 'repeats'] as const;
export const PARSE_KEYS: readonly string[] = ['format', ...FORMAT_OPTIONS];

/** Enough to know any binary format by. */
const HEAD_BYTES = 8;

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
  let size = 0;
  return {
    push(chunk) {
      size += chunk.length;
      checkSize(size);
      chunks.push(new Uint8Array(chunk));
    },
    finish() {
      const bytes = new Uint8Array(size);
      let at = 0;
      for (const chunk of chunks.splice(0)) {
        bytes.set(chunk, at);
        at += chunk.length;
      }
      read(bytes);
    },
  };
}

/** A text that is damaged has lines before its first zero. */
function isBinary(bytes: Uint8Array): boolean {
  const zero = decode(bytes).includes('\0') ? bytes.indexOf(0) : -1;
  return (
    zero >= 0 &&
    bytes.some(Boolean) &&
    bytes.subarray(0, zero).filter((byte) => byte === 0x0a || byte === 0x0d).length < 2
  );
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

export class MapReader {
  private readonly builders: MapBuilder[] = [];
  private readonly runs: TestRun[] = [];
  private readonly formats = new Set<Format>();
  private readonly totals = { wafers: 0, dies: 0 };

  /** `path` is that of the argument, for errors. The `options` are checked. */
  constructor(
    private readonly path: string,
    private readonly options: ParseMapOptions,
  ) {}

  private readText(bytes: Uint8Array, builder: MapBuilder): void {
    if (isBinary(bytes))
      builder.fail(`it is a binary file other than STDF, such as a prober's own map, and is not read; ${EXPORT}`);
    const text = decodeText(bytes, builder);
    const format = textFormatOf(text, builder);
    this.formats.add(format);
    format.read(text, builder);
    builder.place = null;
    if (builder.drafts.every(({ dies, unlistedDies }) => dies.size === 0 && !unlistedDies))
      builder.fail('it holds no tested die');
  }

  private readZip(bytes: Uint8Array, archive: MapBuilder): void {
    for (const [name, content] of filesInZip(bytes, archive)) {
      const builder = this.builderOf(`${archive.name}, ${show(name)}`);
      const reader = this.fileOf(builder, true);
      unpackInto(content, reader.push, builder);
      reader.finish();
    }
  }

  private readerFor(head: Uint8Array, builder: MapBuilder, isInArchive: boolean): FileReader {
    const hex = Array.from(head, (byte) => byte.toString(16).padStart(2, '0')).join('');
    for (const [mark, fault] of OTHER_FILES) if (mark.test(hex)) builder.fail(fault);
    if (/^504b0(?:304|506)/.test(hex)) {
      if (isInArchive) builder.fail('it is an archive or a workbook within an archive; unpack it first');
      const tooLarge = `a zip archive may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB; unpack it first`;
      return wholeFile(
        (size) => size > MAX_TEXT_BYTES && builder.fail(tooLarge),
        (bytes) => this.readZip(bytes, builder),
      );
    }
    const { format } = this.options;
    if (format === undefined ? !isStdf(head) : format !== STDF.name) {
      return wholeFile(
        (size) => checkTextSize(size, builder),
        (bytes) => this.readText(bytes, builder),
      );
    }
    this.formats.add(STDF);
    return new StdfReader(head, builder, this.runs);
  }

  private builderOf(name: string): MapBuilder {
    const builder = new MapBuilder(this.path, name, this.options, this.totals);
    this.builders.push(builder);
    return builder;
  }

  private fileOf(builder: MapBuilder, isInArchive: boolean): FileReader {
    const head: number[] = [];
    let reader: FileReader | undefined;
    const begun = (): FileReader => {
      if (reader) return reader;
      reader = this.readerFor(Uint8Array.from(head), builder, isInArchive);
      reader.push(Uint8Array.from(head));
      return reader;
    };
    return {
      push(chunk) {
        const forHead = chunk.subarray(0, HEAD_BYTES - head.length);
        head.push(...forHead);
        if (head.length === HEAD_BYTES) begun().push(chunk.subarray(forHead.length));
      },
      finish: () => begun().finish(),
    };
  }

  /** Begins a file, which messages call `name`. */
  file(name: string): FileReader {
    return this.fileOf(this.builderOf(name), false);
  }

  /** The maps of all the files, which messages call `name`. */
  finish(name: string): WaferMap[] {
    addRuns(this.runs);
    const drafts = this.builders.flatMap((builder) => builder.finish());
    // One wafer with no good die is believed, if others of the lot have some.
    new MapBuilder(this.path, name, this.options).checkSomeGood(drafts);
    warnOfTwins(drafts);
    const formats = [...this.formats];
    for (const key of FORMAT_OPTIONS) {
      if (this.options[key] === undefined || formats.some(({ uses }) => uses.includes(key))) continue;
      const read = formats.map((format) => format.name).join(' and ');
      for (const { warnings } of drafts)
        warnings.add(`options.${key} changes nothing, since the format ${read} has no use for it.`);
    }
    return drafts.map(mapOf);
  }
}
