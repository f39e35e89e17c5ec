import { parseArgs } from 'node:util';
import { ChipYieldError } from '../../base/checks/error.js';

interface Flag {
  /** What the help calls its value. A flag with none is a switch. */
  value?: string;
  about: string;
  /** Whether it may be given more than once. */
  repeats?: true;
  short?: string;
}

const DESIGN_FLAGS = {
  set: { value: 'KEY=VALUE', repeats: true, about: 'Change a value: process.defectsPerCm2=0.1. null removes it.' },
  sweep: { value: 'KEY=VALUES', repeats: true, about: 'A row for each of A,B,C or FROM:TO:STEP or FROM:TO:xFACTOR.' },
  scenarios: { value: 'FILE', about: 'A row for each row of a CSV file whose headers are keys, and their totals.' },
  sensitivity: { about: 'Rank the inputs by what a change of 10 % does to the profit, cost or yield.' },
  maps: {
    value: 'MAPS...',
    repeats: true,
    about: 'Fit the process to these wafer maps for the design, and give intervals.',
  },
} as const;

const OUTPUT_FLAGS = {
  json: { about: 'Print the whole result as JSON.' },
  csv: { about: 'Print its figures as CSV, with a row for each design or point.' },
} as const;

const PAGE_FLAGS = {
  html: { value: 'FILE', about: 'Write the explorer with the design and any sweep inside, as one file.' },
  force: { about: 'Replace a file that exists.' },
} as const;

const MAP_FLAGS = {
  'good-bins': { value: 'A,B', about: "The bins of good dies. By default the file's own, or bin 1." },
  'skip-bins': { value: 'A,B', about: 'The bins of sites that are not tested dies, or none.' },
  'die-size': { value: 'WxH', about: 'The step between dies, in mm, where the maps have none: 10x8.5.' },
  'max-radius': { value: 'MM', about: 'Leave out the dies farther than this from the centre.' },
  format: { value: 'NAME', about: 'The format of the maps. By default it is found from their content.' },
  column: { value: 'ROLE=HEADER', repeats: true, about: "A table's column for x, y, bin, wafer or lot. null is none." },
  where: { value: 'HEADER=VALUE', repeats: true, about: "Read only a table's rows that have this value." },
  repeats: { value: 'WHICH', about: 'What counts where a die has several results: last or worst.' },
  'chip-area': { value: 'MM2', about: "Fit for a partially good chip of this area. With --maps, the design's own." },
  windows: { value: 'A,B', about: 'Fit wholly good windows instead, such as 1,2x1,2. For fit, 1,2,3 by default.' },
  clustering: { value: 'ALPHA', about: 'Clustering that is known, and so not fitted: a number or poisson.' },
  'systematic-yield': { value: 'SHARE', about: 'A systematic yield that is known, and so not fitted.' },
  confidence: { value: 'SHARE', about: 'The confidence of the intervals, 0.95 by default.' },
  samples: { value: 'N', about: 'How many lots to resample, 1000 at the default confidence.' },
  seed: { value: 'N', about: 'The seed of the resampling, 1 by default.' },
} as const;

const OTHER_FLAGS = {
  help: { short: 'h', about: 'Print this.' },
  version: { short: 'v', about: 'Print the version.' },
} as const;

const FLAGS = { ...DESIGN_FLAGS, ...OUTPUT_FLAGS, ...PAGE_FLAGS, ...MAP_FLAGS, ...OTHER_FLAGS };

export type FlagName = keyof typeof FLAGS;

export type Flags = {
  [Name in FlagName]?: (typeof FLAGS)[Name] extends { repeats: true }
    ? string[]
    : (typeof FLAGS)[Name] extends { value: string }
      ? string
      : true;
};

const namesOf = (...groups: object[]) => groups.flatMap(Object.keys) as FlagName[];

/** Each command's line in the help, and the flags that it takes. `report` is the one that needs no word. */
const COMMANDS = {
  report: {
    usage: 'DESIGN...',
    about: 'Report on a design file. - is standard input.',
    flags: namesOf(DESIGN_FLAGS, OUTPUT_FLAGS, PAGE_FLAGS, MAP_FLAGS),
  },
  fit: {
    usage: 'fit MAPS...',
    about: 'Fit a process to wafer maps, in files or folders.',
    flags: namesOf(OUTPUT_FLAGS, MAP_FLAGS),
  },
  explore: {
    usage: 'explore [DESIGN]',
    about: 'Open the explorer in a browser.',
    flags: ['set', 'maps', ...namesOf(MAP_FLAGS)],
  },
  init: { usage: 'init [FILE]', about: 'Write an example to start from, as design.json.', flags: ['force'] },
};

