// These tests read the built package, as a user's program does.
import { execFileSync } from 'node:child_process';
import { plotBins } from 'chip-yield/plot';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';

const ENTRIES = ['', '/sim', '/node', '/reference', '/fit', '/units', '/maps', '/design', '/plot'].map(
  (entry) => `chip-yield${entry}`,
);
const LOADERS = { module: (name) => `await import(${name})`, commonjs: (name) => `require(${name})` };
const BINS = { rows: [{ name: 'sold', share: 0.75 }] };

function bundle(contents, options) {
  return buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'silent',
    ...options,
  });
}

describe.each(['module', 'commonjs'])('as %s', (type) => {
  test('every entry has the one error class', () => {
    const script = `
      const entries = [${ENTRIES.map((name) => LOADERS[type](`'${name}'`))}];
      const thrown = (call) => { try { call(); } catch (error) { return error; } };
      const errors = [thrown(() => entries[0].chipYield()), thrown(() => entries[3].closedFormYield())];
      const classes = [...entries.map((entry) => entry.ChipYieldError), ...errors.map((error) => error.constructor)];
      console.log(new Set(classes).size, errors[0].name, errors[0].path);`;
    expect(execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { encoding: 'utf8' })).toBe(
      '1 ChipYieldError chip\n',
    );
  });

  test.each([
    ['chip-yield', []],
    ['chip-yield/sim', []],
    ['chip-yield/reference', ['decimal.js']],
    ['chip-yield/maps', ['@rgrove', 'fflate', 'papaparse']],
    ['chip-yield/fit', ['jstat']],
    ['chip-yield/units', ['mathjs']],
    ['chip-yield/design', ['jsonc-parser', 'mathjs']],
  ])('%s loads nothing of Node, and of packages only %j', (entry, expected) => {
    const { metafile } = bundle(`console.log(${LOADERS[type](`'${entry}'`)})`, {
      platform: 'node',
      external: ['@rgrove/parse-xml', 'fflate', 'decimal.js', 'jsonc-parser', 'jstat', 'mathjs', 'papaparse'],
    });
    const outside = Object.values(metafile.inputs).flatMap(({ imports }) =>
      imports.filter(({ path, external }) => external && path !== '<runtime>'),
    );
    expect([...new Set(outside.map(({ path }) => path.split('/')[0]))].sort()).toEqual(expected);
    expect(Object.keys(metafile.inputs).filter((file) => file.includes('node_modules'))).toEqual([]);
  });

  const printedBy = (script, ...flags) =>
    execFileSync(process.execPath, [...flags, `--input-type=${type}`, '-e', script], { encoding: 'utf8' });

  test('/plot loads its peers only at the first picture', () => {
    const script = `
      const { plotBins } = ${LOADERS[type]("'chip-yield/plot'")};
      const { cache } = (${LOADERS[type]("'node:module'")}).createRequire(process.cwd() + '/');
      const hasDom = () => Object.keys(cache).some((file) => file.includes('linkedom'));
      console.log(JSON.stringify([hasDom(), plotBins(${JSON.stringify(BINS)}), hasDom()]));`;
    expect(JSON.parse(printedBy(script))).toEqual([false, plotBins(BINS), true]);
  });

  test('/plot says which Node it needs, where ES modules cannot be required', () => {
    const script = `
      const { plotBins } = ${LOADERS[type]("'chip-yield/plot'")};
      try { plotBins(${JSON.stringify(BINS)}); } catch (error) { console.log(String(error)); }`;
    expect(printedBy(script, '--no-experimental-require-module')).toMatch(/^ChipYieldError: .* 20\.19 or later/);
  });
});

test('for a browser, /plot loads nothing of Node, and of packages only Observable Plot', () => {
  const { metafile } = bundle("export * from 'chip-yield/plot';", {
    platform: 'browser',
    external: ['@observablehq/plot'],
  });
  const [{ imports, exports }] = Object.values(metafile.outputs);
  expect(imports.map(({ path }) => path)).toEqual(['@observablehq/plot']);
  expect(exports).toContain('plotBins');
});

// Each word is in a message or a key of just that part, so a minifier keeps it.
test.each([
  ['cost', 'dieCost', 'costPerGoodDie'],
  ['the tree RAM', 'tramYield', 'interconnectFaults'],
  ['the BCH codec', 'bchDecode', 'corrected'],
  ['the OLS codec', 'olsDecode', 'corrected'],
])('a bundle of chipYield leaves out %s', (_, name, word) => {
  const textOf = (used) => bundle(`export { ${used} } from 'chip-yield';`, { minify: true }).outputFiles[0].text;
  expect(textOf(name)).toContain(word);
  expect(textOf('chipYield')).not.toContain(word);
});
