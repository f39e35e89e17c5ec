import { checkChoice } from '../checks/shapes.js';
import { utf8Converter } from '../text/encoding.js';
import { BIN_KEYS, checkBins, type TesterBinOptions } from './bins.js';
import type { MapBuilder } from './builder.js';
import { DIE_TABLE, type MapColumns, readTable } from './formats/die-table.js';
import { isKlarf, readKlarf } from './formats/klarf.js';
import { isSinf, readSinf } from './formats/sinf.js';
import { isStdf, StdfReader } from './formats/stdf.js';
import { checkTableOptions } from './table/options.js';
import type { WaferMap } from './wafer-map.js';

/** A format of wafer-map files. */
export type WaferMapFormat = 'table' | 'sinf' | 'stdf' | 'klarf';

export interface ParseMapOptions extends TesterBinOptions {
  /** Found from the content by default. */
  format?: WaferMapFormat;
  /** For a table whose headers are not the usual ones. */
  columns?: MapColumns;
}

/** What takes the bytes of one format. */
interface FormatReader {
  push(chunk: Uint8Array): void;
  finish(): void;
}

export const PARSE_KEYS: readonly string[] = ['format', 'columns', ...BIN_KEYS];

const FORMATS: readonly WaferMapFormat[] = ['table', 'sinf', 'stdf', 'klarf'];
const MAX_TEXT_BYTES = 2 ** 28;
/** Enough to know any binary format by. */
const HEAD_BYTES = 8;
const DETECTION_CHARACTERS = 2 ** 16;
const UNPACK = 'unpack it first, or give it to readWaferMaps in chip-yield/node';
/** Files that are often given by mistake, by their first bytes in hexadecimal. */
const OTHER_FILES: readonly [RegExp, string][] = [
  [/^1f8b/, `it is compressed with gzip; ${UNPACK}`],
  [/^fd377a585a/, `it is compressed with xz; ${UNPACK}`],
  [/^28b52ffd/, `it is compressed with zstd; ${UNPACK}`],
  [/^425a683.3141/, 'it is compressed with bzip2; unpack it first'],
  [/^504b0304/, 'it is a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  [/^d0cf11e0/, 'it is an Excel workbook; save the sheet as CSV'],
  [/^4641523a41/, 'it is ATDF; convert it to STDF'],
];

/** Checks the parsing fields of an options object whose keys are already checked. */
export function checkMapParsing(options: ParseMapOptions): void {
  const { format } = options;
  if (format !== undefined) checkChoice('options.format', format, FORMATS);
  checkTableOptions(options, DIE_TABLE);
  checkBins(options);
}

/** Gathers a text, and reads it at its end. */
function textReader(head: Uint8Array, builder: MapBuilder, options: ParseMapOptions): FormatReader {
  const toUtf8 = utf8Converter(head);
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  function push(chunk?: Uint8Array): void {
    bytes += chunk?.length ?? 0;
    if (bytes > MAX_TEXT_BYTES) builder.fail(`a text may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB`);
    const piece = decoder.decode(toUtf8(chunk), { stream: chunk !== undefined });
    if (piece.includes('\0')) builder.fail('it is not STDF, and its zero bytes show that it is damaged or not text');
    text += piece;
  }
  function finish(): void {
    push();
    // DOS ends a text with Ctrl-Z.
    if (text.endsWith('\x1a')) text = text.slice(0, -1);
    text = text.replace(/\r{0,2}\n|\r/g, '\n');
    if (!/\S/.test(text)) builder.fail('it is empty');
    const start = text.slice(0, DETECTION_CHARACTERS);
    const format = options.format ?? (isKlarf(start) ? 'klarf' : isSinf(start) ? 'sinf' : 'table');
    if (format === 'klarf') readKlarf(text, builder);
    else if (format === 'sinf') readSinf(text, builder, options);
    else readTable(text, builder, options);
  }
  return { push, finish };
}

/** Reads the maps of one file, whose bytes may come in chunks of any size. */
export class MapReader {
  private head: number[] = [];
  private reader: FormatReader | null = null;

  constructor(
    private readonly builder: MapBuilder,
    private readonly options: ParseMapOptions,
  ) {}

  private begin(): FormatReader {
    const { builder, options } = this;
    const head = Uint8Array.from(this.head);
    const hex = this.head.map((byte) => byte.toString(16).padStart(2, '0')).join('');
    for (const [mark, fault] of OTHER_FILES) if (mark.test(hex)) builder.fail(fault);
    const binary = options.format === undefined ? isStdf(head) : options.format === 'stdf';
    this.reader = binary ? new StdfReader(head, builder, options) : textReader(head, builder, options);
    this.reader.push(head);
    return this.reader;
  }

  push(chunk: Uint8Array): void {
    const forHead = chunk.subarray(0, HEAD_BYTES - this.head.length);
    this.head.push(...forHead);
    if (this.head.length === HEAD_BYTES) (this.reader ?? this.begin()).push(chunk.subarray(forHead.length));
  }

  finish(): WaferMap[] {
    (this.reader ?? this.begin()).finish();
    return this.builder.finish();
  }
}
