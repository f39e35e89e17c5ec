// What is shown of one evaluated design.
import type { Grade } from '../../model/processor/grades.js';
import { choiceKeysOf, type Evaluation, MOST_CHOICE_COLUMNS, warningsOf } from './evaluation.js';
import { amount, percent } from './numbers.js';
import { planFigures, planTables } from './plan-report.js';
import { type Figure, type Report, type Table, tableOf } from './table.js';

const MOST_CHOICES_SHOWN = 5;

const listed = (tolerances: object) =>
  Object.entries(tolerances)
    .map(([name, count]) => `${name} ${count}`)
    .join(', ');

function savingRemark({ costs }: Evaluation): string | undefined {
  if (!costs?.saving) return undefined;
  return `${percent(Math.abs(costs.saving))} ${costs.saving > 0 ? 'less' : 'more'} than with no fault tolerance`;
}

function headlineFigures(evaluation: Evaluation): Figure[] {
  const { areaMm2, baselineAreaMm2, perfectYield, diesPerWafer, costs, intervals } = evaluation;
  const unit = evaluation.currency ?? undefined;
  const estimated = { ...evaluation, ...intervals };
  const figures: Figure[] = [
    {
      title: 'Die area',
      value: areaMm2,
      format: 'amount',
      unit: 'mm²',
      remark:
        areaMm2 > baselineAreaMm2
          ? `${percent(1 - baselineAreaMm2 / areaMm2)} of it is for fault tolerance`
          : undefined,
    },
    {
      title: 'Yield',
      value: estimated.yield,
      format: 'share',
      remark: `${percent(perfectYield)} of dies have no fault`,
    },
    {
      title: 'Good dies per wafer',
      value: estimated.goodDiesPerWafer,
      format: 'amount',
      remark: `of ${amount(diesPerWafer ?? 0)}`,
    },
    {
      title: 'Cost per good die',
      value: estimated.costPerGoodDie,
      format: 'money',
      unit,
      remark: savingRemark(evaluation),
    },
    { title: 'Revenue per wafer', value: estimated.revenuePerWafer, format: 'money', unit },
  ];
  // A cost that was asked for and has no value is shown as none.
  return figures.filter(({ title, value }) => value !== null || (costs !== null && title === 'Cost per good die'));
}

/** The pool goes without saying only if all the grades clock the same one. */
function clocksOf(grades: readonly Grade[]): (string | undefined)[] {
  const pools = new Set(grades.flatMap(({ minGHz = {} }) => Object.keys(minGHz)));
  return grades.map(({ minGHz }) => minGHz && (pools.size > 1 ? listed(minGHz) : Object.values(minGHz)[0]?.toString()));
}

function binsTable({ bins, grades, split, revenue, diesPerWafer, currency, intervals }: Evaluation): Table {
  const unit = currency ?? undefined;
  const shown = intervals?.bins ?? bins;
  const clocks = clocksOf(grades);
  const shares = [...bins.rows.map(({ share }) => share), bins.scrap];
  const table = tableOf(
    'Bins: each die goes to the first grade that it meets',
    [...shown.rows, { name: 'Scrap', share: shown.scrap, yield: null }],
    [
      { title: 'Grade', format: 'text', cell: ({ name }) => name },
      { title: 'Clock', format: 'text', unit: 'GHz', cell: (_, at) => clocks[at] },
      { title: 'Leakage', format: 'exact', unit: 'W', cell: (_, at) => grades[at]?.maxLeakageWatts },
      { title: 'Share', format: 'share', cell: ({ share }) => share },
      { title: 'Meet it', format: 'share', cell: (row) => (grades.length > 1 ? row.yield : null) },
      {
        title: 'Per wafer',
        format: 'amount',
        cell: (_, at) => (diesPerWafer === null ? null : diesPerWafer * shares[at]),
      },
      { title: 'Price per die', format: 'money', unit, cell: (_, at) => revenue?.rows[at]?.price },
      { title: 'Revenue', format: 'money', unit, cell: (_, at) => revenue?.rows[at]?.revenue },
    ],
  );
  const tolerated = grades.length === 1 && split === null ? listed(grades[0].tolerances) : '';
  return { ...table, notes: tolerated ? [`The faulty blocks or units that a die may have: ${tolerated}.`] : [] };
}

