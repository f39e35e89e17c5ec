// The explorer, with a design inside.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { warningOf } from '../../base/checks/warnings.js';
import { withoutSearch } from '../../product/design/sensitivities.js';
import { printable, type Report, type Table } from '../report/table.js';
import { type Arguments, misuse } from './arguments.js';
import { openInBrowser } from './browser.js';
import { evaluateAll, inProcessOf, readDesignFile, variantsOf } from './evaluate.js';
import { nameOf, packageFile, writeFile } from './files.js';
import { setsIn, whatIfReport } from './report.js';
import { type Terminal, withProgress } from './terminal.js';

/** The page's own figures and warnings are of the design as given, so those of a sweep go with its tables. */
function asTables({ warnings, figures, tables }: Report): Table[] {
  const columns = figures.map(({ value: _, ...column }) => column);
  const constant = { title: 'The same in every row', columns, rows: [figures.map(({ value }) => value)] };
  const [first, ...rest]: Table[] = [...tables, ...(figures.length > 0 ? [constant] : [])];
  const notes = warnings.map((warning) => `Warning: ${warning}`);
  return [{ ...first, notes: [...notes, ...(first.notes ?? [])] }, ...rest];
}

/** The page, and the faults of its design. It ranks the inputs itself, so `--sensitivity` adds nothing. */
async function pageOf({ files, flags }: Arguments, terminal: Terminal): Promise<{ page: string; faults: string[] }> {
  const page = readFileSync(packageFile('dist/explorer.html'), 'utf8');
  if (files.length > 1) misuse('the explorer takes one design');
  if (files.length === 0) {
    return (flags.set ?? flags.maps ?? flags.sweep ?? flags.scenarios)
      ? misuse('name a design file')
      : { page, faults: [] };
  }
  const source = await readDesignFile(files[0], terminal);
  const [given] = await variantsOf(source, { set: flags.set, maps: flags.maps }, terminal);
  const points = flags.sweep || flags.scenarios ? await variantsOf(source, flags, terminal) : [];
  const maps = flags.maps && (await (await import('./maps.js')).readLot(flags.maps, flags, terminal, true));
  const fit = await withProgress(terminal, 'Fitting', (onProgress) => maps?.fitFor(given.design, onProgress)).catch(
    (error) => Promise.reject(given.located(error)),
  );
  const design = inProcessOf(given.design, fit);
  // `explore` leaves the search to the page, which opens the sooner.
  const checked = { ...given, design: flags.html ? design : withoutSearch(design) };
  const [own] = await evaluateAll([checked], undefined, {}, terminal);
  const outcomes = own.error ? [] : await evaluateAll(points, maps, {}, terminal);
  const faults = [own, ...outcomes].flatMap(({ error }) => error ?? []);
  const whatIf = outcomes.length > 0 && faults.length === 0 ? whatIfReport(outcomes) : undefined;
  const inside = {
    text: given.changes.length > 0 ? `${JSON.stringify(given.design, null, 2)}\n` : source.text,
    file: basename(nameOf(source.file)),
    changes: setsIn(given),
    tables: whatIf && asTables(whatIf),
    warning: warningOf(...given.warnings).warning,
    lot: fit && { files: flags.maps?.map((path) => basename(path)), fit },
    mapOptions: maps?.options(),
  };
  // With no `<`, no name can end the element that holds the design.
  const embedded = JSON.stringify(inside).replaceAll('<', '\\u003c');
  return { page: page.replace(/(?<=<script id="embedded"[^>]*>)\s*null\s*/, () => embedded), faults };
}

/** A file's identity, whatever its name or link. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path === '-' ? '/dev/stdin' : path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Not even `--force` replaces an input. A folder of maps may hold an earlier page, which is none. */
function checkIsNoInput(html: string, { files, flags: { maps = [], scenarios } }: Arguments): void {
  const inputs = [files, maps, scenarios ?? []].flat().map(identityOf);
  const places = /\.html?$/i.test(html) ? [html] : [html, dirname(html)];
  if (html !== '-' && identityOf(html) && places.some((place) => inputs.includes(identityOf(place)))) {
    misuse(`--html ${html} would replace an input; give another name`);
  }
}

/** `--html`: one file to send, so a faulty design is refused. */
export async function writePage(args: Arguments, terminal: Terminal): Promise<string[]> {
  const { html, force = false } = args.flags;
  checkIsNoInput(html as string, args);
  const { page, faults } = await pageOf(args, terminal);
  if (faults.length > 0) return faults;
  writeFile(html as string, page, force, terminal);
  if (html !== '-') terminal.stdout.write(`Wrote ${html}. It opens in any browser, and needs no other file.\n`);
  return [];
}

/** A faulty design opens too, since the page is a place to mend it. */
export async function explore(args: Arguments, terminal: Terminal): Promise<void> {
  const { page, faults } = await pageOf(args, terminal);
  for (const fault of faults) terminal.stderr.write(`chip-yield: ${printable(fault)}\n`);
  openInBrowser(page, args.files[0], terminal);
}
