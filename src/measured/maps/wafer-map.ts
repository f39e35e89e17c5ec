import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkBetween, checkPositive, checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkBoolean, checkChoice, checkName, checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';

/** The class that a tester gave a die: a number, or a word such as `'PASS'`. */
export type TesterBin = number | string;

/** One tested die, at the column `x` and the row `y` that its file gives. */
export interface MappedDie {
  /** Its column, a whole number within ±32,767. */
  x: number;
  /** Its row, a whole number within ±32,767. */
  y: number;
  /** `null` in an inspection's map. */
  bin: TesterBin | null;
  /** Whether it passed. */
  good: boolean;
  /** The defects found on the die, in an inspection's map. */
  defects?: number;
}

/** The results of one wafer, as plain data. What its file does not say is `null`. */
export interface WaferMap extends Warned {
  /** The wafer's id. */
  wafer: string | null;
  /** The lot's id. */
  lot: string | null;
  /** How many dies have a result. A die that was tested again counts once, by its last result. */
  tested: number;
  /** How many of them passed. */
  good: number;
  /** How many results were replaced by a later one for the same die. */
  retests: number;
  /**
   * Results that belong to no die: parts with no coordinates, or an inspection's defects that lie off its plan, or that
   * its summary counts and its list lacks.
   */
  unplaced: number;
  /** The step from one column to the next, which includes a scribe lane. */
  dieWidthMm: number | null;
  /** The step from one row to the next. */
  dieHeightMm: number | null;
  /** The area that an inspection covered on the whole wafer: the sum over its tests, as the dies' defects are. */
  inspectedAreaMm2: number | null;
  /**
   * Where an inspection has no test plan: its dies with no defect, which its summary counts but does not place. They are
   * in `tested` and `good`, and not in `dies`. `fitFaultCounts` counts them; functions that need places refuse the map.
   */
  unlistedDies?: number;
  /** 16 where the file writes its bins in hexadecimal, so that its `1A` is the bin 26. */
  binRadix?: 10 | 16;
  /** The tested dies. */
  dies: MappedDie[];
}

/** A wafer map, of which only the dies are needed. Yields come from `dies` and not from the totals, so it may be filtered. */
export type WaferMapInput = Partial<Omit<WaferMap, 'dies'>> & {
  dies: readonly (Omit<MappedDie, 'bin'> & { bin?: TesterBin | null })[];
};

/** The size of a die, for maps that have none. It replaces a size that they have. */
export interface DieSizeOptions {
  /** The step between columns, from 0.001 to 1000. */
  dieWidthMm?: number;
  /** The step between rows, from 0.001 to 1000. */
  dieHeightMm?: number;
}

export type DiePitch = Required<DieSizeOptions>;

export const MAX_WAFERS = 10_000;
/** In all the maps of one call. */
export const MAX_DIES = 5_000_000;
/** The range of STDF's coordinates. */
export const MAX_COORDINATE = 32_767;
export const MIN_PITCH_MM = 0.001;
export const MAX_PITCH_MM = 1000;
/** The keys of neighbours in a column differ by this. */
export const ROW_STRIDE = 2 ** 16;

export const PITCH_KEYS = ['dieWidthMm', 'dieHeightMm'] as const;
const COUNT_KEYS = ['tested', 'good', 'retests', 'unplaced', 'unlistedDies'];
const MAP_KEYS = ['wafer', 'lot', ...COUNT_KEYS, ...PITCH_KEYS, 'inspectedAreaMm2', 'binRadix', 'warning', 'dies'];
const DIE_KEYS = ['x', 'y', 'bin', 'good', 'defects'];
/** Sizes this close are one size, written to different digits. */
const SAME_SIZE = 1e-3;

/** A number for each place, which rises along a row and from row to row. */
export function placeKey(x: number, y: number): number {
  return y * ROW_STRIDE + x;
}

export function isCoordinate(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= MAX_COORDINATE;
}

function checkDies(path: string, dies: WaferMapInput['dies']): void {
  for (let index = 0; index < dies.length; index++) {
    const die = dies[index];
    if (isCoordinate(die?.x) && isCoordinate(die.y) && typeof die.good === 'boolean') continue;
    // The path is built only for a die that is about to be refused.
    checkObject(`${path}[${index}]`, die, DIE_KEYS);
    checkWhole(`${path}[${index}].x`, die.x, -MAX_COORDINATE, MAX_COORDINATE);
    checkWhole(`${path}[${index}].y`, die.y, -MAX_COORDINATE, MAX_COORDINATE);
    checkBoolean(`${path}[${index}].good`, die.good);
  }
}

