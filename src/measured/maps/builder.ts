// Every format gives its dies to a builder, which keeps the rules that hold for all: a file's own totals are checked, and
// nothing is merged without evidence.
import { show } from '../../base/checks/error.js';
import { warningOf } from '../../base/checks/warnings.js';
import { Input } from '../../base/text/input.js';
import { type BIN_KEYS, type BinRule, binRule } from './bins.js';
import { binInCell } from './grids/cells.js';
import type { ParseMapOptions } from './options.js';
import {
  GIVE_DIE_SIZE,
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

/** A map that is being read. */
export interface Draft extends Omit<WaferMap, 'tested' | 'good' | 'dies' | 'warning'> {
  /** By their places. */
  dies: Map<number, MappedDie>;
  warnings: Set<string>;
  /** Of the wafer, if its file gives it. */
  diameterMm?: number;
  /** Of the dies that came again with no sign of a retest: how many had passed, and how many changed their verdict. */
  repeats: { passed: number; changed: number; failedLater: number };
}

/** What one call has read so far, from all its files. */
export interface Totals {
  wafers: number;
  dies: number;
  /** The bins of the options that no map has had. */
  unmetBins: Set<TesterBin>;
}

/** What a file says of the size of its dies and its wafer. */
export type Sizes = Pick<Draft, 'dieWidthMm' | 'dieHeightMm' | 'diameterMm'>;

const BINS_SHOWN = 8;
/** A retest is of dies that failed, and of a few others at most. */
const MOST_PASSED_RETESTED = 0.1;
/** No tester tries one die so often, and no other. */
const MOST_TRIES = 5;
/** In diameters. A wafer's size is nominal: 6 inches may be 150 mm. */
const WIDEST_SPAN = 1.05;

export function newTotals({ goodBins = [], skipBins = [] }: ParseMapOptions): Totals {
  // Every format leaves out the usual marks for no die before it asks a rule.
  const bins = [...goodBins, ...skipBins].filter((bin) => binInCell(String(bin)) !== null);
  return { wafers: 0, dies: 0, unmetBins: new Set(bins) };
}

/** Whether so many good dies came again, with other verdicts, that they are hardly retests. */
export function hasDoubtfulRepeats({ dies, repeats }: Draft): boolean {
  return repeats.changed > 0 && repeats.passed >= Math.max(2, MOST_PASSED_RETESTED * dies.size);
}

/** Doubts the size of dies that cannot fit their wafer. It goes by their centres, since those at the rim may be partial. */
function sizeWarning({ dies, dieWidthMm, dieHeightMm, diameterMm }: Draft): string | undefined {
  if (!diameterMm) return undefined;
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of dies.values()) {
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  }
  const spanMm = Math.max((right - left - 1) * (dieWidthMm ?? 0), (bottom - top - 1) * (dieHeightMm ?? 0));
  if (!(spanMm > WIDEST_SPAN * diameterMm)) return undefined;
  const [width, height] = [dieWidthMm, dieHeightMm].map((side) => Number(side?.toPrecision(6)) || '?');
  return `Dies of ${width} × ${height} mm cannot fit the file's wafer of ${Math.round(diameterMm)} mm, so that may be the reticle's step or in another unit, and a density from it too low; ${GIVE_DIE_SIZE}`;
}

export function mapOf(draft: Draft): WaferMap {
  const { wafer, lot, dies: byPlace, warnings, repeats: _, diameterMm: __, ...rest } = draft;
  const dies = [...byPlace.values()];
  const unlisted = rest.unlistedDies ?? 0;
  const good = dies.reduce((count, die) => count + Number(die.good), unlisted);
  return {
    wafer,
    lot,
    tested: dies.length + unlisted,
    good,
    ...rest,
    ...warningOf(...warnings, sizeWarning(draft)),
    dies,
  };
}

/** Gathers the maps of one file. */
export class MapBuilder extends Input {
  readonly drafts: Draft[] = [];
  /** Whether the good bins are only assumed, because neither the file nor the options name them. */
  assumesGoodBins = false;
  /** Whether the file is refused as no map at all, such as a note or a picture, and not as a damaged one. */
  isNoMap = false;
  private readonly byId = new Map<string, Draft>();

  constructor(
    path: string,
    name: string,
    readonly options: ParseMapOptions,
    private readonly totals: Totals = newTotals(options),
  ) {
    super(path, name);
  }

  failAsNoMap(fault: string): never {
    this.isNoMap = true;
    return this.fail(fault);
  }

  /** `stated` is the file's own list of good bins, and `read` is how the format reads a bin that is given as text. */
  binRule(stated?: readonly TesterBin[], read?: (text: string) => TesterBin): BinRule {
    return binRule(this.options, this.totals.unmetBins, stated, read);
  }

  /** The warning, once all is read, of the bins in these options that no map has. */
  unmetBinsWarning(keys: readonly (typeof BIN_KEYS)[number][]): string {
    const sentences = keys.flatMap((key) => {
      const bins = this.options[key]?.filter((bin) => this.totals.unmetBins.has(bin)) ?? [];
      const shown = bins.slice(0, BINS_SHOWN).map(show).join(', ');
      return bins.length > 0
        ? `options.${key} lists ${shown}, which no map has; check how the files write their bins.`
        : [];
    });
    return sentences.join('\n');
  }

