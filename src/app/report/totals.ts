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

  const [revenue, cost] = [sum((plan) => plan.revenue), sum((plan) => plan.cost)];
  const table = tableOf(
    title,
    [plans],
    [
      { title: 'Wafers', format: 'amount', cell: () => sum((plan) => plan.wafers) },
      money('Revenue', revenue),
      money('Cost', cost),
      money('Profit', revenue === null || cost === null ? null : revenue - cost),
    ],
  );
  return [{ ...table, notes: currencies.size > 1 ? ['Money in several currencies has no total.'] : [] }];
}
