/** A probability and its complement, each to full relative accuracy. */
export interface Chance {
  pass: number;
  fail: number;
}

export const CERTAIN: Readonly<Chance> = { pass: 1, fail: 0 };

export function chanceFromLog(logPass: number): Chance {
  return { pass: Math.exp(logPass), fail: 0 - Math.expm1(logPass) };
}

export function logPass({ pass, fail }: Chance): number {
  return fail < 0.5 ? Math.log1p(-fail) : Math.log(pass);
}

/**
 * Of two sums that should total 1, keeps the smaller, which has more accurate digits, and takes the other as its
 * complement.
 */
export function chanceFromSums(pass: number, fail: number): Chance {
  return fail < pass ? { pass: 1 - fail, fail } : { pass, fail: 1 - pass };
}

/** Two independent things both pass. The loss is a sum of positive terms, never 1 − product. */
export function both(first: Chance, second: Chance): Chance {
  return chanceFromSums(first.pass * second.pass, first.fail + first.pass * second.fail);
}

/** All of `count` independent copies pass. The count need not be whole. */
export function allOf(count: number, one: Chance): Chance {
  if (count === 0) return CERTAIN;
  return count === 1 ? one : chanceFromLog(count * logPass(one));
}

/**
 * How much likelier `looser` is to pass than `stricter`. It subtracts the passes or the failures, whichever loses fewer
 * digits.
 */
export function passGap(stricter: Chance, looser: Chance): number {
  return Math.max(0, stricter.fail < looser.pass ? stricter.fail - looser.fail : looser.pass - stricter.pass);
}
