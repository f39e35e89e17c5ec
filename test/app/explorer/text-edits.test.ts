import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldsOf, withValue } from '../../../src/app/explorer/text-edits.js';

const TEXT = `{
  // The fab's figures.
  "process": {
    "clustering": 2, // A guess.
    "defectsPerCm2": 0.1 // Of March.
  },
  "grades": [{ "name": "a // b", "tolerances": { "core": 1 } }]
}`;

test('a new key goes after the comment of the last, in the layout of its object', () => {
  expect(withValue(TEXT, ['process', 'x'], 1)).toBe(TEXT.replace('0.1 // Of March.', '0.1, // Of March.\n    "x": 1'));
  expect(withValue(TEXT, ['grades', 0, 'minGHz', 'core'], 5)).toBe(
    TEXT.replace('1 } }', '1 }, "minGHz": { "core": 5 } }'),
  );
});

test('an object that is left empty goes too, but not the tolerances of a grade', () => {
  expect(withValue(withValue(TEXT, ['demand', 'a'], 5), ['demand', 'a'], undefined)).toBe(TEXT);
  expect(fieldsOf(withValue(TEXT, ['grades', 0, 'tolerances', 'core'], undefined)).grades[0].tolerances).toEqual({});
});

test('wherever comments and commas stand, an edit changes one value and keeps every comment', () => {
  const tokens = '{ "a" : 1 , "b" : { "c" : 2 , "d" : 3 ? } , "e" : { "f" : 4 ? } ? }'.split(' ');
  const gaps = fc.array(fc.constantFrom('', ' ', '\n  ', '\r\n', ' // #, "\n', '/* #} */'), {
    minLength: tokens.length,
    size: 'max',
    maxLength: tokens.length,
  });
  const edits = fc.constantFrom(
    [['a'], undefined, { b: { c: 2, d: 3 }, e: { f: 4 } }],
    [['b'], 5, { a: 1, b: 5, e: { f: 4 } }],
    [['b', 'c'], undefined, { a: 1, b: { d: 3 }, e: { f: 4 } }],
    [['b', 'd'], undefined, { a: 1, b: { c: 2 }, e: { f: 4 } }],
    [['e', 'f'], undefined, { a: 1, b: { c: 2, d: 3 } }],
    [['e', 'g'], '90%', { a: 1, b: { c: 2, d: 3 }, e: { f: 4, g: '90%' } }],
    [['a', 'g'], 6, { a: { g: 6 }, b: { c: 2, d: 3 }, e: { f: 4 } }],
    [['g', 'h'], 7, { a: 1, b: { c: 2, d: 3 }, e: { f: 4 }, g: { h: 7 } }],
  );
  const property = fc.property(gaps, fc.constantFrom('', ','), edits, (between, comma, [path, value, wanted]) => {
    const text = tokens.map((token, at) => token.replace('?', comma) + between[at].replace('#', `#${at}`)).join('');
    const edited = withValue(text, path, value);
    expect(fieldsOf(edited)).toEqual(wanted);
    expect(edited.match(/#\d+/g)).toEqual(text.match(/#\d+/g));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
