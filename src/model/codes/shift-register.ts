import type { Bits } from './bits.js';

/**
 * The feedback shift register of a cyclic encoder. Fed the coefficients of d(x), highest first, it holds
 * xʳ d(x) mod g(x), where r is the degree of g.
 */
export class ShiftRegister {
  private readonly degree: number;
  /** 32 cells to a word, with the coefficient of xʳ⁻¹ in the lowest bit of the first, and a word of zeros after them. */
  private readonly cells: Int32Array;
  private readonly taps: Int32Array;

  /** `generator` has its constant term first. */
  constructor(generator: Bits) {
    this.degree = generator.length - 1;
    this.taps = new Int32Array(Math.ceil(this.degree / 32));
    this.cells = new Int32Array(this.taps.length + 1);
    for (let cell = 0; cell < this.degree; cell++) {
      this.taps[cell >> 5] |= generator[this.degree - 1 - cell] << (cell & 31);
    }
  }

  clear(): void {
    this.cells.fill(0);
  }

  shiftIn(bit: number): void {
    const { cells, taps } = this;
    const feedback = -((cells[0] ^ bit) & 1);
    for (let word = 0; word < taps.length; word++) {
      cells[word] = ((cells[word] >>> 1) | (cells[word + 1] << 31)) ^ (taps[word] & feedback);
    }
  }

  /** What it holds, the constant term first. */
  remainder(): number[] {
    const bits: number[] = [];
    for (let cell = this.degree - 1; cell >= 0; cell--) bits.push((this.cells[cell >> 5] >>> (cell & 31)) & 1);
    return bits;
  }
}
