import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { commentOf, readEntries, typesIn } from '../../docs/api/generator/exports.js';
import { firstSentenceOf, referencePages } from '../../docs/api/generator/pages.js';
import { GROUPS } from '../../docs/api/generator/subjects.js';
import { entries as loaded } from './sources.js';

const entries = readEntries();
const documented = [...new Map(entries.flatMap(({ exports }) => exports.map((item) => [item.name, item]))).values()];
const pages = referencePages(entries);

test('the reference has every value of every entry', () => {
  const values = entries.map(({ name, exports }) => [name, exports.flatMap((item) => (item.isType ? [] : item.name))]);
  for (const [name, names] of values) expect(names.sort()).toEqual(Object.keys(loaded[name]).sort());
  const headings = Object.values(pages).flatMap((text) => text.match(/(?<=^### (type )?)\w+$/gm) ?? []);
  expect(headings.sort()).toEqual(documented.map(({ name }) => name).sort());
});

test('the functions that the front door names exist', () => {
  const named = GROUPS.flatMap((group) => group.pages).flatMap(({ functions = [] }) => functions);
  expect(named.filter((name) => !documented.some((item) => item.name === name))).toEqual([]);
});

test('an export in a new folder gets a page among the building blocks', () => {
  const [root, ...others] = entries;
  const exports = root.exports.map((item) => (item.name === 'dieYield' ? { ...item, file: 'src/new/die.ts' } : item));
  const moved = referencePages([{ ...root, exports }, ...others]);
  expect(moved['new.md']).toContain('### dieYield');
  expect(moved['README.md']).toMatch(/## Building blocks[^#]*(#\w[^#]*)*\[New\]\(new.md\)/);
});

test('docs/api is what `npm run docs` makes of the doc comments', () => {
  const stored = readdirSync('docs/api').filter((file) => file.endsWith('.md'));
  expect(stored.sort()).toEqual(Object.keys(pages).sort());
  expect(
    stored.filter((file) => readFileSync(`docs/api/${file}`, 'utf8').replaceAll('\r', '') !== pages[file]),
  ).toEqual([]);
});

test('no two exports share a name', () => {
  const declarations = new Set(entries.flatMap(({ exports }) => exports.map(({ nodes }) => nodes[0])));
  expect(declarations.size).toBe(new Set(documented.map(({ name }) => name)).size);
});

test('every type in a public signature is exported', () => {
  // The two helpers of `ParsedFields`, which no program has a use for.
  const known = new Set([...documented.map(({ name }) => name), 'UNITS', 'WithNumbers']);
  const BUILT_IN =
    /^(Record|Readonly|Partial|Required|Pick|Omit|Promise|Error|URL|AbortSignal|AsyncIterable|\w*Array\w*)$/;
  const missing = documented.flatMap(({ name, nodes }) => {
    // Type parameters, also those of mapped and inferred types.
    const own = new Set();
    const visit = (node) => {
      if (ts.isTypeParameterDeclaration(node)) own.add(node.name.text);
      ts.forEachChild(node, visit);
    };
    nodes.forEach(visit);
    const unknown = typesIn(nodes).filter((used) => !known.has(used) && !own.has(used) && !BUILT_IN.test(used));
    return unknown.map((used) => `${used} in ${name}`);
  });
  expect(missing).toEqual([]);
});

describe('the doc comment', () => {
  const SENTENCES = /^[^a-z-].*[.)]$/s;

  test.each(documented.filter(({ isFunction }) => isFunction))(
    'of $name is in sentences, and names only arguments that exist',
    (item) => {
      const main = item.nodes.at(-1);
      const { params, returns = '' } = commentOf(main);
      expect(main.parameters.map(({ name }) => name.getText())).toEqual(expect.arrayContaining([...params.keys()]));
      const overloads = item.nodes.map((node) => commentOf(node).paragraphs[0] ?? '');
      for (const text of [firstSentenceOf(item), ...overloads, ...params.values(), returns])
        expect(text).toMatch(SENTENCES);
    },
  );
});
