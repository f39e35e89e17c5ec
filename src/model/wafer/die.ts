import { refuse } from '../../base/checks/error.js';
import { checkField, type Rule } from '../../base/checks/fields.js';
import { MAX_AREA_MM2 } from '../../base/checks/limits.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkRecord } from '../../base/checks/shapes.js';
import { checkDieKeys } from './die-keys.js';

/** The size of a die, without scribe lanes. Any result that has an `areaMm2` is one. */
export type Die =
  | {
      areaMm2: number;
      /** Width ÷ height, from 0.001 to 1,000, and 1 by default. */
      aspectRatio?: number;
    }
  | { widthMm: number; heightMm: number };

export interface DieSize {
  areaMm2: number;
  widthMm: number;
  heightMm: number;
  /** Whether the shape was given. If not, the die is counted as a square, but may take any shape to fit the reticle. */
  isShaped: boolean;
}

type DieFields = Partial<DieSize> & { aspectRatio?: number };

export const ASPECT_RATIO: Rule = { from: 0.001, to: 1000 };
const MIN_AREA_MM2 = 1e-12;
const MIN_SIDE_MM = 1e-6;
const MAX_SIDE_MM = 1000;

export function checkArea(path: string, value: unknown): asserts value is number {
  checkBetween(path, value, MIN_AREA_MM2, MAX_AREA_MM2);
}

export function sizeOfArea(areaMm2: number, aspectRatio?: number): DieSize {
  const [widthMm, heightMm] = [Math.sqrt(areaMm2 * (aspectRatio ?? 1)), Math.sqrt(areaMm2 / (aspectRatio ?? 1))];
  return { areaMm2, widthMm, heightMm, isShaped: aspectRatio !== undefined };
}

/** Checks a die, and gives its size. */
export function sizeOf(die: Die): DieSize {
  checkRecord('die', die);
  checkDieKeys(die);
  const fields: DieFields = die;
  const { areaMm2, aspectRatio, widthMm, heightMm } = fields;
  if (widthMm === undefined && heightMm === undefined) {
    if (areaMm2 === undefined && 'logicAreaMm2' in die) {
      refuse('die.areaMm2', areaMm2, 'pass processorArea(processor), or its yieldSummary where a yield is needed');
    }
    checkArea('die.areaMm2', areaMm2);
    if (aspectRatio !== undefined) checkField('die.aspectRatio', aspectRatio, ASPECT_RATIO);
    return sizeOfArea(areaMm2, aspectRatio);
  }
  for (const key of ['areaMm2', 'aspectRatio'] as const) {
    if (fields[key] !== undefined) refuse(`die.${key}`, fields[key], 'give it or widthMm and heightMm, not both');
  }
  checkBetween('die.widthMm', widthMm, MIN_SIDE_MM, MAX_SIDE_MM);
  checkBetween('die.heightMm', heightMm, MIN_SIDE_MM, MAX_SIDE_MM);
  return { areaMm2: widthMm * heightMm, widthMm, heightMm, isShaped: true };
}
