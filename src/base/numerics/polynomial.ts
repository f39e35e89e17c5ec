// Generating functions of small counts. Term k is the chance of the count k, and term `cap` that of `cap` or more.
// They need not total 1, and no term is ever subtracted.
import { type Chance, chanceFromSums } from './chance.js';

export type Polynomial = readonly number[];

export const ONE: Polynomial = [1];

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/** The distribution of the sum of two independent counts. */
export function times(first: Polynomial, second: Polynomial, cap: number): number[] {
  const last = Math.min(cap, first.length + second.length - 2);
  const product = new Array<number>(last + 1);
  for (let k = 0; k < last; k++) {
    let sum = 0;
    const most = Math.min(k, first.length - 1);
    for (let i = Math.max(0, k + 1 - second.length); i <= most; i++) sum += first[i] * second[k - i];
    product[k] = sum;
  }
  let rest = 0;
  for (let i = 0, j = second.length - 1, enough = 0; i < first.length; i++) {
    for (; j >= 0 && i + j >= last; j--) enough += second[j];
    rest += first[i] * enough;
  }
  product[last] = rest;
  return product;
}

/** Adds `weight` × `terms` to `sum`, in place, and returns it. */
export function addTo(sum: number[], terms: Polynomial, weight = 1): number[] {
  while (sum.length < terms.length) sum.push(0);
  for (let k = 0; k < terms.length; k++) sum[k] += weight * terms[k];
  return sum;
}

/** The chance of a count from `first` to `last`. */
export function sumOf(terms: Polynomial, first = 0, last = terms.length - 1): number {
  let sum = 0;
  for (let k = Math.min(last, terms.length - 1); k >= first; k--) sum += terms[k];
  return sum;
}

/** `count` copies of `one`, 1 or more, joined by squaring. */
export function repeated<Item>(one: Item, count: number, join: (first: Item, second: Item) => Item): Item {
  if (count === 1) return one;
  const half = repeated(one, Math.floor(count / 2), join);
  const even = join(half, half);
  return count % 2 === 0 ? even : join(even, one);
}

export function power(one: Polynomial, count: number, cap: number): Polynomial {
  return count === 0 ? ONE : repeated(one, count, (first, second) => times(first, second, cap));
}

/** Scaled to total 1. Without this, the rounding of a P(0) near 1 would grow with the number of copies. */
export function normalised(terms: Polynomial): number[] {
  const total = sumOf(terms);
  return terms.map((term) => term / total);
}

/** The distribution of the sum of `copies` counts like `one`, 1 or more, whose last term is its cap. */
export function sumOfCopies(one: Polynomial, copies: number): Polynomial {
  return repeated(one, copies, (first, second) => normalised(times(first, second, one.length - 1)));
}

/** The chance of a count of `most` or less. By default that is of one below the cap, the last term. */
export function chanceOfAtMost(terms: Polynomial, most = terms.length - 2): Chance {
  return chanceFromSums(sumOf(terms, 0, most), sumOf(terms, most + 1));
}
