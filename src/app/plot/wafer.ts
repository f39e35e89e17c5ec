import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { DEFAULT_SEED } from '../../base/checks/options.js';
import { checkChoice, checkRecord } from '../../base/checks/shapes.js';
import type { WaferMapInput } from '../../measured/maps/wafer-map.js';
import type { WaferLayout } from '../../model/wafer/layout.js';
import type { BinShares } from '../../product/sale/revenue.js';
import { layoutPicture } from './laid-out.js';
import { mapPicture } from './measured.js';
import { checkOptions, type PlotOptions } from './options.js';
import { draw } from './picture.js';

export interface WaferPlotOptions extends PlotOptions {
  /** For a layout: the result of `yieldBins`. The dies are coloured in its shares, at random places. */
  bins?: BinShares;
  /** For a layout: a whole number that picks those places, 1 by default. */
  seed?: number;
  /** For measured maps: which way the row numbers rise. `'down'` by default, as in SINF and in grids. */
  yDirection?: 'down' | 'up';
}

/**
 * Draws a wafer map: dies as they are laid out, one measured wafer by bin, or several by the yield of each site.
 *
 * @param wafer The result of `waferLayout`, a measured map, or a list of maps of one product. Up to 500,000 sites.
 * @param options `bins` and `seed` for a layout, `yDirection` for maps, and the `title`, `note` and `width` in pixels.
 * @returns The text of an SVG file.
 * @example
 * const layout = waferLayout({ widthMm: 26, heightMm: 33 }, { diameterMm: 300, edgeExclusionMm: 3 });
 * plotWafer(layout, { bins: { rows: [{ name: 'sold', share: 0.6 }] } }).includes('Scrap: 40 %'); // true
 * plotWafer(waferMapFromGrid(['.11.', '1X11', '.11.'])).includes('Good: 7 of 8 dies'); // true
 */
export function plotWafer(
  wafer: WaferLayout | WaferMapInput | readonly WaferMapInput[],
  options: WaferPlotOptions = {},
): string {
  if (!Array.isArray(wafer)) checkRecord('wafer', wafer);
  if ('die' in wafer) {
    checkOptions(options, ['bins', 'seed']);
    const { bins, seed = DEFAULT_SEED } = options;
    checkWhole('options.seed', seed);
    return draw(layoutPicture(wafer, bins, seed), options);
  }
  if (!Array.isArray(wafer) && !('dies' in wafer)) {
    refuse('wafer', wafer, 'it must be a result of waferLayout, a measured map, or a list of maps');
  }
  checkOptions(options, ['yDirection']);
  const { yDirection = 'down' } = options;
  checkChoice('options.yDirection', yDirection, ['down', 'up']);
  return draw(mapPicture([wafer].flat(), yDirection), options);
}
