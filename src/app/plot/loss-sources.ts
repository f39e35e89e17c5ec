import { checkProbability } from '../../base/checks/numbers.js';
import { checkChoice, checkName } from '../../base/checks/shapes.js';
import type { LossSourceRow } from '../../model/processor/loss-sources.js';
import { drawBars, MAX_BARS, plainBar } from './bars.js';
import { checkOptions, checkRows, type PlotOptions } from './options.js';
import { figure } from './text.js';

const KINDS = { systematic: 'Systematic loss', speed: 'Too slow', leakage: 'Too much leakage' };

/**
 * Draws where the loss comes from: the yield gained if each part had no faults.
 *
 * @param rows The result of `lossSources`: up to 4,096 rows, drawn in their order.
 * @param options The `title`, a `note`, and the `width` in pixels, from 280 to 4,000 and 640 by default.
 * @returns The text of an SVG file.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * const rows = lossSources(gpu, { clustering: 3, defectsPerCm2: 0.1 }, { cores: 1 });
 * plotLossSources(rows, { width: 400 }).includes('16.9'); // true
 */
export function plotLossSources(rows: readonly LossSourceRow[], options: PlotOptions = {}): string {
  checkRows('rows', rows, MAX_BARS, (at, { name, kind, yieldGain }) => {
    checkName(`${at}.name`, name);
    if (kind !== undefined) checkChoice(`${at}.kind`, kind, Object.keys(KINDS));
    checkProbability(`${at}.yieldGain`, yieldGain);
  });
  checkOptions(options);
  const bars = rows.map(({ name, kind, yieldGain }) => ({
    name: kind ? KINDS[kind] : name,
    pieces: plainBar(100 * yieldGain),
    label: figure(100 * yieldGain),
  }));
  const values = 'Yield gained if the part had no faults (percentage points)';
  return drawBars({ title: 'Where the loss comes from', bars, names: 'Part', values }, options);
}
