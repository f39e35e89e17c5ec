export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** A running sum that carries its rounding error along (Neumaier 1974). */
export class Sum {
  private rounded = 0;
  private error = 0;

  add(term: number): void {
    const next = this.rounded + term;
    this.error += Math.abs(this.rounded) >= Math.abs(term) ? this.rounded - next + term : term - next + this.rounded;
    this.rounded = next;
  }

  get value(): number {
    return this.rounded + this.error;
  }
}

/** A term below this share of a sum no longer changes it. */
export const NEGLIGIBLE = 1e-17;

/** exp(−this) is below the smallest double. */
export const UNDERFLOW_EXPONENT = 746;

/** Below this, terms that matter to a sum may have underflowed: it leaves room for 28 digits above the least double. */
export const NEAR_UNDERFLOW = 1e-280;
