// What is shown of one evaluated design.
import type { Grade } from '../../model/processor/grades.js';
import { choicesReport } from './choices-report.js';
import { dieFields, type Evaluation, inPpm, isTinyLoss, warningsOf } from './evaluation.js';
import { amount, moneyIn, percent } from './numbers.js';
import { planFigures, planTables } from './plan-report.js';
import { productTables } from './products-report.js';
import { type Figure, formatFigure, type Report, type Table, tableOf } from './table.js';

const listed = (tolerances: object) =>
  Object.entries(tolerances)
    .map(([name, count]) => `${name} ${count}`)
    .join(', ');

/** Every spare and check bit takes area, and a design without them can tolerate only what its grades do. */
function hasFaultTolerance({ areaMm2, baselineAreaMm2, grades }: Evaluation): boolean {
  return areaMm2 > baselineAreaMm2 || grades.some(({ tolerances }) => Object.values(tolerances).some(Boolean));
}

function savingRemark(evaluation: Evaluation): string | undefined {
  const { costs } = evaluation;
  if (!costs?.saving || !hasFaultTolerance(evaluation)) return undefined;
  return `${percent(Math.abs(costs.saving))} ${costs.saving > 0 ? 'less' : 'more'} than with no fault tolerance`;
}

function headlineFigures(evaluation: Evaluation): Figure[] {
  const { areaMm2, baselineAreaMm2, perfectYield, diesPerWafer, costs, intervals } = evaluation;
  const money = moneyIn(evaluation.currency);
  const estimated = { ...evaluation, ...intervals };
  const overhead = `${percent(1 - baselineAreaMm2 / areaMm2)} of it is for fault tolerance`;
  const remark = areaMm2 > baselineAreaMm2 ? overhead : undefined;
  const figures: Figure[] = [
    { title: 'Die area', value: areaMm2, format: 'amount', unit: 'mm²', remark },
    {
      title: 'Yield',
      ...(isTinyLoss(evaluation.bins.scrap)
        ? { value: inPpm(estimated.bins.scrap), format: 'amount', unit: 'ppm lost' }
        : { value: estimated.yield, format: 'share' }),
      remark: isTinyLoss(1 - perfectYield)
        ? `${amount(1e6 * (1 - perfectYield))} ppm of dies have a fault`
        : `${percent(perfectYield)} of dies have no fault`,
    },
    {
      title: 'Net dies per wafer',
      value: estimated.goodDiesPerWafer,
      format: 'amount',
      remark: `good, of ${amount(diesPerWafer ?? 0)} gross (GDPW)`,
    },
    { title: 'Cost per good die', value: estimated.costPerGoodDie, ...money, remark: savingRemark(evaluation) },
    { title: 'Revenue per wafer', value: estimated.revenuePerWafer, ...money },
  ];
  // A cost that was asked for and has no value is shown as none.
  return figures.filter(({ title, value }) => value !== null || (costs !== null && title === 'Cost per good die'));
}

/** The pool goes without saying only if all the grades clock the same one. */
function clocksOf(grades: readonly Grade[]): (string | undefined)[] {
  const pools = new Set(grades.flatMap(({ minGHz = {} }) => Object.keys(minGHz)));
  return grades.map(({ minGHz }) => minGHz && (pools.size > 1 ? listed(minGHz) : Object.values(minGHz)[0]?.toString()));
}

/** Why a die's price is below its product's, with the product for which it is furthest below. */
function priceNotes({ products, revenue, currency }: Evaluation): string[] {
  const [most] = products?.toSorted((one, other) => other.diesPerUnit - one.diesPerUnit) ?? [];
  if (!revenue || !most || most.diesPerUnit === 1) return [];
  const price = formatFigure({ value: most.price, ...moneyIn(currency) });
  const rule =
    "The price per die is the product's price over the dies that a unit uses, with those in scrapped packages";
  return [`${rule}: for "${most.name}", ${price} ÷ ${amount(most.diesPerUnit)}.`];
}

