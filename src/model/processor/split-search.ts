// The best split of a budget, exactly. Clustering couples the caches, so a greedy split can miss it. Given the cluster
// factor the branches are independent, though, and the best split at each node alone bounds a branch-and-bound
// search tightly.

import { ChipYieldError } from '../../base/checks/error.js';
import { type Chance, logPass } from '../../base/numerics/chance.js';
import { NEAR_UNDERFLOW } from '../../base/numerics/sum.js';
import type { CompiledProcessor } from './compile.js';
import type { PlacedPart } from './floorplan.js';
import { saturatingTolerances } from './saturation.js';
import { groupByBranch, MAX_CHOICES, type SweepSettings, sweep, type Variation } from './sweep.js';
import { mostTolerated } from './tolerances.js';

/** A risk is −log(chance of passing): it adds over branches. */
type Risks = Float64Array;

/** The ways to spend on one branch, the cheapest first. */
interface Spending extends Variation {
  costs: number[];
}

interface SearchNode {
  weight: number;
  heldRisk: number;
  /** By branch, then by choice. */
  risks: Risks[];
  /** By branch, then by budget: no split of that budget among the later branches has less risk. */
  laterRisks: Risks[];
}

/** Splits that differ by less than this share of their risk are ties. */
const TIE = 1e-13;
const MAX_NODE_VISITS = 1e8;
const FEW_CACHES = 16;

/** Near underflow, a chance has too few digits left for its logarithm. */
function riskOf(chance: Chance): number {
  return chance.pass < NEAR_UNDERFLOW ? Infinity : -logPass(chance);
}

/** For each budget, the least risk of one branch if its choices could be mixed: their lower convex hull. */
function relaxed(costs: readonly number[], risks: Risks, budget: number): Risks {
  const hull: number[] = [];
  const fall = (from: number, to: number): number => (risks[from] - risks[to]) / (costs[to] - costs[from]);
  for (let choice = 0; choice < costs.length; choice++) {
    if (!(risks[choice] < (hull.length > 0 ? risks[hull[hull.length - 1]] : Infinity))) continue;
    for (let last = hull.length - 1; last >= 0; last--) {
      const isCorner = last === 0 || fall(hull[last - 1], hull[last]) > fall(hull[last], choice);
      if (isCorner && costs[hull[last]] < costs[choice]) break;
      hull.pop();
    }
    hull.push(choice);
  }
  const least = new Float64Array(budget + 1).fill(Infinity);
  for (const [corner, choice] of hull.entries()) {
    if (corner + 1 === hull.length) return least.fill(risks[choice], costs[choice]);
    const next = hull[corner + 1];
    const slope = fall(choice, next);
    for (let spent = costs[choice]; spent < costs[next]; spent++)
      least[spent] = risks[next] + slope * (costs[next] - spent);
  }
  return least;
}

/** For each budget, the least sum of two convex risks: each block goes where the risk falls most. */
function shared(first: Risks, second: Risks): Risks {
  const least = new Float64Array(first.length).fill(Infinity);
  let [toFirst, toSecond] = [first, second].map((risks) => risks.findIndex((risk) => risk < Infinity));
  while (toFirst >= 0 && toSecond >= 0 && toFirst + toSecond < least.length) {
    least[toFirst + toSecond] = first[toFirst] + second[toSecond];
    if (first[toFirst] - first[toFirst + 1] > second[toSecond] - second[toSecond + 1]) toFirst++;
    else toSecond++;
  }
  return least;
}

/**
 * The greatest tolerance to try for each cache. It ends where the answer stops changing for the caches in a pool, whose
 * combinations may all have to be tried, and for many caches on a budget that cannot bring them all that far.
 */
function mostTried(
  compiled: CompiledProcessor,
  caches: readonly PlacedPart[],
  budget: number,
  settings: SweepSettings,
): number[] {
  const affordable = caches.map((cache) => Math.min(mostTolerated(cache), Math.floor(budget / cache.instances)));
  const many = caches.length > FEW_CACHES;
  if (!many && caches.every(({ parent }) => parent === null)) return affordable;
  const enough = saturatingTolerances(compiled, caches, affordable, settings);
  const scarce = many && 2 * budget < caches.reduce((sum, { instances }, at) => sum + instances * enough[at], 0);
  return caches.map(({ parent }, at) => (parent || scarce ? enough : affordable)[at]);
}

