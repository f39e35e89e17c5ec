import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { evaluateDesign } from 'chip-yield';
import { parseDesign } from 'chip-yield/design';
import { fitWaferMaps } from 'chip-yield/fit';
import { readWaferMaps } from 'chip-yield/node';
import { describe, expect, test, vi } from 'vitest';
import { withProgress } from '../../../src/app/cli/terminal.js';
import { expectClose } from '../../support/expect.js';
import { PLAIN, rowsOf, run, scratch } from './run.js';

const { folder, saved } = scratch();

const LOT = 'examples/data/synthetic-lot.sinf.gz';
const DESIGNS = ['gpu', 'cpu', 'design', 'harvesting', 'spares', 'nikolos-1999', 'stacked-cache'].map(
  (name) => `examples/${name}.json`,
);

describe('a report', () => {
  test('has its figures, with their units', async () => {
    const { stdout, stderr, status } = await run('-');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/Yield +50.00 %/);
    expect(stdout).toMatch(/Cost per good die +20 EUR/);
  });

  test('says whose clock it is, if the grades clock several pools', async () => {
    const pool = { units: 2, unitAreaMm2: 1, speed: { meanGHz: 5, dieSigmaGHz: 0.1, unitSigmaGHz: 0.1 } };
    const grades = [
      { name: 'first', tolerances: {}, minGHz: { big: 5.1 } },
      { name: 'second', tolerances: {}, minGHz: { little: 4.9 } },
    ];
    const processor = { logicAreaMm2: 100, pools: { big: pool, little: pool } };
    const { stdout } = await run('-', { ...PLAIN, processor, grades });
    expect(stdout).toMatch(/first +big 5.1 .*\n +second +little 4.9 /);
  });

  test('starts with its warnings', async () => {
    const { stdout } = await run('-', { ...PLAIN, processor: { logicAreaMm2: 1000 }, wafer: { diameterMm: 300 } });
    expect(stdout).toMatch(/^Warning: .*reticle/);
  });

  test.each(DESIGNS)('of %s has no warning, and --json gives exactly its result', async (file) => {
    expect((await run([file])).stdout).not.toMatch(/Warning|NaN|undefined|\[object|\(index\)/);
    expect(JSON.parse((await run([file, '--json'])).stdout)).toEqual(
      evaluateDesign(JSON.parse(readFileSync(file, 'utf8'))),
    );
  });

  test('keeps names from spreadsheets and terminals', async () => {
    const name = '=1+1\x1b[2J\u009b';
    const design = { ...PLAIN, grades: [{ name, tolerances: {} }], currency: name, demand: { [name]: 5 } };
    for (const args of ['-', '- --csv', '- --json', `- --set prices.x=1`]) {
      const { stdout, stderr } = await run(args, design);
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    }
    expect(rowsOf(await run('- --csv', design))[0].currency).toMatch(/^'=1\+1/);
  });
});

describe('--set and --sweep', () => {
  test('take numbers, quantities and names', async () => {
    const grades = [{ name: 'a.b', tolerances: {} }];
    const sets = ['process.defectsPerCm2=0.03 /mm2', 'prices.a.b=4'].flatMap((set) => ['--set', set]);
    const [row] = rowsOf(await run(['-', '--csv', ...sets], { ...PLAIN, grades }));
    expectClose(row.yield, 0.25);
    expectClose(row.revenuePerWafer, 100);
  });

  test.each([
    ['1,3', [1, 3]],
    ['0.1:0.3:0.1', [0.1, 0.2, 0.3]],
    ['1:9:x3', [1, 3, 9]],
  ])('a sweep over %s has a row for each value', async (values, densities) => {
    const rows = rowsOf(await run(`- --csv --sweep process.defectsPerCm2=${values}`));
    expect(rows.map((row) => row['process.defectsPerCm2'])).toEqual(densities);
    for (const [at, density] of densities.entries()) expectClose(rows[at].costPerGoodDie, 10 * (1 + density));
  });

  test.each([
    ['processor.logicAreaMm2=30 40', [30, 40]],
    ['processor.logicAreaMm2=0.3 cm2', [30]],
    ['processor.logicAreaMm2=0.3cm2,40 mm2', [30, 40]],
    ['processor.logicAreaMm2=30,40mm2', [30, 40]],
    ['processor.logicAreaMm2=0:1cm2:0.5cm2', [0, 50, 100]],
    ['process.defectsPerCm2=0.5 1/cm2', [0.5]],
    ['process.clustering=2 Poisson', [2, 'poisson']],
    ['wafer.cost=64,128,256,512', [64, 128, 256, 512]],
    ['wafer.cost=300,200,450,150', [300, 200, 450, 150]],
    ['wafer.cost=1e3,2e3', [1000, 2000]],
  ])('a sweep of %s has the values that it seems to', async (sweep, values) => {
    const rows = JSON.parse((await run(['-', '--json', '--sweep', sweep])).stdout);
    expect(rows.flatMap((row) => Object.values(row.sweep))).toEqual(values);
  });

  test('replacing three different densities by one is warned of', async () => {
    const design = { ...PLAIN, process: { clustering: 1, defectsPerCm2: { logic: 0.1, tags: 0.4, data: 0.4 } } };
    const scenarios = saved('densities.csv', 'process.defectsPerCm2\n0.1\n');
    for (const flag of [
      '--set process.defectsPerCm2=0.1',
      '--sweep process.defectsPerCm2=1,2',
      `--scenarios ${scenarios}`,
    ]) {
      expect(rowsOf(await run(`- --csv ${flag}`, design))[0].warning).toContain('densityFactor');
    }
    expect(rowsOf(await run('- --csv --set process.defectsPerCm2.logic=0.2', design))[0].warning).toBeNull();
  });

  test('null for a key that is not there is warned of', async () => {
    expect(await run('- --set choices=null')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Warning: .*changes nothing/),
    });
  });

  test('a design with no process is told both ways to get one', async () => {
    expect((await run('-', { processor: PLAIN.processor })).stderr).toMatch(
      /process is missing.*defectsPerCm2.*--maps/,
    );
  });

  test('a sweep of the wafers finds the most profit', async () => {
    const { stdout } = await run('- --sweep wafers=1:6', { ...PLAIN, prices: { good: 30 }, demand: { good: 200 } });
    expect(stdout).toContain('The most profit, 2,000 EUR, is at wafers=4.');
  });

  test('a point that fails is told, and the others are printed', async () => {
    const result = await run('- --csv --sweep process.defectsPerCm2=1,-1');
    expect([result.status, rowsOf(result)[0].yield]).toEqual([1, 0.5]);
    expect(result.stderr).toMatch('--sweep process.defectsPerCm2=-1: process.defectsPerCm2 is -1');
  });
});

