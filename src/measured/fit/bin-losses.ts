import { binLabel, type WaferMapInput } from '../maps/wafer-map.js';

/** The bad dies of one bin. */
export interface BinLoss {
  /** The bin as its file writes it, which is how `goodBins` takes it. `null` stands for dies that have none. */
  bin: string | null;
  /** How many there are on all the maps. */
  dies: number;
  /** Their share of all the tested dies. */
  share: number;
}

/** The bins of bad dies, the fullest first. */
export function binLossesOf(maps: readonly WaferMapInput[]): BinLoss[] {
  const counts = new Map<string | null, number>();
  for (const map of maps) {
    for (const { bin = null, good } of map.dies) {
      if (good) continue;
      const label = bin === null ? null : binLabel(bin, map);
      counts.set(label, (counts.get(label) ?? 0) + 1);
    }
  }
  const tested = maps.reduce((sum, { dies }) => sum + dies.length, 0);
  return [...counts]
    .sort((first, second) => second[1] - first[1])
    .map(([bin, dies]) => ({ bin, dies, share: dies / tested }));
}