  newWafer(lot: string | null, wafer: string | null): Draft {
    this.checkWaferRoom(1);
    this.totals.wafers++;
    const unknown = { dieWidthMm: null, dieHeightMm: null, inspectedAreaMm2: null };
    const empty = { dies: new Map(), warnings: new Set<string>(), repeats: { passed: 0, changed: 0, failedLater: 0 } };
    const draft = { wafer, lot, retests: 0, unplaced: 0, ...unknown, ...empty };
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

  checkWaferRoom(wafers: number): void {
    if (this.totals.wafers + wafers > MAX_WAFERS) this.fail(`one call reads at most ${MAX_WAFERS} wafers`);
  }

  /** Refuses to add `dies` more dies if they would pass the limit. */
  checkRoom(dies: number): void {
    if (this.totals.dies + dies > MAX_DIES) this.fail(`one call reads at most ${MAX_DIES} dies`);
  }

  /** Counts dies that have no place against the limit. */
  addUnlisted(draft: Draft, dies: number): void {
    this.checkRoom(dies);
    this.totals.dies += dies;
    draft.unlistedDies = dies;
  }

  /** Adds a result. One for a die that has a result replaces it. `isRetest` is the file's word that it should. */
  add(draft: Draft, die: MappedDie, isRetest = false): void {
    if (!isCoordinate(die.x) || !isCoordinate(die.y)) {
      this.fail(`a die lies at ${die.x}, ${die.y}; its column and row must be whole numbers within ±${MAX_COORDINATE}`);
    }
    const key = placeKey(die.x, die.y);
    const earlier = draft.dies.get(key);
    if (!earlier) {
      this.checkRoom(1);
      this.totals.dies++;
    } else {
      draft.retests++;
      if (!isRetest) {
        draft.repeats.passed += Number(earlier.good);
        draft.repeats.changed += Number(earlier.good !== die.good);
        draft.repeats.failedLater += Number(earlier.good && !die.good);
        if (this.options.repeats === 'worst' && !earlier.good) return;
      }
    }
    draft.dies.set(key, die);
  }

  addBinned(draft: Draft, x: number, y: number, bin: TesterBin, rule: BinRule): void {
    if (!rule.isSkipped(bin)) this.add(draft, { x, y, bin, good: rule.isGood(bin) });
  }

  /** Refuses a file that holds other than what its own total, `label`, says. `things` names what is counted. */
  checkTotal(label: string, stated: number, found: number, things: string): void {
    if (stated === found) return;
    const cause =
      found < stated ? 'some are missing, so the file may be truncated or damaged' : 'the file contradicts itself';
    this.fail(`${label} counts ${stated} ${things}, but there are ${found}; ${cause}`);
  }

  /** Judges the dies that came again on a wafer. `otherwise` says what else they may be, and which option says so. */
  checkRepeats(draft: Draft, otherwise: string): void {
    if (draft.dies.size === 1 && draft.repeats.passed >= MOST_TRIES) {
      this.fail(
        `${draft.retests + 1} results have the same coordinates, as at final test; a map needs those of wafer sort`,
      );
    }
    if (this.options.repeats !== undefined || !hasDoubtfulRepeats(draft)) return;
    draft.warnings.add(
      `Many dies that passed come again, and only the last result of each is counted. ${otherwise}; give options.repeats as 'worst' if a die must pass every time, or as 'last' if these are retests.`,
    );
  }

  /** A die's side from its file, in mm. A size of 0 is unknown. */
  sideMm(label: string, sizeMm: number): number | null {
    if (sizeMm === 0) return null;
    if (sizeMm >= MIN_PITCH_MM && sizeMm <= MAX_PITCH_MM) return sizeMm;
    return this.fail(`${label} comes to ${sizeMm} mm; a die's side must be from ${MIN_PITCH_MM} to ${MAX_PITCH_MM} mm`);
  }

  /** Gives the file's wafers, each with the warnings of the whole file. */
  finish(): Draft[] {
    const { drafts } = this;
    this.place = null;
    if (this.assumesGoodBins) this.checkSomeGood(drafts);
    for (const draft of drafts) for (const warning of this.warnings) draft.warnings.add(warning);
    return drafts;
  }

  /**
   * If no die is good, the good bin is more likely wrong than the yield 0. An inspection has no bins, so it is exempt.
   */
  checkSomeGood(drafts: readonly Draft[]): void {
    const counts = new Map<TesterBin, number>();
    for (const { dies, unlistedDies } of drafts) {
      if (unlistedDies) return;
      for (const { bin, good } of dies.values()) {
        if (good || bin === null) return;
        counts.set(bin, (counts.get(bin) ?? 0) + 1);
      }
    }
    if (counts.size === 0) this.fail('it holds no tested die');
    const commonest = [...counts].sort((first, second) => second[1] - first[1]).slice(0, BINS_SHOWN);
    const bins = commonest.map(([bin, dies]) => `${show(bin)} (${dies} ${dies === 1 ? 'die' : 'dies'})`).join(', ');
    this.fail(`no die is in a good bin; name the good bins in options.goodBins. The commonest bins are ${bins}`);
  }
}
