import { UM2_PER_MM2 } from '../../model/defects/process.js';
import { checkDesign, checkTree, type TramDesign } from './design.js';

// These two are aliases: an interface cannot be passed where any names are accepted, as in faultRatesFromCircuits.

/** A value for each circuit of a leaf. */
export type TramLeafCircuits<Value> = {
  /** The array, with its spare lines. */
  cells: Value;
  /** The decoders of the word lines. */
  rowDecoders: Value;
  /** The decoders of the bit lines. */
  columnDecoders: Value;
  /** The amplifiers of the bit lines. */
  senseAmplifiers: Value;
  /** Latches, timing, and the corner where the decoders meet. */
  control: Value;
};

/** A value for each circuit of the interconnect. */
export type TramInterconnectCircuits<Value> = {
  /** All the switch nodes. */
  switches: Value;
  /** The channels between the leaves. */
  bus: Value;
  /** The buffers of the chip's inputs. */
  inputBuffers: Value;
};

/** The areas of a tree RAM, in mm². */
export interface TramArea {
  /** The whole chip: the leaves, the bus and the input buffers. */
  areaMm2: number;
  /** One leaf. */
  leafAreaMm2: number;
  /** The parts of one leaf, which add up to it. */
  leafCircuitsMm2: TramLeafCircuits<number>;
  /** The parts of the interconnect. */
  interconnectCircuitsMm2: TramInterconnectCircuits<number>;
}

const UM_PER_MM = 1e3;
/** Data, read/write, test and fail. */
const CONTROL_LINES = 4;

/** Ciciani 1991, eq. A.1, multiplied out. */
function leafCircuits({ bits, leaves, spares, layout }: TramDesign): TramLeafCircuits<number> {
  const addressBits = Math.log2(bits / leaves);
  const side = (Math.sqrt(bits / leaves) + spares) * Math.sqrt(layout.bitCellAreaUm2);
  const rowDepth = layout.rowDecoderPitchUm * addressBits;
  const columnDepth = layout.columnDecoderPitchUm * addressBits;
  const senseDepth = layout.senseAmplifierDepthUm;
  const corner = (rowDepth + senseDepth) * (columnDepth + senseDepth);
  const latches = (layout.addressLatchAreaUm2 * addressBits) / 2 + layout.dataLatchAreaUm2;
  return {
    cells: (side * side) / UM2_PER_MM2,
    rowDecoders: (side * rowDepth) / UM2_PER_MM2,
    columnDecoders: (side * columnDepth) / UM2_PER_MM2,
    senseAmplifiers: (2 * side * senseDepth) / UM2_PER_MM2,
    control: (corner + latches + layout.controlAreaUm2) / UM2_PER_MM2,
  };
}

export function areaOf(design: TramDesign): TramArea {
  const { bits, leaves, layout } = design;
  const leafCircuitsMm2 = leafCircuits(design);
  const leafAreaMm2 = Object.values(leafCircuitsMm2).reduce((sum, area) => sum + area, 0);

  // Ciciani 1991, eqs. A.2 to A.5. The side is S = leavesWidth + channelsWidth, and the bus takes S² − leavesWidth².
  const busLines = Math.log2(bits) - Math.log2(bits / leaves) / 2 + CONTROL_LINES;
  const leavesWidth = Math.sqrt(leaves * leafAreaMm2);
  const channelsWidth = ((Math.sqrt(leaves) - 1) * busLines * layout.busPitchUm) / UM_PER_MM;
  const bus = channelsWidth * (2 * leavesWidth + channelsWidth);
  const inputBuffers = (busLines * layout.addressLatchAreaUm2 + layout.dataLatchAreaUm2) / UM2_PER_MM2;
  const switches = ((leaves - 1) * design.switchAreaUm2) / UM2_PER_MM2;
  return {
    areaMm2: leaves * leafAreaMm2 + bus + inputBuffers,
    leafAreaMm2,
    leafCircuitsMm2,
    interconnectCircuitsMm2: { switches, bus, inputBuffers },
  };
}

/**
 * The area of a tree RAM and of its circuits (Ciciani 1991, eqs. A.1 to A.5).
 *
 * @param design The memory's `bits` and layout, its `leaves`, a power of 4 up to 2²⁴, and the `spares` of each leaf,
 * from 0 to 256.
 * @returns The areas of the chip, of one leaf and of each circuit, in mm².
 * @example
 * const memory = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000 };
 * tramArea({ ...memory, leaves: 16, spares: 4 }).areaMm2; // 225.021
 */
export function tramArea(design: TramDesign): TramArea {
  checkDesign(design, '');
  return areaOf(design);
}

/**
 * The number of operations needed to test a tree RAM, whose leaves are tested all at once (Ciciani 1991, section 3.2).
 *
 * @param design `bits`, a power of two up to 2⁴⁰, and `leaves`, any power of two up to 2²⁴ that leaves each 4 bits or
 * more. The other fields of a design are ignored.
 * @returns The number of operations.
 * @example
 * tramTestLength({ bits: 4 * 2 ** 20, leaves: 16 }); // 122683656
 * tramTestLength({ bits: 4 * 2 ** 20, leaves: 32 }); // 58196488
 */
export function tramTestLength(design: Pick<TramDesign, 'bits' | 'leaves'> & Partial<TramDesign>): number {
  checkTree(design);
  const leafBits = design.bits / design.leaves;
  return 16 * design.leaves + 8 + 36 * leafBits + 24 * leafBits * Math.round(Math.log2(leafBits));
}
