import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type Arguments, misuse } from './arguments.js';
import { packageFile, writeFile } from './files.js';
import type { Terminal } from './terminal.js';

const EXAMPLE = `
  // Every number here is illustrative. A quantity may be text, such as "0.6 cm²" or "2 MiB".
  "processor": {
    "logicAreaMm2": 60, // A fault here scraps the die.
    "pools": {
      "core": { "units": 8, "unitAreaMm2": 9 } // A faulty core can be switched off.
    },
    "memories": {
      "l3": { "areaMm2": 36, "arrays": 512, "rows": 1024, "columns": 512, "spareRows": 2, "spareColumns": 2 }
    }
  },
  // Lower clustering means more clustered defects; "poisson" is none.
  "process": { "defectsPerCm2": 0.2, "clustering": 2 },
  // The share of dies that escape every loss other than random defects.
  "systematicYield": 0.98,
  // The products, best first, each with the units that it may have lost.
  "grades": [
    { "name": "8 cores", "tolerances": {} },
    { "name": "6 cores", "tolerances": { "core": 2 } }
  ],
  "wafer": { "diameterMm": 300, "edgeExclusionMm": 3, "scribeMm": 0.1, "cost": 12000 },
  "prices": { "8 cores": 320, "6 cores": 210 },
  "currency": "USD"
}
`;

const SCHEMA = 'dist/design.schema.json';
const SCHEMA_COPY = 'chip-yield.schema.json';

/** The schema of the project that holds `folder`. The command's own may lie in a cache of npx or pnpm, which goes away. */
function installedSchema(folder: string): string | undefined {
  const schema = join(folder, 'node_modules/chip-yield', SCHEMA);
  if (existsSync(schema)) return schema;
  return dirname(folder) === folder ? undefined : installedSchema(dirname(folder));
}

export function init({ files, flags: { force } }: Arguments, terminal: Terminal): void {
  if (files.length > 1) misuse('init writes one file');
  const [file = 'design.json'] = files;
  const folder = resolve(dirname(file));
  const installed = installedSchema(folder);
  const schema = installed ? relative(folder, installed).replaceAll(sep, '/') : file !== '-' && SCHEMA_COPY;
  writeFile(file, `{${schema ? `\n  "$schema": "${schema}",` : ''}${EXAMPLE}`, force === true, terminal);
  if (file === '-') return;
  const copy = join(dirname(file), SCHEMA_COPY);
  const needsCopy = !installed && (force || !existsSync(copy));
  if (needsCopy) writeFile(copy, readFileSync(packageFile(SCHEMA), 'utf8'), force === true, terminal);
  terminal.stdout.write(
    `Wrote ${file}${needsCopy ? `, and ${copy} for editors` : ''}. Edit it, and run: chip-yield ${file}\n`,
  );
}
