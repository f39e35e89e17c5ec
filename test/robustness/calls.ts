// Sound calls to every exported function, recorded from the doc comments and the manual, and ways to spoil them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll } from 'vitest';
import { runSnippets } from '../docs/snippets.js';
import { blocksOf, entries, everyExport, examples, pages } from '../docs/sources.js';

export const functionNames = Object.keys(everyExport).filter(
  (name) => name !== 'ChipYieldError' && typeof everyExport[name] === 'function',
);

const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;

const ITEMS_REACHED = 4;

/** The ways to reach each value in the arguments, as lists of keys. A long array among them gives its first items. */
export function pathsIn(value, items = Infinity) {
  if (!isPlain(value)) return [];
  const keys = Object.keys(Array.isArray(value) ? value.slice(0, items) : value);
  return keys.flatMap((key) => [[key], ...pathsIn(value[key], ITEMS_REACHED).map((path) => [key, ...path])]);
}

export function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  if (!isPlain(value)) return value;
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: replaced(value[key], rest, replacement),
  });
}

const SHORT_TRACE = 2000;
const FEW_SAMPLES = 20;
const FEW_WAFERS = 5;

const folder = mkdtempSync(join(tmpdir(), 'chip-yield-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A file with the first lines of one of the examples' traces. */
function shortTraceFile(path) {
  const lines = gunzipSync(readFileSync(path)).toString().split('\n', SHORT_TRACE);
  const short = join(folder, basename(path));
  writeFileSync(short, gzipSync(`${lines.join('\n')}\n`));
  return short;
}

/** An argument with less work in it, since each is used many times. */
function lightened(value) {
  if (typeof value === 'string' && value.endsWith('.lackey.gz')) return shortTraceFile(value);
  if (value?.samples > FEW_SAMPLES) return { ...value, samples: FEW_SAMPLES };
  if (value?.resamples?.length > FEW_SAMPLES) return { ...value, resamples: value.resamples.slice(0, FEW_SAMPLES) };
  if (Array.isArray(value) && Array.isArray(value[0]?.dies)) return value.slice(0, FEW_WAFERS);
  if (!(value?.kinds?.length > SHORT_TRACE)) return value;
  const { length: _, ...columns } = value;
  const heads = Object.entries(columns).map(([name, column]) => [name, column.subarray(0, SHORT_TRACE)]);
  return { length: SHORT_TRACE, ...Object.fromEntries(heads) };
}

/** By function, one recorded list of arguments for each shape that they took. */
export async function recordCalls() {
  const calls = Object.fromEntries(functionNames.map((name) => [name, new Map()]));
  const recorder =
    (name) =>
    (...given) => {
      const args = given.map(lightened);
      const result = everyExport[name](...args);
      const shape = pathsIn(args).join(';');
      if (!calls[name].has(shape)) calls[name].set(shape, args);
      return result;
    };
  const scope = { ...everyExport, ...Object.fromEntries(functionNames.map((name) => [name, recorder(name)])) };
  const load = (name) => (name in entries ? scope : import(name));
  // Lightened calls do not give the values shown, which test/docs checks.
  const unchecked = { checkClaim: (evaluate) => evaluate().catch(() => {}), checkOutput() {} };
  for (const { code } of examples) await runSnippets([{ code }], load, { ...scope, ...unchecked });
  for (const page of pages) await runSnippets(blocksOf(page), load, unchecked);
  return Object.fromEntries(functionNames.map((name) => [name, [...calls[name].values()]]));
}

export const EXTREME = [
  0,
  -0,
  1,
  -1,
  0.5,
  2,
  3,
  5e-324,
  1e-300,
  1e-12,
  1 - 2 ** -53,
  1000,
  2 ** 31,
  1e15,
  2 ** 53,
  1e300,
  Number.MAX_VALUE,
];

export const MALFORMED = [
  NaN,
  Infinity,
  -Infinity,
  undefined,
  null,
  true,
  '',
  '1',
  'constructor',
  1n,
  Symbol('symbol'),
  () => {},
  [],
  [[]],
  [null],
  Array(2),
  {},
  { unknown: 1 },
  JSON.parse('{ "__proto__": 1 }'),
  Object.create(null),
  new Map(),
  new Date(0),
  new Uint8Array(2),
];

const PROBABILITY = /(yield|loss|probability|missratio|failure|share|^scrap|defectLevel|pValue)$/i;

/** What is wrong with a result, if anything. `name` is the key, or the function, that gave it. */
export function flawIn(result, name) {
  if (typeof result === 'number') {
    if (result === Infinity && name === 'clustering') return undefined;
    const inRange = Number.isFinite(result) && (!PROBABILITY.test(name) || (result >= 0 && result <= 1));
    return inRange ? undefined : `${name} is ${result}`;
  }
  if (typeof result === 'string' && name.startsWith('plot')) {
    const drawn = /NaN|Infinity|undefined|\[object \w+\]/.exec(result)?.[0];
    if (drawn) return `${name} draws ${drawn}`;
    return result.includes('<svg') ? undefined : `${name} gives no SVG`;
  }
  if (result === undefined) return `${name} is undefined`;
  if (!isPlain(result)) return undefined;
  for (const key of Object.keys(result)) {
    const flaw = flawIn(result[key], Array.isArray(result) ? name : key);
    if (flaw) return flaw;
  }
  return undefined;
}

/** These hand back parts of their arguments, with whatever else the caller put there. */
const PASS_THROUGH = ['bestTolerances', 'paretoFront', 'parseFields'];

/** Calls a function, and says what is wrong with the outcome, if anything. */
export async function flawInCall(name, args) {
  try {
    const result = await everyExport[name](...args);
    return PASS_THROUGH.includes(name) ? undefined : flawIn(result, name);
  } catch (error) {
    const clear = error instanceof everyExport.ChipYieldError && error.path !== '' && !error.message.includes('\n');
    return clear ? undefined : `it threw ${error}`;
  }
}
