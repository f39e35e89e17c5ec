// The average of a response over the cluster factor. This module owns the nodes, the weights and the accuracy, and the
// tables that let one response serve many processes.
import type { Chance } from '../../../base/numerics/chance.js';
import { NEGLIGIBLE, Sum } from '../../../base/numerics/sum.js';
import { alphaOf } from '../../defects/clustering.js';
import { compound, faultFree, type Lattice, type Mixture, sharedLattice } from '../../defects/compound.js';
import { mixtureOf, type YieldModel } from '../../defects/yield-model.js';
import type { ChipModel } from '../chip.js';
import type { Limits, Tree } from '../tree.js';
import { FIRST_GUESS, likelySharpness, NEGLIGIBLE_CASE, unlessTooMuchWork } from '../work.js';
import { clusterNodes } from './cluster-nodes.js';

type Figures = readonly number[];

/** What a chip does at each local defect density, and what its averages mean. */
export interface Response<Answer> {
  /** The faults that are fatal, and what the choice of nodes must know of the others. */
  cover: YieldModel;
  /**
   * Chances for a chip with no fatal fault, when every mean of the tree is scaled by `x`. They may leave out cases below
   * `negligible`, and a list that is shorter than another ends in zeros.
   */
  at: (x: number, negligible: number) => Figures;
  /** `means` are those among chips with no fatal fault, and `survival` is the chance of that. */
  answer: (means: number[], survival: Chance) => Answer;
}

/** Something to find out about chips under some grades. */
export interface Question<Answer> {
  /** With the grades, this names its table. */
  name: string;
  grades: readonly Limits[];
  respond: (alpha: number) => Response<Answer>;
  accuracy: AbsoluteAccuracy | RelativeAccuracy<Answer>;
}

/** Cases below `negligible` of all chips may be left out, and each figure may err by 10⁵ of them. */
interface AbsoluteAccuracy {
  negligible: number;
}

/** Each figure keeps twelve digits of itself, or of the answer's `least` one if it is smaller. */
interface RelativeAccuracy<Answer> {
  least: (answer: Answer) => number;
  /** What `least` is first taken to be. With 0, no case is left out. */
  guess?: number;
  /** Whether to try coarse steps first, which find at little cost the least figure, or that the work is too much. */
  probe?: boolean;
}

/** A response, with its figures at the nodes visited so far, by lattice and node. */
interface Table {
  response: Response<unknown>;
  rows: Map<string, Map<number, { negligible: number; figures: Figures }>>;
}

/** What has been worked out about one tree. */
export interface Findings {
  /** By question, its latest answer. */
  answers: Map<string, { alpha: number; density: number; answer: unknown }>;
  /** By question and range of α. It is `null` where a table proved too much work. */
  tables: Map<string, Table | null>;
}

/** The chips that one tree gives in one process. */
export interface Chips {
  tree: Tree;
  model: ChipModel;
  alpha: number;
  /** The process's defect density over that of the tree's mean faults. */
  density: number;
  /** The models of the tree's parts that have been built, by what they describe. */
  models?: Map<string, YieldModel>;
  /** With these, no question is worked out twice, and one that comes back in another process is tabulated. */
  findings?: Findings;
}

const CASES_IN_AN_ERROR = 1e5;
/** The trapezoid rule ends at weights below this share of the error. */
const SHARE_OF_A_NODE = 1e-3;
/** From this sharpness up, the coarsest steps cost a fifth of the true ones, or less. */
const PROBED_SHARPNESS = 300;
/** With less clustering than this, a process has few nodes of its own, and they lie too close to share with others. */
const MOST_TABULATED_ALPHA = 4 ** 6;

/** The chips of a tree in its own process. */
export function chipsOf(tree: Tree, model: ChipModel): Chips {
  return { tree, model, alpha: alphaOf(tree.clustering), density: 1, models: new Map() };
}

export function noFindings(): Findings {
  return { answers: new Map(), tables: new Map() };
}

/** Where a response's figures come from: it gives the lattice for a mixture, if it has one, and the figures at a node. */
type Reader = (
  mixture: Mixture,
  negligible: number,
) => { lattice?: Lattice; figuresAt: (x: number, share: number, node: number) => Figures };

function directly({ at }: Response<unknown>, density: number): Reader {
  return (_, negligible) => ({ figuresAt: (x, share) => at(x * density, negligible / share) });
}

/** A node that is rare in one process may be common in the next, so a table leaves out no more at one than at another. */
function fromTable({ response, rows }: Table, density: number): Reader {
  return (mixture, negligible) => {
    const { name, lattice } = sharedLattice(mixture, density);
    const known = rows.get(name) ?? new Map();
    rows.set(name, known);
    function figuresAt(x: number, _: number, node: number): Figures {
      const row = known.get(node);
      if (row && row.negligible <= negligible) return row.figures;
      const figures = response.at(x * density, negligible);
      known.set(node, { negligible, figures });
      return figures;
    }
    return { lattice, figuresAt };
  };
}

