// What a search found, as its caller sees it.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import { gradeWarnings } from '../../model/processor/warnings.js';
import { freeAreaWarning } from '../sale/count.js';
import { cutWafer, type Dies, type Sale, sellAtWorth, type Worth } from '../sale/sale.js';
import { codeLabel, countDesigns } from './choices.js';
import { type Candidate, type DesignSpace, hasGrades, isTooLarge, smallestPicks } from './space.js';
import { buildVariant, measureArea } from './variant.js';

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

export function listColumns(
  { choices, aspectRatio }: DesignSpace,
  { picks, areaMm2, dies }: Candidate & Dies,
): ChoiceColumns & DesignSize {
  const columns = choices.map(({ part, key, values }, at) => [
    `${part.name}.${key}`,
    key === 'ecc' ? codeLabel(values[picks[at]]) : values[picks[at]],
  ]);
  return { ...Object.fromEntries(columns), areaMm2, ...(aspectRatio && { aspectRatio }), dies };
}

export function listFigures(space: DesignSpace, counted: Dies, worth: Worth): DesignFigures {
  const { areaMm2, aspectRatio, dies, ...figures } = sellAtWorth(counted, worth, space);
  return figures;
}

/** Why no design has a good die, or earns anything. */
export function whyNoDesign(space: DesignSpace): string {
  const areaMm2 = measureArea(space, smallestPicks(space));
  if (isTooLarge(space, areaMm2)) {
    return `the smallest design covers ${Number(areaMm2.toPrecision(6))} mm², above the maxAreaMm2 of ${space.maxAreaMm2}`;
  }
  const { reason } = cutWafer(areaMm2, space);
  if (reason) return `the smallest design cannot be made: ${reason}`;
  return space.prices ? 'no design earns anything' : 'no design has a good die';
}

/** The result of a search. `best` is the design of the first row, or else the reason that there is none. */
export function writeResult<Row, Given, Tables = { rows: Row[] }>(
  space: DesignSpace,
  best: Candidate | string,
  tables: Tables & { rows: Row[] },
  { warning, ...effort }: Omit<SearchReport, 'designs'>,
): SearchReport & Tables & SearchOutcome<Row, Given> {
  const report = { ...tables, designs: countDesigns(space.choices), ...effort };
  if (typeof best === 'string') {
    const none = { best: null, reason: best, processor: null, [hasGrades(space) ? 'grades' : 'tolerances']: null };
    return Object.assign(none as SearchOutcome<Row, Given>, report, warningOf(warning, space.given.area.warning));
  }
  const { processor, compiled, grades } = buildVariant(space, best.picks);
  // A copy, so that the result shares no part with the arguments.
  const built = JSON.parse(JSON.stringify({ processor, ...(hasGrades(space) ? { grades } : grades[0]) }));
  const warned = warningOf(
    warning,
    gradeWarnings(compiled, grades, { hasPlan: space.hasPlan }).warning,
    cutWafer(best.areaMm2, space).warning,
    freeAreaWarning(space.wafer, best.areaMm2 / measureArea(space, smallestPicks(space))),
  );
  return { best: { ...tables.rows[0], ...built }, ...built, ...report, ...warned };
}
