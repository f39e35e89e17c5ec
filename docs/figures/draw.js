// npm run figures: draws each SVG in this folder afresh from the library.
import { writeFileSync } from 'node:fs';
import bitmap from './bitmap.js';
import cpu from './cpu.js';
import gpu from './gpu.js';
import lot from './lot.js';
import memory from './memory.js';
import speed from './speed.js';
import wafer from './wafer.js';
import yields from './yield.js';

const figures = { ...gpu, ...cpu, ...bitmap, ...lot, ...yields, ...speed, ...memory, ...wafer };
for (const [name, svg] of Object.entries(figures)) {
  writeFileSync(new URL(`${name}.svg`, import.meta.url), svg);
  console.log(`docs/figures/${name}.svg`);
}
