// What --set and --sweep do to a design.
import { ChipYieldError } from '../../base/checks/error.js';
import { pathOf, type Step, stepsTo, valueAt, withValue } from '../../product/design/key-path.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import { MAX_POINTS, parseList, parseRange, parseValue, splitAt } from './values.js';

type Fields = Record<string, unknown>;

/** One value that a flag puts in a design. */
export interface Change {
  flag: '--set' | '--sweep';
  /** As typed. */
  key: string;
  steps: Step[];
  value: unknown;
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

/** The values of one flag, each with its quantities as numbers. */
async function changesOf(flag: Change['flag'], argument: string, fields: Fields): Promise<Change[]> {
  try {
    const [key, ...rest] = splitAt('=', argument).map((piece) => piece.trim());
    if (rest.length === 0) throw new ChipYieldError('', `write KEY=${flag === '--set' ? 'VALUE' : 'VALUES'}`);
    const text = rest.join('=');
    const steps = stepsTo(fields, key);
    // The keys on the way to a value give its unit.
    const alone = (value: unknown) => withValue({}, steps, value) as Fields;
    const toNumbers = async (value: unknown) => valueAt(await withNumbers(alone(value)), steps) ?? null;

    const values: unknown[] = [];
    if (flag === '--set') values.push(await toNumbers(parseValue(text)));
    else if (splitAt(':', text).length > 1) values.push(...(await parseRange(splitAt(':', text), toNumbers)));
    else if (/\d\s*\.\.+\s*\d/.test(text)) throw new ChipYieldError('', 'a range is FROM:TO:STEP');
    else values.push(...(await Promise.all(parseList(text).map(toNumbers))));
    return values.map((value) => ({ flag, key, steps, value }));
  } catch (error) {
    if (!(error instanceof ChipYieldError)) throw error;
    throw new ChipYieldError(error.path, `${flag} ${argument}: ${error.message}`, { cause: error });
  }
}

/**
 * The changes that make each point: those of every `--set`, and one value of every `--sweep`, in all combinations. The
 * last sweep varies fastest.
 */
export async function pointsOf(
  fields: Fields,
  sets: readonly string[],
  sweeps: readonly string[],
): Promise<Change[][]> {
  const fixed: Change[] = [];
  for (const set of sets) fixed.push(...(await changesOf('--set', set, changed(fields, fixed))));
  let points = [fixed];
  for (const sweep of sweeps) {
    const values = await changesOf('--sweep', sweep, changed(fields, points[0]));
    const path = pathOf(values[0].steps);
    const hidden = points[0].find(({ steps }) => isWithin(pathOf(steps), path));
    if (hidden) throw new ChipYieldError(path, `--sweep ${sweep} would undo ${hidden.flag} ${hidden.key}`);
    if (points.length * values.length > MAX_POINTS) {
      throw new ChipYieldError(path, `--sweep ${sweep}: the sweeps together may have at most ${MAX_POINTS} points`);
    }
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  }
  return points;
}
