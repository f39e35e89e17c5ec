// The algebra of primitive, narrow-sense binary BCH codes. A polynomial is its coefficients, the constant term first.
import { refuse } from '../../base/checks/error.js';
import type { Bits } from './bits.js';
import { type GaloisField, isPrimitive, orderOf } from './galois-field.js';

/** The roots of a generator polynomial. There is one for each check bit. */
interface BchRoots {
  /** 2ᵐ, the order of the field. The code has one bit fewer before it is shortened. */
  order: number;
  /** The roots as powers of α: 1, 2, …, 2q and their conjugates. */
  exponents: Set<number>;
}

/** The roots in the least field whose code holds the word, from that of `polynomial` up. */
export function bchRoots(dataBits: number, corrects: number, polynomial = 0b111): BchRoots {
  for (let length = orderOf(polynomial) - 1; ; length = 2 * length + 1) {
    if (length < dataBits) continue;
    const exponents = new Set<number>();
    for (let power = 1; power < 2 * corrects; power += 2) {
      for (let root = power % length; !exponents.has(root); root = (2 * root) % length) exponents.add(root);
    }
    if (dataBits + exponents.size <= length) return { order: length + 1, exponents };
  }
}

/** Refuses a polynomial that makes no field, or too small a one for the word. */
export function checkFieldPolynomial(path: string, polynomial: number, dataBits: number, corrects: number): void {
  const [degree, needed] = [orderOf(polynomial), bchRoots(dataBits, corrects, polynomial).order].map(Math.log2);
  const hex = `0x${polynomial.toString(16)}`;
  if (needed > degree) {
    const word = `${dataBits} data bits with corrects: ${corrects}`;
    const rule = `${hex} has degree ${degree}, and ${word} need ${needed} or more; include the highest term`;
    refuse(path, polynomial, rule);
  }
  if (!isPrimitive(polynomial)) refuse(path, polynomial, `${hex} is not a primitive polynomial`);
}

/** g(x), the product of x + root. The roots come with their conjugates, so each coefficient is 0 or 1. */
export function generatorPolynomial({ powers, multiply }: GaloisField, exponents: Set<number>): number[] {
  const product = [1];
  for (const exponent of exponents) {
    product.unshift(0);
    for (let degree = 0; degree < product.length - 1; degree++) {
      product[degree] ^= multiply(powers[exponent], product[degree + 1]);
    }
  }
  return product;
}

/** S₁ to S₂q, at those indices: the first `degree` bits of `remainder`, as a polynomial, at α, α², …. */
export function powerSums(field: GaloisField, remainder: Bits, degree: number, corrects: number): number[] {
  const { powers, multiply } = field;
  const sums = new Array<number>(2 * corrects + 1).fill(0);
  for (let odd = 1; odd < sums.length; odd += 2) {
    for (let term = 0; term < degree; term++) {
      if (remainder[term] === 1) sums[odd] ^= powers[(odd * term) % powers.length];
    }
    sums[odd + 1] = multiply(sums[(odd + 1) / 2], sums[(odd + 1) / 2]);
  }
  return sums;
}

/**
 * The error locator Λ(x), which has the root α⁻ᵉ for an error in the coefficient of xᵉ. This is the Berlekamp–Massey
 * algorithm, less the even steps, which change nothing in a binary code.
 */
export function errorLocator({ multiply, divide }: GaloisField, sums: number[]): number[] {
  let locator = [1];
  // The locator before it last grew, its discrepancy then, and the step at which that was.
  let [earlier, earlierDiscrepancy, earlierStep] = [[1], 1, 0];
  for (let step = 1; step < sums.length; step += 2) {
    let discrepancy = 0;
    for (let term = 0; term < locator.length; term++) discrepancy ^= multiply(locator[term], sums[step - term]);
    if (discrepancy === 0) continue;

    const shift = step - earlierStep;
    const scale = divide(discrepancy, earlierDiscrepancy);
    const next = locator.slice();
    while (next.length < earlier.length + shift) next.push(0);
    for (let term = 0; term < earlier.length; term++) next[term + shift] ^= multiply(scale, earlier[term]);
    if (next.length > locator.length) [earlier, earlierDiscrepancy, earlierStep] = [locator, discrepancy, step];
    locator = next;
  }
  return locator;
}

/** Each e below `length` with Λ(α⁻ᵉ) = 0, by Chien's search: each step divides term i by αⁱ. */
export function errorExponents({ powers, logarithms }: GaloisField, locator: number[], length: number): number[] {
  const degrees: number[] = [];
  for (let degree = 1; degree < locator.length; degree++) if (locator[degree] !== 0) degrees.push(degree);
  const terms = degrees.map((degree) => logarithms[locator[degree]]);
  const exponents: number[] = [];
  for (let exponent = 0; exponent < length && exponents.length < locator.length - 1; exponent++) {
    let value = 1;
    for (let index = 0; index < terms.length; index++) {
      value ^= powers[terms[index]];
      terms[index] -= degrees[index];
      if (terms[index] < 0) terms[index] += powers.length;
    }
    if (value === 0) exponents.push(exponent);
  }
  return exponents;
}
