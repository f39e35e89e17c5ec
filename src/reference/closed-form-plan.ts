// What the printed sums will cost, worked out in doubles before any term is summed.
import { ChipYieldError } from '../base/checks/error.js';
import { WORK_LIMITS } from '../base/checks/limits.js';
import { alphaOf } from '../model/defects/clustering.js';
import type { Chip, ChipPart } from '../model/engine/chip.js';

/** Digits that are still right after the worst cancellation. */
const KEPT_DIGITS = 25;
/** A result below 10 to the minus this rounds to 0 as a double. */
const DOUBLE_RANGE_DIGITS = 324;
/** decimal.js takes no logarithm past about a thousand digits. */
const MAX_DIGITS = 900;

/** log₁₀ of the largest factor C(N, q) 2^q that a part's alternating signs must cancel. */
function cancelledDigits({ units, tolerated }: ChipPart): number {
  let digits = 0;
  for (let q = 1; q <= tolerated && 2 * (units - q + 1) > q; q++) digits += Math.log10((2 * (units - q + 1)) / q);
  return digits;
}

/** A bound on the leading zeros of the yield, which is at least that of a perfect chip. */
function yieldZeros({ clustering, fatalFaults, parts }: Chip): number {
  const alpha = alphaOf(clustering);
  const faults = parts.reduce(
    (sum, part) => sum + (part.copies ?? 1) * (part.faults + (part.tagFaults ?? 0)),
    fatalFaults,
  );
  return Math.LOG10E * (alpha === Infinity ? faults : alpha * Math.log1p(faults / alpha));
}

/** A bound on the leading zeros of the loss: a part fails if each of tolerated + 1 slices of it holds a fault. */
function lossZeros({ clustering, fatalFaults, parts }: Chip): number {
  const zeros = (slices: number, faultsEach: number): number => -slices * Math.log10(-Math.expm1(-faultsEach));
  const byPart = parts.map(({ units, faults, tagFaults = 0, tolerated }) => {
    const slices = tolerated + 1;
    return zeros(slices, (Math.floor(units / slices) * faults) / units + tagFaults / slices);
  });
  // The cluster factor is 1 or more with at least this probability.
  const clustered = Math.min(1, alphaOf(clustering)) / 3;
  return Math.min(zeros(1, fatalFaults), ...byPart) - Math.log10(clustered);
}

function product(parts: readonly ChipPart[], factor: (tolerated: number) => number): number {
  return parts.reduce((all, { tolerated, copies = 1 }) => all * factor(tolerated) ** copies, 1);
}

/** Refuses a chip with features for which the printed sums have no term. */
export function checkExpressible({ parts, memories = [] }: Chip): void {
  function refuseFeature(path: string, feature: string): never {
    const reason = `the printed sums count the lost blocks of separate caches, and have no term for ${feature}`;
    throw new ChipYieldError(path, `${path} cannot be summed: ${reason}; use chipYield or sampleChipYield`);
  }
  if (memories.length > 0) refuseFeature('memories', 'spare lines or weak cells');
  for (const [index, part] of parts.entries()) {
    if (part.parts?.length) refuseFeature(`parts[${index}].parts`, 'a unit that is lost with what it holds');
    if (part.memories?.length) refuseFeature(`parts[${index}].memories`, 'spare lines or weak cells');
    if (part.toleratedInAll !== undefined) refuseFeature(`parts[${index}].toleratedInAll`, 'a total over copies');
    if (part.redundancy?.spareRows) refuseFeature(`parts[${index}].redundancy`, 'spare blocks');
  }
}

function refuseSum(size: string): never {
  throw new ChipYieldError(
    'parts',
    `parts make a printed sum too large to finish (${size}); tolerate fewer, or use chipYield`,
  );
}

/** Chooses the working precision, and refuses a sum that would not finish. */
export function workingDigits(chip: Chip, wanted: 'yield' | 'loss'): number {
  const terms = product(chip.parts, (r) => ((r + 1) * (r + 2) * (r + 3)) / 6);
  if (terms > WORK_LIMITS.closedForm) refuseSum(`over ${WORK_LIMITS.closedForm} terms`);
  const alpha = alphaOf(chip.clustering);
  const digits = Math.ceil(
    KEPT_DIGITS +
      Math.log10(terms) +
      // A power of −α magnifies the rounding of its base α times.
      (alpha === Infinity ? 0 : Math.log10(1 + alpha)) +
      chip.parts.reduce((sum, part) => sum + (part.copies ?? 1) * cancelledDigits(part), 0) +
      Math.min(DOUBLE_RANGE_DIGITS, wanted === 'yield' ? yieldZeros(chip) : lossZeros(chip)),
  );
  const powers = product(chip.parts, (r) => r + 1);
  const work = (terms + 3 * digits * powers) * (1 + (digits / 70) ** 2);
  if (digits > MAX_DIGITS || work > WORK_LIMITS.closedForm) refuseSum(`${Math.round(terms)} terms at ${digits} digits`);
  return digits;
}
