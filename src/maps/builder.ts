import { show } from '../checks/error.js';
import { Input } from '../text/input.js';
import type { BinRule } from './bins.js';
import {
  isCoordinate,
  MAX_COORDINATE,
  MAX_DIES,
  MAX_PITCH_MM,
  MAX_WAFERS,
  type MappedDie,
  MIN_PITCH_MM,
  placeKey,
  type TesterBin,
  type WaferMap,
} from './wafer-map.js';

/** A map that is being read, with its dies by their places. */
export type Draft = Omit<WaferMap, 'tested' | 'good' | 'dies'> & { dies: Map<number, MappedDie> };

/** What one call has read so far, from all its files. */
export interface Totals {
  wafers: number;
  dies: number;
}

const BINS_SHOWN = 8;

/** Gathers the maps of one input. It counts each die once, keeps the limits, and says where a fault lies. */
export class MapBuilder extends Input {
  readonly drafts: Draft[] = [];
  /** Whether the good bins are only assumed, because neither the file nor the options name them. */
  assumesGoodBins = false;
  private readonly byId = new Map<string, Draft>();

  constructor(
    path: string,
    name = path,
    private readonly totals: Totals = { wafers: 0, dies: 0 },
  ) {
    super(path, name);
  }

  newWafer(lot: string | null, wafer: string | null): Draft {
    if (++this.totals.wafers > MAX_WAFERS) this.fail(`one call reads at most ${MAX_WAFERS} wafers`);
    const unknown = { dieWidthMm: null, dieHeightMm: null, inspectedAreaMm2: null };
    const draft = { wafer, lot, retests: 0, unplaced: 0, ...unknown, dies: new Map() };
    this.drafts.push(draft);
    return draft;
  }

  /** The wafer with these ids, which is new if they have not been met. */
  waferOf(lot: string | null, wafer: string | null): Draft {
    const id = JSON.stringify([lot, wafer]);
    const draft = this.byId.get(id) ?? this.newWafer(lot, wafer);
    this.byId.set(id, draft);
    return draft;
  }

  /** Gives a wafer another id. Its old one is then free for a new wafer. */
  rename(draft: Draft, wafer: string): void {
    if (wafer !== draft.wafer) this.byId.delete(JSON.stringify([draft.lot, draft.wafer]));
    draft.wafer = wafer;
  }

  /** Refuses to add `dies` more dies if they would pass the limit. */
  checkRoom(dies: number): void {
    if (this.totals.dies + dies > MAX_DIES) this.fail(`one call reads at most ${MAX_DIES} dies`);
  }

  add(draft: Draft, die: MappedDie): void {
    if (!isCoordinate(die.x) || !isCoordinate(die.y)) {
      this.fail(`a die lies at ${die.x}, ${die.y}; its column and row must be whole numbers within ±${MAX_COORDINATE}`);
    }
    const before = draft.dies.size;
    if (draft.dies.set(placeKey(die.x, die.y), die).size === before) {
      draft.retests++;
    } else {
      this.checkRoom(1);
      this.totals.dies++;
    }
  }

  addBinned(draft: Draft, x: number, y: number, bin: TesterBin, rule: BinRule): void {
    if (!rule.isSkipped(bin)) this.add(draft, { x, y, bin, good: rule.isGood(bin) });
  }

  /** A die's side from its file, in mm. A size of 0 is unknown. */
  sideMm(label: string, sizeMm: number): number | null {
    if (sizeMm === 0) return null;
    if (sizeMm >= MIN_PITCH_MM && sizeMm <= MAX_PITCH_MM) return sizeMm;
    return this.fail(`${label} comes to ${sizeMm} mm; a die's side must be from ${MIN_PITCH_MM} to ${MAX_PITCH_MM} mm`);
  }

  finish(): WaferMap[] {
    this.place = null;
    const maps = this.drafts.map(({ wafer, lot, dies: byPlace, ...rest }) => {
      const dies = [...byPlace.values()];
      const good = dies.reduce((count, die) => count + Number(die.good), 0);
      return { wafer, lot, tested: dies.length, good, ...rest, dies };
    });
    if (maps.every(({ tested }) => tested === 0)) this.fail('it holds no tested die');
    if (this.assumesGoodBins) this.checkSomeGood(maps);
    return maps;
  }

  /**
   * If no die is good, the good bin is more likely wrong than the yield 0. An inspection has no bins, so it is exempt.
   */
  checkSomeGood(maps: readonly WaferMap[]): void {
    if (maps.some(({ good, dies }) => good > 0 || dies[0]?.bin === null)) return;
    const counts = new Map<TesterBin | null, number>();
    for (const { dies } of maps) for (const { bin } of dies) counts.set(bin, (counts.get(bin) ?? 0) + 1);
    const commonest = [...counts].sort((first, second) => second[1] - first[1]).slice(0, BINS_SHOWN);
    const bins = commonest.map(([bin, dies]) => `${show(bin)} (${dies} ${dies === 1 ? 'die' : 'dies'})`).join(', ');
    this.fail(`no die is in a good bin; name the good bins in options.goodBins. The commonest bins are ${bins}`);
  }
}
