// Writes the reference. Run it from the project's root, with `npm run docs`.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { referencePages } from './pages.js';

const pages = referencePages();
for (const file of readdirSync('docs/api')) if (file.endsWith('.md')) rmSync(`docs/api/${file}`);
for (const [file, text] of Object.entries(pages)) writeFileSync(`docs/api/${file}`, text);
