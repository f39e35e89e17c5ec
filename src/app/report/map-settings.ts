import { binLabel, type DieSizeOptions, pitchOf, type WaferMap } from '../../measured/maps/wafer-map.js';

/** The die size and the good bins that a fit used, whether the options or the files gave them. */
export function settingsInForce(maps: readonly WaferMap[], options: DieSizeOptions): object {
  const bins = new Set<string>();
  for (const map of maps) for (const { good, bin } of map.dies) if (good && bin !== null) bins.add(binLabel(bin, map));
  return { ...pitchOf('maps', maps, options), ...(bins.size > 0 && { goodBins: [...bins].sort() }) };
}