export type CommandName = keyof typeof COMMANDS;

export interface Arguments {
  command: CommandName;
  files: string[];
  flags: Flags;
}

export function misuse(fault: string): never {
  throw new ChipYieldError('arguments', `${fault}; see chip-yield --help`);
}

export function help(): string {
  const line = (left: string, about: string) => `  ${left.padEnd(30)}${about}`;
  const lines = (flags: Readonly<Record<string, Flag>>) =>
    Object.entries(flags).map(([name, { short, value = '', about }]) =>
      line(`${short ? `-${short}, ` : ''}--${name} ${value}`, about),
    );
  return [
    'How many chips of a design can be sold, as what, and at what cost.',
    '\nUsage:',
    ...Object.values(COMMANDS).map(({ usage, about }) => line(`chip-yield ${usage}`, about)),
    '\nOptions:',
    ...lines({ ...DESIGN_FLAGS, ...OUTPUT_FLAGS, ...PAGE_FLAGS, ...OTHER_FLAGS }),
    '\nOptions for wafer maps:',
    ...lines(MAP_FLAGS),
    '\nExample:',
    '  chip-yield design.json --set "grades[1].tolerances.core=2" --sweep process.defectsPerCm2=0.1:0.5:0.1\n',
  ].join('\n');
}

/** The words after `--maps` are maps, up to the next flag, so that a shell's wildcard can name them. After `--`, all are files. */
function tokensOf(args: readonly string[]): Omit<Arguments, 'command'> & { mayNameCommand: boolean } {
  const known: Readonly<Record<string, Flag>> = FLAGS;
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  const files: string[] = [];
  const flags: Record<string, string | string[] | true> = {};
  let words = files;
  let mayNameCommand = true;
  // Strict parsing would refuse in Node's words, which run to several lines.
  for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') words.push(token.value);
    if (token.kind === 'option-terminator') [words, mayNameCommand] = [files, files.length > 0];
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(known, name)) misuse(`${rawName} is not an option`);
    const flag = known[name];
    if (flag.value && (value === undefined || value.startsWith('--'))) misuse(`${rawName} needs ${flag.value}`);
    if (!flag.value && value !== undefined) misuse(`${rawName} takes no value`);
    if (flag.value && !flag.repeats && name in flags) misuse(`${rawName} is given twice`);
    flags[name] = flag.repeats ? [...((flags[name] ?? []) as string[]), value as string] : (value ?? true);
    words = name === 'maps' ? (flags.maps as string[]) : files;
  }
  return { files, flags, mayNameCommand };
}

export function parseArguments(args: readonly string[]): Arguments {
  const { files, flags, mayNameCommand } = tokensOf(args);
  const isNamed = mayNameCommand && files[0] !== 'report' && Object.hasOwn(COMMANDS, files[0]);
  const command = isNamed ? (files.shift() as CommandName) : 'report';
  if (flags.help || flags.version) return { command, files, flags };

  for (const name of namesOf(flags)) {
    if (!COMMANDS[command].flags.includes(name)) misuse(`--${name} does not go with ${isNamed ? command : 'a report'}`);
    if (command !== 'fit' && name in MAP_FLAGS && !flags.maps) misuse(`--${name} needs --maps`);
  }
  if ([flags.json, flags.csv, flags.html].filter(Boolean).length > 1)
    misuse('give only one of --json, --csv and --html');
  if ([flags.sweep, flags.scenarios, flags.sensitivity].filter(Boolean).length > 1)
    misuse('give only one of --sweep, --scenarios and --sensitivity');
  if (files.length > 1 && (flags.sensitivity || flags.scenarios === '-'))
    misuse(`${flags.sensitivity ? '--sensitivity' : '--scenarios -'} takes one design`);
  if ([...files, ...(flags.maps ?? []), flags.scenarios].filter((file) => file === '-').length > 1) {
    misuse('standard input can be read only once');
  }
  return { command, files, flags };
}
