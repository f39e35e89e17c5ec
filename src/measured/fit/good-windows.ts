// Stapper's fit, to the share of windows that are wholly good, at several sizes.
import jStat from 'jstat';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { DiePitch } from '../maps/wafer-map.js';
import type { IndexedDies, WindowShape } from '../maps/window-counts.js';
import { countGoodWindows, type WindowCount, type WindowRow, windowRow } from '../maps/windows.js';
import { jackknifeVariance } from './bootstrap.js';
import { type GoodnessOfFit, LEAST_EXPECTED, MAPS_ADVICE, rejectionWarning } from './goodness.js';
import { rounded } from './reasons.js';
import { refit } from './refit.js';
import {
  AMPLE_WAFERS,
  type FitSettings,
  LEAST_WAFERS,
  lackOfWafers,
  type Replicas,
  resampleWafers,
} from './wafer-resampling.js';
import { estimateYields } from './yield-estimate.js';
import { type YieldParameters, type YieldSample, yieldOf } from './yield-likelihood.js';

export interface Lot {
  wafers: IndexedDies[];
  pitch: DiePitch;
}

/** The windows of one size, beside the fit. */
export interface WindowFitRow extends WindowRow {
  /** The area of one window. */
  areaMm2: number;
  /** `null` where there is no fit. */
  fittedYield: number | null;
  /** Whether the fit has not seen these windows, so that `fittedYield` is a prediction. */
  heldOut: boolean;
}

/** What either way of fitting a lot gives. */
export interface LotFit extends Warned {
  model: YieldParameters | null;
  wafers: number;
  rows: WindowFitRow[];
  goodnessOfFit: (GoodnessOfFit & { areaMm2: number }) | null;
  /** Left out where there can be no intervals. */
  replicas?: Replicas<YieldParameters>;
  reasons: (string | undefined)[];
}

/** The windows of one size: on all the wafers, and on each. */
type WindowSample = Omit<WindowFitRow, 'fittedYield'> & { byWafer: WindowCount[] };

const SMALL_SQUARES = [1, 2, 3].map((side) => ({ columns: side, rows: side }));
/** Below this yield, the good windows gather on the cleanest wafers. */
const LOW_WINDOW_YIELD = 0.1;

/** The windows to be fitted, and the three next larger squares, which are held out, on the wafers that have any. */
function sampleWindows({ wafers, pitch }: Lot, fitted: readonly WindowShape[]): WindowSample[] {
  const side = Math.floor(Math.sqrt(Math.max(...fitted.map(({ columns, rows }) => columns * rows))));
  const shapes = [...fitted, ...[1, 2, 3].map((more) => ({ columns: side + more, rows: side + more }))];
  const counts = wafers
    .map((wafer) => shapes.map((shape) => countGoodWindows(wafer, shape)))
    .filter((wafer) => wafer.some(({ tested }) => tested));
  return shapes.map((shape, index) => {
    const byWafer = counts.map((wafer) => wafer[index]);
    const row = windowRow(shape, byWafer, pitch);
    return { ...row, areaMm2: row.areaMm2 ?? 0, heldOut: index >= fitted.length, byWafer };
  });
}

/**
 * Clustering shows in the largest windows. If their good ones lie on few wafers, as with large dies, resampling cannot
 * tell how a cleaner wafer would have moved the fit. The count is Kish's effective number.
 */
function fewGoodWindowsWarning(windows: readonly WindowSample[]): string | undefined {
  const { areaMm2, columns, rows, good, tested, byWafer } = windows.reduce((largest, own) =>
    own.areaMm2 > largest.areaMm2 ? own : largest,
  );
  const wafers = good && good ** 2 / byWafer.reduce((sum, count) => sum + count.good ** 2, 0);
  if (good >= LOW_WINDOW_YIELD * tested || wafers >= AMPLE_WAFERS) return undefined;
  const where =
    good > 0
      ? `The good windows of ${rounded(areaMm2)} mm² lie on about ${Math.round(wafers)} of the wafers`
      : `No window of ${rounded(areaMm2)} mm² is good`;
  const smaller = columns * rows > 2 ? 'give windows: [1, [2, 1], [1, 2]] with systematicYield: 1, ' : '';
  return `${where}, so the intervals are likely too narrow; ${smaller}fit more wafers, or give a clustering that is known.`;
}