describe('wafer maps', () => {
  test('fit gives the process, and --maps with --windows puts a design in it', async () => {
    const [fit] = rowsOf(await run(`fit ${LOT} --csv --samples 100`));
    const [row] = rowsOf(await run(`- --maps ${LOT} --csv --samples 100 --windows 1,2,3`));
    expectClose(row.yield, fit.systematicYield * (1 + fit.defectsPerCm2 / fit.clustering) ** -fit.clustering);
    expect(row['yield.low'] < row.yield && row.yield < row['yield.high']).toBe(true);
    expect((await run(`fit ${LOT} --samples 100`)).stdout).toMatch(/Defect density .* to .*Loss by bin/s);
  });

  test('--maps fits for the area of each design, as fit does with --chip-area', async () => {
    const maps = await readWaferMaps(LOT);
    // The last is larger than the wafers.
    const areas = [400, 900, 90_000];
    const rows = JSON.parse(
      (await run(`- --maps ${LOT} --json --samples 40 --sweep processor.logicAreaMm2=${areas}`)).stdout,
    );
    for (const [at, chipAreaMm2] of areas.entries()) {
      const { resamples, leaveOneOut, ...fit } = fitWaferMaps(maps, { chipAreaMm2, samples: 40 });
      expect(rows[at].result.fit).toEqual(JSON.parse(JSON.stringify(fit)));
      const { defectsPerCm2, clustering } = fit.process;
      const faults = (chipAreaMm2 * defectsPerCm2) / 100;
      const whole = clustering === 'poisson' ? Math.exp(-faults) : (1 + faults / clustering) ** -clustering;
      expectClose(rows[at].result.yield, fit.systematicYield * whole, 1e-9);
    }
    expect(JSON.parse((await run(`fit ${LOT} --json --samples 40 --chip-area 9cm2`)).stdout)).toMatchObject(
      rows[1].result.fit,
    );
  });

  test('a report shows the process of each size, or the one that all share', async () => {
    const sweep = async (values) => (await run(`- --maps ${LOT} --samples 40 --sweep ${values}`)).stdout;
    expect(await sweep('processor.logicAreaMm2=400,900')).toMatch(
      /The process for each size of chip.*\n.*Defect density/,
    );
    expect(await sweep('wafer.cost=1,2')).toMatch(/in the process fitted to 25 wafers.*\n +Defect density/);
  });

  test('bins and windows may be parted by spaces, as PowerShell passes them', async () => {
    const fit = (bins, windows) =>
      run(['fit', LOT, '--samples', '40', '--json', '--skip-bins', bins, '--windows', windows]);
    const withCommas = await fit('0C,0D', '1,2x1,2');
    expect(await fit('0C 0D', '1 2x1 2')).toEqual(withCommas);
    expect(withCommas.stdout).not.toBe((await fit('0D', '1,2x1,2')).stdout);
  });

  test('messages name the flags', async () => {
    expect((await run('fit -', 'x,y,bin\n0,0,1\n')).stderr).toMatch('--die-size');
    expect((await run('fit -', 'x,y,bin\n0,0,2\n')).stderr).toMatch('--good-bins');
  });
});

