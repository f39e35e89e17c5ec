// Evaluates each design file at each point of the sweeps or the scenarios.
import { ChipYieldError } from '../../base/checks/error.js';
import { warningOf } from '../../base/checks/warnings.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import type { Design } from '../../product/design/design.js';
import { type EvaluationOptions, evaluateDesign } from '../../product/design/evaluate.js';
import { rankInputs, type Sensitivities } from '../../product/design/sensitivities.js';
import { openDesignFile } from '../../product/design-file/design-file.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import type { Evaluation } from '../report/evaluation.js';
import { type Flags, misuse } from './arguments.js';
import { changeAt, changed, type Fields, isUnknownKey, type Point, pointsOf } from './changes.js';
import { nameOf, readFile } from './files.js';
import { type Terminal, withProgress } from './terminal.js';

/** One design to evaluate: a file, with the values that the flags put in it. */
export interface Variant extends Point {
  file: string;
  design: Design;
  /** The file as it is written. */
  text: string;
  /** An error about the design, with its place in the file or the flag that caused it. */
  located(error: unknown): unknown;
}

export interface Outcome extends Pick<Variant, 'file' | 'changes' | 'scenario'> {
  design?: Design;
  evaluation?: Evaluation;
  sensitivities?: Sensitivities;
  error?: string;
}

/** The process that wafer maps give, and the way to evaluate a design in it. */
export interface Lot {
  fit: WaferMapFit;
  evaluate(design: Design, options: EvaluationOptions): Evaluation;
}

/** Anything but bad input is a fault of the program, and keeps its stack. */
export function messageOf(error: unknown): string {
  if (error instanceof ChipYieldError) return error.message;
  throw error;
}

export const textOfValue = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

async function pointsIn(fields: Fields, flags: Flags, terminal: Terminal): Promise<Point[]> {
  const points = await pointsOf(fields, flags.set ?? [], flags.sweep ?? []);
  if (flags.scenarios === undefined) return points;
  const [{ changes, warnings }] = points;
  const { readScenarios } = await import('./scenarios.js');
  const bytes = await readFile(flags.scenarios, terminal);
  const rows = await readScenarios(bytes, nameOf(flags.scenarios), changed(fields, changes));
  return rows.map((row) => ({
    ...row,
    changes: [...changes, ...row.changes],
    warnings: [...warnings, ...row.warnings],
  }));
}

/** Reads a design file, and gives it at each point. Its keys are checked only when it is evaluated. */
export async function variantsOf(file: string, flags: Flags, terminal: Terminal): Promise<Variant[]> {
  const { text, fields: written, located } = openDesignFile(await readFile(file, terminal), nameOf(file));
  const fields = await withNumbers(written).catch((error) => Promise.reject(located(error)));
  const points = await pointsIn(fields, flags, terminal);
  const replaced =
    flags.maps &&
    points.flatMap(({ changes }) => changes).find(({ steps: [key] }) => key === 'process' || key === 'systematicYield');
  if (replaced)
    misuse(`--maps gives the process and the systematic yield, so ${replaced.flag} ${replaced.key} would do nothing`);

  return points.map(({ changes, warnings, scenario }) => ({
    file,
    text,
    changes,
    warnings,
    scenario,
    design: changed(fields, changes) as unknown as Design,
    located(error) {
      if (!(error instanceof ChipYieldError)) return error;
      const cause = changeAt(error.path, fields, changes);
      const flagged = changes.filter((one) => one.flag === '--sweep' || (one.flag === '--set' && one === cause));
      const places = flagged.map(({ flag, key, value }) => `${flag} ${key}=${textOfValue(value)}`);
      if (scenario && places.length === 0) {
        places.push(cause && isUnknownKey(error, cause.steps) ? scenario.header : scenario.place);
      }
      const message = cause ? error.message : messageOf(located(error));
      return new ChipYieldError(error.path, places.length > 0 ? `${places.join(' ')}: ${message}` : message);
    },
  }));
}

/** A variant that fails has an error in place of its evaluation, and the others go on. */
export function evaluateAll(
  variants: readonly Variant[],
  lot: Lot | undefined,
  { sensitivity }: Flags,
  terminal: Terminal,
): Promise<Outcome[]> {
  function outcomeOf({ design, warnings }: Variant, onProgress: EvaluationOptions['onProgress']): Partial<Outcome> {
    // Every evaluation of the command is this call.
    const evaluate = (one: Design, maps?: Lot, options: EvaluationOptions = {}): Evaluation => {
      const evaluation = (maps?.evaluate ?? evaluateDesign)(one, options);
      return { ...evaluation, ...warningOf(...warnings, evaluation.warning) };
    };
    const evaluation = evaluate(design, lot, { onProgress });
    if (!sensitivity) return { evaluation };
    const fitted = lot && { process: lot.fit.process, systematicYield: lot.fit.systematicYield };
    const ranked = rankInputs({ ...design, ...fitted } as Design, evaluate, onProgress);
    return { evaluation, sensitivities: { ...ranked, ...warningOf(ranked.warning, lot?.fit.warning) } };
  }
  return withProgress(terminal, 'Evaluating', (show) =>
    variants.map((variant, at) => {
      show({ done: at, total: variants.length });
      const onProgress: EvaluationOptions['onProgress'] = ({ done, total }) =>
        show(
          variants.length === 1 ? { done, total } : { done: at + (total ? done / total : 0), total: variants.length },
        );
      try {
        return { ...variant, ...outcomeOf(variant, onProgress) };
      } catch (error) {
        return { ...variant, error: messageOf(variant.located(error)) };
      }
    }),
  );
}
