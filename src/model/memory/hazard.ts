// The models work in a cell's hazard, −log(1 − p). Hazards add over cells, clustering scales them, and they do not
// underflow where a yield does.
import { type Chance, chanceFromLog } from '../../base/numerics/chance.js';

export function hazardOf(failure: number): number {
  return 0 - Math.log1p(-failure);
}

export function chanceOfHazard(hazard: number): Chance {
  return chanceFromLog(-hazard);
}
