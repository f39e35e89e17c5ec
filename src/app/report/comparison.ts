// Several evaluations side by side, a row each: the points of a sweep, or several designs.
import { choiceKeysOf, type Evaluation, inPpm, isTinyLoss, MOST_CHOICE_COLUMNS, warningsOf } from './evaluation.js';
import { amount, moneyIn } from './numbers.js';
import { type Cell, type Column, type Field, formatFigure, type Report, type Table, tableOf } from './table.js';

/** One row. It has an evaluation, or else an error. */
export interface Point {
  /** What tells it from the others, by the heading of each column. */
  labels: Readonly<Record<string, string | number>>;
  evaluation?: Evaluation;
  error?: string;
}

/** One number of an evaluation. `key` is its name in CSV. One with no `group` is in CSV alone. */
interface Measure extends Column {
  key: string;
  group?: Group;
  value: Cell;
}

const GROUPS = {
  dies: 'Dies',
  bins: 'Bins: the share of dies in each',
  costs: 'The cost of a shipped unit',
  dppm: 'Dead units shipped, in DPPM',
  plan: 'The plan',
  chiplets: 'The plan: wafers of each chiplet',
  units: 'The plan: units shipped',
  choices: 'The best of the choices',
};
type Group = keyof typeof GROUPS;

const MOST_WARNINGS = 6;

/** With `showsLoss`, the yields give way to losses in ppm, which are for a reader and not for CSV. */
function measuresOf(evaluation: Evaluation, showsLoss: boolean): Measure[] {
  const { plan, products, costs, search, intervals } = evaluation;
  const estimated = { ...evaluation, ...intervals };
  const { bins } = estimated;
  const measures: Measure[] = [];
  const share = { format: 'share' } as const;
  const count = { format: 'amount' } as const;
  const ppm = { format: 'amount', unit: 'ppm' } as const;
  const area = { format: 'amount', unit: 'mm²' } as const;
  const money = moneyIn(evaluation.currency);
  function add(key: string, value: Cell | undefined, group?: Group, title = key, style: Omit<Column, 'title'> = count) {
    if (value !== null && value !== undefined) measures.push({ key, value, group, title, ...style });
  }

  add('areaMm2', evaluation.areaMm2, 'dies', 'Die area', area);
  if (showsLoss) add('loss', inPpm(bins.scrap), 'dies', 'Loss', ppm);
  else add('yield', estimated.yield, 'dies', 'Yield', share);
  add('perfectYield', evaluation.perfectYield);
  add('diesPerWafer', evaluation.diesPerWafer, 'dies', 'Gross dies per wafer');
  add('goodDiesPerWafer', estimated.goodDiesPerWafer);
  add('costPerGoodDie', estimated.costPerGoodDie, 'dies', 'Cost per good die', money);
  add('baselineCostPerGoodDie', intervals?.baselineCostPerGoodDie ?? costs?.rows[0].costPerGoodDie);
  add('revenuePerWafer', estimated.revenuePerWafer, 'dies', 'Revenue per wafer', money);
  for (const row of bins.rows) {
    add(`bins.${row.name}.share`, row.share, bins.rows.length > 1 ? 'bins' : undefined, row.name, share);
    add(`bins.${row.name}.yield`, row.yield);
  }
  add('bins.scrap', bins.scrap);
  // A part may be named `speed` too.
  for (const { name, kind, yieldGain } of evaluation.lossSources) add(`${kind ? 'lossTo' : 'loss'}.${name}`, yieldGain);
  add('plan.wafers', estimated.plan?.wafers, 'plan', 'Wafers');
  add('plan.revenue', estimated.plan?.revenue, 'plan', 'Revenue', money);
  add('plan.cost', estimated.plan?.cost, 'plan', 'Cost', money);
  add('plan.profit', estimated.plan?.profit, 'plan', 'Profit', money);
  add('plan.binding', plan?.binding.join(' and ') || null, 'plan', 'Wafers set by', { format: 'text' });
  for (const [at, { name, marginalCost, costShare }] of plan?.rows.entries() ?? []) {
    add(`plan.${name}.units`, estimated.plan?.rows[at].units, 'units', name);
    add(`plan.${name}.marginalCost`, marginalCost);
    add(`plan.${name}.costShare`, costShare);
  }
  if (search?.best) {
    const [best] = search.rows;
    const keys = choiceKeysOf(best);
    const group = keys.length > MOST_CHOICE_COLUMNS ? undefined : 'choices';
    for (const key of keys) add(`best.${key}`, Reflect.get(best, key), group, key, { format: 'exact' });
    add('best.areaMm2', best.areaMm2);
    if (showsLoss) add('best.loss', inPpm(1 - best.yield), 'choices', 'Loss', ppm);
    else add('best.yield', best.yield, 'choices', 'Yield', share);
    add('best.costPerGoodDie', best.costPerGoodDie, 'choices', 'Good die', money);
    add('best.revenue', best.revenue, 'choices', 'Revenue', money);
  }
  add('currency', evaluation.currency);
  // Later columns come last, so that the earlier ones keep their places.
  add('best.wafers', search?.best?.wafers, 'choices', 'Wafers');
  add('best.planCost', search?.best?.planCost, 'choices', 'Cost of the plan', money);
  add('best.profit', search?.best?.profit, 'choices', 'Profit', money);
  for (const { name, wafers } of estimated.plan?.chiplets ?? [])
    add(`plan.chiplets.${name}.wafers`, wafers, 'chiplets', name);
  add('plan.oneOffCost', plan?.oneOffCost || null);
  // Every row bears the whole NRE, which the quarters of a ramp pay only once.
  if (plan?.oneOffCost && plan.profit !== null)
    add('plan.profitBeforeOneOffCost', plan.profit + plan.oneOffCost, 'plan', 'Profit before NRE', money);
  for (const [at, { name, packageCost, returns, rows }] of products?.entries() ?? []) {
    const { unitCost, defectLevel } = estimated.products?.[at] ?? {};
    add(`products.${name}.unitCost`, unitCost, 'costs', name, money);
    add(`products.${name}.packageCost`, packageCost);
    add(`products.${name}.defectLevel`, defectLevel);
    add(`products.${name}.dppm`, defectLevel && inPpm(defectLevel), 'dppm', name);
    add(`products.${name}.returns`, returns);
    for (const { item, cost } of rows) add(`products.${name}.${item}`, cost);
  }
  return measures;
}

