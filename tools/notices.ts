// The licence notices of the packages whose code a build holds.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const PACKAGE = /.*node_modules\/(?:@[^/]+\/)?[^/]+/;
/** The legal comment that opens a file. */
const HEADER = /^\s*\/\*((?:(?!\*\/).)*?(?:copyright|licen[cs]e).*?)\*\//is;

const read = (path: string): string => readFileSync(path, 'utf8');

/** A file that was shipped as a bundle, as mathjs's is, names the packages inside it in its source map. */
function foldersIn(input: string): string[] {
  if (!PACKAGE.test(input)) return [];
  const sources: string[] = existsSync(`${input}.map`) ? JSON.parse(read(`${input}.map`)).sources : [];
  const inner = sources.filter((source) => source.includes('node_modules/'));
  return [input, ...inner.map((source) => source.slice(source.lastIndexOf('node_modules/')))].flatMap(
    (path) => PACKAGE.exec(path) ?? [],
  );
}

/** For a package that ships no licence file: the credits in its code, and MIT's terms, which are ours too. */
function mitNotice(folder: string, { name, license, author, main }: Record<string, string>): string {
  if (license !== 'MIT') throw new Error(`${name} is built in, but has no text of its licence, ${license}`);
  const header = HEADER.exec(read(`${folder}/${main}`))?.[1].replace(/^[ *!]+/gm, '');
  const holder = typeof author === 'string' ? author : Reflect.get(author, 'name');
  const others = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js'))
    .flatMap((file) => read(`${folder}/${file}`).match(/(?<=^[/* ]{0,4})Copyright .*/gm) ?? []);
  const terms = read('LICENSE').replace(/^.*?(?=Permission)/s, '');
  return [`Copyright (c) ${holder}`, ...new Set(others), header?.trim(), terms].filter(Boolean).join('\n\n');
}

function noticeOf(folder: string): string {
  const manifest = JSON.parse(read(`${folder}/package.json`));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.length > 0 ? files.map((file) => read(`${folder}/${file}`)) : [mitNotice(folder, manifest)];
  return [`== ${manifest.name} ${manifest.version} ==`, ...texts.map((text) => text.trim())].join('\n\n');
}

/** The full notices for a bundle of these files, safe in a comment of JavaScript or HTML. With none it is empty. */
export function noticesFor(inputs: readonly string[]): string {
  const notices = [...new Set(inputs.flatMap(foldersIn))].sort().map(noticeOf);
  if (notices.length === 0) return '';
  return ['This file holds code of these packages.', ...notices].join('\n\n').replace(/--+!?>|<!--|\*\//g, '');
}

/** Ends each file of a build with its notices, in the kind of comment that later bundlers keep. */
export const withNotices: Plugin = {
  name: 'notices',
  setup({ initialOptions, onEnd }) {
    initialOptions.metafile = true;
    onEnd(async ({ metafile, outputFiles }) => {
      for (const [path, { inputs }] of Object.entries(metafile?.outputs ?? {})) {
        const notices = noticesFor(Object.keys(inputs));
        if (notices === '') continue;
        const comment = `/*! ${notices}\n*/\n`;
        // tsup writes its files itself.
        const unwritten = outputFiles?.find((file) => file.path === resolve(path));
        if (unwritten) unwritten.contents = Buffer.from(unwritten.text + comment);
        else await appendFile(path, comment);
      }
    });
  },
};
