// A plan's profit has no bound to search by, so its caller scores designs one by one. `buildVariant` builds each.
import type { Process } from '../../model/defects/process.js';
import { cutWafer } from '../sale/sale.js';
import { makeBound } from './bounds.js';
import type { CostSearch, DesignRow } from './cheapest-design.js';
import { listPicks, type Picks } from './choices.js';
import { listColumns, listFigures, type SearchReport, whyNoDesign, writeResult } from './result.js';
import { compareTied } from './search.js';
import { type Candidate, DEFAULT_ROWS, type DesignSpace, isTooLarge } from './space.js';
import { measureArea } from './variant.js';

function keepAllowed(space: DesignSpace, designs: readonly Picks[]): Candidate[] {
  const candidates = designs.map((picks) => ({ picks, areaMm2: measureArea(space, picks) }));
  return candidates.filter(({ areaMm2 }) => !isTooLarge(space, areaMm2));
}

/** Every design within the area limit. Ask `countDesigns` first. */
export const listDesigns = (space: DesignSpace): Candidate[] => keepAllowed(space, listPicks(space.choices));

/** The designs within the area limit that are one step away in one choice. */
export function listNeighbours(space: DesignSpace, { picks }: Candidate): Candidate[] {
  const moved = picks.flatMap((pick, at) =>
    [pick - 1, pick + 1].filter((next) => next in space.choices[at].values).map((next) => picks.with(at, next)),
  );
  return keepAllowed(space, moved);
}

/** The result of a search whose designs are `scored`. Of profits that agree to ten digits, the smallest die wins. */
export function rankByProfit<Given>(
  space: DesignSpace,
  process: Process,
  scored: readonly (Candidate & { profit: number })[],
  effort: Omit<SearchReport, 'designs'>,
): CostSearch<Given> {
  const round = (profit: number): number => Number(profit.toPrecision(10));
  const ranked = scored.toSorted((one, other) => round(other.profit) - round(one.profit) || compareTied(one, other));
  const bound = makeBound(space, process);
  const rows = ranked.slice(0, space.rows ?? DEFAULT_ROWS).map(({ picks, areaMm2, profit }) => {
    const dies = cutWafer(areaMm2, space);
    const figures = listFigures(space, dies, bound({ low: picks, high: picks }));
    return { ...listColumns(space, { picks, ...dies }), ...figures, profit };
  });
  return writeResult<DesignRow, Given>(space, ranked[0] ?? whyNoDesign(space), { rows }, effort);
}
