// Earlier releases, built from the git history, to time today's code against in the same run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COMMITS = { '0.1.0': 'a64f394', '0.3.0': 'a54214e' };

/** A built checkout of a release, which lasts until this process ends. It needs the whole git history. */
export function buildRelease(version) {
  const folder = mkdtempSync(join(tmpdir(), `chip-yield-${version}-`));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  execFileSync('git', ['archive', '-o', join(folder, 'source.tar'), COMMITS[version]], { cwd: ROOT });
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['node_modules/tsup/dist/cli-default.js', '--silent', '--no-dts'], { cwd: folder });
  return folder;
}
