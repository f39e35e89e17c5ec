import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesUnder, isShipped } from './shipped.js';
import { pages as manual } from './sources.js';

const isPage = (file) => file.endsWith('.md');
const pages = [...new Set([...manual, ...filesUnder('docs')].map((page) => posix.normalize(page)))].filter(isPage);
const exampleFiles = filesUnder('examples').filter((file) => isShipped(file) && /\.(js|html|md|sh)$/.test(file));

const read = (file) => readFileSync(file, 'utf8');
const proseOf = (page) => read(page).replaceAll(/^```[\s\S]*?^```$/gm, '');
const beside = (file, path) => posix.join(posix.dirname(file), path);

/** A page's anchors, as GitHub makes them from its headings. */
function anchorsOf(page) {
  const uses = new Map();
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const anchor = heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-');
    const earlier = uses.get(anchor) ?? 0;
    uses.set(anchor, earlier + 1);
    return earlier === 0 ? anchor : `${anchor}-${earlier}`;
  });
}

/** The files and headings that a page links to. Links to the web are left out. */
const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:|<https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    file: path === '' ? page : beside(page, path),
    anchor,
  }));

/** The paths from the project's root that a text names, such as `examples/gpu.json`. */
const pathsIn = (text) =>
  [...text.matchAll(/(?<![\w/.@-])(?:node_modules\/chip-yield\/)?((?:examples|docs|test|src|\.ci)\/[\w./-]*\w)(\*?)/g)]
    .filter(([, , wildcard]) => !wildcard)
    .map(([, path]) => path);

/** A section that says that it is for a checkout may name any file of the repository. */
const unshippedIn = (section) =>
  pathsIn(section).filter((path) =>
    /\b(checkout|clone|repository)\b/i.test(section) ? !existsSync(path) : !isShipped(path),
  );

describe('links', () => {
  const anchors = new Map([...pages, ...exampleFiles.filter(isPage)].map((page) => [page, anchorsOf(page)]));

  test.each([...anchors.keys()])('of %s lead to files that ship, and to headings that exist', (page) => {
    const leads = ({ file, anchor }) => isShipped(file) && (anchor === '' || anchors.get(file)?.includes(anchor));
    expect(linksOf(page).filter((link) => !leads(link))).toEqual([]);
  });

  test('lead from the README to every page', () => {
    const reached = new Set(['README.md']);
    for (const page of reached) for (const { file } of linksOf(page)) if (anchors.has(file)) reached.add(file);
    expect(pages.filter((page) => page.startsWith('docs/') && !reached.has(page))).toEqual([]);
  });
});

describe('only files that ship', () => {
  test.each(pages)('are named by %s, outside sections for a checkout', (page) => {
    const text = read(page).replaceAll(/\]\([^)]*\)/g, ']');
    expect(text.split(/^(?=##+ )/m).flatMap(unshippedIn)).toEqual([]);
  });

  test.each(exampleFiles)('are named or imported by %s', (file) => {
    const imports = [...read(file).matchAll(/(?:from |import\(?\s?|src=|href=)['"](\.\.?\/[^'"]+)['"]/g)];
    const missing = imports.map(([, path]) => beside(file, path)).filter((path) => !isShipped(path));
    expect([...missing, ...unshippedIn(read(file))]).toEqual([]);
  });

  test('are named by the doc comments', () => {
    const comments = filesUnder('src').flatMap((file) => read(file).match(/\/\*\*[\s\S]*?\*\//g) ?? []);
    expect(comments.flatMap(pathsIn).filter((path) => !isShipped(path))).toEqual([]);
  });

  test('pass this check', () => {
    expect(unshippedIn('Run `chip-yield examples/gpu.json`, examples/none.js and src/index.ts.')).toEqual([
      'examples/none.js',
      'src/index.ts',
    ]);
    expect(unshippedIn('In a checkout, see src/index.ts and src/none.ts.')).toEqual(['src/none.ts']);
    expect(['docs/figures', 'docs/figures/draw.js'].map(isShipped)).toEqual([true, false]);
  });
});
