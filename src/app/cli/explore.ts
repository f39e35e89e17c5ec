// The explorer, with a design inside.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Arguments, misuse } from './arguments.js';
import { evaluateAll, variantsOf } from './evaluate.js';
import { packageFile, writeFile } from './files.js';
import type { Terminal } from './terminal.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** The page, and the faults of its design. */
async function pageOf({ files, flags }: Arguments, terminal: Terminal): Promise<{ page: string; faults: string[] }> {
  const page = readFileSync(packageFile('dist/explorer.html'), 'utf8');
  if (files.length > 1) misuse('the explorer takes one design');
  if (files.length === 0) return (flags.set ?? flags.maps) ? misuse('name a design file') : { page, faults: [] };
  const [variant] = await variantsOf(files[0], flags, terminal);
  const fit = flags.maps && (await (await import('./maps.js')).fitMaps(flags.maps, flags, terminal, false));
  const design = { ...variant.design, ...(fit && { process: fit.process }) } as typeof variant.design;
  const [{ error }] = await evaluateAll(
    [{ ...variant, design: { ...design, choices: undefined } }],
    undefined,
    {},
    terminal,
  );
  const text = variant.changes.length > 0 ? `${JSON.stringify(variant.design, null, 2)}\n` : variant.text;
  const lot = fit && { files: flags.maps?.map((path) => basename(path)), fit };
  // With no `<`, no name can end the element that holds the design.
  const embedded = JSON.stringify({ text, lot }).replaceAll('<', '\\u003c');
  return {
    page: page.replace(/(?<=<script id="embedded"[^>]*>)\s*null\s*/, () => embedded),
    faults: error ? [error] : [],
  };
}

/** `--html`: one file to send, so a faulty design is refused. */
export async function writePage(args: Arguments, terminal: Terminal): Promise<string[]> {
  const { html, force = false } = args.flags;
  const { page, faults } = await pageOf(args, terminal);
  if (faults.length > 0) return faults;
  writeFile(html as string, page, force, terminal);
  if (html !== '-') terminal.stdout.write(`Wrote ${html}. It opens in any browser, and needs no other file.\n`);
  return [];
}

/** A faulty design opens too, since the page is a place to mend it. */
export async function explore(args: Arguments, terminal: Terminal): Promise<void> {
  const { page } = await pageOf(args, terminal);
  const file = join(mkdtempSync(join(tmpdir(), 'chip-yield-')), 'explorer.html');
  writeFile(file, page, false, terminal);
  terminal.stdout.write(`The explorer is at ${pathToFileURL(file)}\n`);
  if (!terminal.stderr.isTTY) return;
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [file], { detached: true, stdio: 'ignore' });
  opener.on('error', () => terminal.stdout.write('Open that address in a browser.\n')).unref();
}
