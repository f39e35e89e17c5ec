// The fit for a chip of a given size, to the counts of bad dies in windows as large as that chip.
import { warningOf } from '../../base/checks/warnings.js';
import { smallestReaching } from '../../base/numerics/gallop.js';
import { MAX_DEFECTS_PER_CM2 } from '../../model/defects/process.js';
import { countWindows, totalWindows, type WindowShape } from '../maps/window-counts.js';
import { windowRow } from '../maps/windows.js';
import { badDieCounts, largestCount } from './bad-die-counts.js';
import { type EvidenceRow, sharesSeen, testEvidence } from './evidence.js';
import { fitGoodWindows, type Lot, type LotFit } from './good-windows.js';
import { rounded } from './reasons.js';
import { addCounts, type FitSettings, LEAST_WAFERS, lackOfWafers, resampleWafers } from './wafer-resampling.js';
import { NO_DEFECT, TOO_FEW_GOOD } from './yield-estimate.js';
import type { YieldParameters } from './yield-likelihood.js';

type ChipFit = LotFit & { evidence?: EvidenceRow[] };

/** Counts in a smaller window cannot fix three parameters. */
const LEAST_DIES = 4;
/** Fewer windows than this, on a usual lot, lie only at the centres of its wafers. */
const LEAST_WINDOWS = 100;

/** The window that is nearest to a square of the area, or else the largest of which the maps hold enough. */
function chooseWindow({ wafers, pitch }: Lot, areaMm2: number): WindowShape & { isShrunk: boolean } {
  const { dieWidthMm, dieHeightMm } = pitch;
  const stepMm = Math.min(dieWidthMm, dieHeightMm);
  function shrunkBy(steps: number): WindowShape {
    const dies = (dieMm: number) => Math.max(1, Math.round((Math.sqrt(areaMm2) - steps * stepMm) / dieMm));
    return { columns: dies(dieWidthMm), rows: dies(dieHeightMm) };
  }
  function serves(steps: number): boolean {
    const shape = shrunkBy(steps);
    if (shape.columns * shape.rows < LEAST_DIES) return true;
    return wafers.reduce((sum, wafer) => sum + totalWindows(countWindows(wafer, shape)), 0) >= LEAST_WINDOWS;
  }
  const steps = smallestReaching(serves, Infinity) as number;
  return { ...shrunkBy(steps), isShrunk: steps > 0 };
}

function fitCounts({ wafers, pitch }: Lot, settings: FitSettings, shape: WindowShape): ChipFit {
  const byWafer = wafers.map((wafer) => countWindows(wafer, shape)).filter(totalWindows);
  const histogram = addCounts(byWafer);
  const most = largestCount(histogram);
  const { fit, predict } = badDieCounts(shape.columns * shape.rows, pitch.dieWidthMm * pitch.dieHeightMm, settings);
  const likeliest = fit(histogram);
  // A peak that is only there because the density stops at its limit is no estimate.
  const model = likeliest.defectsPerCm2 < MAX_DEFECTS_PER_CM2 ? likeliest : null;
  const [seen, predicted] = [sharesSeen(histogram, most), model && predict(model, most)];
  const evidence = seen.map((share, tolerated) => ({
    tolerated,
    yield: share,
    fittedYield: predicted?.[tolerated] ?? null,
  }));
  const row = windowRow(shape, [{ tested: totalWindows(histogram), good: histogram[0] }], pitch);
  const areaMm2 = row.areaMm2 ?? 0;
  const rows = [{ ...row, areaMm2, heldOut: false, fittedYield: evidence[0].fittedYield }];
  const shown = { model, wafers: byWafer.length, rows, evidence, goodnessOfFit: null };
  if (model === null || predicted === null) return { ...shown, reasons: [TOO_FEW_GOOD] };
  if (model.defectsPerCm2 === 0) return { ...shown, reasons: [NO_DEFECT] };
  const telling = byWafer.filter((own) => own[0] < totalWindows(own)).length;
  const lack = lackOfWafers(byWafer.length, telling);
  if (telling < LEAST_WAFERS) return { ...shown, reasons: [lack] };

  const gaps = seen.map((share, tolerated) => share - predicted[tolerated]);
  const replicas = resampleWafers(byWafer, settings, (counts): YieldParameters & { stray: number } => {
    const refitted = fit(counts, model);
    const [ownSeen, ownPredicted] = [sharesSeen(counts, most), predict(refitted, most)];
    const stray = gaps.reduce((far, gap, at) => Math.max(far, Math.abs(ownSeen[at] - ownPredicted[at] - gap)), 0);
    return { ...refitted, stray };
  });
  // Three shares that fix three parameters are met exactly, which tests nothing.
  const isFree = [
    settings.alpha === undefined && model.alpha < Infinity,
    settings.systematicYield === null && model.systematicYield < 1,
  ];
  const test =
    most > isFree.filter(Boolean).length
      ? testEvidence(seen, predicted, replicas.resampled, settings.confidence)
      : null;
  const goodnessOfFit = test && { ...test.goodness, areaMm2 };
  return { ...shown, reasons: [], replicas, goodnessOfFit, ...warningOf(test?.warning, lack) };
}

export function fitChipWindows(lot: Lot, settings: FitSettings, chipAreaMm2: number): ChipFit {
  const { isShrunk, ...shape } = chooseWindow(lot, chipAreaMm2);
  const isCounted = shape.columns * shape.rows >= LEAST_DIES;
  const fit = isCounted ? fitCounts(lot, settings, shape) : fitGoodWindows(lot, settings);
  if (!isShrunk) return fit;
  const used = isCounted
    ? `the largest that they support, of ${shape.columns} × ${shape.rows} dies or ${rounded(fit.rows[0].areaMm2)} mm²`
    : 'only the share of small windows that are wholly good';
  const tooFew = `The maps hold too few windows of ${rounded(chipAreaMm2)} mm², so the fit uses ${used}; clustering changes with area, so the yield of the larger chip is an extrapolation.`;
  return { ...fit, ...warningOf(tooFew, fit.warning) };
}
