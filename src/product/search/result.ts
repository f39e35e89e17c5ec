// A design that a search found, as its caller sees it.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import { gradeWarnings } from '../../model/processor/warnings.js';
import { freeAreaWarning } from '../sale/count.js';
import { diesOf, type Sale, saleOf, type Worth } from '../sale/sale.js';
import { isGraded, type Sold } from '../sale/terms.js';
import { type Box, exceeds } from './boxes.js';
import { codeLabel, designCount } from './choices.js';
import type { DesignSearch } from './search.js';
import { type DesignSpace, variantOf } from './space.js';

/** A column for each choice, such as `'cores.spareUnits'`. A code reads `'(72, 64) t=1'` or `'none'`. */
export type ChoiceColumns = Record<`${string}.${string}`, number | string>;

/** The size of one design of a search. */
export interface DesignSize extends Pick<Sale, 'areaMm2' | 'aspectRatio' | 'dies'> {}

/** What a wafer of one design gives in one process. */
export interface DesignFigures extends Omit<Sale, keyof DesignSize> {}

/** A design as other functions take it. It has `grades` if the search was given grades, and else `tolerances`. */
export type BuiltDesign<Given = Tolerances> = { processor: Processor } & (Given extends readonly Grade[]
  ? { grades: Grade[] }
  : { tolerances: Record<string, number> });

/** The `best` row and, as in the other searches, its design in fields of their own; or else why there is none. */
export type SearchOutcome<Row, Given = Tolerances> =
  | ({ best: Row & BuiltDesign<Given>; reason?: undefined } & BuiltDesign<Given>)
  | ({ best: null; reason: string } & Record<keyof BuiltDesign<Given>, null>);

/** What every search reports of itself. */
export interface SearchReport extends Warned {
  /** How many designs the choices make. */
  designs: number;
  /** How many yields were worked out, of designs and of bounds. */
  evaluations: number;
  /** Whether the rows are proved to be the best of all. If they are only the best that were found, the `warning` says so. */
  proved: boolean;
}

export function columnsOf(
  { choices, aspectRatio }: DesignSpace,
  { picks, size, dies }: Box,
): ChoiceColumns & DesignSize {
  const columns = choices.map(({ part, key, values }, at) => [
    `${part.name}.${key}`,
    key === 'ecc' ? codeLabel(values[picks[at]]) : values[picks[at]],
  ]);
  return { ...Object.fromEntries(columns), areaMm2: size.areaMm2, ...(aspectRatio && { aspectRatio }), dies };
}

export function figuresIn(space: DesignSpace, box: Box, worth: Worth, systematicYield: number): DesignFigures {
  const counted = { areaMm2: box.size.areaMm2, dies: box.dies };
  const { areaMm2, aspectRatio, dies, ...figures } = saleOf(counted, worth, { ...space, systematicYield });
  return figures;
}

function builtDesign<Given extends Sold>(space: DesignSpace, { picks }: Box): BuiltDesign<Given> {
  const { processor, grades } = variantOf(space, picks);
  const what = isGraded(space.sold) ? { grades } : grades[0];
  // A copy, so that the result shares no part with the arguments.
  return JSON.parse(JSON.stringify({ processor, ...what }));
}

export function found<Row, Given extends Sold>(space: DesignSpace, box: Box, row: Row): SearchOutcome<Row, Given> {
  const design = builtDesign<Given>(space, box);
  return { best: { ...row, ...design }, ...design };
}

export function notFound<Row, Given extends Sold>({ sold }: DesignSpace, reason: string): SearchOutcome<Row, Given> {
  const design = { processor: null, [isGraded(sold) ? 'grades' : 'tolerances']: null };
  return { best: null, reason, ...(design as Record<keyof BuiltDesign<Given>, null>) };
}

/** With one process, the bound on every design tells how much may have been missed. */
function unprovedWarning({ root }: DesignSearch, best?: Box): string {
  const problem = 'the choices make too many designs to rule out, so the search stopped before it had proved its best';
  const advice = 'for a proof, vary fewer parts at once';
  if (!best || root.worths.length > 1) return `${problem}; ${advice}`;
  const [most, own] = [root, best].map(({ dies, worths }) => dies * (worths[0] as Worth).value);
  const percent = Math.ceil(1e4 * (most / own - 1)) / 100;
  return `${problem}; no design is better by more than ${percent} %, and ${advice}`;
}

/** The report of a search, with the warnings of its `best` design, if it found one. */
export function reportOf(space: DesignSpace, search: DesignSearch, best?: Box): SearchReport {
  const report = { designs: designCount(space.choices), ...search.finish() };
  const unproved = report.proved ? undefined : unprovedWarning(search, best);
  if (!best) return { ...report, ...warningOf(unproved, space.given.area.warning) };
  const { areaMm2 } = best.size;
  const { design, grades } = variantOf(space, best.picks);
  return {
    ...report,
    ...warningOf(
      unproved,
      gradeWarnings(design, grades).warning,
      diesOf(areaMm2, space).warning,
      freeAreaWarning(space.wafer, areaMm2 / search.root.size.areaMm2),
    ),
  };
}

/** Why no design has a good die, or earns anything. */
export function whyNoDesign(space: DesignSpace, { root }: DesignSearch): string {
  const { areaMm2 } = root.size;
  if (exceeds(areaMm2, space.maxAreaMm2)) {
    return `the smallest design covers ${Number(areaMm2.toPrecision(6))} mm², above the maxAreaMm2 of ${space.maxAreaMm2}`;
  }
  if (root.dies === 0) return `the smallest design cannot be made: ${diesOf(areaMm2, space).reason}`;
  return space.prices ? 'no design earns anything' : 'no design has a good die';
}
