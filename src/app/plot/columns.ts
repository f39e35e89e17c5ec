// Units are in the names of the library's columns, so an axis can be titled from the name alone.
import { capitalised } from './text.js';

const UNITS = Object.entries({
  PerCm2: 'per cm²',
  PerMm2: 'per mm²',
  Mm2: 'mm²',
  Um2: 'µm²',
  Mm: 'mm',
  Um: 'µm',
  Nm: 'nm',
  Mv: 'mV',
  GHz: 'GHz',
  Watts: 'W',
  Bytes: 'bytes',
  Bits: 'bits',
  Cycles: 'cycles',
  Hours: 'hours',
});
const FRACTION = /(yield|yieldGain|loss|share|slowdown(AtLimit)?|missRatio|missesRemoved|scrap|saving|defectLevel)$/i;
const TITLES = new Map([
  ['tolerated', 'Faulty blocks tolerated in each cache (blocks)'],
  ['faultyCount', 'Faulty blocks (blocks)'],
  ['slowdownAtLimit', 'Slowdown at the tolerance limit (%)'],
  ['meanSlowdown', 'Mean slowdown of the chips shipped (%)'],
]);

/** Fractions are drawn in percent. */
export function factorOf(column: string): number {
  return FRACTION.test(column) ? 100 : 1;
}

export function titleOf(column: string): string {
  const [ending, unit] = UNITS.find(([suffix]) => column.endsWith(suffix)) ?? ['', FRACTION.test(column) && '%'];
  const words = column.slice(0, column.length - ending.length).replaceAll(/(?<=[a-z\d])[A-Z]/g, ' $&');
  return TITLES.get(column) ?? `${capitalised(words.toLowerCase())}${unit ? ` (${unit})` : ''}`;
}

export function onLogScale(title: string): string {
  return title.endsWith(')') ? `${title.slice(0, -1)}, log scale)` : `${title} (log scale)`;
}
