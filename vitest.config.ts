import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { SUBENTRIES } from './tools/entries.js';

const indexIn = (folder: string): string => fileURLToPath(new URL(`${folder}/index.ts`, import.meta.url));
const toSource = [
  { find: /^chip-yield$/, replacement: indexIn('src') },
  ...Object.entries(SUBENTRIES).map(([name, folder]) => ({
    find: new RegExp(`^chip-yield/${name}$`),
    replacement: indexIn(folder),
  })),
];

export default defineConfig(({ mode }) => ({
  // `npm test` tries the built package, which is what users get, and is quicker. A bare `vitest` tries the source.
  resolve: { alias: mode === 'built' ? [] : toSource },
  test: {
    // The checks of the declarations need a full build, which takes too long for `npm test`.
    include: [mode === 'declarations' ? 'test/package/*.check.ts' : 'test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    server: { deps: { external: [/\/dist\//] } },
    // No result depends on the library's state, so test files can share their imports.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
}));
