// The pages of the reference. Each has a section for each folder of `src` whose exports it documents.
export const ENTRIES = [
  {
    name: 'chip-yield',
    about: 'Yield, area, speed and cost. It loads no dependency.',
    subjects: {
      processor: 'Processors',
      chip: 'Chips by mean faults',
      wafer: 'Dies and wafers',
      cost: 'Cost',
      performance: 'Yield against speed',
      sram: 'SRAM',
      codes: 'Error-correcting codes',
      repair: 'Spare rows and columns',
      tram: 'The tree RAM',
      markov: 'Markov reward processes',
      defects: 'Defects and faults',
      checks: 'Errors',
    },
  },
  { name: 'chip-yield/sim', about: 'Traces, the cache simulator, and faulty caches.' },
  { name: 'chip-yield/node', about: 'Traces and wafer maps from files and streams. It runs only in Node.' },
  { name: 'chip-yield/maps', about: 'Measured wafer maps, and their yield by window and by radius.' },
  { name: 'chip-yield/fit', about: 'A process from measurements, with intervals.' },
  { name: 'chip-yield/plot', about: 'Results as SVG. It needs `npm install @observablehq/plot linkedom`.' },
  { name: 'chip-yield/reference', about: 'Independent checks: the printed sums, and Monte Carlo.' },
  {
    name: 'chip-yield/design',
    about: 'Design files.',
    source: 'src/design-file/index.ts',
    subjects: { 'design-file': 'Functions' },
  },
  { name: 'chip-yield/units', about: 'Quantities typed as text.' },
].map((entry) => {
  const [, folder] = entry.name.split('/');
  return {
    subjects: { [folder]: 'Functions' },
    source: folder ? `src/${folder}/index.ts` : 'src/index.ts',
    page: `${folder ?? entry.name}.md`,
    ...entry,
  };
});
