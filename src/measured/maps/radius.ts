import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { liesWithin, radiiOf } from './centre.js';
import {
  checkMaps,
  type DiePitch,
  type DieSizeOptions,
  knownPitch,
  PITCH_KEYS,
  pitchOf,
  type WaferMapInput,
} from './wafer-map.js';

export interface RadiusOptions extends DieSizeOptions {
  /** How many rings of equal area, from 1 to 1000. 10 by default. */
  rings?: number;
}

/** The dies whose centres lie beyond `minRadiusMm` from the wafer's centre, and within `maxRadiusMm`. */
export interface RadiusRow {
  /** The ring's inner radius. */
  minRadiusMm: number;
  /** The ring's outer radius. */
  maxRadiusMm: number;
  /** The dies tested in the ring, on all the wafers. */
  tested: number;
  /** Those that passed. */
  good: number;
  /** good ÷ tested, or `null` if the ring holds no die. */
  yield: number | null;
}

const MAX_RINGS = 1000;

/**
 * The yield by distance from the wafer's centre, in rings of equal area, which shows an edge effect.
 *
 * @param maps Up to 10,000 wafers of one product, with up to 5 million dies in all.
 * @param options The number of `rings`, from 1 to 1,000 and 10 by default, and the die's size in mm if the maps have
 * none.
 * @returns One row for each ring, from the centre out. To leave the rim out, give a row's `maxRadiusMm` to
 * `yieldByWindow` or `fitWaferMaps`.
 * @example
 * const map = waferMapFromGrid(['.X1X.', 'X111X', '11111', 'X1111', '.X1X.'], { dieWidthMm: 10, dieHeightMm: 10 });
 * yieldByRadius([map], { rings: 2 });
 * // → [{ maxRadiusMm: 15.81, tested: 9, yield: 1 }, { maxRadiusMm: 22.36, tested: 12, yield: 0.4167 }]
 */
export function yieldByRadius(maps: readonly WaferMapInput[], options: RadiusOptions = {}): RadiusRow[] {
  checkMaps('maps', maps);
  checkObject('options', options, [...PITCH_KEYS, 'rings']);
  const { rings = 10 } = options;
  checkWhole('options.rings', rings, 1, MAX_RINGS);
  return countRings(maps, knownPitch(pitchOf('maps', maps, options)), rings);
}

export function countRings(maps: readonly WaferMapInput[], pitch: DiePitch, rings: number): RadiusRow[] {
  const radii = maps.map((map) => radiiOf(map, pitch));
  let outermost = 0;
  for (const ofWafer of radii) for (const radius of ofWafer) outermost = Math.max(outermost, radius);
  const edge = (ring: number) => outermost * Math.sqrt(ring / rings);
  const rows = Array.from({ length: rings }, (_, ring) => ({
    minRadiusMm: edge(ring),
    maxRadiusMm: edge(ring + 1),
    tested: 0,
    good: 0,
  }));
  for (const [wafer, { dies }] of maps.entries()) {
    for (const [index, { good }] of dies.entries()) {
      const radius = radii[wafer][index];
      let ring = Math.min(rings - 1, Math.floor(rings * (radius / outermost) ** 2) || 0);
      if (ring > 0 && liesWithin(radius, rows[ring].minRadiusMm)) ring--;
      rows[ring].tested++;
      if (good) rows[ring].good++;
    }
  }
  return rows.map((row) => ({ ...row, yield: row.tested === 0 ? null : row.good / row.tested }));
}
