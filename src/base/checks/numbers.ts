import { refuse } from './error.js';

function checkAtMost(path: string, value: number, limit: number): void {
  if (value > limit) refuse(path, value, `it must be at most ${limit}`);
}

export function checkFinite(path: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value)) refuse(path, value, 'it must be a finite number');
}

export function checkNonNegative(path: string, value: unknown, limit = Number.MAX_VALUE): asserts value is number {
  if (typeof value !== 'number' || !(value >= 0 && value < Infinity)) {
    refuse(path, value, 'it must be a finite number, 0 or more');
  }
  checkAtMost(path, value, limit);
}

export function checkPositive(path: string, value: unknown, limit = Number.MAX_VALUE): asserts value is number {
  if (typeof value !== 'number' || !(value > 0 && value < Infinity)) {
    refuse(path, value, 'it must be a finite number above 0');
  }
  checkAtMost(path, value, limit);
}

export function checkBetween(path: string, value: unknown, least: number, most: number): asserts value is number {
  if (typeof value !== 'number' || !(value >= least && value <= most)) {
    refuse(path, value, `it must be a number from ${least} to ${most}`);
  }
}

export function checkWhole(
  path: string,
  value: unknown,
  least = 0,
  limit = Number.MAX_SAFE_INTEGER,
): asserts value is number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < least) {
    refuse(path, value, `it must be a whole number, ${least} or more`);
  }
  checkAtMost(path, value, limit);
}

export function checkProbability(path: string, value: unknown): asserts value is number {
  if (typeof value !== 'number' || !(value >= 0 && value <= 1)) {
    refuse(path, value, 'it must be a fraction from 0 to 1');
  }
}

export function isPowerOfTwo(value: number): boolean {
  return value >= 1 && 2 ** Math.round(Math.log2(value)) === value;
}

/** A figure as a result gives it: `null` where it has no value. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
