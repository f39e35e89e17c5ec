import { refuse } from '../../base/checks/error.js';
import { checkObject } from '../../base/checks/shapes.js';
import { bytesOf } from '../../base/text/encoding.js';
import type { ParseMapOptions } from './options.js';
import { checkMapParsing, MapReader, PARSE_KEYS } from './reader.js';
import type { WaferMap } from './wafer-map.js';

/**
 * Reads the wafer maps in a table, a grid below a header, SINF, STDF V4, KLARF, SEMI G85 or E142, or a zip of those.
 * The file may be gzipped.
 *
 * @param input The file's text or bytes. A text or a zip may hold 256 MiB, and any file 10,000 wafers and 5 million
 * dies. A zip may unpack to 1 GiB, and a table may have 5 million lines.
 * @param options The `format`, found from the content by default; `goodBins`, by default the file's own or else bin 1;
 * `skipBins`; `repeats`; and a table's `columns` and `where`.
 * @returns One map for each wafer, in the file's order.
 * @example
 * const [map] = parseWaferMaps('wafer,x,y,bin\n7,0,0,1\n7,1,0,4\n7,0,1,1\n');
 * map; // { wafer: '7', tested: 3, good: 2, dieWidthMm: null }
 * map.dies[1]; // { x: 1, y: 0, bin: 4, good: false }
 * parseWaferMaps('x;y;bin\n0;0;1\n1;0;4\n', { goodBins: [1, 4] })[0].good; // 2
 */
export function parseWaferMaps(input: string | Uint8Array | ArrayBuffer, options: ParseMapOptions = {}): WaferMap[] {
  const bytes = bytesOf(input) ?? refuse('input', input, 'it must be a string, a Uint8Array or an ArrayBuffer');
  checkObject('options', options, PARSE_KEYS);
  checkMapParsing(options);
  if (typeof input === 'string' && /^[^\n\r,;\t]{1,999}\.\w{1,5}$/.test(input)) {
    refuse('input', input, "it must be a file's content; readWaferMaps in chip-yield/node takes a path");
  }
  const reader = new MapReader('input', options);
  const file = reader.file('input');
  file.push(bytes);
  file.finish();
  return reader.finish('input');
}
