import { ChipYieldError, refuse } from '../../base/checks/error.js';

/** Bits, one to an item: each is 0 or 1. */
export type Bits = readonly number[] | Uint8Array;

export function checkBit(path: string, value: unknown): void {
  if (value !== 0 && value !== 1) refuse(path, value, 'it must be 0 or 1');
}

function isBitArray(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Uint8Array;
}

export function checkBits(path: string, bits: Bits, least: number, most = least): void {
  if (!isBitArray(bits)) refuse(path, bits, 'it must be an array of 0s and 1s');
  if (bits.length < least || bits.length > most) {
    refuse(`${path}.length`, bits.length, `it must be ${least === most ? least : `from ${least} to ${most}`}`);
  }
  const wrong = bits.findIndex((bit: unknown) => bit !== 0 && bit !== 1);
  if (wrong >= 0) checkBit(`${path}[${wrong}]`, bits[wrong]);
}

/** A word of `length` bits in either form, as an array. Item i is the bit of weight 2ⁱ. */
export function checkedBits(path: string, word: Bits | bigint, length: number): Bits {
  if (typeof word !== 'bigint') {
    if (!isBitArray(word)) refuse(path, word, 'it must be an array of 0s and 1s, or a BigInt');
    checkBits(path, word, length);
    return word;
  }
  const digits = word.toString(2);
  if (word < 0n || digits.length > length) {
    // The value itself may have thousands of digits.
    const fault = word < 0n ? 'is negative' : `has ${digits.length} bits`;
    throw new ChipYieldError(path, `${path} ${fault}; it must be a BigInt from 0 to 2^${length} − 1`);
  }
  const bits = new Array<number>(length).fill(0);
  for (let place = 0; place < digits.length; place++) bits[place] = digits.charCodeAt(digits.length - 1 - place) & 1;
  return bits;
}

/** `bits` in the form that the caller used for `given`. */
export function inFormOf(given: Bits | bigint, bits: number[]): number[] | bigint {
  if (typeof given !== 'bigint') return bits;
  let digits = '';
  for (let first = 0; first < bits.length; first += 4) {
    let digit = 0;
    for (let place = Math.min(first + 4, bits.length) - 1; place >= first; place--) digit = 2 * digit + bits[place];
    digits = '0123456789abcdef'[digit] + digits;
  }
  return BigInt(`0x${digits}`);
}

export function parityOf(bits: Bits): number {
  let parity = 0;
  for (let position = 0; position < bits.length; position++) parity ^= bits[position];
  return parity;
}

/** The positions where two words of one length differ. */
export function differences(first: Bits, second: Bits): number[] {
  const positions: number[] = [];
  for (let position = 0; position < first.length; position++) {
    if (first[position] !== second[position]) positions.push(position);
  }
  return positions;
}
