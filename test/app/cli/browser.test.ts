import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PLAIN, run, scratch } from './run.js';

const { folder, saved } = scratch();
const log = join(folder, 'opened');

// The mocks are all that the path holds, so no browser starts.
describe.runIf(process.platform === 'linux' && !existsSync('/snap/firefox'))('explore', () => {
  beforeEach(() => {
    const opener = `printf '%s %s' "\${0##*/}" "$1" > '${log}'`;
    const mocks = { 'xdg-open': opener, 'explorer.exe': opener, wslpath: `printf '%s\\n' 'W:\\page.html'` };
    for (const [name, script] of Object.entries(mocks)) chmodSync(saved(name, `#!/bin/sh\n${script}\n`), 0o755);
    for (const name of ['PATH', 'HOME', 'TMPDIR']) vi.stubEnv(name, folder);
    vi.stubEnv('WSL_DISTRO_NAME', '');
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    for (const name of ['opened', 'snap']) rmSync(join(folder, name), { force: true, recursive: true });
  });

  /** The path that is printed, which must be the one that `opener` is given. */
  async function openedBy(opener) {
    const { stdout } = await run(['explore', saved('.my chip.json', JSON.stringify(PLAIN))], PLAIN, true);
    const [, path] = /, open (.*)/.exec(stdout);
    await vi.waitFor(() => expect(readFileSync(log, 'utf8')).toBe(`${opener} ${path}`), 10_000);
    return path;
  }

  test('opens a temporary file', async () => {
    expect(readFileSync(await openedBy('xdg-open'), 'utf8')).toContain('logicAreaMm2');
  });

  test('writes where a browser in a snap can read', async () => {
    mkdirSync(join(folder, 'snap'));
    expect(await openedBy('xdg-open')).toBe(join(folder, 'chip-yield-pages/my chip.html'));
  });

  test("gives Windows's browser its own path under WSL", async () => {
    vi.stubEnv('WSL_DISTRO_NAME', 'Ubuntu');
    expect(await openedBy('explorer.exe')).toBe('W:\\page.html');
  });

  test('prints the path if there is no opener', async () => {
    rmSync(join(folder, 'xdg-open'));
    expect(await run('explore', PLAIN, true)).toMatchObject({ status: 0, stdout: expect.stringContaining(folder) });
  });

  test('tells of a missing temporary folder in one line', async () => {
    vi.stubEnv('TMPDIR', join(folder, 'gone'));
    expect((await run('explore')).stderr).toMatch(/^chip-yield: .*gone: there is no such folder.*\n$/);
  });
});
