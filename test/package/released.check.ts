// `released/` holds the declarations of 0.1.0 (a64f394), 0.2.0 (4f380b2) and 0.3.0 (a54214e), without comments.
// Nothing regenerates them.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { breaksBetween } from './compatibility.js';

const FIRST_ENTRIES = ['index', 'sim', 'node', 'reference', 'fit', 'units'];
const RELEASES = [
  { version: '0.1', entries: FIRST_ENTRIES, hash: 'c692b13eb0ddd2f3493cdc8b114a7431335d993d39ecf0bb4076eb86b1a28527' },
  {
    version: '0.2',
    entries: [...FIRST_ENTRIES, 'maps', 'plot'],
    hash: '30566a56ff16cda36a83c3e702c8c9d270c8598f44bc7229759a7d5fb8a5f8fc',
  },
  {
    version: '0.3',
    entries: [...FIRST_ENTRIES, 'maps', 'plot', 'design'],
    hash: 'fe76d1db821cb6df09af0d4cb4b88747eb53a678c30babecb3d2baaeebc1358c',
  },
];

describe.each(RELEASES)('release $version', ({ version, entries, hash }) => {
  const folder = `test/package/released/${version}`;

  test('its declarations have not been edited', () => {
    const texts = readdirSync(folder)
      .sort()
      .map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
    expect(createHash('sha256').update(texts.join('').replaceAll('\r', '')).digest('hex')).toBe(hash);
  });

  test('every function and type can be used as it was', () => {
    const pairs = entries.map((entry) => [resolve(folder, `${entry}.d.ts`), resolve('dist', `${entry}.d.ts`)]);
    expect(breaksBetween(pairs)).toEqual([]);
  });
});

test('breaks are told from growth', () => {
  // Each row is a name, its released declaration, its present one, and whether that breaks a program.
  const changes = [
    ['gone', 'function gone(): void', 'function other(): void', true],
    ['mapped', 'function mapped(a: number): number', 'function mapped(a: number, b?: number): number', true],
    ['narrow', 'function narrow(a: 1 | 2): void', 'function narrow(a: 1): void', true],
    ['wider', "function wider(): 'a'", "function wider(): 'a' | 'b'", true],
    ['needs', 'function needs(a: { x: 1 }): void', 'function needs(a: { x: 1; y: 1 }): void', true],
    ['last', 'function last(a: 1): 1', 'function last(a: 1): 1; export declare function last(a: 2): 2', true],
    ['inline', 'function inline(a: { x?: 1; y?: 1 }): void', 'function inline(a: { x?: 1 }): void', true],
    ['less', 'function less(): { a: 1; b?: 1 }', 'function less(): { a: 1 }', true],
    ['vague', 'function vague(): number', 'function vague(): any', true],
    ['generic', 'function generic<T>(a: T, b?: 1): T', 'function generic<T>(a: T): T', true],
    ['Locked', 'interface Locked { a: 1 }', 'interface Locked { readonly a: 1 }', true],
    ['Method', 'interface Method { f(): number }', 'interface Method { f(): number | string }', true],
    ['takes', 'function takes(a: { x: 1 }): void', 'function takes(a: { x: 1 } | { y: 1 }): void', false],
    ['Dropped', 'interface Dropped { a?: 1; b?: 1 }', 'interface Dropped { a?: 1 }', true],
    ['Relaxed', 'interface Relaxed { a: 1 }', 'interface Relaxed { a?: 1 }', true],
    ['Retyped', 'interface Retyped { a: { b: number }[] }', 'interface Retyped { a: { b: number | bigint }[] }', true],
    ['Frozen', 'interface Frozen { a: number[] }', 'interface Frozen { a: readonly number[] }', true],
    ['Fewer', "type Fewer = 'a' | 'b'", "type Fewer = 'a'", true],
    ['Shapes', 'type Shapes = { a: 1 }', 'type Shapes = { a: 1 } | { b: 1 }', true],
    ['Options', "interface Options { a?: 'x' | 'y' }", "interface Options { a?: 'x' | 'y' | 'z'; b?: 1 }", false],
    ['result', 'function result(): { a: 1 }', 'function result(): { a: 1; b: 1 }', false],
    ['first', 'function first(a: 1): 1', 'function first(a: 2): 2; export declare function first(a: 1): 1', false],
  ];
  const files = [resolve('before.d.ts'), resolve('now.d.ts')];
  const textOf = (column) => changes.map((change) => `export declare ${change[column]};`).join('\n');
  const found = breaksBetween([files], { [files[0]]: textOf(1), [files[1]]: textOf(2) });
  expect(new Set(found.map((text) => /\w+/.exec(text)[0]))).toEqual(
    new Set(changes.filter((change) => change[3]).map(([name]) => name)),
  );
});
