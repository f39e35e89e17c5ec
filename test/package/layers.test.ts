import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';

/** From the ground up. Each imports only those before it. */
const FOLDERS = ['base', 'model', 'product', 'papers', 'sim', 'measured', 'reference', 'node', 'app'];

/** The reference models check the others, so they share only descriptions, checks and random numbers with them. */
const SHARED_WITH_REFERENCE =
  /^(base\/checks\/.*|base\/numerics\/(random|variates|divisors)|model\/(defects\/clustering|engine\/chip|memory\/(chip-memory|repair\/array))|papers\/sram\/sram)$/;

/** Pictures take results as they are. They run only checks, geometry, a fitted curve and the choice of the front. */
const RUN_BY_PLOT =
  /^((base\/checks|model\/wafer)\/.*|base\/numerics\/random|measured\/(maps\/wafer-map|bitmaps\/cells)|model\/processor\/processor|papers\/slowdown\/choice)$/;

const ANY_IMPORT = /(?:from |import\(|import )'(\..*)\.js'/g;
const CODE_IMPORT = /^(?:import|export) (?!type )[^;]*?from '(\..*)\.js'/gm;
const modules = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/').slice(0, -3));
const importedBy = (module, pattern = ANY_IMPORT) =>
  [...readFileSync(`src/${module}.ts`, 'utf8').matchAll(pattern)].map(([, target]) => posix.join(module, '..', target));
const importsOf = (folder, pattern) =>
  modules
    .filter((module) => module.startsWith(`${folder}/`))
    .flatMap((module) => importedBy(module, pattern))
    .filter((path) => !path.startsWith(`${folder}/`));

test('every folder has its place', () => {
  expect(readdirSync('src').sort()).toEqual([...FOLDERS, 'index.ts'].sort());
});

test.each(FOLDERS)('%s imports only the folders below it', (folder) => {
  const below = FOLDERS.slice(0, FOLDERS.indexOf(folder));
  expect(importsOf(folder).filter((path) => !below.includes(path.split('/')[0]))).toEqual([]);
});

test('no files import each other in a circle, not even for types', () => {
  const left = new Map(modules.map((module) => [module, importedBy(module)]));
  // Files that import none of those left are taken away, until only circles and their importers remain.
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const [module, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(module);
  }
  expect([...left.keys()]).toEqual([]);
});

test("the reference models share no model's arithmetic", () => {
  expect(importsOf('reference').filter((path) => !SHARED_WITH_REFERENCE.test(path))).toEqual([]);
});

test('the pictures compute no result of their own', () => {
  const run = importsOf('app/plot', CODE_IMPORT);
  expect(run).toContain('model/wafer/die-positions');
  expect(run.filter((path) => !RUN_BY_PLOT.test(path))).toEqual([]);
});
