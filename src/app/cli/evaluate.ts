// Evaluates each design file at each point of the sweeps or the scenarios.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Progress } from '../../base/checks/options.js';
import { warningOf } from '../../base/checks/warnings.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { flattenedDensitiesWarning } from '../../model/defects/process.js';
import type { Design } from '../../product/design/design.js';
import { type EvaluationOptions, type evaluateDesign, evaluatorInTurn } from '../../product/design/evaluate.js';
import { pathOf, valueAt } from '../../product/design/key-path.js';
import { rankInputs, type Sensitivities, withoutSearch } from '../../product/design/sensitivities.js';
import { type DesignFile, openDesignFile } from '../../product/design-file/design-file.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import type { Evaluation } from '../report/evaluation.js';
import { type Flags, misuse } from './arguments.js';
import { type Change, changeAt, changed, type Fields, isUnknownKey, type Point, pointsOf } from './changes.js';
import { nameOf, readFile } from './files.js';
import { type Terminal, withProgress } from './terminal.js';

type OnProgress = EvaluationOptions['onProgress'];
type FitEvaluation = Evaluation & { fit?: WaferMapFit };

/** One design to evaluate: a file, with the values that the flags put in it. */
export interface Variant extends Point {
  file: string;
  design: Design;
  /** An error about the design, with its place in the file or the flag that caused it. */
  located(error: unknown): unknown;
}

export interface Outcome extends Pick<Variant, 'file' | 'changes' | 'scenario'> {
  design?: Design;
  evaluation?: FitEvaluation;
  sensitivities?: Sensitivities;
  error?: string;
}

/** Wafer maps that have been read. Their code is loaded only for `--maps`. */
export interface Lot {
  /** Those of the reader and of the fit, with what the files gave for any that were left out. */
  options(): object;
  fitFor(design: Design, onProgress?: OnProgress): WaferMapFit;
  evaluate(design: Design, fit: WaferMapFit, options: EvaluationOptions): Evaluation;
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

/** Warns of each process, the design's or a chiplet's, whose three densities have become one. */
function flatteningWarnings(given: Fields, design: Fields): string[] {
  const dies = [[], ...Object.keys(given.chiplets ?? {}).map((name) => ['chiplets', name])];
  return dies.flatMap((die) => {
    const [before, after] = [given, design].map((one) => valueAt(one, [...die, 'process', 'defectsPerCm2']));
    return (typeof after === 'number' && flattenedDensitiesWarning(before)) || [];
  });
}

/** `spareUnits` are among a pool's `units`, so changing them alone gains yield for no area, which looks like a bargain. */
function sparesWarnings(changes: readonly Change[]): string[] {
  const paths = changes.map(({ steps }) => pathOf(steps));
  return changes
    .filter(({ steps }) => steps.at(-1) === 'spareUnits' && steps.at(-3) === 'pools')
    .filter(({ steps }) => !paths.includes(pathOf(steps.with(-1, 'units'))))
    .map(
      ({ key }) =>
        `${key} counts among the pool's units, so the die keeps its area and each spare is one working unit fewer; to add spares, change units too, or use choices`,
    );
}

export async function readDesignFile(file: string, terminal: Terminal): Promise<DesignFile & { file: string }> {
  return { file, ...openDesignFile(await readFile(file, terminal), nameOf(file)) };
}

/** The design of a file at each point. Its keys are checked only when it is evaluated. */
export async function variantsOf(
  { file, fields: written, located }: DesignFile & { file: string },
  flags: Flags,
  terminal: Terminal,
): Promise<Variant[]> {
  const fields = await withNumbers(written).catch((error) => Promise.reject(located(error)));
  const points = await pointsIn(fields, flags, terminal);
  const replaced =
    flags.maps &&
    points.flatMap(({ changes }) => changes).find(({ steps: [key] }) => key === 'process' || key === 'systematicYield');
  if (replaced)
    misuse(`--maps gives the process and the systematic yield, so ${replaced.flag} ${replaced.key} would do nothing`);

  return points.map(({ changes, warnings, scenario }) => ({
    file,
    changes,
    warnings: [...warnings, ...flatteningWarnings(fields, changed(fields, changes)), ...sparesWarnings(changes)],
    scenario,
    design: changed(fields, changes) as unknown as Design,
    located(error) {
      if (!(error instanceof ChipYieldError) || /^(maps|options)\b/.test(error.path)) return error;
      if (error.path === 'process' && changed(fields, changes).process === undefined) {
        const advice = 'give it as { "defectsPerCm2": D0, "clustering": α }, or fit it with --maps';
        return new ChipYieldError('process', `${nameOf(file)}: process is missing; ${advice}`);
      }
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

/** The design in the fitted process, for work that needs no intervals. */
export function inProcessOf(design: Design, fit?: WaferMapFit): Design {
  return fit?.process ? { ...design, process: fit.process, systematicYield: fit.systematicYield } : design;
}

function outcomeOf(
  { design, warnings }: Variant,
  lot: Lot | undefined,
  isRanked: boolean,
  evaluate: typeof evaluateDesign,
  show: (progress: Progress, step?: string) => void,
): Pick<Outcome, 'evaluation' | 'sensitivities'> {
  const fit = lot?.fitFor(design, (progress) => show(progress, 'Fitting'));
  const [given, options] = [isRanked ? withoutSearch(design) : design, { onProgress: show }];
  const own: FitEvaluation = lot && fit ? { ...lot.evaluate(given, fit, options), fit } : evaluate(given, options);
  const evaluation = { ...own, ...warningOf(...warnings, own.warning) };
  if (!isRanked) return { evaluation };
  const ranked = rankInputs(inProcessOf(design, fit), evaluate, show);
  return { evaluation, sensitivities: { ...ranked, ...warningOf(evaluation.warning, ranked.warning) } };
}

/** A variant that fails has an error in place of its evaluation, and the others go on. */
export function evaluateAll(
  variants: readonly Variant[],
  lot: Lot | undefined,
  { sensitivity }: Flags,
  terminal: Terminal,
): Promise<Outcome[]> {
  const evaluate = evaluatorInTurn();
  return withProgress(terminal, 'Evaluating', (show) =>
    variants.map((variant, at) => {
      const showAll = ({ done, total }: Progress) =>
        show({ done: at + (total ? done / total : 0), total: variants.length });
      show({ done: at, total: variants.length });
      try {
        return {
          ...variant,
          ...outcomeOf(variant, lot, sensitivity === true, evaluate, variants.length === 1 ? show : showAll),
        };
      } catch (error) {
        return { ...variant, error: messageOf(variant.located(error)) };
      }
    }),
  );
}
