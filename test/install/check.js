// Installs the package as users do, from a tarball and from a git URL, and uses every entry in each:
// first without the optional peers, and then with them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'chip-yield-install-'));
const read = (file) => readFileSync(join(checkout, file), 'utf8');
const tool = (name) => join(checkout, 'node_modules', '.bin', name);

const manifest = JSON.parse(read('package.json'));
const peers = Object.keys(manifest.peerDependencies);

const XZ_OF_TWO_REFERENCES =
  'fd377a585a000004e6d6b4460200210116000000742fe5a3010009302031300a302031340a000000ff23ce71e3b2dbf30001220a151ae1671fb6f37d010000000004595a';
const DESIGN = '{ "processor": { "logicAreaMm2": "1 cm2" }, "process": { "defectsPerCm2": 1, "clustering": 1 } }';

/** For each entry, a function and a use of it that is true by hand. */
const USES = {
  '.': ['dieYield', 'dieYield({ areaMm2: 100 }, { defectsPerCm2: 1, clustering: 1 }) === 0.5'],
  './sim': ['parseTrace', "parseTrace('0 10\\n0 14').length === 2"],
  './node': ['readWaferMaps', "(await readWaferMaps('map.csv'))[0].good === 1"],
  './reference': ['closedFormYield', 'closedFormYield({ clustering: 2, fatalFaults: 2, parts: [] }) === 0.25'],
  './maps': ['parseWaferMaps', "parseWaferMaps('x,y,bin\\n0,0,1\\n1,0,4\\n')[0].tested === 2"],
  './fit': ['fitFaultCounts', 'fitFaultCounts([0, 0, 0, 8]).meanFaults === 2'],
  './units': ['parseQuantity', "parseQuantity('32 KB', 'bytes') === 32768"],
  './design': ['parseDesign', `(await parseDesign('${DESIGN}')).processor.logicAreaMm2 === 100`],
  './plot': ['plotBins', "plotBins({ rows: [{ name: 'sold', share: 0.75 }] }).includes('25 %')"],
};
assert.deepEqual(
  [...Object.keys(USES), './design.schema.json', './package.json'].sort(),
  Object.keys(manifest.exports).sort(),
);

/** It prints a line for each entry: `true`, or the error. */
const everyEntry = `${Object.entries(USES)
  .map(([path], index) => `import * as entry${index} from 'chip-yield${path.slice(1)}';`)
  .join('\n')}
async function useEveryEntry() {
${Object.values(USES)
  .map(
    ([name, use], index) =>
      `try { const { ${name} } = entry${index}; console.log(${use}); } catch (error) { console.log(String(error)); }`,
  )
  .join('\n')}
}
useEveryEntry();`;

function printedWithout(missing) {
  const advice = `ChipYieldError: chip-yield/plot cannot find ${missing.join(' and ')}; run: npm install ${missing.join(' ')}`;
  return Object.keys(USES)
    .map((path) => `${path === './plot' && missing.length > 0 ? advice : true}\n`)
    .join('');
}

