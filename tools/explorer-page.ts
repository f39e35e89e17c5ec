// Builds the explorer as one HTML file, which opens from a disk and asks for nothing else.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const PRESETS = [
  ['gpu', 'A GPU, sold as three products', 'Eight clusters of nine units, and six memory stacks. All is illustrative.'],
  [
    'cpu',
    'A desktop CPU, with speed bins and a plan',
    'One die of 8 cores, sold as four products. All is illustrative.',
  ],
  [
    'stacked-cache',
    'A CPU with a stacked cache',
    'A die of 8 cores, a cache die and an I/O die, in three packages. All is illustrative.',
  ],
  ['spares', 'A choice of spares', 'The spare cores, lines and codes that give the cheapest die. All is illustrative.'],
  [
    'nikolos-1999',
    'The chip of Nikolos and Vergos 1999',
    'The process is printed in the paper, and the areas are fitted to its tables. The wafer is illustrative.',
  ],
];

const read = (path: string): string => readFileSync(path, 'utf8');

export async function explorerPage(): Promise<string> {
  const inputs: string[] = [];
  async function bundled(entry: string, constants: object = {}): Promise<string> {
    const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
    const { outputFiles, metafile } = await build({
      entryPoints: [`src/app/explorer/${entry}`],
      bundle: true,
      minify: true,
      target: 'es2022',
      mainFields: ['browser', 'module', 'main'],
      define,
      write: false,
      metafile: true,
    });
    inputs.push(...Object.keys(metafile.inputs));
    return outputFiles[0].text;
  }
  const script = await bundled('page.ts', {
    PRESETS: PRESETS.map(([file, name, about]) => ({ name, about, text: read(`examples/${file}.json`) })),
    WORKER: await bundled('worker.ts'),
    SAMPLE_LOT: readFileSync('examples/data/synthetic-lot.sinf.gz', 'base64'),
  });
  const style = await bundled('style.css');
  const page = read('src/app/explorer/index.html')
    .replace('<link rel="stylesheet" href="style.css" />', () => `<style>${style}</style>`)
    .replace('<script src="page.js">', () => `<script>${script.replaceAll('<!--', '\\x3c!--')}`);
  return `${page}<!--\n${noticesFor(inputs)}\n-->\n`;
}
