import { createRequire } from 'node:module';
import { ChipYieldError } from '../../base/checks/error.js';
import type { Peers } from './peers.js';

const PLOT = '@observablehq/plot';
const DOM = 'linkedom';

const codeOf = (error: unknown) => (error as { code?: string }).code;

function isMissing(requireHere: NodeJS.Require, name: string): boolean {
  try {
    requireHere.resolve(name);
    return false;
  } catch (error) {
    if (codeOf(error) === 'MODULE_NOT_FOUND') return true;
    throw error;
  }
}

/** With `require`, and not `import`, the pictures need no promise, and ES modules and CommonJS share this code. */
export function nodePeers(): Peers {
  // A bundler that makes CommonJS of this module leaves `import.meta` empty.
  const requireHere = createRequire(import.meta.url ?? __filename);
  const missing = [PLOT, DOM].filter((name) => isMissing(requireHere, name));
  if (missing.length > 0) {
    const message = `chip-yield/plot cannot find ${missing.join(' and ')}; run: npm install ${missing.join(' ')}`;
    throw new ChipYieldError(missing[0], message);
  }
  try {
    return { Plot: requireHere(PLOT), document: requireHere(DOM).parseHTML('<html></html>').document };
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_REQUIRE_ESM') throw cause;
    const message =
      'chip-yield/plot needs a Node that can require ES modules: 20.19 or later, and on 22, 22.12 or later';
    throw new ChipYieldError(PLOT, message, { cause });
  }
}
