import { readFileSync } from 'node:fs';
import { parseDesign } from 'chip-yield/design';
import { expect, test } from 'vitest';

// The files of the releases, byte for byte. 0.2.0 shipped the design of 0.1.0 too.
const caches = readFileSync('test/product/design-file/fixtures/design-0.1.json', 'utf8');
const gpu = readFileSync('test/product/design-file/fixtures/gpu-0.2.json', 'utf8');

test('the files of both releases read as plain JSON does', async () => {
  for (const text of [caches, gpu]) expect(await parseDesign(text)).toStrictEqual(JSON.parse(text));
});

test('a design reads the same however it was saved', async () => {
  const text = gpu.replace('168.89', '"1.6889 cm²"').replace('"wafer"', '"currency": "€", "wafer"');
  const windows = text.replaceAll('\n', '\r\n');
  const saved = [
    `\ufeff${windows}`,
    Buffer.from(`\ufeff${windows}\x1a`),
    ...[windows, `\ufeff${windows}`].flatMap((one) => [
      Buffer.from(one, 'utf16le'),
      Buffer.from(one, 'utf16le').swap16(),
    ]),
    Buffer.from(windows.replace('€', '\x80'), 'latin1'),
    new TextEncoder().encode(text.replaceAll('\n', '\r')).buffer,
  ];
  for (const source of saved) expect(await parseDesign(source)).toEqual({ ...JSON.parse(gpu), currency: '€' });
});

test('it may have comments, trailing commas, a schema and quantities', async () => {
  const text = caches
    .replace('{', '// A processor\n{ "$schema": "design.schema.json", /* for editors */')
    .replace('"budget": 12', '"budget": 12,')
    .replace('134217728', '"128 MiB"')
    .replace('0.7', '"70 %"')
    .replace('"logic": 0.2', '"logic": "0.002 /mm²"');
  expect(await parseDesign(text)).toEqual(JSON.parse(caches));
});

test.each([
  ['a.json: it is empty', ' // nothing\n'],
  ['a.json: it must hold an object', '[]'],
  ['a.json: its zero bytes show that it is damaged or not text', new Uint8Array([0x50, 0x4b, 3, 4, 20, 0, 0, 0])],
  ['a.json: a design may hold at most 16 MiB', new Uint8Array(2 ** 24 + 1)],
  ['a.json, line 1: it nests more than 32 levels deep', '['.repeat(1e5)],
  ['a.json, line 7: "l1i" is given twice, here and on line 6', caches.replace('"l1d"', '"l\\u0031i"')],
  ['a.json, line 4: a comma is missing before "areaModel"', caches.replace('60,', '60')],
  ['a.json, line 4: a comma is missing', caches.replace('60,', '60').replaceAll('\n', '\r\n')],
  ['a closing } is missing at the end', caches.trimEnd().slice(0, -1)],
  ['line 14: } follows the closing bracket', `${caches}}`],
  ['line 12: budget is not JSON; keys and text go in double quotes', caches.replace('"budget"', 'budget')],
  ['line 12: “budget” needs straight double quotes', caches.replace('"budget"', '“budget”')],
  ['line 4: .7 is not a number', caches.replace('0.7', '.7')],
  ['line 3: the invisible character U+00A0', caches.replace(' 60', '\u00a060')],
  ['line 3: processor.logicAreaMm2 is "17,000"; the comma is ambiguous', caches.replace('60', '"17,000"')],
  ['line 3: processor.logicAreaMm2 is "0,2"; the comma is ambiguous', caches.replace('60', '"0,2"')],
  ['line 3: a comma ends a number', caches.replace('60', '17,000')],
  ['line 3: a comma ends a number', caches.replace('60', '0,2')],
  ['or "poisson" for no clustering', caches.replace(/"clustering": [\d.]+/, '"clustering": "none"')],
  ['line 8: processor.caches.l2.sizeBytes is "2 V"; it is a voltage', caches.replace('134217728', '"2 V"')],
])('%s', async (message, source) => {
  await expect(parseDesign(source, { name: 'a.json' })).rejects.toMatchObject({
    name: 'ChipYieldError',
    message: expect.stringContaining(message),
  });
});
