// What is shown of a design's plan.
import type { Evaluation } from './evaluation.js';
import { amount, moneyIn } from './numbers.js';
import { type Figure, formatFigure, type Table, tableOf } from './table.js';

export function planFigures({ plan, products, intervals, currency }: Evaluation): Figure[] {
  if (plan === null) return [];
  const { wafers, chiplets, revenue, cost, profit } = intervals?.plan ?? plan;
  const money = moneyIn(currency);
  const isAll = plan.binding.length > 2 && plan.binding.length === plan.rows.length;
  const binding = isAll ? 'all the products together' : plan.binding.map((name) => `"${name}"`).join(' and ');
  const returns = products?.some((product) => product.returns > 0) ? ', packages and returns' : ' and packages';
  const nre = plan.oneOffCost > 0 ? `, and NRE of ${formatFigure({ value: plan.oneOffCost, ...money })}` : '';
  const figures: Figure[] = [
    {
      title: 'Wafers to start',
      value: wafers,
      format: 'amount',
      remark: binding && `set by the demand for ${binding}`,
    },
    ...chiplets.map(
      (chiplet): Figure => ({ title: `Wafers of ${chiplet.name}`, value: chiplet.wafers, format: 'amount' }),
    ),
    { title: 'Revenue of the plan', value: revenue, ...money },
    { title: 'Cost of the plan', value: cost, ...money, remark: `wafers${products ? returns : ''}${nre}` },
    { title: 'Profit', value: profit, ...money },
  ];
  return figures.filter(({ value }) => value !== null);
}

/** Expected counts are not whole, but a reader counts large ones in units. */
const counted = (count: number) => (count < 100 ? Number(count.toFixed(2)) : Math.round(count));

export function planTables({ plan, intervals, currency }: Evaluation): Table[] {
  if (plan === null) return [];
  const money = moneyIn(currency);
  const products = tableOf('The plan: what is shipped', plan.rows, [
    { title: 'SKU', format: 'text', cell: ({ name }) => name },
    { title: 'Demand', format: 'amount', cell: ({ demand }) => demand },
    { title: 'Units', format: 'amount', cell: ({ units }, at) => intervals?.plan?.rows[at].units ?? counted(units) },
    { title: 'Revenue', ...money, cell: ({ revenue }) => revenue },
    { title: 'Share of cost', format: 'share', cell: ({ costShare }) => costShare },
    { title: 'One more unit', ...money, cell: ({ marginalCost }) => marginalCost },
  ]);
  const dies = tableOf('The plan: where the dies go', plan.bins, [
    { title: 'Bin', format: 'text', cell: ({ name }) => name },
    { title: 'Dies', format: 'amount', cell: (bin) => counted(bin.dies) },
    { title: 'Down-binned', format: 'amount', cell: ({ downgraded }) => counted(downgraded) },
    { title: 'Left over', format: 'amount', cell: ({ leftOver }) => counted(leftOver) },
  ]);
  const rule = `A product bears its packages, and the wafers${plan.oneOffCost > 0 ? ' and NRE' : ''} in proportion to the dies that it uses. One more unit costs its package and any more wafer that it needs.`;
  const rest = `A down-binned die is sold as a lesser SKU. Another ${amount(counted(plan.scrappedDies))} dies are scrap.`;
  return [
    { ...products, notes: plan.cost === null ? [] : [rule] },
    { ...dies, notes: [rest] },
  ];
}
