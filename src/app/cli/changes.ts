// What --set, --sweep and --scenarios do to a design.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Design } from '../../product/design/design.js';
import { pathOf, type Step, stepsTo, valueAt, withValue } from '../../product/design/key-path.js';
import { prepareDesign } from '../../product/design/prepared.js';
import { readValue } from '../../product/design-file/quantities.js';
import { MAX_POINTS, readAsThousands, readSweep, splitAt } from './values.js';

export type Fields = Record<string, unknown>;

/** One value that a flag puts in a design. */
export interface Change {
  flag: '--set' | '--sweep' | '--scenarios';
  /** As typed. */
  key: string;
  steps: Step[];
  value: unknown;
}

/** A row of a table of scenarios. */
export interface Scenario {
  label?: string;
  /** The keys that any row may change. */
  columns: Pick<Change, 'key' | 'steps'>[];
  /** The file and line of the row, and of the header. */
  place: string;
  header: string;
}

/** All that the flags make of a design for one evaluation. */
export interface Point {
  changes: Change[];
  warnings: string[];
  scenario?: Scenario;
}

export const changed = (fields: Fields, changes: readonly Change[]): Fields =>
  changes.reduce((design, { steps, value }) => withValue(design, steps, value) as Fields, fields);

/** Whether `path` is `outer` or lies inside it. */
export const isWithin = (path: string, outer: string): boolean =>
  path.startsWith(outer) && /^($|[.[])/.test(path.slice(outer.length));

/** The change that wrote the value at `path`, or made the object that holds it. The last one counts. */
export function changeAt(path: string, fields: Fields, changes: readonly Change[]): Change | undefined {
  return changes.findLast(({ steps }) => {
    const made = steps.findIndex((_, at) => valueAt(fields, steps.slice(0, at + 1)) === undefined);
    return isWithin(path, pathOf(made < 0 ? steps : steps.slice(0, made + 1)));
  });
}

/** Whether an error refuses a key on the way to `steps`, and not the value there. */
export const isUnknownKey = (error: unknown, steps: readonly Step[]): error is ChipYieldError =>
  error instanceof ChipYieldError && isWithin(pathOf(steps), error.path) && error.message.includes('not a known key');

/** The refusal of a key that no design may have. The design's own checks know the keys, so they are asked. */
export function unknownKeyError(fields: Fields, steps: readonly Step[]): ChipYieldError | undefined {
  try {
    prepareDesign(withValue(fields, steps, undefined) as Design);
  } catch (error) {
    if (isUnknownKey(error, steps)) return error;
  }
  return undefined;
}

/** `null` leaves no key behind to be refused, so a misspelt one is looked for here. */
export function checkRemoval(fields: Fields, steps: readonly Step[]): void {
  const error = valueAt(fields, steps) === undefined && unknownKeyError(fields, steps);
  if (error) throw error;
}

/** The values of one flag, each with its quantities as numbers. */
async function changesOf(flag: Change['flag'], argument: string, fields: Fields): Promise<Change[]> {
  try {
    const [key, ...rest] = splitAt('=', argument).map((piece) => piece.trim());
    if (rest.length === 0) throw new ChipYieldError('', `write KEY=${flag === '--set' ? 'VALUE' : 'VALUES'}`);
    const text = rest.join('=');
    const steps = stepsTo(fields, key);
    const values = flag === '--set' ? [await readValue(steps, text)] : await readSweep(steps, text);
    if (values.includes(null)) checkRemoval(fields, steps);
    return values.map((value) => ({ flag, key, steps, value }));
  } catch (error) {
    if (!(error instanceof ChipYieldError)) throw error;
    throw new ChipYieldError(error.path, `${flag} ${argument}: ${error.message}`, { cause: error });
  }
}

/** The changes of every `--set`, and one value of every `--sweep`, in all combinations. The last sweep varies fastest. */
export async function pointsOf(fields: Fields, sets: readonly string[], sweeps: readonly string[]): Promise<Point[]> {
  const fixed: Change[] = [];
  const warnings: string[] = [];
  for (const set of sets) {
    const before = changed(fields, fixed);
    const [change] = await changesOf('--set', set, before);
    if (change.value === null && valueAt(before, change.steps) === undefined) {
      warnings.push(`--set ${set} changes nothing, since the design has no ${change.key}.`);
    }
    fixed.push(change);
  }
  let points = [fixed];
  for (const sweep of sweeps) {
    const values = await changesOf('--sweep', sweep, changed(fields, points[0]));
    const path = pathOf(values[0].steps);
    const hidden = points[0].find(({ steps }) => isWithin(pathOf(steps), path));
    if (hidden) throw new ChipYieldError(path, `--sweep ${sweep} would undo ${hidden.flag} ${hidden.key}`);
    if (points.length * values.length > MAX_POINTS) {
      throw new ChipYieldError(path, `--sweep ${sweep}: the sweeps together may have at most ${MAX_POINTS} points`);
    }
    const meant = readAsThousands(sweep.slice(sweep.lastIndexOf('=') + 1).trim(), valueAt(fields, values[0].steps));
    if (meant) warnings.push(`--sweep ${sweep} gives ${values.length} values; if it is one number, write ${meant}.`);
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  }
  return points.map((changes) => ({ changes, warnings }));
}
