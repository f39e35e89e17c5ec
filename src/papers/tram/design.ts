import { refuse } from '../../base/checks/error.js';
import { checkBetween, checkNonNegative, checkWhole, isPowerOfTwo } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { MAX_SPARE_LINES } from '../../model/memory/repair/array.js';
import { MAX_LEAVES } from './tram.js';

/** The dimensions of a tree RAM's parts, each from 0 to 10⁹. The symbols are those of Ciciani 1991, Table 3. */
export interface TramLayout {
  /** Ca: one bit cell, from 10⁻⁶ to 10⁶. */
  bitCellAreaUm2: number;
  /** Kr: the depth of the row decoders for each of their inputs. */
  rowDecoderPitchUm: number;
  /** Kc: the same for the column decoders. */
  columnDecoderPitchUm: number;
  /** Kb: the pitch of the bus's wires. */
  busPitchUm: number;
  /** Ks: the depth of the sense amplifiers. */
  senseAmplifierDepthUm: number;
  /** Ka: the latch of one address bit. */
  addressLatchAreaUm2: number;
  /** Kd: the latch of the data bit. */
  dataLatchAreaUm2: number;
  /** Kt: the timing and control of one leaf. */
  controlAreaUm2: number;
}

/** The layout printed in Ciciani 1991, Table 3. Spread it to change a value. */
export const TRAM_LAYOUT_1991: Readonly<TramLayout> = /* @__PURE__ */ Object.freeze({
  bitCellAreaUm2: 35,
  rowDecoderPitchUm: 25,
  columnDecoderPitchUm: 25,
  busPitchUm: 10,
  senseAmplifierDepthUm: 100,
  addressLatchAreaUm2: 4000,
  dataLatchAreaUm2: 4000,
  controlAreaUm2: 100_000,
});

/** A memory to be built as a tree. */
export interface TramMemory {
  /** Its capacity, a power of two from 4 to 2⁴⁰. */
  bits: number;
  /** The dimensions of its parts, such as `TRAM_LAYOUT_1991`. */
  layout: TramLayout;
  /** One switch node. It lies under the bus, so it adds faults and failures, but no area. */
  switchAreaUm2: number;
}

/** A memory with its tree and its spares chosen. */
export interface TramDesign extends TramMemory {
  /** A power of 4 up to 2²⁴, as in a square H-tree. `tramTestLength` takes any power of two. */
  leaves: number;
  /** Each leaf has this many spare rows, and as many spare columns: from 0 to 256. */
  spares: number;
}

const MEMORY_KEYS: readonly string[] = ['bits', 'layout', 'switchAreaUm2'];
const DESIGN_KEYS: readonly string[] = [...MEMORY_KEYS, 'leaves', 'spares'];
const MAX_BITS = 2 ** 40;
const MAX_DIMENSION = 1e9;
/** The smallest leaf has two rows of two cells. */
export const MIN_LEAF_BITS = 4;

function checkBits(path: string, bits: number): void {
  checkWhole(path, bits, MIN_LEAF_BITS, MAX_BITS);
  if (!isPowerOfTwo(bits)) refuse(path, bits, 'it must be a power of two, such as 16 * 2 ** 20 for 16 Mbit');
}

function checkMemoryFields({ bits, layout, switchAreaUm2 }: TramMemory, prefix: string): void {
  checkBits(`${prefix}bits`, bits);
  const keys = Object.keys(TRAM_LAYOUT_1991) as (keyof TramLayout)[];
  checkObject(`${prefix}layout`, layout, keys);
  checkBetween(`${prefix}layout.bitCellAreaUm2`, layout.bitCellAreaUm2, 1e-6, 1e6);
  for (const key of keys) checkNonNegative(`${prefix}layout.${key}`, layout[key], MAX_DIMENSION);
  checkNonNegative(`${prefix}switchAreaUm2`, switchAreaUm2, MAX_DIMENSION);
}

export function checkMemory(memory: TramMemory): void {
  checkObject('memory', memory, MEMORY_KEYS);
  checkMemoryFields(memory, 'memory.');
}

function checkLeafSize(path: string, leaves: number, bits: number): void {
  if (leaves * MIN_LEAF_BITS > bits) refuse(path, leaves, `each leaf must hold ${MIN_LEAF_BITS} or more of the bits`);
}

/** Checks the leaves of a tree that is laid out as a square. */
export function checkLeaves(path: string, leaves: number, bits: number, limit = MAX_LEAVES): void {
  checkWhole(path, leaves, 1, limit);
  if (!isPowerOfTwo(Math.sqrt(leaves))) refuse(path, leaves, 'it must be a power of 4 (1, 4, 16, …) to fill a square');
  checkLeafSize(path, leaves, bits);
}

/** Checks a design's keys, and the two fields that fix its binary tree, whatever its shape on the chip. */
export function checkTree(design: Pick<TramDesign, 'bits' | 'leaves'>): void {
  checkObject('design', design, DESIGN_KEYS, '');
  const { bits, leaves } = design;
  checkBits('bits', bits);
  checkWhole('leaves', leaves, 1, MAX_LEAVES);
  if (!isPowerOfTwo(leaves)) refuse('leaves', leaves, 'it must be a power of two (1, 2, 4, …) to fill a binary tree');
  checkLeafSize('leaves', leaves, bits);
}

export function checkDesign(design: TramDesign, prefix: string): void {
  checkObject('design', design, DESIGN_KEYS, prefix);
  checkMemoryFields(design, prefix);
  checkLeaves(`${prefix}leaves`, design.leaves, design.bits);
  checkWhole(`${prefix}spares`, design.spares, 0, MAX_SPARE_LINES);
}
