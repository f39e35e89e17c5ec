import { fitFaultCounts, fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { readWaferMaps } from 'chip-yield/node';
import Papa from 'papaparse';
import { drawLot, quicklySeeded } from '../measured/fit/synthetic.js';
import { stdfWriter } from '../measured/maps/files.js';
import { bestMs, report } from './measure.js';

const { far, mir, wir, wrr, prr, ptr, mrr } = stdfWriter(true);
const binOf = ({ good }) => (good ? 1 : 7);

const WRITERS = {
  table: (lot) =>
    `wafer,x,y,bin\n${lot.flatMap(({ dies }, wafer) => dies.map((die) => `${wafer},${die.x},${die.y},${binOf(die)}\n`)).join('')}`,
  SINF: (lot, radius) => lot.map(({ dies }) => sinfOf(dies, radius)).join(''),
  STDF: (lot) => Buffer.concat([far(), mir('L'), ...lot.map(({ dies }, wafer) => stdfOf(dies, wafer, 0)), mrr()]),
};

function sinfOf(dies, radius) {
  const rows = Array.from({ length: 2 * radius }, () => Array(2 * radius).fill('__'));
  for (const die of dies) rows[die.y + radius][die.x + radius] = `0${binOf(die)}`;
  return `ROWCT:${2 * radius}\nCOLCT:${2 * radius}\n${rows.map((row) => `RowData:${row.join(' ')}\n`).join('')}`;
}

function stdfOf(dies, wafer, testsPerDie) {
  const tests = Buffer.concat(Array(testsPerDie).fill(ptr(36)));
  return Buffer.concat([wir(`${wafer}`), ...dies.flatMap((die) => [tests, prr(die.x, die.y, binOf(die))]), wrr('')]);
}

const lotOf = (radiusDies) => drawLot(quicklySeeded(1), { wafers: 25, radiusDies, defectsPerCm2: 0.1, alpha: 2 });
const [usual, large] = [lotOf(18), lotOf(57)];

// First, while nothing else has raised the peak of memory.
const WAFERS = 25;
const body = stdfOf(usual[0].dies, 0, 1000);
async function* longStdf() {
  yield Buffer.concat([far(), mir('L')]);
  for (let wafer = 0; wafer < WAFERS; wafer++) {
    for (let at = 0; at < body.length; at += 2 ** 20) yield body.subarray(at, at + 2 ** 20);
  }
  yield mrr();
}
const [peakBefore, start] = [process.resourceUsage().maxRSS, performance.now()];
await readWaferMaps(longStdf());
const megabytes = (WAFERS * body.length) / 1e6;
report(
  `STDF stream of ${Math.round(megabytes)} MB, 1,000 tests a die`,
  (1000 * megabytes) / (performance.now() - start),
  'MB/s',
);
report('STDF stream: rise in peak memory', (process.resourceUsage().maxRSS - peakBefore) / 1024, 'MB', { atMost: 50 });

const timed = (work) => bestMs(work, { rounds: 3 });
const fitMs = (file) => timed(() => fitWaferMaps(parseWaferMaps(file), { dieWidthMm: 10, dieHeightMm: 10 }));
for (const [format, write] of Object.entries(WRITERS)) {
  const usualMs = fitMs(write(usual, 18));
  report(`${format}: 25 wafers of ${usual[0].dies.length} dies read and fitted, with intervals`, usualMs, 'ms', {
    atMost: 1000,
  });
  report(`${format}: time for ten times the dies`, fitMs(write(large, 57)) / usualMs, '×', { atMost: 12 });
}
const table = WRITERS.table(large);
report(
  'table: time to read, against Papa Parse alone',
  timed(() => parseWaferMaps(table)) / timed(() => Papa.parse(table)),
  '×',
);
report(
  'fit of the counts 0, 0, 0 and 10⁸',
  timed(() => fitFaultCounts([0, 0, 0, 1e8])),
  'ms',
  { atMost: 100 },
);

// Like a real lot of 24 wafers, with some 1,000 dies of 15 mm² on each.
const fine = drawLot(quicklySeeded(1), { wafers: 24, radiusDies: 18, defectsPerCm2: 0.25, alpha: 3, dieMm: 3.9 });
report(
  'fit with intervals for a chip of 814 mm², on 24 wafers',
  timed(() => fitWaferMaps(fine, { chipAreaMm2: 814 })),
  'ms',
  { atMost: 500 },
);
const finest = drawLot(quicklySeeded(1), { wafers: 25, radiusDies: 179, defectsPerCm2: 10, alpha: 2, dieMm: 0.8 });
report(
  'the same with 3,025 dies in a window, on 25 wafers of 100,000',
  bestMs(() => fitWaferMaps(finest, { chipAreaMm2: 1936 }), { rounds: 1 }) / 1000,
  's',
  { atMost: 20 },
);