/** Every way to spend up to `budget` on the caches in each branch. */
function spendings(
  compiled: CompiledProcessor,
  caches: readonly PlacedPart[],
  budget: number,
  settings: SweepSettings,
): Spending[] {
  const tried = mostTried(compiled, caches, budget, settings);
  const costOf = (group: readonly PlacedPart[], choice: readonly number[]): number =>
    choice.reduce((sum, tolerated, index) => sum + tolerated * group[index].instances, 0);

  const variations = groupByBranch(compiled, caches, settings, (group) => {
    let choices: number[][] = [[]];
    for (const cache of group) {
      const most = tried[caches.indexOf(cache)];
      const longer: number[][] = [];
      for (const choice of choices) {
        const left = Math.floor((budget - costOf(group, choice)) / cache.instances);
        // One choice past the limit is enough for the sweep to refuse.
        for (let tolerated = 0; tolerated <= Math.min(most, left) && longer.length <= MAX_CHOICES; tolerated++) {
          longer.push([...choice, tolerated]);
        }
      }
      choices = longer;
    }
    return choices.sort((first, second) => costOf(group, first) - costOf(group, second));
  });
  return variations.map((each) => ({ ...each, costs: each.choices.map((choice) => costOf(each.parts, choice)) }));
}

function searchNodes(
  compiled: CompiledProcessor,
  parts: readonly Spending[],
  budget: number,
  settings: SweepSettings,
): SearchNode[] {
  const nodes: SearchNode[] = [];
  sweep('budget', compiled, parts, settings, ({ weight, held, chances }) => {
    const risks = chances.map((along) => Float64Array.from(along.map(riskOf)));
    const laterRisks: Risks[] = [new Float64Array(budget + 1)];
    for (let at = parts.length - 1; at > 0; at--) {
      laterRisks.unshift(shared(relaxed(parts[at].costs, risks[at], budget), laterRisks[0]));
    }
    nodes.push({ weight, heldRisk: riskOf(held), risks, laterRisks });
  });
  return nodes;
}

/** The tolerance of each cache, by name, that gives the most yield with Σ copies on the chip × tolerance ≤ `budget`. */
export function searchSplit(
  compiled: CompiledProcessor,
  caches: readonly PlacedPart[],
  budget: number,
  settings: SweepSettings,
): Record<string, number> {
  // With the caches of many copies decided first, the bound for the rest splits few blocks.
  const coarsest = ({ parts }: Spending): number => Math.max(...parts.map(({ instances }) => instances));
  const parts = spendings(compiled, caches, budget, settings).sort(
    (first, second) => coarsest(second) - coarsest(first),
  );
  const nodes = searchNodes(compiled, parts, budget, settings);
  let best = { risk: Infinity, split: parts.map(() => 0) };
  let visits = 0;

  function boundOn(risksSoFar: readonly number[], at: number, choice: number, left: number): number {
    const chance = { pass: 0, fail: 0 };
    for (const [index, { weight, risks, laterRisks }] of nodes.entries()) {
      const risk = risksSoFar[index] + risks[at][choice] + laterRisks[at][left];
      chance.pass += weight * Math.exp(-risk);
      chance.fail -= weight * Math.expm1(-risk);
    }
    visits += nodes.length;
    if (visits > MAX_NODE_VISITS) {
      throw new ChipYieldError(
        'budget',
        `budget ${budget} has too many near-equal splits to search; fix some caches' tolerances`,
      );
    }
    return riskOf(chance);
  }

  function extend(split: readonly number[], risksSoFar: readonly number[], left: number): void {
    const at = split.length;
    const { costs } = parts[at];
    const affordable = [...costs.keys()].filter((choice) => costs[choice] <= left);
    const isLast = at + 1 === parts.length;
    const choices = (isLast && parts[at].parts.length === 1 ? affordable.slice(-1) : affordable)
      .map((choice) => ({ choice, risk: boundOn(risksSoFar, at, choice, left - costs[choice]) }))
      .sort((first, second) => first.risk - second.risk || 0);
    for (const { choice, risk } of choices) {
      if (!(risk < best.risk * (1 - TIE))) return;
      if (isLast) best = { risk, split: [...split, choice] };
      else {
        const risks = nodes.map((node, index) => risksSoFar[index] + node.risks[at][choice]);
        extend([...split, choice], risks, left - costs[choice]);
      }
    }
  }

  const heldRisks = nodes.map(({ heldRisk }) => heldRisk);
  extend([], heldRisks, budget);
  const tolerances = new Map(
    parts.flatMap(({ parts: group, choices }, at) =>
      group.map((cache, index) => [cache, choices[best.split[at]][index]]),
    ),
  );
  return Object.fromEntries(caches.map((cache) => [cache.name, tolerances.get(cache) as number]));
}