function binsTable(evaluation: Evaluation): Table {
  const { bins, grades, split, revenue, diesPerWafer, currency, intervals } = evaluation;
  const money = moneyIn(currency);
  const shown = intervals?.bins ?? bins;
  const rows = [...shown.rows, { name: 'Scrap', share: shown.scrap, yield: null }];
  const clocks = clocksOf(grades);
  const shares = [...bins.rows.map(({ share }) => share), bins.scrap];
  const table = tableOf('Bins: each die goes to the first SKU (grade) that it meets', rows, [
    { title: 'SKU', format: 'text', cell: ({ name }) => name },
    { title: 'Least Fmax', format: 'text', unit: 'GHz', cell: (_, at) => clocks[at] },
    { title: 'Most leakage', format: 'exact', unit: 'W', cell: (_, at) => grades[at]?.maxLeakageWatts },
    { title: 'Share', format: 'share', cell: ({ share }) => share },
    { title: 'Meet it', format: 'share', cell: (row) => (grades.length > 1 ? row.yield : null) },
    { title: 'Per wafer', format: 'amount', cell: (_, at) => diesPerWafer && diesPerWafer * shares[at] },
    { title: 'Price per die', ...money, cell: (_, at) => revenue?.rows[at]?.price },
    { title: 'Revenue', ...money, cell: (_, at) => revenue?.rows[at]?.revenue },
  ]);
  const tolerated = grades.length === 1 && split === null ? listed(grades[0].tolerances) : '';
  const notes = tolerated ? [`The faulty blocks or units that a die may have: ${tolerated}.`] : [];
  return { ...table, notes: [...notes, ...priceNotes(evaluation)] };
}

function splitTable({ split }: Evaluation): Table | null {
  if (split === null) return null;
  const title = `The best split of a budget of ${split.budget} faulty blocks`;
  const table = tableOf(title, Object.entries(split.tolerances), [
    { title: 'Part', format: 'text', cell: ([name]) => name },
    { title: 'Tolerated in each', format: 'amount', cell: ([, count]) => count },
  ]);
  const effective = `${percent(split.effectiveYield)} after the area that fault tolerance takes`;
  const outcome = isTinyLoss(split.loss)
    ? `loses ${amount(1e6 * split.loss)} ppm, and yields`
    : `yields ${percent(split.yield)}, or`;
  return { ...table, notes: [`It ${outcome} ${effective}.`] };
}

function lossTable({ lossSources, widestGrade, grades }: Evaluation): Table {
  const whose = grades.length > 1 ? `that "${widestGrade}" would gain` : 'gained';
  return tableOf(`Loss: the points of yield ${whose} without each cause`, lossSources, [
    { title: 'Cause', format: 'text', cell: ({ name }) => name },
    { title: 'Points', format: 'points', cell: ({ yieldGain }) => yieldGain },
  ]);
}

function baselineTable(evaluation: Evaluation): Table | null {
  const { costs, currency } = evaluation;
  if (costs === null || costs.rows[0].dies === 0 || !hasFaultTolerance(evaluation)) return null;
  return tableOf('What fault tolerance is worth, on one wafer', costs.rows, [
    { title: 'Design', format: 'text', cell: (_, at) => (at === 0 ? 'With none' : 'As given') },
    ...dieFields(costs.rows, currency),
  ]);
}

/** The runners-up of a search are cut short for a terminal, unless the report `isWhole`. */
export function designReport(evaluation: Evaluation, isWhole = false): Report {
  const choices = choicesReport(evaluation, isWhole);
  const tables = [
    ...choices.tables,
    binsTable(evaluation),
    ...productTables(evaluation),
    ...planTables(evaluation),
    splitTable(evaluation),
    lossTable(evaluation),
    baselineTable(evaluation),
  ];
  return {
    warnings: warningsOf(evaluation),
    figures: [...choices.figures, ...headlineFigures(evaluation), ...planFigures(evaluation)],
    tables: tables.filter((table) => table !== null),
  };
}
