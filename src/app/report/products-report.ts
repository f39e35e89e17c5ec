// What is shown of a design's products: what a shipped unit costs, and where that goes.
import type { ProductCost } from '../../product/design/products.js';
import type { CostItems } from '../../product/packages/breakdown.js';
import { type Evaluation, inPpm } from './evaluation.js';
import { moneyIn } from './numbers.js';
import { type Field, type Table, tableOf } from './table.js';

const ITEMS: [keyof CostItems, string][] = [
  ['silicon', 'Silicon'],
  ['badDies', 'Bad dies'],
  ['assembly', 'Assembly'],
  ['test', 'Test'],
  ['scrappedDies', 'KGD scrapped'],
];
/** More parts than this do not fit side by side. */
const MOST_PART_COLUMNS = 6;

const partName = ({ name, within }: ProductCost['parts'][number]): string => (within === null ? 'package' : name);

export function productTables({ products, intervals, currency }: Evaluation): Table[] {
  if (products === null) return [];
  const money = moneyIn(currency);
  const estimated = intervals?.products ?? products;
  const named: Field<ProductCost> = { title: 'SKU', format: 'text', cell: ({ name }) => name };
  const units = tableOf('Products: one shipped unit', products, [
    named,
    { title: 'Price', ...money, cell: ({ price }) => price },
    { title: 'Unit cost', ...money, cell: (_, at) => estimated[at].unitCost },
    { title: 'Package', ...money, cell: ({ unitCost, packageCost }) => (unitCost === null ? packageCost : null) },
    { title: 'Own dies used', format: 'amount', cell: ({ diesPerUnit }) => diesPerUnit },
    { title: 'DPPM', format: 'amount', cell: (_, at) => inPpm(estimated[at].defectLevel) },
    { title: 'Returns', ...money, cell: ({ returns }) => returns || null },
  ]);
  if (products.every(({ unitCost }) => unitCost === null)) return [units];

  const costField = (title: string, costs: (product: ProductCost) => { cost: number }[]): Field<ProductCost> => ({
    title,
    ...money,
    cell: (product) => costs(product).reduce((sum, { cost }) => sum + cost, 0) || null,
  });
  const items = ITEMS.map(([item, title]) => costField(title, ({ rows }) => rows.filter((row) => row.item === item)));
  const names = [...new Set(products.flatMap(({ parts }) => parts.map(partName)))];
  const parts = names.map((name) =>
    costField(name, (product) => product.parts.filter((row) => partName(row) === name)),
  );
  const byKind = tableOf("A unit's cost by kind", products, [named, ...items]);
  if (byKind.columns.some(({ title }) => title.startsWith('KGD'))) {
    byKind.notes = ['Known good dies (KGD) are scrapped with each package that fails its test.'];
  }
  const hasOtherParts = names.length > 2 && names.length <= MOST_PART_COLUMNS;
  return [units, byKind, ...(hasOtherParts ? [tableOf("A unit's cost by part", products, [named, ...parts])] : [])];
}
