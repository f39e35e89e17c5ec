import { readFile, writeFile } from 'node:fs/promises';
import { build, type Plugin } from 'esbuild';
import { defineConfig } from 'tsup';
import manifest from './package.json' with { type: 'json' };
import { designSchema } from './tools/design-schema.js';
import { SUBENTRIES } from './tools/entries.js';
import { explorerPage } from './tools/explorer-page.js';
import { withNotices } from './tools/notices.js';

const root = 'src/index.ts';
const subentries = Object.fromEntries(Object.entries(SUBENTRIES).map(([name, folder]) => [name, `${folder}/index.ts`]));

/** xz-decompress is built in, without its `require` of a stream that goes unused, which would break a bundle of ESM. */
const builtInXz: Plugin = {
  name: 'built-in-xz',
  setup({ onLoad }) {
    onLoad({ filter: /xz-decompress\.js$/ }, async ({ path }) => {
      const code = (await readFile(path, 'utf8')).replaceAll('require("stream/web")', 'globalThis');
      const start = 'const unpacker = { exports: {} };';
      return {
        contents: `${start}\n((module, exports) => {${code}\n})(unpacker, {});\nexport default unpacker.exports;`,
      };
    });
  },
};

/** Each file that Node must load costs about a millisecond, so the root entry shares nothing but the error class. */
async function buildRoot(format: 'esm' | 'cjs', extension: string): Promise<void> {
  const sharedError: Plugin = {
    name: 'shared-error',
    setup({ onLoad }) {
      const contents = `export { ChipYieldError, refuse, show } from './error.${extension}';`;
      onLoad({ filter: /checks[\\/]error\.ts$/ }, () => ({ contents, resolveDir: 'dist' }));
    },
  };
  const outfile = `dist/index.${extension}`;
  await build({
    entryPoints: [root],
    outfile,
    bundle: true,
    format,
    platform: 'node',
    target: 'es2022',
    plugins: [sharedError, withNotices],
    external: [`./dist/error.${extension}`],
  });
}

/** What a CDN serves for the bare name of the package: one file, for a script tag, AMD or CommonJS. */
async function buildUmd(): Promise<void> {
  await build({
    entryPoints: [root],
    outfile: 'dist/chip-yield.umd.min.js',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    globalName: 'library',
    plugins: [withNotices],
    banner: { js: '(()=>{' },
    footer: {
      js: `if(typeof define=="function"&&define.amd)define(()=>library);
else if(typeof module=="object"&&module?.exports)module.exports=library;
else globalThis.ChipYield=library})();`,
    },
  });
}

/** The command shares no chunk with the entries, so that a report loads few files, and they load no more than they did. */
async function buildCommand(): Promise<void> {
  await build({
    entryPoints: { cli: 'src/app/cli/bin.ts', 'cli-start': 'src/app/cli/start.ts' },
    outdir: 'dist',
    chunkNames: 'cli-[name]-[hash]',
    bundle: true,
    splitting: true,
    // The reader of designs is built in, since Node takes longer to load its five files than a report takes to print.
    external: Object.keys(manifest.dependencies).filter((name) => name !== 'jsonc-parser'),
    mainFields: ['module', 'main'],
    plugins: [builtInXz, withNotices],
    format: 'esm',
    platform: 'node',
    target: 'es2022',
  });
  await writeFile('dist/explorer.html', await explorerPage());
  await writeFile('dist/design.schema.json', `${JSON.stringify(designSchema(), null, 2)}\n`);
}

export default defineConfig({
  entry: { ...subentries, error: 'src/base/checks/error.ts', 'plot-browser': 'src/app/plot/browser.ts' },
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: { entry: { index: root, ...subentries } },
  clean: true,
  // Shared chunks, in CommonJS too, keep ChipYieldError one class across the entries.
  splitting: true,
  esbuildPlugins: [builtInXz, withNotices],
  removeNodeProtocol: false,
  esbuildOptions(options, { format }) {
    // /plot looks for its peers from its own file.
    if (format === 'cjs') options.define = { ...options.define, 'import.meta.url': '__filename' };
  },
  async onSuccess() {
    await Promise.all([buildRoot('esm', 'js'), buildRoot('cjs', 'cjs'), buildUmd(), buildCommand()]);
  },
});
