import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parseDesign } from 'chip-yield/design';
import { expect, test } from 'vitest';
import { pathOf, valueAt, withValue } from '../../../src/product/design/key-path.js';
import { DESIGNS } from './every-field.js';

const schema = JSON.parse(readFileSync('dist/design.schema.json', 'utf8'));
const isValid = new Ajv({ strict: false, allErrors: true, verbose: true }).compile(schema);

/** The steps to every value that `wanted` picks. */
const find = (value, wanted, steps = []) =>
  wanted(value)
    ? [steps]
    : Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, item]) =>
        find(item, wanted, [...steps, Array.isArray(value) ? Number(key) : key]),
      );

const fields = DESIGNS.flatMap((design) =>
  find(design, Number.isFinite).map((steps) => ({ design, steps, path: pathOf(steps) })),
);

/** What the schema says of numbers far out on both sides, which shows its bounds. */
const breaches = ({ design, steps }) =>
  [-1e300, 1e300].flatMap((far) =>
    isValid(withValue(design, steps, far))
      ? []
      : isValid.errors.filter(({ params, data }) => params.comparison && data === far),
  );

const refusalOf = (design) =>
  parseDesign(JSON.stringify(design)).then(
    () => null,
    (error) => error,
  );

/** The rules that tie a field to another, which a schema cannot state. */
const TIES = [
  /processor covers .* mm²/,
  /(blockBytes|sizeBytes|arrays) is \d+; it must (be a power|be a multiple|divide)/,
  /(addressBits is [12]|good.dies is 0|(logic|unit)AreaMm2 is 0);/,
  /(faultyBlocks\[0\]|core.spareUnits|parts\[\d\].tolerated) is \d+; it must be at most/,
  /faultShares sum to/,
  /has only \d+ (units|blocks)/,
  /it must be less than (the radius|the diameter|half the shorter side)/,
];

test('the designs hold every number of the schema', () => {
  const numbers = find(schema, (node) => Array.isArray(node.type));
  expect(numbers.length).toBeGreaterThan(100);
  const met = new Set(fields.flatMap(breaches).map(({ parentSchema }) => parentSchema));
  const missed = numbers.filter((steps) => !met.has(valueAt(schema, steps))).map(pathOf);
  // Areas given outright go in a cache's own model, so no design holds these.
  expect(missed.filter((path) => !path.includes('Processor.properties.areaModel.anyOf[2]'))).toEqual([]);
});

test.each(fields)('schema and reader agree on $path, inside, on and outside each bound', async (field) => {
  const { design, steps, path } = field;
  const near = breaches(field).flatMap(({ params: { limit }, parentSchema }) => {
    const step = parentSchema.type.includes('integer') ? 1 : Math.abs(limit) * 1e-9 || 1e-9;
    return [limit - step, limit, limit + step];
  });
  const usual = valueAt(design, steps) as number;
  for (const value of new Set([usual, usual + 0.5, ...near, -1e300, 1e300])) {
    const changed = withValue(design, steps, value);
    const refusal = await refusalOf(changed);
    if (!isValid(changed)) expect(refusal?.path, `${value} is refused`).toBe(path);
    else if (refusal)
      expect(
        TIES.some((tie) => tie.test(refusal.message)),
        refusal.message,
      ).toBe(true);
    // As text a number means the same to the reader. A schema cannot bound it, and must let it pass.
    const written = withValue(design, steps, String(value));
    expect((await refusalOf(written))?.message).toBe(refusal?.message);
    expect(isValid(written)).toBe(true);
  }
});

test.each([
  ['processor.pools.core.units', -1.5, false, false],
  ['systematicYield', 97, false, false],
  ['systematicYield', '97%', true, true],
  ['systematicYield', '970%', true, false],
  ['processor.logicAreaMm2', '0.4 cm2', true, true],
  ['processor.logicAreaMm2', '-0.4 cm2', true, false],
  ['processor.memories.sram.repairAreaMm2', '0.004 cm2', true, true],
  ['processor.pools.core.densityFactor', '150%', true, true],
  ['processor.pools.core.units', '90%', false, false],
])('%s = %j: the schema says %s, and the reader %s', async (path, value, bySchema, byReader) => {
  const changed = withValue(DESIGNS[0], path.split('.'), value);
  expect(isValid(changed)).toBe(bySchema);
  expect((await refusalOf(changed))?.path).toBe(byReader ? undefined : path);
});
