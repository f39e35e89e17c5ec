// The keys that a call could have but leaves out. The library's own messages list them, and the choices of each.
import { everyExport } from '../docs/sources.js';
import { pathsIn, replaced } from './calls.js';

const DEEPEST = 4;

/** The place of `options` among a function's parameters, or −1. */
export function optionsIndexOf(name) {
  const [, parameters] = /\(([^)]*)\)/.exec(everyExport[name].toString());
  return parameters.split(',').findIndex((parameter) => /^\s*options\b/.test(parameter));
}

/** In place of defaults that take long. An interval of 95 % needs 40 resamples. */
const LIGHT_OPTIONS = { evaluateOnMaps: { samples: 40 }, fitWaferMaps: { samples: 40 }, missProfile: { samples: 2 } };

/** The arguments, with options even if they had none. */
export function withOptions(name, args) {
  const index = optionsIndexOf(name);
  return index < 0 ? args : replaced(args, [index], { ...LIGHT_OPTIONS[name], ...args[index] });
}

async function messageOf(name, args) {
  try {
    await everyExport[name](...args);
    return '';
  } catch (error) {
    return error.message;
  }
}

const valueAt = (args, path) => path.reduce((value, key) => value[key], args);

/**
 * Each key that an object among `args` takes, as `{ path, choices }`. `asked` holds the objects that earlier calls of
 * the function have covered.
 */
export async function keysIn(name, args, asked) {
  const found = [];
  for (const path of pathsIn(args)) {
    const place = path.join('.').replaceAll(/\.\d+/g, '[]');
    if (path.length > DEEPEST || valueAt(args, path)?.constructor !== Object || asked.has(place)) continue;
    asked.add(place);
    const refusal = await messageOf(name, replaced(args, [...path, 'unknown'], 1));
    for (const key of /unknown is not a known key; the keys of .* are (.*)/.exec(refusal)?.[1].split(', ') ?? []) {
      const rule = await messageOf(name, replaced(args, [...path, key], '?'));
      const listed = /it must be one of (.*)/.exec(rule)?.[1] ?? (rule.endsWith('true or false') ? 'true, false' : '');
      found.push({ path: [...path, key], choices: JSON.parse(`[${listed}]`) });
    }
  }
  return found;
}
