import { createReadStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { parseWaferMaps } from 'chip-yield/maps';
import { readWaferMaps } from 'chip-yield/node';
import { afterAll, expect, test } from 'vitest';
import { syntheticLot } from '../../../examples/support/synthetic-lot.js';
import { KLARF, SINF, sampleStdf } from './files.js';

const root = mkdtempSync(join(tmpdir(), 'chip-yield-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, 'lot-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

test('reads a folder in the order of its numbers, whatever the formats and compression', async () => {
  const files = { 'w10.gz': gzipSync(sampleStdf()), 'w2.txt': SINF, 'w9.001': KLARF };
  const folder = folderOf({ ...files, '.DS_Store': '\0' });
  mkdirSync(join(folder, 'images'));
  const expected = [SINF, KLARF, sampleStdf()].flatMap((file) => parseWaferMaps(file));
  const progress = [];
  expect(await readWaferMaps(folder, { onProgress: (step) => progress.push(step) })).toEqual(expected);
  const total = Object.values(files).reduce((sum, file) => sum + file.length, 0);
  expect(progress.at(-1)).toEqual({ done: total, total });
  const list = [
    pathToFileURL(join(folder, 'w2.txt')),
    createReadStream(join(folder, 'w9.001')),
    join(folder, 'w10.gz'),
  ];
  expect(await readWaferMaps(list)).toEqual(expected);
});

test.each([1, 3, 5, 64, 311])('reads the same in chunks of %d bytes, from a buffer that is reused', async (size) => {
  for (const file of [sampleStdf(false), Buffer.from(`\ufeff${SINF.replace('L7', 'Löt')}`, 'utf16le')]) {
    async function* chunks() {
      const buffer = Buffer.alloc(size);
      for (let start = 0; start < file.length; start += size) yield buffer.subarray(0, file.copy(buffer, 0, start));
    }
    expect(await readWaferMaps(chunks())).toEqual(parseWaferMaps(file));
  }
});

test('believes a dead wafer only where its good bins are known, and other wafers have good dies', async () => {
  const folder = folderOf({ a: 'x,y,bin\n0,0,1\n', b: 'x,y,bin\n0,0,0\n' });
  await expect(readWaferMaps(folder)).rejects.toThrow(/b": no die is in a good bin/);
  expect(await readWaferMaps(folder, { goodBins: [1] })).toMatchObject([{ good: 1 }, { good: 0 }]);
  await expect(readWaferMaps(folder, { goodBins: [2] })).rejects.toThrow('no die is in a good bin');
});

test('names the file and the line of a fault', async () => {
  const folder = folderOf({ 'a.sinf': SINF, 'b.sinf': SINF.replace(' @@', '') });
  await expect(readWaferMaps(folder)).rejects.toThrow('b.sinf", line 12: row 2 has 3 dies');
  await expect(readWaferMaps(join(folder, 'c'))).rejects.toThrow('cannot be read');
  await expect(readWaferMaps([join(folder, 'a.sinf'), createReadStream(join(folder, 'c'))])).rejects.toThrow('ENOENT');
  await expect(readWaferMaps(folderOf({}))).rejects.toThrow('no file of its own');
  await expect(readWaferMaps([folder, 7])).rejects.toMatchObject({ path: 'source[1]' });
});

test('closes its streams on bad options, and on an abort', async () => {
  const [first, second] = [0, 1].map(() => new Readable({ read() {} }));
  await expect(readWaferMaps([first], { format: 'xml' })).rejects.toMatchObject({ path: 'options.format' });
  await expect(readWaferMaps(second, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  expect([first.destroyed, second.destroyed]).toEqual([true, true]);
});

test("the manual's lot is the one that the example draws", async () => {
  expect(await readWaferMaps('examples/data/synthetic-lot.sinf.gz')).toEqual(parseWaferMaps(syntheticLot()));
});
