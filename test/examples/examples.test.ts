import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const RUN_BY_PAPERS = ['spare-cache.js', 'sram-table.js', 'tram-study.js'];

test.each(readdirSync('examples').filter((file) => file.endsWith('.js') && !RUN_BY_PAPERS.includes(file)))(
  '%s runs, and prints only numbers that exist',
  async (file) => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [`examples/${file}`]);
    expect(stderr).toBe('');
    expect(stdout).toMatch(/\d\.\d/);
    expect(stdout).not.toMatch(/NaN|undefined|\[object/);
  },
);

test('trade-off.js takes a trace of data alone, with its instruction count', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'chip-yield-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'data.trace');
  writeFileSync(file, 'r 0\nw 20\n'.repeat(100));
  const { stdout } = await promisify(execFile)(process.execPath, ['examples/trade-off.js', file, '1e6']);
  expect(stdout).toMatch('2 data, 0 instruction and 8 L2 blocks');
});
