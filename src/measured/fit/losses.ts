// Where the bad dies of a lot are: in which bins, and on which wafers.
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

/** The yield of one wafer. */
export interface WaferYield {
  /** Its id, or where its file gives none, its place among the maps, as in `'#3'`. */
  wafer: string;
  /** Its lot's id, if the file gives one. */
  lot: string | null;
  /** The dies tested. */
  tested: number;
  /** Those that passed. */
  good: number;
  /** good ÷ tested. */
  yield: number;
}

/** The wafers that have a die, the worst first. */
export function rankWafers(maps: readonly WaferMapInput[]): WaferYield[] {
  return maps
    .map(({ wafer, lot = null, dies }, index) => {
      const good = dies.reduce((sum, die) => sum + Number(die.good), 0);
      return { wafer: wafer ?? `#${index + 1}`, lot, tested: dies.length, good, yield: good / dies.length };
    })
    .filter(({ tested }) => tested > 0)
    .sort((first, second) => first.yield - second.yield);
}
