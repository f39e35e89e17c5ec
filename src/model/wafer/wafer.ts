import { refuse } from '../../base/checks/error.js';
import { checkBetween, checkNonNegative, checkPositive, checkWhole } from '../../base/checks/numbers.js';
import { checkChoice, checkObject, checkRecord } from '../../base/checks/shapes.js';

/** A round wafer, and how dies are laid on it. Each die has a site: the die, with half a scribe lane on every side. */
export interface Wafer {
  /** Above 0, and up to 2,000. */
  diameterMm: number;
  /** The width of the rim that no site may enter. 0 by default. */
  edgeExclusionMm?: number;
  /** The length of the flat, which is at the bottom. 0 by default, as on a wafer with a notch. */
  flatLengthMm?: number;
  /** The height of the strip that no site may enter, above the flat or the notch. `edgeExclusionMm` by default. */
  flatExclusionMm?: number;
  /** The gap between dies: one width, or `xMm` between columns and `yMm` between rows. 0 by default. */
  scribeMm?: number | { xMm: number; yMm: number };
  /**
   * Where a corner of a site lies, from the wafer's centre. `'corner'`, the default, puts it at the centre,
   * `'centered'` puts the middle of a die there, and `'best'` puts it wherever the most dies fit.
   */
  gridOffset?: 'corner' | 'centered' | 'best' | { xMm: number; yMm: number };
  /** What one finished wafer costs, from 0 to 10¹⁸ in any currency. Only the cost functions use it. */
  cost?: number;
}

/** A rectangular panel. It serves wherever a wafer does. */
export interface Panel extends Pick<Wafer, 'edgeExclusionMm' | 'scribeMm' | 'cost'> {
  /** Above 0, and up to 2,000. */
  widthMm: number;
  /** Above 0, and up to 2,000. */
  heightMm: number;
  /** As on a wafer, from the panel's centre, but `'best'` by default. */
  gridOffset?: Wafer['gridOffset'];
}

/** A wafer whose count of dies is known, in place of its geometry. It serves wherever a die is costed. */
export interface CountedWafer extends Pick<Wafer, 'cost'> {
  /** The dies on a wafer, good or bad, whatever their size: a whole number from 1 to 10¹². */
  dies: number;
}

/** Whatever dies are made on. */
export type AnyWafer = Wafer | Panel | CountedWafer;

const SHARED_KEYS = ['edgeExclusionMm', 'scribeMm', 'gridOffset', 'cost'] as const;
export const WAFER_KEYS = ['diameterMm', ...SHARED_KEYS, 'flatLengthMm', 'flatExclusionMm'];
const PANEL_KEYS = ['widthMm', 'heightMm', ...SHARED_KEYS];
export const MAX_LENGTH_MM = 2000;
export const MAX_MONEY = 1e18;
const MAX_DIES = 1e12;

export function isCounted(wafer: AnyWafer): wafer is CountedWafer {
  return 'dies' in wafer;
}

export function isPanel(wafer: Wafer | Panel): wafer is Panel {
  return !('diameterMm' in wafer) && ('widthMm' in wafer || 'heightMm' in wafer);
}

function checkPair(path: string, pair: { xMm: number; yMm: number }, least: number): void {
  checkObject(path, pair, ['xMm', 'yMm']);
  checkBetween(`${path}.xMm`, pair.xMm, least, MAX_LENGTH_MM);
  checkBetween(`${path}.yMm`, pair.yMm, least, MAX_LENGTH_MM);
}

function checkBelow(path: string, value: unknown, limitName: string, limit: number): void {
  checkNonNegative(path, value);
  if (value >= limit) refuse(path, value, `it must be less than ${limitName}, ${limit}`);
}

function checkRound(wafer: Wafer, path: string): void {
  checkObject(path, wafer, WAFER_KEYS);
  const { diameterMm, edgeExclusionMm = 0, flatLengthMm = 0, flatExclusionMm = 0 } = wafer;
  checkPositive(`${path}.diameterMm`, diameterMm, MAX_LENGTH_MM);
  checkBelow(`${path}.edgeExclusionMm`, edgeExclusionMm, 'the radius', diameterMm / 2);
  checkBelow(`${path}.flatLengthMm`, flatLengthMm, 'the diameter', diameterMm);
  checkBelow(`${path}.flatExclusionMm`, flatExclusionMm, 'the diameter', diameterMm);
}

function checkPanel(panel: Panel, path: string): void {
  checkObject(path, panel, PANEL_KEYS);
  const { widthMm, heightMm, edgeExclusionMm = 0 } = panel;
  checkPositive(`${path}.widthMm`, widthMm, MAX_LENGTH_MM);
  checkPositive(`${path}.heightMm`, heightMm, MAX_LENGTH_MM);
  checkBelow(`${path}.edgeExclusionMm`, edgeExclusionMm, 'half the shorter side', Math.min(widthMm, heightMm) / 2);
}

export function checkWafer(wafer: Wafer | Panel, path = 'wafer'): void {
  checkRecord(path, wafer);
  if ('dies' in wafer)
    refuse(`${path}.dies`, wafer.dies, 'dies cannot be laid out from their count; give the geometry');
  if (isPanel(wafer)) checkPanel(wafer, path);
  else checkRound(wafer, path);
  const { scribeMm = 0, gridOffset = 'corner', cost = 0 } = wafer;
  if (typeof scribeMm === 'object' && scribeMm !== null) checkPair(`${path}.scribeMm`, scribeMm, 0);
  else checkNonNegative(`${path}.scribeMm`, scribeMm, MAX_LENGTH_MM);
  if (typeof gridOffset === 'string') checkChoice(`${path}.gridOffset`, gridOffset, ['corner', 'centered', 'best']);
  else checkPair(`${path}.gridOffset`, gridOffset, -MAX_LENGTH_MM);
  checkNonNegative(`${path}.cost`, cost, MAX_MONEY);
}

export function checkAnyWafer(wafer: AnyWafer, path = 'wafer'): void {
  checkRecord(path, wafer);
  if (isCounted(wafer)) {
    const geometry = Object.keys(wafer).find((key) => key !== 'cost' && [...WAFER_KEYS, ...PANEL_KEYS].includes(key));
    if (geometry) refuse(`${path}.dies`, wafer.dies, `give the count or the geometry, not both dies and ${geometry}`);
    checkObject(path, wafer, ['dies', 'cost']);
    checkWhole(`${path}.dies`, wafer.dies, 1, MAX_DIES);
    if (wafer.cost !== undefined) checkNonNegative(`${path}.cost`, wafer.cost, MAX_MONEY);
  } else checkWafer(wafer, path);
}

/** Checks a wafer that must have a cost. */
export function checkCostedWafer(wafer: AnyWafer, path = 'wafer'): void {
  checkAnyWafer(wafer, path);
  checkNonNegative(`${path}.cost`, wafer.cost, MAX_MONEY);
}
