// `npm start`: the command, on the GPU example unless it is given a design.
import { relative } from 'node:path';
import { packageFile } from './files.js';
import { runProcess } from './main.js';

// npm runs scripts from the package's folder, and keeps the user's own in INIT_CWD.
process.chdir(process.env.INIT_CWD ?? '.');
await runProcess(relative('.', packageFile('examples/gpu.json')));
