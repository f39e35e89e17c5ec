import { refuse } from '../../base/checks/error.js';
import type { Chance } from '../../base/numerics/chance.js';

export function checkTargetYield(targetYield: number): void {
  if (typeof targetYield !== 'number' || !(targetYield > 0 && targetYield < 1)) {
    refuse('targetYield', targetYield, 'it must be a fraction above 0 and below 1');
  }
}

/** Near 1, only the loss has the digits to tell. */
export function meetsTarget({ pass, fail }: Chance, targetYield: number): boolean {
  return targetYield > 0.5 ? fail <= 1 - targetYield : pass >= targetYield;
}

/** Moves a root that rounding left on the wrong side just far enough towards `safe`, where `holds` is true. */
export function onSafeSide(root: number, safe: number, holds: (value: number) => boolean): number {
  for (let share = 0; share < 1; share = 4 * share || Number.EPSILON) {
    const value = root + share * (safe - root);
    if (holds(value)) return value;
  }
  return safe;
}
