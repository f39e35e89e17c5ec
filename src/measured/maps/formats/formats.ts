// The formats of wafer maps, and the files that are often given in their place.
import type { MapBuilder } from '../builder.js';
import type { ParseMapOptions, WaferMapFormat } from '../options.js';
import { isDieTable, readDieTable } from './die-table.js';
import { isHeadedGrid, readHeadedGrid } from './headed-grid.js';
import { isKlarf, readKlarf } from './klarf.js';
import { isE142, isG85, isXml, readE142, readG85 } from './semi-xml.js';
import { isSinf, readSinf } from './sinf.js';

export interface Format {
  name: WaferMapFormat;
  /** The options that bear on it. */
  uses: readonly (keyof ParseMapOptions)[];
}

interface TextFormat extends Format {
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
  detects: (_, text, builder) => isDieTable(text, builder),
  read: readDieTable,
};

/** The first that detects a text reads it. */
export const TEXT_FORMATS: readonly TextFormat[] = [
  { name: 'klarf', uses: [], detects: isKlarf, read: readKlarf },
  { name: 'sinf', uses: BINS, detects: isSinf, read: readSinf },
  { name: 'e142', uses: BINS, detects: isE142, read: readE142 },
  { name: 'g85', uses: BINS, detects: isG85, read: readG85 },
  TABLE,
  { name: 'grid', uses: BINS, detects: (_, text, { options }) => isHeadedGrid(text, options), read: readHeadedGrid },
];

const UNPACK = 'unpack it first, or give it to readWaferMaps in chip-yield/node';
export const EXPORT = 'export the map as STDF, SINF, KLARF, SEMI XML or a table';

/** By their first bytes in hexadecimal. */
export const OTHER_FILES: readonly [RegExp, string][] = [
  [/^1f8b/, `it is compressed with gzip; ${UNPACK}`],
  [/^fd377a585a/, `it is compressed with xz; ${UNPACK}`],
  [/^28b52ffd/, `it is compressed with zstd; ${UNPACK}`],
  [/^425a683.3141/, 'it is compressed with bzip2; unpack it first'],
  [/^(?:377abcaf271c|526172211a07)/, 'it is a 7z or RAR archive; unpack it first'],
  [/^d0cf11e0/, 'it is an Excel workbook; save the sheet as CSV'],
  [/^4641523a41/, 'it is ATDF; convert it to STDF'],
  [/^255044462d/, `it is a PDF document; ${EXPORT}`],
  [/^(?:89504e47|ffd8ff|47494638|49492a00|4d4d002a)/, `it is a picture; ${EXPORT}`],
  [
    /^(?:50415231|934e554d5059|89484446|800[2-5])/,
    'it is a Parquet, NumPy, HDF5 or pickle file; save its table as CSV',
  ],
];

/** The format of a text. One that has none is taken for a table, whose reader says best what is missing. */
export function textFormatOf(text: string, builder: MapBuilder): TextFormat {
  const { format } = builder.options;
  const head = text.slice(0, HEAD_CHARACTERS);
  const found = TEXT_FORMATS.find(({ name, detects }) => (format ? name === format : detects(head, text, builder)));
  if (!found && isXml(head)) builder.fail(`it is XML or HTML, but not SEMI G85 or E142; ${EXPORT}`);
  if (!found && /^\s*(?:\[\s*[[{]|\{\s*")/.test(head)) {
    builder.fail('it is JSON; maps that were stored so need only JSON.parse, and rows of bins go to waferMapFromGrid');
  }
  return found ?? TABLE;
}