describe('files', () => {
  test('init writes a design that has no warning, and replaces nothing unasked', async () => {
    const file = join(folder, 'first.json');
    await run(['init', file]);
    expect(evaluateDesign(await parseDesign(readFileSync(file))).warning).toBeUndefined();
    writeFileSync(file, 'mine');
    for (const args of [
      ['init', file],
      ['-', '--html', file],
    ]) {
      expect(await run(args)).toMatchObject({ status: 1, stderr: expect.stringContaining('it exists already') });
    }
    expect(readFileSync(file, 'utf8')).toBe('mine');
    expect((await run(['-', '--html', file, '--force'])).status).toBe(0);
    expect(readFileSync(file, 'utf8')).toContain('\\"logicAreaMm2\\": 100');
  });

  test("init points at the project's schema, or else at a copy of its own", async () => {
    const schemaOf = async (file) => {
      await run(['init', file]);
      return /"\$schema": "(.*)"/.exec(readFileSync(file, 'utf8'))[1];
    };
    const copy = join(folder, await schemaOf(join(folder, 'alone.json')));
    expect(readFileSync(copy, 'utf8')).toBe(readFileSync('dist/design.schema.json', 'utf8'));
    for (const inner of ['node_modules/chip-yield/dist', 'designs'])
      mkdirSync(join(folder, 'project', inner), { recursive: true });
    saved('project/node_modules/chip-yield/dist/design.schema.json', '{}');
    expect(await schemaOf(join(folder, 'project/designs/a.json'))).toBe(
      '../node_modules/chip-yield/dist/design.schema.json',
    );
  });

  test.each([{ wafer: 1 }, { choices: { core: { spareUnits: 2 } } }])(
    '--html writes no design with %j',
    async (fault) => {
      const file = join(folder, 'faulty.html');
      expect((await run(['-', '--html', file], { ...PLAIN, ...fault })).status).toBe(1);
      expect(existsSync(file)).toBe(false);
    },
  );

  test('--html holds its file, what --set changed, and the tables of a sweep or of scenarios', async () => {
    async function inside(...flags) {
      const { stdout } = await run([saved('chip.json', JSON.stringify(PLAIN)), '--html', '-', ...flags]);
      return JSON.parse(/<script id="embedded"[^>]*>(.*?)<\/script>/s.exec(stdout)[1]);
    }
    const swept = await inside('--set', 'wafer.cost=500', '--sweep', 'process.defectsPerCm2=0,3');
    expect(swept).toMatchObject({ file: 'chip.json', changes: ['wafer.cost=500'] });
    expect(JSON.parse(swept.text)).toEqual({ ...PLAIN, wafer: { dies: 100, cost: 500 } });
    expect(swept.tables[0].rows).toEqual([
      [0, 1, 5],
      [3, expect.closeTo(0.25, 10), expect.closeTo(20, 10)],
    ]);
    const { tables } = await inside('--scenarios', saved('ramp.csv', 'quarter,wafers\nQ1,2\nQ2,3\n'));
    expect(tables.find(({ title }) => title === 'All the scenarios together').rows).toEqual([[5, 5000]]);
    expect(await run('- --html - --sweep wafer.cost=1,-1')).toMatchObject({ status: 1, stdout: '' });
  });

  test('--html never replaces its own input', async () => {
    const [design, map] = [saved('own.json', JSON.stringify(PLAIN)), saved('wafer.csv', 'x,y,bin')];
    for (const args of [
      [design, '--html', `${folder}/./own.json`],
      [design, '--html', map, '--maps', folder],
    ]) {
      expect((await run([...args, '--force'])).stderr).toContain('would replace an input');
    }
    expect(JSON.parse(readFileSync(design, 'utf8'))).toEqual(PLAIN);
  });

  test.runIf(existsSync('/dev/full'))('a full disk gets one line', () => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, ['dist/cli.js', '--help'], {
      stdio: ['ignore', full, 'pipe'],
    });
    closeSync(full);
    expect([status, String(stderr)]).toEqual([1, 'chip-yield: standard output: the disk is full\n']);
  });

  test('the schema passes the examples, and not a misspelt key', () => {
    const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync('dist/design.schema.json', 'utf8')));
    expect(DESIGNS.filter((file) => !isValid(JSON.parse(readFileSync(file, 'utf8'))))).toEqual([]);
    expect(isValid({ ...PLAIN, processor: { logicAreaMm2: '1 cm2' } })).toBe(true);
    expect(isValid({ ...PLAIN, processor: { logicArea: 100 } })).toBe(false);
  });
});

