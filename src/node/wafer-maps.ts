import type { WaferMap } from '../measured/maps/wafer-map.js';
import type { ReadMapOptions, WaferMapSource } from './map-files.js';
import { hold, withSource } from './streams.js';

/**
 * Reads the wafer maps in files, folders or streams, compressed or not, in the formats of `parseWaferMaps`.
 *
 * @param source One source or a list. A folder stands for its files, in the order of their names, less those that
 * are no maps, which a warning names. Of an STDF file only the parts' results are kept in memory, so it may be of any
 * size.
 * @param options Those of `parseWaferMaps`, a callback for progress in bytes, and a signal that stops the work.
 * @returns One map for each wafer of each file, in their order. An STDF file that says it is a retest is merged into
 * its wafer, in whatever order the files come.
 * @example
 * const maps = await readWaferMaps('examples/data/synthetic-lot.sinf.gz');
 * maps.length; // 25
 * maps[0]; // { wafer: '01', tested: 616, good: 549, dieWidthMm: 10 }
 */
export function readWaferMaps(
  source: WaferMapSource | readonly WaferMapSource[],
  options: ReadMapOptions = {},
): Promise<WaferMap[]> {
  return withSource(source, async () => {
    for (const one of [source].flat()) hold(one);
    // The reader and its CSV parser take longer to load than a short trace does to simulate.
    const { readMapFiles } = await import('./map-files.js');
    return readMapFiles(source, options);
  });
}
