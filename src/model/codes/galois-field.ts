/** GF(pᵏ). An element is a polynomial over GF(p), written as the number whose base-p digits are its coefficients. */
export interface GaloisField {
  /** 1, α, α², …: every element but 0. The primitive element α is x. */
  powers: Int32Array;
  /** The exponent of α that gives each element but 0. */
  logarithms: Int32Array;
  add(a: number, b: number): number;
  multiply(a: number, b: number): number;
  /** `b` must not be 0. */
  divide(a: number, b: number): number;
}

function smallestPrimeFactor(value: number): number {
  let factor = 2;
  while (value % factor !== 0) factor++;
  return factor;
}

export function isPrimePower(value: number): boolean {
  if (value < 2) return false;
  const prime = smallestPrimeFactor(value);
  let rest = value;
  while (rest % prime === 0) rest /= prime;
  return rest === 1;
}

/** a + scale × b, coefficient by coefficient. */
function addScaled(prime: number, a: number, scale: number, b: number): number {
  let sum = 0;
  for (let place = 1; place <= a || place <= b; place *= prime) {
    sum += ((Math.floor(a / place) + scale * Math.floor(b / place)) % prime) * place;
  }
  return sum;
}

/** x × `element`, where xᵏ = `remainder`. */
function timesX(order: number, prime: number, remainder: number, element: number): number {
  const shifted = element * prime;
  if (shifted < order) return shifted;
  if (prime === 2) return shifted ^ order ^ remainder;
  return addScaled(prime, shifted % order, Math.floor(shifted / order), remainder);
}

/** Writes 1, x, x², … modulo xᵏ − `remainder` into `powers`, and says whether they are every element but 0. */
function fillPowers(powers: Int32Array, prime: number, remainder: number): boolean {
  // Without a constant term, the polynomial has x as a factor.
  if (remainder % prime === 0) return false;
  let count = 0;
  let power = 1;
  do {
    powers[count++] = power;
    power = timesX(powers.length + 1, prime, remainder, power);
  } while (power !== 1);
  return count === powers.length;
}

/** 2ᵐ, for a binary polynomial of degree m. */
export function orderOf(polynomial: number): number {
  return 2 ** (31 - Math.clz32(polynomial));
}

export function isPrimitive(polynomial: number): boolean {
  const order = orderOf(polynomial);
  return fillPowers(new Int32Array(order - 1), 2, polynomial - order);
}

/**
 * The field of `order` elements, which must be a power of a prime. Its polynomial is the primitive binary one given, or
 * else the first primitive xᵏ − remainder. That choice fixes every code word, and the manual lists it.
 */
export function galoisField(order: number, polynomial = order + 1): GaloisField {
  const prime = smallestPrimeFactor(order);
  const powers = new Int32Array(order - 1);
  for (let remainder = polynomial - order; !fillPowers(powers, prime, remainder); ) remainder++;
  const period = order - 1;
  const logarithms = new Int32Array(order);
  for (let exponent = 0; exponent < period; exponent++) logarithms[powers[exponent]] = exponent;
  return {
    powers,
    logarithms,
    add: prime === 2 ? (a, b) => a ^ b : (a, b) => addScaled(prime, a, 1, b),
    multiply: (a, b) => (a === 0 || b === 0 ? 0 : powers[(logarithms[a] + logarithms[b]) % period]),
    divide: (a, b) => (a === 0 ? 0 : powers[(logarithms[a] + period - logarithms[b]) % period]),
  };
}
