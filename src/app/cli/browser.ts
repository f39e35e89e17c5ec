// Puts a page where the browser can read it, and opens it.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fileError, writeFile } from './files.js';
import type { Terminal } from './terminal.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/**
 * A browser in a snap, such as Ubuntu's Firefox, has a /tmp of its own, and reads only what is in the home folder and not
 * hidden. Nothing clears that folder, so a design's page replaces its last one.
 */
function placeFor(design: string): string {
  const hasSnaps = process.platform === 'linux' && [join(homedir(), 'snap'), '/snap/firefox'].some(existsSync);
  const isConfined = hasSnaps && !process.env.WSL_DISTRO_NAME;
  const folder = isConfined ? join(homedir(), 'chip-yield-pages') : tmpdir();
  try {
    if (!isConfined) return join(mkdtempSync(join(folder, 'chip-yield-')), 'explorer.html');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return join(folder, `${parse(design).name.replace(/^[-.]+/, '') || 'explorer'}.html`);
  } catch (error) {
    throw fileError(folder, error, 'there is no such folder for temporary files; write the page with --html');
  }
}

/** Only a person at a terminal gets a browser. `design` is the name of its file, if it has one. */
export function openInBrowser(page: string, design: string | undefined, terminal: Terminal): void {
  const file = placeFor(design ?? '');
  writeFile(file, page, true, terminal);
  // Under WSL the browser is Windows's, which knows the file by another path.
  const onWindows =
    process.env.WSL_DISTRO_NAME && spawnSync('wslpath', ['-w', file], { encoding: 'utf8' }).stdout?.trim();
  const path = onWindows || file;
  terminal.stdout.write(`The explorer is at ${pathToFileURL(file)}\nIf no browser shows it, open ${path}\n`);
  if (!terminal.stderr.isTTY) return;
  const opener = onWindows ? 'explorer.exe' : (OPENERS[process.platform] ?? 'xdg-open');
  // If there is no opener, the path is printed already.
  spawn(opener, [path], { detached: true, stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
