import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** The text of each notice in a built file, by the name of its package. */
function noticesIn(file) {
  const pieces = readFileSync(`dist/${file}`, 'utf8').split(/^== (\S+) \S+ ==$/m);
  return Object.fromEntries(pieces.flatMap((name, at) => (at % 2 ? [[name, pieces[at + 1]]] : [])));
}
const GRANT = /permission is hereby granted|permission to use, copy|redistribution and use|Apache License/i;

test('the explorer has the full licence of every package in it, and of those inside mathjs', () => {
  const notices = noticesIn('explorer.html');
  const { dependencies } = JSON.parse(readFileSync('node_modules/mathjs/package.json', 'utf8'));
  expect(Object.keys(notices)).toEqual(
    expect.arrayContaining(['mathjs', 'jsonc-parser', ...Object.keys(dependencies)]),
  );
  expect(Object.keys(notices).filter((name) => !GRANT.test(notices[name]))).toEqual([]);
});

test.each([
  ['jsonc-parser', 'function createScanner', /Copyright \(c\) Microsoft/],
  ['xz-decompress', 'data:application/wasm', /Tim Perry.*Steve Sanderson.*Igalia/s],
])('each file that holds %s has its licence', (name, code, holders) => {
  const files = readdirSync('dist').filter(
    (file) => /\.c?js$/.test(file) && readFileSync(`dist/${file}`, 'utf8').includes(code),
  );
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) {
    expect(noticesIn(file)[name]).toMatch(holders);
    expect(noticesIn(file)[name]).toMatch(GRANT);
  }
});