/** The README's first example, and what it prints, if it shows that. */
const [, example, output] = /```js\n([\s\S]*?)```(?:\s*```output\n([\s\S]*?)```)?/.exec(read('README.md'));

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, {
      cwd,
      env: { ...process.env, INIT_CWD: cwd },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`);
  }
}

/** Writes a program as ESM, CommonJS and TypeScript, and gives the files to run. */
function compiled(folder, name, code) {
  const files = {
    [`${name}.mjs`]: code,
    [`${name}.cjs`]: code.replaceAll(/import (?:\* as )?([^;]*?) from (.*);/g, 'const $1 = require($2);'),
    [`${name}-node16.mts`]: code,
    [`${name}-node16.cts`]: code,
    [`${name}-bundler.mts`]: code,
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  const compile = (...args) => run(folder, tool('tsc'), '--strict', '--target', 'es2022', ...args);
  compile('--module', 'node16', '--moduleResolution', 'node16', `${name}-node16.mts`, `${name}-node16.cts`);
  compile('--module', 'esnext', '--moduleResolution', 'bundler', `${name}-bundler.mts`);
  return Object.keys(files).map((file) => file.replace(/ts$/, 'js'));
}

/** Each part that the command loads late is used once: quantities, wafer maps and intervals. */
function checkCommand(folder) {
  const command = (...args) => run(folder, 'npx', '--no', '--', 'chip-yield', ...args);
  const examples = 'node_modules/chip-yield/examples';
  assert.equal(command('--version'), `${manifest.version}\n`);
  assert.match(command(`${examples}/gpu.json`), /72 TPCs/);
  command('init');
  const [, schema] = /"\$schema": "(.*)"/.exec(readFileSync(join(folder, 'design.json'), 'utf8'));
  assert.equal(schema, 'node_modules/chip-yield/dist/design.schema.json');
  assert.ok(JSON.parse(readFileSync(join(folder, schema), 'utf8')).properties.processor);
  const maps = ['--maps', `${examples}/data/synthetic-lot.sinf.gz`];
  const { intervals } = JSON.parse(command('design.json', '--set', 'wafer.diameterMm=30 cm', '--json', ...maps));
  assert.ok(intervals.yield.low < intervals.yield.high);
  command('design.json', '--html', 'report.html');
  assert.match(readFileSync(join(folder, 'report.html'), 'utf8'), /logicAreaMm2/);
}

/** The UMD file as CommonJS, and a program that reads xz and draws, bundled for Node in both forms. */
function checkBundles(folder) {
  const node = (...args) => run(folder, process.execPath, ...args);
  copyFileSync(join(folder, 'node_modules/chip-yield', manifest.jsdelivr), join(folder, 'umd.cjs'));
  assert.equal(node('-p', `const { dieYield } = require('./umd.cjs'); ${USES['.'][1]}`), 'true\n');

  writeFileSync(join(folder, 'trace.xz'), Buffer.from(XZ_OF_TWO_REFERENCES, 'hex'));
  const program = `import { readTrace } from 'chip-yield/node';
    import { plotBins } from 'chip-yield/plot';
    readTrace('trace.xz').then(({ length }) => console.log(length, ${USES['./plot'][1]}));`;
  writeFileSync(join(folder, 'program.mjs'), program);
  for (const [format, outfile] of Object.entries({ esm: 'bundle.mjs', cjs: 'bundle.cjs' })) {
    buildSync({
      absWorkingDir: folder,
      entryPoints: ['program.mjs'],
      bundle: true,
      platform: 'node',
      format,
      outfile,
      logLevel: 'error',
    });
    assert.equal(node(outfile), '2 true\n');
  }
}

function checkInstall(label, source) {
  const folder = join(scratch, label);
  const install = (...names) => run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...names);
  const node = (...args) => run(folder, process.execPath, ...args);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'map.csv'), 'x,y,bin\n0,0,1\n1,0,4\n');
  install(source);

  // The types are checked here, where neither the peers' nor Node's are installed.
  const programs = compiled(folder, 'entries', everyEntry);
  for (let installed = 0; installed <= peers.length; installed++) {
    if (installed > 0) install(peers[installed - 1]);
    for (const file of programs) assert.equal(node(file), printedWithout(peers.slice(installed)));
    console.log(`ok  ${label}: every entry from ESM, CommonJS and TypeScript, with ${installed} of the optional peers`);
  }

  install(`@types/node@${manifest.devDependencies['@types/node']}`);
  for (const file of compiled(folder, 'readme', example)) {
    const printed = node(file);
    if (output !== undefined) assert.equal(printed, output);
  }
  console.log(`ok  ${label}: the README's example`);

  checkCommand(folder);
  console.log(`ok  ${label}: the command runs from the package`);

  checkBundles(folder);
  console.log(`ok  ${label}: the UMD file, and bundles for Node`);
}

/** The examples that the package's own pages and declarations name, and that it lacks. */
function missingExamples(paths) {
  const named = paths
    .filter((path) => /\.(md|d\.ts)$/.test(path))
    .flatMap((path) => read(path).match(/\bexamples\/[\w./-]*\.\w+/g) ?? []);
  return [...new Set(named)].filter((path) => !paths.includes(path));
}

/** The checkout as it stands, less what git ignores, in a repository of its own. */
function gitUrl() {
  const repository = join(scratch, 'chip-yield.git');
  run(scratch, 'git', 'init', '--bare', repository);
  const git = (...args) => run(checkout, 'git', `--git-dir=${repository}`, '--work-tree=.', ...args);
  git('add', '--all');
  git('-c', 'user.name=check', '-c', 'user.email=check@localhost', 'commit', '--no-gpg-sign', '--message=Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

try {
  const [{ filename, files }] = JSON.parse(run(checkout, 'npm', 'pack', '--json', '--pack-destination', scratch));
  const paths = files.map(({ path }) => path);
  const needed = [
    /^dist\/[\w.-]+\.(c?js|d\.c?ts)$/,
    /^dist\/(design\.schema\.json|explorer\.html)$/,
    /^docs\/[\w./-]+\.(md|svg)$/,
    /^examples\/[\w./-]+\.(js|json|csv|md|sh|gz)$/,
    /^(README\.md|CHANGELOG\.md|LICENSE|package\.json)$/,
  ];
  assert.deepEqual(
    paths.filter((path) => !needed.some((pattern) => pattern.test(path))),
    [],
  );
  assert.deepEqual(missingExamples(paths), []);
  assert.ok(paths.includes(manifest.jsdelivr.slice(2)));
  console.log(`ok  the tarball holds only what users need (${files.length} files)`);

  const tarball = join(scratch, filename);
  run(checkout, tool('publint'), 'run', tarball, '--strict');
  run(checkout, tool('attw'), tarball);
  console.log('ok  publint and Are the Types Wrong');

  checkInstall('tarball', tarball);
  checkInstall('git', gitUrl());
} finally {
  rmSync(scratch, { recursive: true });
}
