// What the simulator is timed against. DINERO is the path of a Dinero IV binary. RELEASED is the `dist` folder of a
// build of 0.1.0, which is otherwise built from the git history.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const RELEASED_COMMIT = 'a64f394';

/** The entries `/sim` and `/node` of 0.1.0, or `null` if the history is not there. It is built within `folder`. */
export async function releasedSim(folder) {
  if (process.env.RELEASED) {
    const entries = ['sim.js', 'node.js'].map((file) => import(pathToFileURL(resolve(process.env.RELEASED, file))));
    return Object.assign({}, ...(await Promise.all(entries)));
  }
  const [source, archive, outfile] = ['released', 'released.tar', 'released.mjs'].map((name) => join(folder, name));
  try {
    execFileSync('git', ['archive', '-o', archive, RELEASED_COMMIT, 'src', 'tsconfig.json'], {
      cwd: ROOT,
      stdio: 'pipe',
    });
  } catch {
    return null;
  }
  mkdirSync(source);
  execFileSync('tar', ['-xf', archive, '-C', source]);
  await build({
    stdin: { contents: "export * from './src/sim/index.ts'; export * from './src/node/index.ts';", resolveDir: source },
    platform: 'node',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    outfile,
  });
  return import(pathToFileURL(outfile));
}

const DINERO_LEVELS = { l1: 'l1-u', l1i: 'l1-i', l1d: 'l1-d', l2: 'l2-u' };

/** Each cache's accesses and misses, in the order of `caches`. `format` is `d` for din and `D` for extended din. */
export function runDinero(file, format, caches) {
  const options = Object.entries(caches).map(([name, { sizeBytes, blockBytes, ways }]) => {
    const level = DINERO_LEVELS[name];
    return `-${level}size ${sizeBytes} -${level}bsize ${blockBytes} -${level}assoc ${ways}`;
  });
  const command = `exec "$DINERO" ${options.join(' ')} -informat ${format} < "$0"`;
  const text = execFileSync('sh', ['-c', command, file], { encoding: 'utf8' });
  return Array.from(text.matchAll(/Demand (?:Fetches|Misses)\s+(\d+)/g), ([, count]) => Number(count));
}
