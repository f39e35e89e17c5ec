import type { DesignIntervals } from '../../measured/design-on-maps.js';
import type { DesignEvaluation } from '../../product/design/evaluate.js';
import { sentencesOf } from './table.js';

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
