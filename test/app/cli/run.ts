import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import Papa from 'papaparse';
import { afterAll } from 'vitest';
import { main } from '../../../src/app/cli/main.js';

/** A die of 1 cm² that tolerates nothing, 100 to a wafer. Its yield is 1 ÷ (1 + D). */
export const PLAIN = {
  processor: { logicAreaMm2: 100 },
  process: { clustering: 1, defectsPerCm2: 1 },
  wafer: { dies: 100, cost: 1000 },
  currency: 'EUR',
};

/** Runs the command with `input` as its standard input. */
export async function run(args, input = PLAIN, isTTY = false) {
  const printed = { stdout: '', stderr: '' };
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => ({
    isTTY,
    write(text) {
      printed[name] += text;
    },
  }));
  const stdin = Readable.from([Buffer.from(typeof input === 'string' ? input : JSON.stringify(input, null, 2))]);
  const status = await main(typeof args === 'string' ? args.split(' ') : args, { stdin, stdout, stderr });
  return { ...printed, status };
}

export const rowsOf = ({ stdout }) => Papa.parse(stdout.trim(), { header: true, dynamicTyping: true }).data;

/** A folder that lasts for one file of tests, and a way to put a file in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'chip-yield-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function saved(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, saved };
}