/** One pass over the nodes. With an `error` it takes as few as that allows, and with none, all that matter to any figure. */
function sumOverNodes(mixture: Mixture, reader: Reader, negligible: number, error?: number): number[] {
  const { lattice, figuresAt } = reader(mixture, negligible);
  const sums: Sum[] = [];
  const mass = new Sum();
  function addNode(x: number, weight: number, node: number): number {
    const figures = figuresAt(x, weight, node);
    mass.add(weight);
    let rarest = 1;
    for (let place = 0; place < figures.length; place++) {
      sums[place] ??= new Sum();
      sums[place].add(weight * figures[place]);
      rarest = Math.min(rarest, figures[place]);
    }
    return rarest;
  }

  const gaussNodes = error === undefined || lattice ? undefined : clusterNodes(mixture, error);
  if (gaussNodes) {
    for (const [node, { x, weight }] of gaussNodes.entries()) if (weight >= negligible) addNode(x, weight, node);
  } else {
    // The walk goes on, in both directions, until the nodes no longer matter to the figure that it is given.
    const walked = (x: number, weight: number, node: number): Chance => {
      const rarest = addNode(x, weight, node);
      const figure = error === undefined ? rarest : (SHARE_OF_A_NODE * error) / NEGLIGIBLE;
      return { pass: figure, fail: figure };
    };
    compound(mixture, walked, lattice);
  }
  return sums.map(({ value }) => Math.min(1, value / mass.value));
}

function averageResponse<Answer>(
  { alpha, density }: Chips,
  { cover, answer }: Response<Answer>,
  reader: Reader,
  accuracy: Question<Answer>['accuracy'],
): Answer {
  const inProcess = { ...cover, fatalFaults: density * cover.fatalFaults, faults: density * cover.faults };
  const survival = faultFree(inProcess.fatalFaults, alpha);
  const averaged = (model: YieldModel, negligible: number, error?: number): Answer =>
    answer(sumOverNodes(mixtureOf(model, alpha, negligible), reader, negligible, error), survival);
  if ('negligible' in accuracy) {
    return averaged(inProcess, accuracy.negligible, CASES_IN_AN_ERROR * accuracy.negligible);
  }

  const { least, guess = FIRST_GUESS, probe } = accuracy;
  function refined(model: YieldModel, guessed: number): Answer {
    const negligible = guessed * NEGLIGIBLE_CASE;
    const tried = averaged(model, negligible);
    const found = least(tried);
    return found < guessed && negligible > 0 ? refined(model, Math.max(found / 10, negligible ** 2)) : tried;
  }
  const isSharp = probe && likelySharpness(inProcess, alpha) > Math.max(PROBED_SHARPNESS, alpha);
  const rough = isSharp ? least(refined({ ...inProcess, sharpness: 0 }, guess)) : 1;
  return refined(inProcess, Math.min(guess, rough / 10));
}

function averageDirectly<Answer>(chips: Chips, { respond, accuracy }: Question<Answer>): Answer {
  const response = respond(chips.alpha);
  return averageResponse(chips, response, directly(response, chips.density), accuracy);
}

function averageByTable<Answer>(chips: Chips, question: Question<Answer>, name: string, { tables }: Findings): Answer {
  // A response that is sharp enough for one α serves every smaller one.
  const alpha = 4 ** Math.max(1, Math.ceil(Math.log2(chips.alpha) / 2));
  const key = `${alpha} ${name}`;
  if (alpha > MOST_TABULATED_ALPHA || tables.get(key) === null) return averageDirectly(chips, question);
  return unlessTooMuchWork(
    () => {
      const table = tables.get(key) ?? { response: question.respond(alpha), rows: new Map() };
      tables.set(key, table);
      const response = table.response as Response<Answer>;
      return averageResponse(chips, response, fromTable(table, chips.density), question.accuracy);
    },
    () => {
      tables.set(key, null);
      return averageDirectly(chips, question);
    },
  );
}

/** Answers a question about chips. A table costs more than one average, so it is made only for a second process. */
export function average<Answer>(chips: Chips, question: Question<Answer>): Answer {
  const { alpha, density, findings } = chips;
  if (!findings) return averageDirectly(chips, question);
  const name = `${question.name} ${JSON.stringify(question.grades)}`;
  const last = findings.answers.get(name);
  if (last?.alpha === alpha && last.density === density) return last.answer as Answer;
  const answer = last ? averageByTable(chips, question, name, findings) : averageDirectly(chips, question);
  findings.answers.set(name, { alpha, density, answer });
  return answer;
}
