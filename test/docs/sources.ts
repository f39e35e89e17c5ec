// The library's entries, and the code examples in its manual and doc comments.
import { readdirSync, readFileSync } from 'node:fs';
import * as root from 'chip-yield';
import * as design from 'chip-yield/design';
import * as fit from 'chip-yield/fit';
import * as maps from 'chip-yield/maps';
import * as node from 'chip-yield/node';
import * as plot from 'chip-yield/plot';
import * as reference from 'chip-yield/reference';
import * as sim from 'chip-yield/sim';
import * as units from 'chip-yield/units';
import { expect } from 'vitest';

export const entries = {
  'chip-yield': root,
  'chip-yield/design': design,
  'chip-yield/fit': fit,
  'chip-yield/maps': maps,
  'chip-yield/node': node,
  'chip-yield/plot': plot,
  'chip-yield/reference': reference,
  'chip-yield/sim': sim,
  'chip-yield/units': units,
};
export const everyExport = Object.assign({}, ...Object.values(entries));
export const load = (name) => entries[name] ?? import(name);
const filesIn = (folder, ending, recursive) =>
  readdirSync(folder, { recursive })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file}`);

// Only `js` is run, so a block in another language for programs, or in none, would go unchecked. Python only calls the command.
const LANGUAGES = ['js', 'output', 'sh', 'math', 'json', 'jsonc', 'csv', 'text', 'python'];

/** A page's `js` blocks. An `output` block holds what the block before it prints. */
export function blocksOf(page) {
  const blocks = [];
  for (const [, language, text] of readFileSync(page, 'utf8').matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)) {
    expect(LANGUAGES, `the language of a block in ${page}`).toContain(language);
    if (language === 'js') blocks.push({ code: text });
    if (language === 'output') blocks.at(-1).output = text;
  }
  return blocks;
}

export const examples = filesIn('src', '.ts', true).flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/@example\n([\s\S]*?)\*\/\nexport (?:async )?\w+ (\w+)/g)].map(
    ([, text, name]) => ({ name, code: text.replaceAll(/^ *\* ?/gm, '') }),
  ),
);

export const pages = [
  ...filesIn('.', '.md'),
  ...filesIn('docs', '.md', true).filter((page) => !page.startsWith('docs/api/')),
];
