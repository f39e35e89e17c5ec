// npm run explore                 writes the explorer as one HTML file, and opens it
// npm run explore -- page.html    only writes it, there
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const OPENERS = { darwin: 'open', win32: 'explorer' };

const [{ build }] = await Promise.all([import('esbuild'), import('@observablehq/plot')]).catch((error) => {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  console.error('The explorer needs two more packages; run: npm install esbuild @observablehq/plot');
  process.exit(1);
});
const { outputFiles } = await build({
  entryPoints: [beside('page.js')],
  bundle: true,
  minify: true,
  write: false,
  logLevel: 'error',
});
const page = readFileSync(beside('index.html'), 'utf8').replace(
  '<script src="page.js">',
  () => `<script>${outputFiles[0].text}`,
);

const [path] = process.argv.slice(2);
// npm runs scripts from the package's folder, and keeps the user's own in INIT_CWD.
const file = path === undefined ? beside('../../dist/explorer.html') : resolve(process.env.INIT_CWD ?? '.', path);
writeFileSync(file, page);
console.log(`The explorer is at ${pathToFileURL(file)}`);
if (path === undefined && process.stdout.isTTY) {
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [file], { detached: true, stdio: 'ignore' });
  opener.on('error', () => console.log('Open that address in a browser.')).unref();
}
