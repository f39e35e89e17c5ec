// What is shown of a search: its winner and the runners-up, beside the design as given.
import type { PlannedDesignRow } from '../../product/design/search-plan.js';
import { choiceKeysOf, dieFields, type Evaluation, MOST_CHOICE_COLUMNS } from './evaluation.js';
import { amount, amountFormat, moneyIn } from './numbers.js';
import { type Field, type Figure, formatFigure, type Table, tableOf } from './table.js';

type Row = Omit<PlannedDesignRow, `${string}.${string}`>;

const MOST_SHOWN = 5;
/** What a search ranks by: the first of these that its rows have. */
const AIMS = [
  { key: 'profit', goal: 'the most', name: 'profit' },
  { key: 'planCost', goal: 'the least', name: 'cost of the plan' },
  { key: 'revenue', goal: 'the most', name: 'revenue per wafer' },
  { key: 'costPerGoodDie', goal: 'the least', name: 'cost per good die' },
] as const;

/** The design as given, with the figures that a row of its search has. */
function rowAsGiven({ costs, plan }: Evaluation, best: Row): Row {
  const planned = plan && { wafers: plan.wafers, planCost: plan.cost, profit: plan.profit ?? undefined };
  return { ...costs?.rows[1], ...(best.wafers !== undefined && planned) } as Row;
}

/** Designs whose figures print alike share a rank. */
function rankLabels(printed: readonly string[]): string[] {
  return printed.map((text) => {
    const first = printed.indexOf(text);
    return first === printed.lastIndexOf(text) ? `${first + 1}` : `${first + 1} (tie)`;
  });
}

export function choicesReport(evaluation: Evaluation, isWhole: boolean): { figures: Figure[]; tables: Table[] } {
  const { search, currency } = evaluation;
  if (!search?.best) return { figures: [], tables: [] };
  const [best] = search.rows;
  const money = moneyIn(currency);
  const aim = AIMS.find(({ key }) => best[key] !== undefined) ?? AIMS[3];
  const given = rowAsGiven(evaluation, best);
  const rows: Row[] = [...search.rows.slice(0, isWhole ? Infinity : MOST_SHOWN), given];
  const merits = rows.flatMap((row) => row[aim.key] ?? []);
  const ranks = rankLabels(merits.slice(0, rows.length - 1).map(amountFormat(merits, true)));

  const keys = choiceKeysOf(best);
  const fit = keys.length <= MOST_CHOICE_COLUMNS;
  const columns = keys.map((title): Field<Row> => ({ title, format: 'exact', cell: (row) => Reflect.get(row, title) }));
  const isPlanned = best.wafers !== undefined;
  const among = `${search.proved ? 'of' : 'found among'} ${amount(search.designs)} designs`;
  const ranking = tableOf<Row>(`Choices: the best ${among}, for ${aim.goal} ${aim.name}`, rows, [
    { title: 'Rank', format: 'text', cell: (_, at) => ranks[at] ?? 'As given' },
    ...(fit ? columns : []),
    ...dieFields(rows, currency).filter(({ title }) => !isPlanned || title !== 'Revenue'),
    { title: 'Wafers', format: 'amount', cell: (row) => row.wafers },
    { title: aim.key === 'profit' ? 'Profit' : 'Cost', ...money, cell: (row) => (isPlanned ? row[aim.key] : null) },
  ]);
  const tie = 'Designs that tie are equal to the digits shown. Further digits order them, and then the smaller die.';
  const winner = tableOf('The choices of the first', keys, [
    { title: 'Choice', format: 'text', cell: (key) => key },
    { title: 'Value', format: 'exact', cell: (key) => Reflect.get(best, key) },
  ]);

  const chosen =
    fit && keys.length > 0 ? ` with ${keys.map((key) => `${key} ${Reflect.get(best, key)}`).join(', ')}` : '';
  const against = formatFigure({ value: given[aim.key] ?? null, ...money });
  const remark = `${aim.name}${chosen}, against ${against} for the design as given, whose figures follow`;
  return {
    figures: [{ title: 'Best of the choices', value: best[aim.key] ?? null, ...money, remark }],
    tables: [
      { ...ranking, notes: ranks.some((rank) => rank.endsWith('(tie)')) ? [tie] : [] },
      ...(fit ? [] : [winner]),
    ],
  };
}
