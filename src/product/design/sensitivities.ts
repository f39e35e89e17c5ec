// Which inputs of a design matter most. The command and the explorer each bring their own way to evaluate it.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Progress } from '../../base/checks/options.js';
import { sentencesOf, type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Design } from './design.js';
import { pathOf, type Step, withValue } from './key-path.js';
import type { DesignOutput } from './output.js';
import { prepareDesign } from './prepared.js';

/** The headline figure with one input changed. */
export interface Variation extends Warned {
  /** The input's value. A share stops at 1. */
  value: number;
  figure: number | null;
  /** Why there is no figure. */
  reason?: string;
}

export interface SensitivityRow {
  /** Its path in the design. */
  input: string;
  value: number;
  lower: Variation;
  higher: Variation;
  /** The range of the figure over the input's three values, or `null` if neither change gives a figure. */
  swing: number | null;
}

export interface Sensitivities extends Warned {
  /** The first of `HEADLINES` that the design has. */
  headline: keyof typeof HEADLINES;
  /** Its value for the design as given. */
  figure: number;
  currency: string | null;
  /** The largest swing first. */
  rows: SensitivityRow[];
}

const HEADLINES = {
  'plan.profit': ({ plan }) => plan?.profit,
  'plan.revenue': ({ plan }) => plan?.revenue,
  revenuePerWafer: ({ revenuePerWafer }) => revenuePerWafer,
  'plan.cost': ({ plan }) => plan?.cost,
  'products[0].unitCost': ({ products }) => products?.[0].unitCost,
  costPerGoodDie: ({ costPerGoodDie }) => costPerGoodDie,
  yield: (output) => output.yield,
} satisfies Record<string, (output: DesignOutput) => number | null | undefined>;

const CHANGE = 0.1;

type Input = { steps: Step[]; value: number };

function numbersIn(holder: unknown, steps: Step[] = []): Input[] {
  if (typeof holder === 'number') return [{ steps, value: holder }];
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.entries(holder).flatMap(([key, item]) =>
    numbersIn(item, [...steps, Array.isArray(holder) ? Number(key) : key]),
  );
}

/** What `work` gives, or the refusal of its input. */
function attempt<Result>(work: () => Result): Result | ChipYieldError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ChipYieldError) return error;
    throw error;
  }
}

/** The design's own checks tell a count from a quantity: they refuse a count that is not whole. */
function isContinuous(design: Design, { steps, value }: Input): boolean {
  if (!Number.isInteger(value)) return Number.isFinite(value);
  const nudged = withValue(design, steps, value - Math.sign(value) / 8) as Design;
  return value !== 0 && !(attempt(() => prepareDesign(nudged)) instanceof ChipYieldError);
}

/** The design alone, for work that needs no search of its choices. */
export function withoutSearch({ choices, maxAreaMm2, objective, ...design }: Design): Design {
  return design;
}

/** A warning is the same one if only its figures differ. */
const wordsOf = (warning: string): string => warning.replace(/\d[\d.,]*/g, '');

/**
 * Ranks the continuous inputs that a design states by how far a change of 10 % each way moves its headline figure. Each
 * change is a whole evaluation and no derivative, since counts of dies and of wafers move in steps. The headline is
 * that of the design as given, so nothing is searched.
 */
export function rankInputs(
  whole: Design,
  evaluate: (design: Design) => DesignOutput,
  onProgress?: (progress: Progress) => void,
): Sensitivities {
  const design = withoutSearch(whole);
  const given = evaluate(design);
  const headlines = Object.keys(HEADLINES) as Sensitivities['headline'][];
  const headline = headlines.find((name) => typeof HEADLINES[name](given) === 'number') ?? 'yield';
  const figure = HEADLINES[headline](given) as number;
  const known = sentencesOf(given.warning).map(wordsOf);

  function vary(input: Input, factor: number): Variation {
    const evaluateAt = (value: number) => attempt(() => evaluate(withValue(design, input.steps, value) as Design));
    let value = Number((input.value * factor).toPrecision(14));
    let output = evaluateAt(value);
    if (output instanceof ChipYieldError && Math.abs(input.value) <= 1 && Math.abs(value) > 1) {
      value = Math.sign(value);
      output = evaluateAt(value);
    }
    if (output instanceof ChipYieldError) return { value, figure: null, reason: output.message };
    const moved = HEADLINES[headline](output) ?? null;
    const fresh = sentencesOf(output.warning).filter((line) => !known.includes(wordsOf(line)));
    return { value, figure: moved, ...(moved === null && { reason: output.reason }), ...warningOf(...fresh) };
  }

  const inputs = numbersIn(design).filter((input) => isContinuous(design, input));
  const rows = inputs.map((input, done): SensitivityRow => {
    onProgress?.({ done, total: inputs.length });
    const [lower, higher] = [vary(input, 1 - CHANGE), vary(input, 1 + CHANGE)];
    const figures = [figure, lower.figure, higher.figure].filter((one) => one !== null);
    const swing = figures.length > 1 ? Math.max(...figures) - Math.min(...figures) : null;
    return { input: pathOf(input.steps), value: input.value, lower, higher, swing };
  });
  rows.sort((first, second) => (second.swing ?? -1) - (first.swing ?? -1));
  return { headline, figure, currency: design.currency ?? null, rows, ...warningOf(given.warning, given.reason) };
}
