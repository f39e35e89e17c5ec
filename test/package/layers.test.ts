import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';

/** What each folder may import, besides whatever those may. */
const LAYERS = {
  checks: [],
  numerics: ['checks'],
  text: ['checks'],
  cache: ['checks'],
  defects: ['numerics'],
  codes: ['numerics'],
  markov: ['numerics'],
  memory: ['defects', 'codes'],
  tram: ['memory', 'markov'],
  chip: ['memory'],
  processor: ['chip', 'cache'],
  performance: ['processor'],
  wafer: ['defects'],
  cost: ['processor', 'wafer'],
  traces: ['text'],
  design: ['cost', 'fit'],
  sim: ['cache', 'numerics', 'traces'],
  maps: ['text', 'memory'],
  node: ['sim', 'maps'],
  fit: ['wafer', 'maps'],
  units: ['checks'],
  'design-file': ['design', 'units', 'text'],
  report: ['design'],
  cli: ['report', 'design-file', 'node'],
  explorer: ['report', 'design-file', 'plot'],
  plot: ['design', 'performance'],
};

/** The reference models check the others, so they share only descriptions, checks and random numbers with them. */
const SHARED_WITH_REFERENCE =
  /^(checks\/.*|numerics\/(random|variates|divisors)|defects\/clustering|chip\/chip|memory\/(chip-memory|sram\/sram|repair\/array))$/;

/** Pictures take results as they are. They run only checks, geometry, a fitted curve and the choice of the front. */
const RUN_BY_PLOT =
  /^((checks|wafer)\/.*|numerics\/random|maps\/(wafer-map|bitmaps\/cells)|processor\/processor|performance\/choice)$/;

const allowedIn = (folder) => LAYERS[folder].flatMap((below) => [below, ...allowedIn(below)]);
const ANY_IMPORT = /from '(\..*)\.js'/g;
const CODE_IMPORT = /^(?:import|export) (?!type )[^;]*?from '(\..*)\.js'/gm;
const importsOf = (folder, pattern = ANY_IMPORT) =>
  readdirSync(`src/${folder}`, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [...readFileSync(`src/${folder}/${file}`, 'utf8').matchAll(pattern)].map(([, target]) =>
        posix.join(folder, file.replaceAll(sep, '/'), '..', target),
      ),
    )
    .filter((path) => !path.startsWith(`${folder}/`));

test('every folder has its place', () => {
  expect(readdirSync('src').sort()).toEqual([...Object.keys(LAYERS), 'reference', 'index.ts'].sort());
});

test.each(Object.keys(LAYERS))('%s imports only the folders below it', (folder) => {
  expect(importsOf(folder).filter((path) => !allowedIn(folder).includes(path.split('/')[0]))).toEqual([]);
});

test('no files import each other in a circle, but for types', () => {
  const files = readdirSync('src', { recursive: true }).map((file) => file.replaceAll(sep, '/'));
  const left = new Map(
    files
      .filter((file) => file.endsWith('.ts'))
      .map((file) => [
        file,
        [...readFileSync(`src/${file}`, 'utf8').matchAll(CODE_IMPORT)].map(([, target]) =>
          posix.join(file, '..', `${target}.ts`),
        ),
      ]),
  );
  // Files that import none of those left are taken away, until only circles and their importers remain.
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const [file, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

test("the reference models share no model's arithmetic", () => {
  expect(importsOf('reference').filter((path) => !SHARED_WITH_REFERENCE.test(path))).toEqual([]);
});

test('the pictures compute no result of their own', () => {
  const run = importsOf('plot', CODE_IMPORT);
  expect(run).toContain('wafer/die-positions');
  expect(run.filter((path) => !RUN_BY_PLOT.test(path))).toEqual([]);
});
