import { refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { MAX_AREA_MM2 } from '../../base/checks/limits.js';
import { checkNonNegative } from '../../base/checks/numbers.js';
import { checkArray, checkObject } from '../../base/checks/shapes.js';
import { checkedSizeDistribution, type DefectSizeLaw, MAX_SIZE_UM, SIZE_UM } from './defect-size.js';
import { averageOfCurve, averageOfLine, type Corner } from './size-average.js';

/** A field of long parallel wires. */
export interface Wires {
  /** The width of one wire. */
  widthUm: number;
  /** The gap between neighbours. */
  spaceUm: number;
}

/** The share of a wire field's area that is critical, which is also the faults per defect that lands there. */
export type WireCriticalFractions = {
  /** To defects of extra material. */
  shorts: number;
  /** To defects of missing material. */
  opens: number;
};

/** The area in which the centre of a defect of one size must fall to cause a fault. */
export interface CriticalAreaPoint {
  /** The defect's diameter, from 0 to 10⁶. */
  sizeUm: number;
  /** The critical area, from 0 to 10⁶. */
  areaMm2: number;
}

/**
 * Critical area against defect size: a function from µm to mm², or a table in rising order of size. A table is joined
 * by straight lines, is 0 below its first size, and stays level beyond its last.
 */
export type CriticalAreaCurve = ((sizeUm: number) => number) | readonly CriticalAreaPoint[];

const MAX_POINTS = 1e6;

/**
 * The critical fractions of long parallel wires, averaged over defect sizes in closed form (Stapper 1984).
 *
 * @param wires Their width and spacing, each from 10⁻⁶ to 10⁶ µm.
 * @param law The distribution of defect sizes: its peak, from 10⁻⁶ to 10⁶ µm, and its `power`, above 1 and up to 20, 3
 * by default.
 * @returns The shares of the wires' area that are critical to shorts and to opens, from 0 to 1.
 * @example
 * wireCriticalFractions({ widthUm: 2, spaceUm: 3 }, { peakSizeUm: 0.5 }); // { shorts: 0.00520833, opens: 0.00892857 }
 */
export function wireCriticalFractions(wires: Wires, law: DefectSizeLaw): WireCriticalFractions {
  checkFields('wires', wires, { widthUm: SIZE_UM, spaceUm: SIZE_UM });
  const { widthUm, spaceUm } = wires;
  const checked = checkedSizeDistribution(law);
  // A defect must span the gap to do harm, and one a whole pitch larger does harm wherever it falls.
  const spanning = (gap: number): number => {
    const ramp = [
      { size: gap, value: 0 },
      { size: gap + widthUm + spaceUm, value: 1 },
    ];
    return Math.min(1, averageOfLine(checked, ramp));
  };
  return { shorts: spanning(spaceUm), opens: spanning(widthUm) };
}

function checkedCorners(table: readonly CriticalAreaPoint[]): Corner[] {
  if (!Array.isArray(table)) refuse('curve', table, 'it must be a function, or an array of { sizeUm, areaMm2 }');
  checkArray('curve', table, 1, MAX_POINTS);
  return Array.from(table, (point: CriticalAreaPoint, index) => {
    const path = `curve[${index}]`;
    checkObject(path, point, ['sizeUm', 'areaMm2']);
    checkNonNegative(`${path}.sizeUm`, point.sizeUm, MAX_SIZE_UM);
    checkNonNegative(`${path}.areaMm2`, point.areaMm2, MAX_AREA_MM2);
    if (index > 0 && point.sizeUm <= table[index - 1].sizeUm) {
      refuse(`${path}.sizeUm`, point.sizeUm, `it must be above the size before it (${table[index - 1].sizeUm})`);
    }
    return { size: point.sizeUm, value: point.areaMm2 };
  });
}

/**
 * The critical area averaged over defect sizes. Times the density of defects of all sizes, it gives the mean faults.
 *
 * @param curve The critical area in mm² against defect size in µm: a function, or a table of up to a million points.
 * @param law The distribution of defect sizes: its peak, from 10⁻⁶ to 10⁶ µm, and its `power`, above 1 and up to 20, 3
 * by default.
 * @returns An area in mm².
 * @example
 * const table = [{ sizeUm: 3, areaMm2: 0 }, { sizeUm: 8, areaMm2: 96 }];
 * averageCriticalArea(table, { peakSizeUm: 0.5 }); // 0.5
 * averageCriticalArea((sizeUm) => (sizeUm > 1 ? 8 : 0), { peakSizeUm: 0.5 }); // 1.000000000
 */
export function averageCriticalArea(curve: CriticalAreaCurve, law: DefectSizeLaw): number {
  const checked = checkedSizeDistribution(law);
  if (typeof curve !== 'function') return averageOfLine(checked, checkedCorners(curve));
  const average = averageOfCurve(checked, (sizeUm) => {
    const areaMm2 = curve(sizeUm);
    // The path is costly to build, so it waits for a bad value.
    if (!(Number.isFinite(areaMm2) && areaMm2 >= 0)) checkNonNegative(`curve(${sizeUm})`, areaMm2);
    return areaMm2;
  });
  if (average === null || !Number.isFinite(average)) {
    refuse('curve', curve, "its average must converge: cap it at the layout's area, and give a noisy one as a table");
  }
  return average;
}