function without({ areaMm2, good, tested, byWafer }: WindowSample, wafer: number): YieldSample {
  return { areaMm2, good: good - byWafer[wafer].good, tested: tested - byWafer[wafer].tested };
}

/**
 * Student's test of the predicted yield of the largest window that was held out of the fit and has enough data. Its
 * standard error comes from the wafers, and covers the error of the fit as well as that of the yield.
 */
function heldOutTest(
  heldOut: WindowSample[],
  model: YieldParameters,
  leftOut: YieldParameters[],
  confidence: number,
): LotFit['goodnessOfFit'] {
  const window = heldOut.findLast(({ areaMm2, tested, columns, byWafer }) => {
    const { pass, fail } = yieldOf(model, areaMm2);
    const wafers = byWafer.filter((count) => count.tested > 0).length;
    // Good windows come in runs about as long as they are wide.
    return wafers >= LEAST_WAFERS && (tested / columns) * pass * fail >= LEAST_EXPECTED;
  });
  if (!window) return null;
  const miss = ({ areaMm2, good, tested }: YieldSample, fit: YieldParameters) =>
    good / tested - yieldOf(fit, areaMm2).pass;
  const variance = jackknifeVariance(leftOut.map((fit, wafer) => miss(without(window, wafer), fit)));
  const statistic = miss(window, model) ** 2 / variance;
  if (!Number.isFinite(statistic)) return null;
  const pValue = Math.min(1, 2 * jStat.studentt.cdf(-Math.sqrt(statistic), leftOut.length - 1));
  return { areaMm2: window.areaMm2, statistic, degreesOfFreedom: 1, pValue, rejected: pValue < 1 - confidence };
}

export function fitGoodWindows(lot: Lot, settings: FitSettings, shapes = SMALL_SQUARES): LotFit {
  const { alpha, systematicYield, confidence } = settings;
  const windows = sampleWindows(lot, shapes);
  const fitted = windows.filter(({ heldOut, tested }) => !heldOut && tested > 0);
  const absent = windows.find(({ heldOut, tested }) => !heldOut && tested === 0);
  const { model, reason } =
    fitted.length > 0
      ? estimateYields({ samples: fitted, systematicYield }, alpha)
      : { model: null, reason: 'there is nothing to fit' };
  const byWafer = windows[0].byWafer.map((_, wafer) => fitted.map((window) => window.byWafer[wafer]));
  const telling = byWafer.filter((counts) => counts.some(({ good, tested }) => good < tested)).length;
  const fit = {
    model,
    wafers: byWafer.length,
    rows: windows.map(({ byWafer: _, ...row }) => ({ ...row, fittedYield: model && yieldOf(model, row.areaMm2).pass })),
    goodnessOfFit: null,
    reasons: [
      absent && `no window of ${absent.columns} × ${absent.rows} tested dies fits on the maps`,
      reason ?? lackOfWafers(byWafer.length, telling),
    ],
  };
  if (model === null || reason !== undefined || telling < LEAST_WAFERS) return fit;

  const free = { clustering: alpha === undefined, systematicYield: systematicYield === null };
  const inPairs = byWafer.map((counts) => Int32Array.from(counts.flatMap(({ good, tested }) => [good, tested])));
  const replicas = resampleWafers(inPairs, settings, (sums) => {
    const samples = fitted.map(({ areaMm2 }, at) => ({ areaMm2, good: sums[2 * at], tested: sums[2 * at + 1] }));
    return refit(samples, model, free);
  });
  const goodnessOfFit = heldOutTest(windows.slice(shapes.length), model, replicas.leftOut, confidence);
  const narrow = free.clustering ? fewGoodWindowsWarning(fitted) : undefined;
  return { ...fit, replicas, goodnessOfFit, ...warningOf(rejectionWarning(goodnessOfFit, MAPS_ADVICE), narrow) };
}
