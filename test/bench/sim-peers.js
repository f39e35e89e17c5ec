// What the simulator is timed against. DINERO is the path of a Dinero IV binary. RELEASED is the `dist` folder of a
// build of 0.1.0, which is otherwise built from the git history.
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildRelease } from './releases.js';

/** The entries `/sim` and `/node` of 0.1.0. */
export async function releasedSim() {
  const dist = process.env.RELEASED ?? join(buildRelease('0.1.0'), 'dist');
  const entries = ['sim.js', 'node.js'].map((file) => import(pathToFileURL(resolve(dist, file))));
  return Object.assign({}, ...(await Promise.all(entries)));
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
