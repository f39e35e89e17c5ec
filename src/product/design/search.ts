// The search of a design's `choices`.
import type { Progress } from '../../base/checks/options.js';
import type { Grade } from '../../model/processor/grades.js';
import { type CostSearch, findCheapest } from '../search/cheapest-design.js';
import { checkExtremes } from '../search/space.js';
import type { PreparedDesign } from './prepared.js';

/** What must work. A cache's share of the budget is no requirement, so its choices take the place of that. */
function requiredGrades({
  design: { grades: given, choices = {}, fixed = {} },
  grades,
}: PreparedDesign): readonly Grade[] {
  if (given) return given;
  const isKept = ([name]: [string, unknown]): boolean =>
    Object.hasOwn(fixed, name) || choices[name]?.tolerated === undefined;
  return [{ ...grades[0], tolerances: Object.fromEntries(Object.entries(grades[0].tolerances).filter(isKept)) }];
}

export function searchChoices(
  prepared: PreparedDesign,
  onProgress?: (progress: Progress) => void,
): CostSearch<Grade[]> | null {
  const { design, compiled, choices, made } = prepared;
  const { processor, process, maxAreaMm2 } = design;
  if (!choices || made?.terms.wafer.cost === undefined) return null;
  const space = { ...made.terms, processor, given: compiled, grades: requiredGrades(prepared), choices, maxAreaMm2 };
  checkExtremes(space, (grade) => (design.grades ? `grades[${grade}].tolerances` : 'fixed'));
  return findCheapest<Grade[]>(space, process, onProgress);
}