/** Checks maps whose dies are only to be counted, so that some may have no place. */
export function checkCountedMaps(path: string, maps: readonly WaferMapInput[]): void {
  if (maps instanceof Promise) throw new ChipYieldError(path, `${path} is a promise; await it first`);
  checkArray(path, maps, 1, MAX_WAFERS);
  let dies = 0;
  for (const [index, map] of maps.entries()) {
    const at = `${path}[${index}]`;
    if (Array.isArray(map)) refuse(at, map, 'it must be one map; join lists of maps with flat()');
    checkObject(at, map, MAP_KEYS);
    checkArray(`${at}.dies`, map.dies);
    checkWhole(`${at}.unlistedDies`, map.unlistedDies ?? 0);
    dies += map.dies.length + (map.unlistedDies ?? 0);
    if (dies > MAX_DIES) refuse(path, maps, `they must hold at most ${MAX_DIES} dies in all`);
    for (const key of PITCH_KEYS) checkBetween(`${at}.${key}`, map[key] ?? 1, MIN_PITCH_MM, MAX_PITCH_MM);
    checkPositive(`${at}.inspectedAreaMm2`, map.inspectedAreaMm2 ?? 1);
    checkChoice(`${at}.binRadix`, map.binRadix ?? 10, [10, 16]);
    if (map.warning !== undefined) checkName(`${at}.warning`, map.warning);
  }
  if (dies === 0) refuse(path, maps, 'they must hold at least one die');
  for (const [index, map] of maps.entries()) checkDies(`${path}[${index}].dies`, map.dies);
}

/** Checks maps in which every die must have its place. */
export function checkMaps(path: string, maps: readonly WaferMapInput[]): void {
  checkCountedMaps(path, maps);
  const index = maps.findIndex((map) => map.unlistedDies);
  if (index < 0) return;
  const rule =
    'its file has no test plan, so the places of the dies with no defect are not known; fitFaultCounts needs none';
  refuse(`${path}[${index}].unlistedDies`, maps[index].unlistedDies, rule);
}

/** The advice that ends a doubt about a file's die size. */
export const GIVE_DIE_SIZE = 'give the true size as dieWidthMm and dieHeightMm.';

/** The warnings of checked maps, for a result that is made from them. A die size that is given answers any doubt of theirs. */
export function warningOfMaps(maps: readonly WaferMapInput[], { dieWidthMm }: DieSizeOptions = {}): Warned {
  const lines = maps.flatMap(({ warning }) => warning?.split('\n') ?? []);
  return warningOf(...lines.filter((line) => dieWidthMm === undefined || !line.endsWith(GIVE_DIE_SIZE)));
}

/** A bin as the file of its map writes it. */
export function binLabel(bin: TesterBin, { binRadix }: Pick<WaferMapInput, 'binRadix'>): string {
  return binRadix === 16 && typeof bin === 'number' ? bin.toString(16).toUpperCase().padStart(2, '0') : String(bin);
}

/** Checks the size fields of an options object whose keys are already checked. */
export function checkDieSize(options: DieSizeOptions): void {
  if (options.dieWidthMm === undefined && options.dieHeightMm === undefined) return;
  for (const key of PITCH_KEYS) checkBetween(`options.${key}`, options[key], MIN_PITCH_MM, MAX_PITCH_MM);
}

/** The one size of the dies on checked maps, or `null` if neither the maps nor the options give it. */
export function pitchOf(path: string, maps: readonly WaferMapInput[], options: DieSizeOptions): DiePitch | null {
  checkDieSize(options);
  const [dieWidthMm, dieHeightMm] = PITCH_KEYS.map((key) => {
    const size = maps.find((map) => map[key])?.[key] ?? 0;
    const odd = maps.findIndex((map) => Math.abs((map[key] ?? size) - size) > SAME_SIZE * size);
    if (odd >= 0) {
      refuse(`${path}[${odd}].${key}`, maps[odd][key], `an earlier map has ${size}, and all must be of one product`);
    }
    return options[key] ?? size;
  });
  return dieWidthMm && dieHeightMm ? { dieWidthMm, dieHeightMm } : null;
}

export function knownPitch(pitch: DiePitch | null): DiePitch {
  return pitch ?? refuse('options.dieWidthMm', undefined, 'the maps have no die size, so give it and dieHeightMm');
}

/** The die size and the good bins that a fit used, whether the options or the files gave them. */
export function settingsInForce(maps: readonly WaferMap[], options: DieSizeOptions): object {
  const bins = new Set<string>();
  for (const map of maps) for (const { good, bin } of map.dies) if (good && bin !== null) bins.add(binLabel(bin, map));
  return { ...pitchOf('maps', maps, options), ...(bins.size > 0 && { goodBins: [...bins].sort() }) };
}
