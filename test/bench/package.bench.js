import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { bestMs, report } from './measure.js';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const RUNS = 15;

/** The median over fresh processes. */
function loadMs(how, name) {
  const script = fileURLToPath(new URL('time-import.js', import.meta.url));
  const times = Array.from({ length: RUNS }, () => Number(execFileSync(process.execPath, [script, how, name])));
  return times.sort((first, second) => first - second)[(RUNS - 1) / 2];
}

for (const how of ['import', 'require']) report(`${how} chip-yield`, loadMs(how, 'chip-yield'), 'ms', { atMost: 20 });
for (const name of ['chip-yield/sim', 'chip-yield/reference', 'chip-yield/fit', 'chip-yield/units', 'mathjs']) {
  report(`import ${name}`, loadMs('import', name), 'ms');
}

/** The least time of a whole process. */
function processMs(...args) {
  const run = () => execFileSync(process.execPath, args, { cwd: checkout });
  return bestMs(run, { rounds: RUNS, roundMs: 0 });
}
const commandMs = processMs('dist/cli.js', 'examples/gpu.json') - processMs('-e', '0');
report('the command on the GPU example, beyond a bare Node', commandMs, 'ms', { atMost: 150 });

function minifiedKb(names) {
  const stdin = { contents: `export ${names} from 'chip-yield';`, resolveDir: checkout };
  return (
    buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].contents.length / 1000
  );
}

report('a minified bundle of chipYield', minifiedKb('{ chipYield }'), 'kB');
report('a minified bundle of the whole root entry', minifiedKb('*'), 'kB');