/** A column for each measure that any of the points has. `idOf` says which are the same. */
function fieldsOf(
  points: readonly Point[],
  idOf: (measure: Measure) => string,
  showsLoss = false,
): (Field<Point> & Measure)[] {
  const rows = points.map(
    ({ evaluation }) => new Map(evaluation && measuresOf(evaluation, showsLoss).map((one) => [idOf(one), one])),
  );
  return [...new Map(rows.flatMap((row) => [...row]))].map(([id, measure]) => ({
    ...measure,
    cell: (_, at) => rows[at].get(id)?.value,
  }));
}

export const labelFields = (points: readonly Point[]): Field<Point>[] =>
  [...new Set(points.flatMap(({ labels }) => Object.keys(labels)))].map((title) => ({
    title,
    format: 'exact',
    cell: (point) => point.labels[title],
  }));

const labelOf = ({ labels }: Point) =>
  Object.entries(labels)
    .map(([key, value]) => `${key}=${value}`)
    .join(', ');

/** Every figure of every point, under names that a program can rely on. */
export function dataTable(points: readonly Point[]): Table {
  const figures = fieldsOf(points, ({ key }) => key).map(({ key, format, cell }) => ({ title: key, format, cell }));
  const labels = labelFields(points).map((field) =>
    figures.some(({ title }) => title === field.title) ? { ...field, title: `set.${field.title}` } : field,
  );
  return tableOf('', points, [
    ...labels,
    ...figures,
    {
      title: 'warning',
      format: 'text',
      cell: ({ evaluation }) => (evaluation ? warningsOf(evaluation).join(' | ') : ''),
    },
    { title: 'error', format: 'text', cell: ({ error }) => error },
  ]);
}

/** Each warning once, with the points that have it unless all do. */
function warningsAt(points: readonly Point[]): string[] {
  const places = new Map<string, Point[]>();
  for (const point of points) {
    for (const warning of warningsOf(point.evaluation as Evaluation)) {
      if (!places.get(warning)?.push(point)) places.set(warning, [point]);
    }
  }
  const warnings = [...places].map(([warning, [first, ...others]]) => {
    if (others.length + 1 === points.length) return warning;
    return `at ${labelOf(first)}${others.length > 0 ? ` and ${amount(others.length)} more` : ''}: ${warning}`;
  });
  if (warnings.length <= MOST_WARNINGS) return warnings;
  const rest = `there are ${amount(warnings.length - MOST_WARNINGS + 1)} more warnings; CSV and JSON give those of each row`;
  return [...warnings.slice(0, MOST_WARNINGS - 1), rest];
}

function mostProfit(points: readonly Point[]): string[] {
  const profitOf = ({ evaluation }: Point) => evaluation?.plan?.profit ?? -Infinity;
  const best = points.reduce((most, point) => (profitOf(point) > profitOf(most) ? point : most));
  if (points.every((point) => profitOf(point) === profitOf(best))) return [];
  const printed = (point: Point) => formatFigure({ value: profitOf(point), ...moneyIn(best.evaluation?.currency) });
  const ties = points.filter((point) => point.evaluation?.plan && point !== best && printed(point) === printed(best));
  const tied = ties.length > 0 ? `; it ties with ${amount(ties.length)} more` : '';
  return [`The most profit, ${printed(best)}, is at ${labelOf(best)}${tied}.`];
}

/** The points for a reader. The figures of the dies that are the same at every point stand once, above the tables. */
export function comparisonReport(points: readonly Point[]): Report {
  const evaluated = points.filter(({ evaluation }) => evaluation !== undefined);
  const showsLoss = points.some(({ evaluation }) => evaluation && isTinyLoss(evaluation.bins.scrap));
  // Money in another currency gets another column.
  const fields = fieldsOf(points, ({ key, unit }) => `${key} ${unit}`, showsLoss).filter(
    ({ group }) => group !== undefined,
  );
  const varies = ({ cell, value }: (typeof fields)[number]) =>
    points.some((point, at) => point.evaluation && JSON.stringify(cell(point, at)) !== JSON.stringify(value));
  const constant = fields.some(varies) ? fields.filter((field) => !varies(field)) : [];

  const tables = Object.entries(GROUPS).flatMap(([name, title]) => {
    const inGroup = fields.filter(({ group }) => group === name);
    if (inGroup.every((field) => constant.includes(field))) return [];
    const shown = inGroup.filter((field) => name !== 'dies' || !constant.includes(field));
    const columns = shown.map(({ title, format, unit, cell }) => ({ title, format, unit, cell }));
    const table = tableOf(title, points, [
      ...labelFields(points),
      ...columns,
      { title: '', format: 'text', cell: ({ error }) => error && 'failed' },
    ]);
    return { ...table, notes: name === 'plan' ? mostProfit(evaluated) : [] };
  });
  const figures = constant.filter(({ group }) => group === 'dies');
  return {
    warnings: warningsAt(evaluated),
    figures: figures.map(({ title, format, unit, value }) => ({ title, format, unit, value })),
    tables,
  };
}
