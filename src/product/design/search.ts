// The search of a design's `choices`.
import type { Progress } from '../../base/checks/options.js';
import { warningOf } from '../../base/checks/warnings.js';
import type { Grade } from '../../model/processor/grades.js';
import { findCheapest } from '../search/cheapest-design.js';
import { checkExtremes } from '../search/space.js';
import { packIn, placeOrder } from './output.js';
import type { PreparedDesign } from './prepared.js';
import { priceDies } from './products.js';
import { type ChoiceSearch, searchForPlan } from './search-plan.js';

const OTHER_OBJECTIVE =
  "the search is for the best single wafer, which ignores the demand and may not serve the plan; set objective to 'plan', or to 'wafer' to keep this";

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
): ChoiceSearch | null {
  const { design, compiled, systematicYield, choices, made } = prepared;
  const { processor, process, maxAreaMm2, objective } = design;
  if (!choices || made?.terms.wafer.cost === undefined) return null;
  const { products } = packIn(prepared, compiled, systematicYield);
  if (!products) return null;
  const terms = { ...made.terms, grades: requiredGrades(prepared), prices: priceDies(products) };
  const space = { ...terms, hasPlan: objective === 'plan', processor, given: compiled, choices, maxAreaMm2 };
  checkExtremes(space, (grade) => (design.grades ? `grades[${grade}].tolerances` : 'fixed'));
  if (objective === 'plan') return searchForPlan(space, process, placeOrder(prepared, products), onProgress);
  const search = findCheapest<Grade[]>(space, process, onProgress);
  return prepared.hasPlan && !objective ? { ...search, ...warningOf(OTHER_OBJECTIVE, search.warning) } : search;
}
