// The sum of several plans, such as the quarters of a ramp.
import type { Plan } from '../../product/plan/plan.js';
import type { Point } from './comparison.js';
import { type Table, tableOf } from './table.js';

/** There is no table unless some point has a plan. A figure that any point lacks has no total. */
export function totalsTables(points: readonly Point[]): Table[] {
  const title = 'All the scenarios together';
  const plans = points.flatMap(({ evaluation }) => evaluation?.plan ?? []);
  if (plans.length === 0) return [];
  if (plans.length < points.length) {
    return [{ title, columns: [], rows: [], notes: ['There are no totals, since some scenarios have no plan.'] }];
  }
  const currencies = new Set(points.map(({ evaluation }) => evaluation?.currency ?? undefined));
  const sum = (figure: (plan: Plan) => number | null): number | null =>
    plans.some((plan) => figure(plan) === null) ? null : plans.reduce((all, plan) => all + (figure(plan) ?? 0), 0);
  const money = (title: string, value: number | null) =>
    ({ title, format: 'money', unit: [...currencies][0], cell: () => (currencies.size > 1 ? null : value) }) as const;

  const names = new Set(plans.flatMap((plan) => plan.chiplets.map(({ name }) => name)));
  const chiplets = [...names].map((name) => {
    const wafers = sum((plan) => plan.chiplets.find((one) => one.name === name)?.wafers ?? 0);
    return { title: `${name} wafers`, format: 'amount', cell: () => wafers } as const;
  });

  // Each plan bears all its one-off costs, but the masks are bought once.
  const oneOffs = plans.map(({ oneOffCost }) => oneOffCost);
  const oneOff = Math.max(...oneOffs);
  const revenue = sum((plan) => plan.revenue);
  const recurring = sum(({ cost, oneOffCost }) => (cost === null ? null : cost - oneOffCost));
  const cost = recurring === null ? null : recurring + oneOff;
  const rows = [plans];
  const table = tableOf(title, rows, [
    { title: 'Wafers', format: 'amount', cell: () => sum((plan) => plan.wafers) },
    ...chiplets,
    money('Revenue', revenue),
    money('Cost', cost),
    money('Of that, one-off', cost && oneOff ? oneOff : null),
    money('Profit', revenue === null || cost === null ? null : revenue - cost),
  ]);
  const notes = [
    currencies.size > 1 && 'Money in several currencies has no total.',
    oneOff > 0 && 'One-off costs (NRE) count once here, though each scenario above bears its own.',
    new Set(oneOffs.filter(Boolean)).size > 1 && 'They differ between the scenarios, and only the largest counts.',
  ];
  return [{ ...table, notes: notes.filter((note) => note !== false) }];
}
