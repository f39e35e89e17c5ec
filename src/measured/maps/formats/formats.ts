// The formats of wafer maps, and the files that are often given in their place.
import type { MapBuilder } from '../builder.js';
import type { ParseMapOptions, WaferMapFormat } from '../options.js';
import { missingColumns, readDieTable } from './die-table.js';
import { checkNoGrid, isHeadedGrid, readHeadedGrid } from './headed-grid.js';
import { isKlarf, readKlarf } from './klarf.js';
import { isE142, isG85, readE142, readG85 } from './semi-xml.js';
import { isSinf, readSinf } from './sinf.js';

export interface Format {
  name: WaferMapFormat;
  /** The options that bear on it. */
  uses: readonly (keyof ParseMapOptions)[];
}

export interface TextFormat extends Format {
  /** `head` is the start of the `text`. */
  detects(head: string, text: string, builder: MapBuilder): boolean;
  read(text: string, builder: MapBuilder): void;
}

const BINS = ['goodBins', 'skipBins'] as const;
const HEAD_CHARACTERS = 2 ** 16;

export const STDF: Format = { name: 'stdf', uses: [...BINS, 'repeats'] };

const TABLE: TextFormat = {
  name: 'table',
  uses: [...BINS, 'columns', 'where', 'repeats'],
  detects: (_, text, builder) => missingColumns(text, builder) === 0,
  read: readDieTable,
};

const GRID: TextFormat = {
  name: 'grid',
  uses: BINS,
  detects: (_, text, { options }) => isHeadedGrid(text, options),
  read: readHeadedGrid,
};

/** The first that detects a text reads it. */
export const TEXT_FORMATS: readonly TextFormat[] = [
  { name: 'klarf', uses: [], detects: isKlarf, read: readKlarf },
  { name: 'sinf', uses: BINS, detects: isSinf, read: readSinf },
  { name: 'e142', uses: BINS, detects: isE142, read: readE142 },
  { name: 'g85', uses: BINS, detects: isG85, read: readG85 },
  TABLE,
  GRID,
];

const UNPACK = 'unpack it first, or give it to readWaferMaps in chip-yield/node';
export const EXPORT = 'export the map as STDF, SINF, KLARF, SEMI XML or a table';

/** Files that may hold maps, but are not read, by their first bytes in hexadecimal. */
export const UNREAD_FILES: readonly [RegExp, string][] = [
  [/^fd377a585a/, `it is compressed with xz; ${UNPACK}`],
  [/^28b52ffd/, `it is compressed with zstd; ${UNPACK}`],
  [/^425a683.3141/, 'it is compressed with bzip2; unpack it first'],
  [/^(?:377abcaf271c|526172211a07)/, 'it is a 7z or RAR archive; unpack it first'],
  [/^4641523a41/, 'it is ATDF; convert it to STDF'],
];

/** Files that are no maps, likewise. */
export const OTHER_FILES: readonly [RegExp, string][] = [
  [/^d0cf11e0/, 'it is an Excel workbook; save the sheet as CSV'],
  [/^255044462d/, `it is a PDF document; ${EXPORT}`],
  [/^(?:89504e47|ffd8ff|47494638|49492a00|4d4d002a)/, `it is a picture; ${EXPORT}`],
  [
    /^(?:50415231|934e554d5059|89484446|800[2-5])/,
    'it is a Parquet, NumPy, HDF5 or pickle file; save its table as CSV',
  ],
];

/** Texts that are no maps, by how they begin. */
const OTHER_TEXTS: readonly [RegExp, string][] = [
  [/^\s*<(?:[?!]|([a-z][\w:]*)[\s>][\s\S]*<\/\1>\s*$)/i, `it is XML or HTML, but not SEMI G85 or E142; ${EXPORT}`],
  [/^(?:\s*\/[/*][^{]*)?\s*\{[\s\S]*\bprocessor"?\s*:/, 'it is a design file, and no wafer map'],
  [
    /^\s*(?:\[\s*[[{]|\{\s*")/,
    'it is JSON; maps that were stored so need only JSON.parse, and rows of bins go to waferMapFromGrid',
  ],
  [
    /^(?=.{0,99}\b(?:array|macro|bank|inst|[bs]ram|word.?line))(?=.{0,99}(?:row|word.?line))(?=.{0,99}(?:col|bit.?line)).*\n\s*\d/im,
    'it is a fail bitmap, and no wafer map; parseFailingCells reads it',
  ],
];

/** The format of a text. One that has none is refused as what it is, or left to a reader that says what is missing. */
export function textFormatOf(text: string, builder: MapBuilder): TextFormat {
  const head = text.slice(0, HEAD_CHARACTERS);
  const forced = TEXT_FORMATS.find(({ name }) => name === builder.options.format);
  const found = [forced ?? [], TEXT_FORMATS].flat().find(({ detects }) => detects(head, text, builder));
  if (found) return forced ?? found;
  const fault = OTHER_TEXTS.find(([mark]) => mark.test(head))?.[1];
  if (fault && !forced) builder.failAsNoMap(fault);
  // A table that lacks only one column is a map whose column must be named.
  if (!fault && missingColumns(text, builder) === 1) return forced ?? TABLE;
  if (forced === GRID) return GRID;
  if (!forced) checkNoGrid(text, builder);
  builder.isNoMap = true;
  return forced ?? TABLE;
}