function splitTable({ split }: Evaluation): Table | null {
  if (split === null) return null;
  const table = tableOf(
    `The best split of a budget of ${split.budget} faulty blocks`,
    Object.entries(split.tolerances),
    [
      { title: 'Part', format: 'text', cell: ([name]) => name },
      { title: 'Tolerated in each', format: 'amount', cell: ([, count]) => count },
    ],
  );
  const effective = `${percent(split.effectiveYield)} after the area that fault tolerance takes`;
  return { ...table, notes: [`It yields ${percent(split.yield)}, or ${effective}.`] };
}

function lossTable({ lossSources, widestGrade, grades }: Evaluation): Table {
  const whose = grades.length > 1 ? `that "${widestGrade}" would gain` : 'gained';
  return tableOf(`Loss: the points of yield ${whose} without each cause`, lossSources, [
    { title: 'Cause', format: 'text', cell: ({ name }) => name },
    { title: 'Points', format: 'points', cell: ({ yieldGain }) => yieldGain },
  ]);
}

/** The columns that a design's variants share, whether they are its baseline or its choices. */
function dieFields(unit: string | undefined) {
  type Row = { areaMm2: number; dies: number; yield: number; costPerGoodDie: number | null; revenue?: number };
  return [
    { title: 'Area', format: 'amount', unit: 'mm²', cell: (row: Row) => row.areaMm2 },
    { title: 'Dies', format: 'amount', cell: (row: Row) => row.dies },
    { title: 'Yield', format: 'share', cell: (row: Row) => row.yield },
    { title: 'Good die', format: 'money', unit, cell: (row: Row) => row.costPerGoodDie ?? 'none' },
    { title: 'Revenue', format: 'money', unit, cell: (row: Row) => row.revenue },
  ] as const;
}

function baselineTable({ costs, currency }: Evaluation): Table | null {
  if (costs === null || costs.saving === 0) return null;
  return tableOf('What fault tolerance is worth, on one wafer', costs.rows, [
    { title: 'Design', format: 'text', cell: ({ design }) => (design === 'baseline' ? 'With none' : 'As given') },
    ...dieFields(currency ?? undefined),
  ]);
}

function choicesTables({ search, currency }: Evaluation): Table[] {
  if (!search?.best) return [];
  const rows = search.rows.slice(0, MOST_CHOICES_SHOWN);
  const aim = search.best.revenue === undefined ? 'the least cost per good die' : 'the most revenue per wafer';
  const keys = choiceKeysOf(rows[0]);
  const fit = keys.length <= MOST_CHOICE_COLUMNS;
  const columns = keys.map((key) => ({
    title: key,
    format: 'exact' as const,
    cell: (row: object) => Reflect.get(row, key),
  }));
  const title = `Choices: the best ${search.proved ? 'of' : 'found among'} ${amount(search.designs)} designs, for ${aim}`;
  const ranking = tableOf(title, rows, [...(fit ? columns : []), ...dieFields(currency ?? undefined)]);
  const best = tableOf('The choices of the first', columns, [
    { title: 'Choice', format: 'text', cell: (column) => column.title },
    { title: 'Value', format: 'exact', cell: ({ cell }) => cell(rows[0]) },
  ]);
  return fit ? [ranking] : [ranking, best];
}

export function designReport(evaluation: Evaluation): Report {
  const tables = [
    binsTable(evaluation),
    ...planTables(evaluation),
    splitTable(evaluation),
    lossTable(evaluation),
    baselineTable(evaluation),
    ...choicesTables(evaluation),
  ];
  return {
    warnings: warningsOf(evaluation),
    figures: [...headlineFigures(evaluation), ...planFigures(evaluation)],
    tables: tables.filter((table) => table !== null),
  };
}
