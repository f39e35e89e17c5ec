// What is shown of a design's sensitivities.
import { sentencesOf } from '../../base/checks/warnings.js';
import type { Sensitivities, SensitivityRow } from '../../product/design/sensitivities.js';
import { moneyIn } from './numbers.js';
import { type Column, type Report, type Table, tableOf, tableOfRecords } from './table.js';

const TITLES: Readonly<Record<Sensitivities['headline'], string>> = {
  'plan.profit': 'Profit',
  'plan.revenue': 'Revenue of the plan',
  revenuePerWafer: 'Revenue per wafer',
  'plan.cost': 'Cost of the plan',
  'products[0].unitCost': 'Cost of a shipped unit of the first product',
  costPerGoodDie: 'Cost per good die',
  yield: 'Yield',
};

/** What is said of an input's changed values, and not of the design as given. */
const remarksOn = ({ input, lower, higher }: SensitivityRow): string[] =>
  [lower, higher].flatMap(({ value, reason, warning }) =>
    sentencesOf(reason, warning).map((sentence) => `at ${input}=${value}: ${sentence}`),
  );

export function sensitivityReport({ headline, figure, currency, rows, warning }: Sensitivities): Report {
  const isYield = headline === 'yield';
  const money = moneyIn(currency);
  const change: Omit<Column, 'title'> = isYield ? { format: 'points', unit: 'points' } : money;
  // A change of money below a millionth is none.
  const changeTo = (moved: number | null) =>
    moved === null ? null : Number((moved - figure).toFixed(isYield ? 20 : 6));
  const moving = rows.filter(({ swing }) => swing);
  const table = tableOf(`${TITLES[headline]}: its change as each input moves by 10 %, the largest first`, moving, [
    { title: 'Input', format: 'text', cell: ({ input }) => input },
    // A fitted value has more digits than mean anything.
    { title: 'Value', format: 'exact', cell: ({ value }) => (value % 1 ? Number(value.toPrecision(6)) : value) },
    { title: '10 % lower', ...change, cell: ({ lower }) => changeTo(lower.figure) },
    { title: '10 % higher', ...change, cell: ({ higher }) => changeTo(higher.figure) },
    {
      title: '',
      format: 'text',
      cell: ({ value, higher }) => (Math.abs(higher.value / value) < 1.0999 ? `stops at ${higher.value}` : null),
    },
  ]);
  function listed(lead: string, swing: 0 | null): string[] {
    const inputs = rows.filter((row) => row.swing === swing).map(({ input }) => input);
    return inputs.length > 0 ? [`${lead}: ${inputs.join('; ')}.`] : [];
  }
  const notes = [
    ...listed('These move nothing', 0),
    ...listed('These cannot move alone', null),
    'Counts, zeros and inputs that are left to their defaults are not varied.',
  ];
  return {
    warnings: [...sentencesOf(warning), ...rows.filter(({ swing }) => swing !== null).flatMap(remarksOn)],
    figures: [{ title: TITLES[headline], value: figure, ...(isYield ? { format: 'share' } : money) }],
    tables: [{ ...table, notes }],
  };
}

/** A row for each input, under names that a program can rely on. */
export function sensitivityDataTable({ headline, figure, currency, rows, warning }: Sensitivities): Table {
  const records = rows.map((row) => ({
    input: row.input,
    value: row.value,
    'lower.value': row.lower.value,
    'higher.value': row.higher.value,
    headline,
    figure,
    'lower.figure': row.lower.figure,
    'higher.figure': row.higher.figure,
    swing: row.swing,
    currency,
    warning: [...sentencesOf(warning), ...remarksOn(row)].join(' | '),
  }));
  return tableOfRecords(records);
}