test.each([
  ['missing.json', PLAIN, 'missing.json: there is no such file'],
  ['-', '{\n  "processor": }', 'standard input, line 2: a value is missing'],
  ['-', { ...PLAIN, process: { clustering: 0 } }, 'line 6: process.clustering is 0'],
  ['- --jsn', PLAIN, '--jsn is not an option'],
  ['- --json --csv', PLAIN, 'only one of'],
  ['- --set process.density=1', PLAIN, '--set process.density=1: process.density is not a known key'],
  ['- --set systematicYeild=null', PLAIN, 'systematicYeild is not a known key'],
  ['- --sweep wafer.cots=null', PLAIN, 'wafer.cots is not a known key'],
  ['- --sweep processor.logicAreaMm2=0.3,0.4cm2', PLAIN, 'give each its own, as in 0.3cm2'],
  ['- --sweep wafer.scribeMm=60:61:200um', PLAIN, 'give each its own, as in 60um'],
  ['- --sweep processor.logicAreaMm2=1cm2:3cm2', PLAIN, 'give the range a step'],
  ['- --sweep wafer.cost=12,500,17,500', PLAIN, 'write 12500 for 12,500'],
  [['-', '--sweep', 'wafer.cost=12 500 17 500'], PLAIN, 'write 12500 for 12,500'],
  ['- --set wafer.cost=17,000', PLAIN, 'the comma is ambiguous'],
  ['- --set process.defectsPerCm2=0,2', PLAIN, 'the comma is ambiguous'],
  ['-- --json', PLAIN, '--json: there is no such file'],
  ['-- init', PLAIN, 'init: there is no such file'],
  [`--maps ${LOT} -- missing.json`, PLAIN, 'missing.json: there is no such file'],
  ['- --sweep wafers=1:1e9', PLAIN, 'at most 10000 points'],
])('%s gets one message, and nothing is printed (%#)', async (args, input, message) => {
  const { stdout, stderr, status } = await run(args, input);
  expect([status, stdout, stderr.split('\n').length]).toEqual([1, '', 2]);
  expect(stderr).toContain(message);
});

test.each([
  ['wafer.cost=12,500', 17000, true],
  ['wafer.cost=12 500', 17000, true],
  ['wafer.cost=12,500', 300, false],
  ['wafers=1,500', 17000, true],
  ['wafers=50,100', 17000, false],
])('--sweep %s, at a wafer cost of %d, is doubted as thousands: %s', async (sweep, cost, isDoubted) => {
  const { stdout, status } = await run(['-', '--sweep', sweep], { ...PLAIN, wafer: { dies: 100, cost } });
  expect([status, /if it is one number/.test(stdout)]).toEqual([0, isDoubted]);
});

test('a bare number that fits among values with units is in its own unit', async () => {
  const { stdout } = await run('- --sweep systematicYield=90%,95%,1 --csv', PLAIN);
  expect(stdout.match(/^[\d.]+/gm)).toEqual(['0.9', '0.95', '1']);
});

test('--help and --version', async () => {
  expect((await run('--help')).stdout).toMatch(/chip-yield explore.*--sweep/s);
  expect((await run('--version')).stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});

test('long work shows its progress on a terminal, and only there', async () => {
  for (const isTTY of [true, false]) {
    const shown = [];
    const now = vi.spyOn(performance, 'now').mockReturnValueOnce(0).mockReturnValue(1000);
    await withProgress({ stderr: { isTTY, write: (text) => shown.push(text) } }, 'Work', (show) =>
      show({ done: 1, total: 4 }),
    );
    now.mockRestore();
    expect(shown.join('').includes('Work… 25 %')).toBe(isTTY);
  }
});
