import { refuse } from '../../base/checks/error.js';
import { checkField, checkFields, type Fields, type Rule } from '../../base/checks/fields.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkChoice, checkObject, checkRecord } from '../../base/checks/shapes.js';

/** A round wafer, and how dies are laid on it. Each die has a site: the die, with half a scribe lane on every side. */
export interface Wafer {
  /** Such as 300. */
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
  /** What one finished wafer costs, in any currency. Only the cost functions use it. */
  cost?: number;
}

/** A rectangular panel. It serves wherever a wafer does. */
export interface Panel extends Pick<Wafer, 'edgeExclusionMm' | 'scribeMm' | 'cost'> {
  /** From left to right. */
  widthMm: number;
  /** From bottom to top. */
  heightMm: number;
  /** As on a wafer, from the panel's centre, but `'best'` by default. */
  gridOffset?: Wafer['gridOffset'];
}

/** A wafer whose count of dies is known, in place of its geometry. It serves wherever a die is costed. */
export interface CountedWafer extends Pick<Wafer, 'cost'> {
  /** The dies on a wafer, good or bad, whatever their size. */
  dies: number;
}

/** Whatever dies are made on. */
export type AnyWafer = Wafer | Panel | CountedWafer;

export const MAX_LENGTH_MM = 2000;
export const MONEY: Rule = { from: 0, to: 1e18 };
const SIDE: Rule = { required: true, above: 0, to: MAX_LENGTH_MM };

const SHARED_FIELDS = {
  edgeExclusionMm: { from: 0 },
  scribeMm: { apart: true, from: 0, to: MAX_LENGTH_MM },
  gridOffset: { apart: true, from: -MAX_LENGTH_MM, to: MAX_LENGTH_MM },
  cost: MONEY,
};
export const WAFER_FIELDS: Fields<Wafer> = {
  diameterMm: SIDE,
  ...SHARED_FIELDS,
  flatLengthMm: { from: 0 },
  flatExclusionMm: { from: 0 },
};
export const PANEL_FIELDS: Fields<Panel> = { widthMm: SIDE, heightMm: SIDE, ...SHARED_FIELDS };
export const COUNTED_FIELDS: Fields<CountedWafer> = {
  dies: { required: true, whole: true, from: 1, to: 1e12 },
  cost: MONEY,
};

export function isCounted(wafer: AnyWafer): wafer is CountedWafer {
  return 'dies' in wafer;
}

export function isPanel(wafer: Wafer | Panel): wafer is Panel {
  return !('diameterMm' in wafer) && ('widthMm' in wafer || 'heightMm' in wafer);
}

function checkPair(path: string, pair: { xMm: number; yMm: number }, { from, to }: { from: number; to: number }): void {
  checkObject(path, pair, ['xMm', 'yMm']);
  checkBetween(`${path}.xMm`, pair.xMm, from, to);
  checkBetween(`${path}.yMm`, pair.yMm, from, to);
}

function checkBelow(path: string, value: number, limitName: string, limit: number): void {
  if (value >= limit) refuse(path, value, `it must be less than ${limitName}, ${limit}`);
}

function checkRound(wafer: Wafer, path: string): void {
  checkFields(path, wafer, WAFER_FIELDS);
  const { diameterMm, edgeExclusionMm = 0, flatLengthMm = 0, flatExclusionMm = 0 } = wafer;
  checkBelow(`${path}.edgeExclusionMm`, edgeExclusionMm, 'the radius', diameterMm / 2);
  checkBelow(`${path}.flatLengthMm`, flatLengthMm, 'the diameter', diameterMm);
  checkBelow(`${path}.flatExclusionMm`, flatExclusionMm, 'the diameter', diameterMm);
}

function checkPanel(panel: Panel, path: string): void {
  checkFields(path, panel, PANEL_FIELDS);
  const { widthMm, heightMm, edgeExclusionMm = 0 } = panel;
  checkBelow(`${path}.edgeExclusionMm`, edgeExclusionMm, 'half the shorter side', Math.min(widthMm, heightMm) / 2);
}

export function checkWafer(wafer: Wafer | Panel, path = 'wafer'): void {
  checkRecord(path, wafer);
  if ('dies' in wafer)
    refuse(`${path}.dies`, wafer.dies, 'dies cannot be laid out from their count; give the geometry');
  if (isPanel(wafer)) checkPanel(wafer, path);
  else checkRound(wafer, path);
  const { scribeMm = 0, gridOffset = 'corner' } = wafer;
  if (typeof scribeMm === 'object' && scribeMm !== null)
    checkPair(`${path}.scribeMm`, scribeMm, SHARED_FIELDS.scribeMm);
  else checkField(`${path}.scribeMm`, scribeMm, SHARED_FIELDS.scribeMm);
  if (typeof gridOffset === 'string') checkChoice(`${path}.gridOffset`, gridOffset, ['corner', 'centered', 'best']);
  else checkPair(`${path}.gridOffset`, gridOffset, SHARED_FIELDS.gridOffset);
}

export function checkAnyWafer(wafer: AnyWafer, path = 'wafer'): void {
  checkRecord(path, wafer);
  if (isCounted(wafer)) {
    const geometry = Object.keys(wafer).find(
      (key) => key !== 'cost' && Object.hasOwn({ ...WAFER_FIELDS, ...PANEL_FIELDS }, key),
    );
    if (geometry) refuse(`${path}.dies`, wafer.dies, `give the count or the geometry, not both dies and ${geometry}`);
    checkFields(path, wafer, COUNTED_FIELDS);
  } else checkWafer(wafer, path);
}

/** Checks a wafer that must have a cost. */
export function checkCostedWafer(wafer: AnyWafer, path = 'wafer'): void {
  checkAnyWafer(wafer, path);
  checkField(`${path}.cost`, wafer.cost, MONEY);
}
