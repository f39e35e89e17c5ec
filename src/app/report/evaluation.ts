import { sentencesOf } from '../../base/checks/warnings.js';
import type { DesignIntervals } from '../../measured/design-on-maps.js';
import type { DesignEvaluation } from '../../product/design/evaluate.js';
import type { Sale } from '../../product/sale/sale.js';
import { moneyIn } from './numbers.js';
import type { Cell, Estimate, Field } from './table.js';

/** An evaluation, which has intervals if its process was fitted. */
export type Evaluation = DesignEvaluation & { intervals?: DesignIntervals };

/** More choices than this do not fit side by side. */
export const MOST_CHOICE_COLUMNS = 6;

/** The columns of a search's rows that say what was chosen, such as `l2.spareRows`. */
export const choiceKeysOf = (row: object): string[] => Object.keys(row).filter((key) => key.includes('.'));

/** What a reader must know before any figure: why one may mislead, and why one that was asked for is missing. */
export function warningsOf({ warning, reason, search }: Evaluation): string[] {
  return sentencesOf(warning, reason, search?.reason && `no choice serves: ${search.reason}`);
}

/** A yield above 99.99 % reads better as its loss. One that cannot fail is 100 %. */
export const isTinyLoss = (loss: number): boolean => loss > 0 && loss < 1e-4;

/** A fraction in parts per million. */
export function inPpm(share: number | Estimate): Cell {
  if (typeof share === 'number') return 1e6 * share;
  const [value, low, high] = [share.value, share.low, share.high].map((end) => (end === null ? null : 1e6 * +end));
  return { value, low, high };
}

/** The columns that a design's variants share, whether they are its baseline or its choices. */
export function dieFields(rows: readonly Sale[], currency: string | null): Field<Sale>[] {
  return [
    { title: 'Area', format: 'amount', unit: 'mm²', cell: (row) => row.areaMm2 },
    { title: 'Dies', format: 'amount', cell: (row) => row.dies },
    rows.some((row) => isTinyLoss(1 - row.yield))
      ? { title: 'Loss', format: 'amount', unit: 'ppm', cell: (row) => inPpm(1 - row.yield) }
      : { title: 'Yield', format: 'share', cell: (row) => row.yield },
    { title: 'Good die', ...moneyIn(currency), cell: (row) => row.costPerGoodDie ?? 'none' },
    { title: 'Revenue', ...moneyIn(currency), cell: (row) => row.revenue },
  ];
}
