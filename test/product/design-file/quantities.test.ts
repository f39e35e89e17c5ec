import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parseDesign } from 'chip-yield/design';
import { expect, test } from 'vitest';
import { stepsTo, valueAt, withValue } from '../../../src/product/design/key-path.js';
import { readValue } from '../../../src/product/design-file/quantities.js';

const cpu = JSON.parse(readFileSync('examples/cpu.json', 'utf8'));
const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync('dist/design.schema.json', 'utf8')));

test.each([
  ['systematicYield', '90%', 0.9],
  ['systematicYield', '0,9', 0.9],
  ['packages.6 cores.test.detection', '90 %', 0.9],
  ['processor.leakage.correlation', '60%', 0.6],
  ['demand.6 cores', '2,000,000', 2e6],
  ['wafer.cost', '17,000.50', 17000.5],
  ['wafer.cost', '1.7×10⁴', 17000],
  ['wafer.diameterMm', '300', 300],
  ['wafer.diameterMm', '30 cm', 300],
  ['process.clustering', 'Poisson', 'poisson'],
  ['process.clustering', 'Infinity', 'poisson'],
  ['currency', '840', '840'],
])('%s = %s reads the same typed and in a file, and the schema allows it', async (key, text, value) => {
  const steps = stepsTo(cpu, key);
  const written = withValue(cpu, steps, text);
  expect(await readValue(steps, text)).toBe(value);
  expect(valueAt(await parseDesign(JSON.stringify(written)), steps)).toBe(value);
  expect(isValid(written)).toBe(true);
});

test('a cost is no share', async () => {
  const written = withValue(cpu, ['wafer', 'cost'], '90%');
  await expect(parseDesign(JSON.stringify(written))).rejects.toThrow('wafer.cost is "90%"');
  expect(isValid(written)).toBe(false);
});

test.each(['17,000', '0,2', '17 000'])('%s gets a message about the comma', (text) =>
  expect(readValue(['wafer', 'cost'], text)).rejects.toThrow('comma'),
);

test('what the message on clustering recommends is taken', async () => {
  for (const text of ['Infinity', "'poisson'"]) expect(await readValue(['clustering'], text)).toBe('poisson');
});
