// Evaluates each design file at each point of the sweeps.
import { ChipYieldError } from '../../base/checks/error.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import type { Design } from '../../product/design/design.js';
import { type EvaluationOptions, evaluateDesign } from '../../product/design/evaluate.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import type { Evaluation } from '../report/evaluation.js';
import { type Flags, misuse } from './arguments.js';
import { type Change, changeAt, changed, pointsOf } from './changes.js';
import { readDesignFile } from './files.js';
import { type Terminal, withProgress } from './terminal.js';

/** One design to evaluate: a file, with the values that the flags put in it. */
export interface Variant {
  file: string;
  changes: Change[];
  design: Design;
  /** The file as it is written. */
  text: string;
  /** An error about the design, with its place in the file or the flag that caused it. */
  located(error: unknown): unknown;
}

export type Outcome = Pick<Variant, 'file' | 'changes'> & { evaluation?: Evaluation; error?: string };

/** Anything but bad input is a fault of the program, and keeps its stack. */
export function messageOf(error: unknown): string {
  if (error instanceof ChipYieldError) return error.message;
  throw error;
}

export const textOfValue = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** Reads a design file, and gives it at each point. Its keys are checked only when it is evaluated. */
export async function variantsOf(file: string, flags: Flags, terminal: Terminal): Promise<Variant[]> {
  const { text, fields: written, located } = await readDesignFile(file, terminal);
  const fields = await withNumbers(written).catch((error) => Promise.reject(located(error)));
  const points = await pointsOf(fields, flags.set ?? [], flags.sweep ?? []);
  const replaced =
    flags.maps && points[0].find(({ steps }) => steps[0] === 'process' || steps[0] === 'systematicYield');
  if (replaced)
    misuse(`--maps gives the process and the systematic yield, so ${replaced.flag} ${replaced.key} would do nothing`);

  return points.map((changes) => ({
    file,
    text,
    changes,
    design: changed(fields, changes) as unknown as Design,
    located(error) {
      if (!(error instanceof ChipYieldError)) return error;
      const cause = changeAt(error.path, fields, changes);
      const flagged = changes.filter((change) => change === cause || change.flag === '--sweep');
      const places = flagged.map(({ flag, key, value }) => `${flag} ${key}=${textOfValue(value)}`);
      const message = cause ? error.message : messageOf(located(error));
      return new ChipYieldError(error.path, places.length > 0 ? `${places.join(' ')}: ${message}` : message);
    },
  }));
}

/** A variant that fails has an error in place of its evaluation, and the others go on. */
export async function evaluateAll(
  variants: readonly Variant[],
  fit: WaferMapFit | undefined,
  terminal: Terminal,
): Promise<Outcome[]> {
  let evaluate: (design: Design, options: EvaluationOptions) => Evaluation = evaluateDesign;
  if (fit !== undefined) {
    const { evaluateInFit } = await import('../../measured/design-on-maps.js');
    evaluate = (design, options) => evaluateInFit(design, fit, options);
  }
  return withProgress(terminal, 'Evaluating', (show) =>
    variants.map(({ file, changes, design, located }, at) => {
      show({ done: at, total: variants.length });
      const onProgress: EvaluationOptions['onProgress'] = ({ done, total }) =>
        show(
          variants.length === 1 ? { done, total } : { done: at + (total ? done / total : 0), total: variants.length },
        );
      try {
        return { file, changes, evaluation: evaluate(design, { onProgress }) };
      } catch (error) {
        return { file, changes, error: messageOf(located(error)) };
      }
    }),
  );
}
