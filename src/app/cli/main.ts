import { readFileSync } from 'node:fs';
import { printable } from '../report/table.js';
import { type Arguments, type CommandName, help, parseArguments } from './arguments.js';
import { messageOf } from './evaluate.js';
import { fileError, packageFile } from './files.js';
import { init } from './init.js';
import { report } from './report.js';
import type { Terminal } from './terminal.js';

/** A command throws if it can do nothing, and gives a list of messages if it did only a part. */
type Command = (args: Arguments, terminal: Terminal) => unknown;

/** What a report does not need is loaded when it is asked for. */
const COMMANDS: Readonly<Record<CommandName, Command>> = {
  report: async (args, terminal) =>
    (args.flags.html ? (await import('./explore.js')).writePage : report)(args, terminal),
  explore: async (args, terminal) => (await import('./explore.js')).explore(args, terminal),
  init,
  fit: async (args, terminal) => (await import('./maps.js')).fit(args, terminal),
};

const MOST_MESSAGES = 10;

async function run(words: readonly string[], terminal: Terminal, defaultFile?: string): Promise<unknown> {
  const args = parseArguments(words);
  if (defaultFile && args.command === 'report' && args.files.length === 0) args.files.push(defaultFile);
  if (args.flags.help || (words.length === 0 && !defaultFile)) return terminal.stdout.write(help());
  if (!args.flags.version) return COMMANDS[args.command](args, terminal);
  return terminal.stdout.write(`${JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version}\n`);
}

/** Runs the command, and gives its exit status. `defaultFile` is the design to report on if the words name none. */
export async function main(words: readonly string[], terminal: Terminal, defaultFile?: string): Promise<number> {
  const outcome = await run(words, terminal, defaultFile).catch((error) => [messageOf(error)]);
  const messages: string[] = Array.isArray(outcome) ? [...new Set(outcome)] : [];
  const untold = messages.splice(MOST_MESSAGES);
  if (untold.length > 0) messages.push(`${untold.length} more failed; --csv and --json give every error`);
  for (const message of messages) terminal.stderr.write(`chip-yield: ${printable(message)}\n`);
  return messages.length > 0 ? 1 : 0;
}

/** `main`, as the whole of this process. */
export async function runProcess(defaultFile?: string): Promise<void> {
  // A reader such as `head` may leave before the end.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`chip-yield: ${fileError('standard output', error).message}\n`);
    process.exitCode = 1;
  });
  const status = await main(process.argv.slice(2), process, defaultFile);
  process.exitCode ||= status;
}
