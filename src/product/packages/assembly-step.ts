import { binomialTails } from '../../base/numerics/binomial.js';
import { both, type Chance, chanceFromSums } from '../../base/numerics/chance.js';
import type { HeldPart } from './assembly.js';

/** The result of making and testing a part. */
export interface Step {
  part: HeldPart;
  held: Step[];
  /** The share of those made that work. */
  yield: number;
  apparentYield: number;
  /** The share in which all that they hold works, or is tolerated. */
  heldYield: number;
  /** Whether a unit that passed works. Its `fail` is the defect level. */
  passed: Chance;
  /** Of a unit that passed, without one-off costs. */
  unitCost: number;
}

/** The outcome when some part never passes its test. */
export interface Halt {
  /** The yield and the apparent yield of the whole assembly. */
  yield: number;
  apparentYield: number;
  reason: string;
}

function chanceOf(pass: number): Chance {
  return { pass, fail: 1 - pass };
}

/** The share of all units that are bad and pass. */
function escapes(works: Chance, { test }: HeldPart): number {
  return works.fail * (1 - (test?.detection ?? 1));
}

/** Whether a part that passed its test works once it is mounted. */
export function mountedChance({ part, passed }: Step): Chance {
  return both(passed, chanceOf(part.bondYield ?? 1));
}

/** Follows a checked part from its dies up. Escapes are carried as a `Chance`, so a tiny defect level keeps its digits. */
export function followAssembly(part: HeldPart): Step | Halt {
  let works = chanceOf(part.yield ?? 1);
  let heldYield = 1;
  let spent = part.cost + (part.test?.cost ?? 0);
  const held: Step[] = [];
  for (const inner of part.parts ?? []) {
    const step = followAssembly(inner);
    if ('reason' in step) return { yield: 0, apparentYield: 0, reason: step.reason };
    const { count = 1, tolerated = 0 } = inner;
    const enough = binomialTails(tolerated, count, mountedChance(step));
    works = both(works, enough);
    heldYield *= enough.pass;
    spent += count * step.unitCost;
    held.push(step);
  }

  // The test passes every good unit.
  const apparentYield = Math.min(1, works.pass + escapes(works, part));
  const unitCost = spent / apparentYield;
  if (!Number.isFinite(unitCost)) {
    const fault = apparentYield === 0 ? 'never passes its test' : 'costs more than a number can hold';
    return { yield: works.pass, apparentYield, reason: `${JSON.stringify(part.name)} ${fault}` };
  }
  const passed = chanceFromSums(works.pass / apparentYield, escapes(works, part) / apparentYield);
  return { yield: works.pass, apparentYield, heldYield, part, held, passed, unitCost };
}
