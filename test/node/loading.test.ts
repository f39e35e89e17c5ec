import { execFileSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseWaferMaps } from 'chip-yield/maps';
import { readWaferMaps } from 'chip-yield/node';
import { expect, test } from 'vitest';
import { SINF } from '../measured/maps/files.js';
import { scratchFolder } from './sources.js';

const { folder, saved } = scratchFolder();
const map = saved('map', SINF);
const linesOf = (path) => createInterface({ input: createReadStream(path) });

test.each([
  ['module', "await import('chip-yield/node')"],
  ['commonjs', "require('chip-yield/node')"],
])('as %s, no package is loaded until a map is read', (type, load) => {
  const script = `(async () => {
    const { cache } = (await import('node:module')).createRequire(process.execPath);
    const packages = () => Object.keys(cache).flatMap((path) => /node_modules.([\\w.-]+)/.exec(path)?.[1] ?? []);
    const { readWaferMaps } = ${load};
    const before = packages();
    await readWaferMaps(process.argv[1]);
    console.log(JSON.stringify([before, packages()]));
  })()`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, '-e', script, map]);
  expect(JSON.parse(output)).toEqual([[], expect.arrayContaining(['papaparse'])]);
});

test('readers of lines lose none while they wait for their turn', async () => {
  const [expected] = parseWaferMaps(SINF);
  expect(await readWaferMaps([linesOf(map), map, linesOf(map)])).toMatchObject([expected, expected, expected]);
});

test('a reader of lines that fails before its turn gives its error', async () => {
  await expect(readWaferMaps([map, linesOf(join(folder, 'missing'))])).rejects.toThrow(/cannot be read: ENOENT/);
});
