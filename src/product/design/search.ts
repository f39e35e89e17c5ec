// The search of a design's `choices`.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Progress } from '../../base/checks/options.js';
import type { Grade } from '../../model/processor/grades.js';
import { type CostSearch, cheapestDesign } from '../search/cheapest-design.js';
import type { PreparedDesign } from './prepared.js';

const DEFAULT_GRADE_PATH = 'grades[0].tolerances';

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
  const { design, grades, made } = prepared;
  const { processor, process, wafer, choices, maxAreaMm2, aspectRatio, method, systematicYield } = design;
  if (choices === undefined || wafer?.cost === undefined) return null;
  const perDie = made?.terms.prices;
  const prices = perDie && Object.fromEntries(grades.map(({ name }, grade) => [name, perDie[grade]]));
  const options = { prices, maxAreaMm2, aspectRatio, method, systematicYield, onProgress };
  try {
    return cheapestDesign(
      processor,
      process,
      { ...wafer, cost: wafer.cost },
      requiredGrades(prepared),
      choices,
      options,
    );
  } catch (error) {
    if (design.grades || !(error instanceof ChipYieldError) || !error.path.startsWith(DEFAULT_GRADE_PATH)) throw error;
    const [path, message] = [error.path, error.message].map((text) => text.replace(DEFAULT_GRADE_PATH, 'fixed'));
    throw new ChipYieldError(path, message);
  }
}
