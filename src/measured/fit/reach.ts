// Whether a die asks more of a fit than its maps have shown.
import { type CompiledProcessor, limitsFor } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import type { Tolerances } from '../../model/processor/processor.js';
import { rounded } from './reasons.js';
import type { WaferMapFit } from './wafer-maps.js';

/** On real wafers α grows about as the cube root of the area, so by a seventh over this ratio. */
const SAME_SIZE = 1.5;
/** If fewer windows than this lie past the counts that were fitted, no yield can gain much from them. */
const FEW_WINDOWS = 0.01;

/** The most units and blocks that a die may lose, and the area that goes with them. */
function mostLost(compiled: CompiledProcessor, tolerances: Tolerances): { count: number; areaMm2: number } {
  const { tolerated, totals } = limitsFor(compiled, tolerances);
  const unitMm2 = ({ unitAreas: { logic, tags, data }, units, holds }: PlacedPart): number =>
    holds.reduce((sum, held) => sum + held.copies * held.units * unitMm2(held), (logic + tags + data) / units);
  const lost = { count: 0, areaMm2: 0 };
  for (const part of compiled.parts) {
    const count = Math.min(totals[part.index], part.instances * tolerated[part.index]);
    lost.count += count;
    lost.areaMm2 += count * unitMm2(part);
  }
  return lost;
}

function toleranceWarning(fit: WaferMapFit, name: string, lost: ReturnType<typeof mostLost>[]): string | undefined {
  const [count, areaMm2] = (['count', 'areaMm2'] as const).map((key) => Math.max(...lost.map((own) => own[key])));
  const tolerates = `${name} tolerates faulty units or blocks, up to ${count} in all, but the fit has seen`;
  const last = fit.evidence?.at(-1);
  if (last === undefined) {
    const advice = fit.chipAreaMm2 ? 'use maps of dies under a quarter of its size' : "fit for the chip's own area";
    return count > 0
      ? `${tolerates} only whether windows are wholly good, which can mislead by ten points or more; ${advice}.`
      : undefined;
  }
  const [window] = fit.rows;
  const seenMm2 = (last.tolerated * window.areaMm2) / (window.columns * window.rows);
  // Units smaller than the mapped dies may mend a window with more bad dies than their area would fill.
  if (areaMm2 <= seenMm2 * (1 + 1e-9) && (count <= last.tolerated || 1 - last.yield < FEW_WINDOWS)) return undefined;
  return `${tolerates} at most ${last.tolerated} bad dies in a window; ${rounded(100 * (1 - last.yield))} % of windows have more, and how many of those it could sell is an extrapolation.`;
}

/** The warnings for a die, called `name`, that is sold in any of these grades. */
export function reachWarnings(
  fit: WaferMapFit,
  name: string,
  compiled: CompiledProcessor,
  grades: readonly { tolerances: Tolerances }[],
): (string | undefined)[] {
  const { areaMm2 } = compiled.area;
  const { chipAreaMm2 = areaMm2 } = fit;
  const isOtherSize = fit.evidence && Math.max(areaMm2 / chipAreaMm2, chipAreaMm2 / areaMm2) > SAME_SIZE;
  const lost = grades.map(({ tolerances }) => mostLost(compiled, tolerances));
  return [
    isOtherSize
      ? `${name} has ${rounded(areaMm2)} mm², but the fit is for ${rounded(chipAreaMm2)} mm², and clustering changes with area; give it a process that is fitted for its own size.`
      : undefined,
    toleranceWarning(fit, name, lost),
  ];
}
