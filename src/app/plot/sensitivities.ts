import { checkBetween } from '../../base/checks/numbers.js';
import { checkArray, checkName } from '../../base/checks/shapes.js';
import type { CostSensitivity } from '../../product/sale/sensitivity.js';
import { type Bar, type BarChart, MAX_BARS, plainBar } from './bars.js';
import { COLOURS } from './heading.js';
import { checkRows, checkText, MAX_DRAWN, warningsIn } from './options.js';
import { figure } from './text.js';

export function isSensitivity(result: object): result is CostSensitivity {
  const { rows } = result as { rows?: unknown };
  return 'costPerGoodDie' in result && Array.isArray(rows);
}

/** The elasticities, the largest first. */
export function sensitivityChart(result: CostSensitivity): BarChart {
  const { rows, reason } = result;
  checkArray('costs.rows', rows);
  checkText('costs.reason', reason);
  if (rows.length > 0) {
    checkRows('costs.rows', rows, MAX_BARS, (at, { input, elasticity }) => {
      checkName(`${at}.input`, input);
      if (elasticity !== null) checkBetween(`${at}.elasticity`, elasticity, -MAX_DRAWN, MAX_DRAWN);
    });
  }
  const bars = rows
    .toSorted((first, second) => Math.abs(second.elasticity ?? 0) - Math.abs(first.elasticity ?? 0))
    .map(({ input: name, elasticity }): Bar => {
      if (elasticity === null) return { name, pieces: [], label: 'no value' };
      return { name, pieces: plainBar(elasticity, COLOURS[elasticity < 0 ? 2 : 1]), label: figure(elasticity) };
    });
  return {
    title: 'What moves the cost of a good die',
    notes: [reason && `Note: ${reason}.`, ...warningsIn('costs', result)],
    bars: bars.length > 0 ? bars : [{ name: 'No good die', pieces: [], label: 'no cost' }],
    names: 'Input',
    values: 'Rise in the cost when the input rises by 1 % (%)',
  };
}
