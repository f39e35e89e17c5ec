import { refuse } from '../../base/checks/error.js';
import { checkFields, type Rule } from '../../base/checks/fields.js';
import { checkNonNegative } from '../../base/checks/numbers.js';

/**
 * The distribution of defect diameters (Stapper 1984): it rises linearly to a peak, and then falls as a power of the
 * size.
 */
export interface DefectSizeLaw {
  /** The commonest size, x₀, from 10⁻⁶ to 10⁶. */
  peakSizeUm: number;
  /** Above the peak, the density falls as 1 / size to this power. It is above 1 and up to 20, and 3 by default. */
  power?: number;
}

export type SizeDistribution = Required<DefectSizeLaw>;

/** A metre. */
export const MAX_SIZE_UM = 1e6;
export const SIZE_UM: Rule = { required: true, from: 1e-6, to: MAX_SIZE_UM };

export function checkedSizeDistribution(law: DefectSizeLaw, prefix = 'law.'): SizeDistribution {
  checkFields('law', law, { peakSizeUm: SIZE_UM, power: { above: 0, to: 20 } }, prefix);
  const { peakSizeUm, power = 3 } = law;
  if (power <= 1) refuse(`${prefix}power`, power, 'it must be above 1, or the distribution has no finite total');
  return { peakSizeUm, power };
}

export function sizeDensity({ peakSizeUm, power }: SizeDistribution, sizeUm: number): number {
  const ratio = sizeUm / peakSizeUm;
  return ((2 * (power - 1)) / (power + 1) / peakSizeUm) * (ratio <= 1 ? ratio : ratio ** -power);
}

export function sizeTail({ peakSizeUm, power }: SizeDistribution, sizeUm: number): number {
  const ratio = sizeUm / peakSizeUm;
  return ratio <= 1 ? 1 - ((power - 1) / (power + 1)) * ratio * ratio : (2 / (power + 1)) * ratio ** (1 - power);
}

/**
 * The probability density of a defect's size.
 *
 * @param law The distribution of defect sizes: its peak, from 10⁻⁶ to 10⁶ µm, and its `power`, above 1 and up to 20, 3
 * by default.
 * @param sizeUm A diameter in µm, 0 or more.
 * @returns A density, per µm.
 * @example
 * defectSizeDensity({ peakSizeUm: 0.5 }, 1); // 0.25
 */
export function defectSizeDensity(law: DefectSizeLaw, sizeUm: number): number {
  const checked = checkedSizeDistribution(law, '');
  checkNonNegative('sizeUm', sizeUm);
  return sizeDensity(checked, sizeUm);
}

/**
 * The share of defects that are larger than a size. A density counted above that size, divided by this, is that of all
 * sizes.
 *
 * @param law The distribution of defect sizes: its peak, from 10⁻⁶ to 10⁶ µm, and its `power`, above 1 and up to 20, 3
 * by default.
 * @param sizeUm A diameter in µm, 0 or more.
 * @returns A fraction from 0 to 1.
 * @example
 * defectSizeTail({ peakSizeUm: 0.5 }, 1); // 0.125
 */
export function defectSizeTail(law: DefectSizeLaw, sizeUm: number): number {
  const checked = checkedSizeDistribution(law, '');
  checkNonNegative('sizeUm', sizeUm);
  return sizeTail(checked, sizeUm);
}
