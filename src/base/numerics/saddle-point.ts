// The pieces of Loader's (2000) saddle-point form, which avoids differences of large log-gammas.

export const TWO_PI = 2 * Math.PI;

const SERIES_FROM = 12;

function sumStirlingError(x: number): number {
  let shifted = x;
  let steps = 0;
  for (; shifted < SERIES_FROM; shifted++) steps += (shifted + 0.5) * Math.log1p(1 / shifted) - 1;
  const r = 1 / (shifted * shifted);
  const series =
    1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * (1 / 1188 - r * (691 / 360360 - r / 156)))));
  return steps + series / shifted;
}

const SMALL_WHOLE_ERRORS = Array.from({ length: SERIES_FROM }, (_, below) => sumStirlingError(below + 1));

/** log Γ(x + 1) less Stirling's approximation to it, for x > 0. */
export function stirlingError(x: number): number {
  return x <= SERIES_FROM && Number.isInteger(x) ? SMALL_WHOLE_ERRORS[x - 1] : sumStirlingError(x);
}

/** x log(x / mean) + mean − x. A caller that knows x − mean better than a subtraction would passes it as `gap`. */
export function deviance(x: number, mean: number, gap = x - mean): number {
  const v = gap / 2 / (x / 2 + mean / 2);
  if (Math.abs(v) >= 0.5) {
    const ratio = x / mean;
    return x * (ratio < Infinity ? Math.log(ratio) : Math.log(x) - Math.log(mean)) - gap;
  }
  let sum = gap * v;
  let power = x * v * 2;
  for (let odd = 3; odd < 64; odd += 2) {
    power *= v * v;
    const next = sum + power / odd;
    if (next === sum) break;
    sum = next;
  }
  return sum;
}

/** eᵗ − 1 − t, given eᵗ, without the cancellation near 0. */
export function expRemainder(t: number, expT: number): number {
  if (Math.abs(t) > 0.5) return expT - 1 - t;
  let nested = 1;
  for (let order = 16; order > 2; order--) nested = 1 + nested * (t / order);
  return 0.5 * t * t * nested;
}
