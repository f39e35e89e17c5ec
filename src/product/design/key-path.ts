// Paths in a design, such as `grades[0].tolerances.core`. They are written as errors write them.
import { ChipYieldError, show } from '../../base/checks/error.js';
import { isPlain } from '../../base/units/field-units.js';

export type Step = string | number;

/** These hold numbers by name, so all that follows one is a name, whatever dots it has. */
const NUMBERS_BY_NAME: readonly Step[] = ['tolerances', 'fixed', 'minGHz', 'prices', 'demand'];
const PARTS_BY_NAME: readonly Step[] = ['caches', 'pools', 'memories', 'choices', 'packages', 'chiplets'];
const QUOTED = /^\.?\[?(?:"([^"]*)"|'([^']*)')\]?(?=$|[.[])/;

export function pathOf(steps: readonly Step[]): string {
  return steps.map((step, at) => (typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step)).join('');
}

const member = (holder: unknown, step: Step): unknown =>
  typeof holder === 'object' && holder !== null && Object.hasOwn(holder, step) ? Reflect.get(holder, step) : undefined;

export const valueAt = (fields: unknown, steps: readonly Step[]): unknown => steps.reduce(member, fields);

const namesIn = (list: unknown): string[] =>
  Array.isArray(list) ? list.map((item) => member(item, 'name')).filter((name) => typeof name === 'string') : [];

/** The first name in `rest`, and how much of `rest` it takes. Of the `known` names that fit, the longest counts. */
function nextName(rest: string, known: readonly string[], isLast: boolean): [string, number] {
  const quoted = QUOTED.exec(rest);
  if (quoted) return [quoted[1] ?? quoted[2], quoted[0].length];
  const bracketed = /^\[([^\]]*)\]/.exec(rest);
  if (bracketed) return [bracketed[1], bracketed[0].length];
  const text = rest.replace(/^\./, '');
  const fitting = known.filter((name) => text.startsWith(name) && /^($|[.[])/.test(text.slice(name.length)));
  const name = isLast
    ? text
    : (fitting.sort((first, second) => second.length - first.length)[0] ?? text.split(/[.[]/)[0]);
  return [name, rest.length - text.length + name.length];
}

/** The steps from a design to the value at `key`, which need not exist yet. An item of a list has its index or its name. */
export function stepsTo(fields: Record<string, unknown>, key: string): Step[] {
  const steps: Step[] = [];
  function fail(fault: string): never {
    throw new ChipYieldError(key, fault);
  }
  for (let rest = key; rest !== '' || steps.length === 0; ) {
    const holder = valueAt(fields, steps);
    const path = pathOf(steps);
    const isLast =
      NUMBERS_BY_NAME.includes(steps[steps.length - 1]) && !PARTS_BY_NAME.includes(steps[steps.length - 2]);
    const known = isPlain(holder) ? Object.keys(holder) : namesIn(holder);
    const [name, length] = nextName(rest, path === 'packages' ? [...known, ...namesIn(fields.grades)] : known, isLast);
    const isIndex = /^\[\d+\]/.test(rest);
    if (name === '') fail('the key must be a path, such as process.clustering or grades[0].tolerances.core');
    if (Array.isArray(holder)) {
      const named = isIndex ? -1 : holder.findIndex((item) => member(item, 'name') === name);
      const index = named < 0 && /^\d+$/.test(name) ? Number(name) : named;
      const items = [`[0] to [${holder.length - 1}]`, ...known.map(show)].join(', ');
      if (index < 0 || index > holder.length)
        fail(`${path} has no item ${name}; it has ${holder.length ? items : 'none'}`);
      steps.push(index);
    } else if (isPlain(holder) || (holder === undefined && !isIndex)) steps.push(name);
    else fail(`${path} is ${show(holder)}, so it has no ${isIndex ? 'item ' : ''}${name}; set ${path} as a whole`);
    rest = rest.slice(length);
  }
  return steps;
}

/** A copy with `value` at the end of the steps. `null` removes what is there. */
export function withValue(holder: unknown, [step, ...rest]: readonly Step[], value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValue(member(holder, step), rest, value);
  if (Array.isArray(holder)) return holder.toSpliced(step as number, 1, ...(inner === null ? [] : [inner]));
  const { [step]: _, ...others } = (holder ?? {}) as Record<string, unknown>;
  return inner === null ? others : { ...(holder as object), [step]: inner };
}
