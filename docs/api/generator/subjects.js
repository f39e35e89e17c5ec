// The pages of the reference, in their three groups. An export goes to the page that names it, or else to the one with
// the longest of its source folders. A folder that no page has gets a page of its own among the building blocks.
export const GROUPS = [
  {
    title: 'The front door',
    pages: [
      {
        name: 'design',
        title: 'A design, or one memory',
        folders: ['design', 'design-file', 'checks'],
        // A function brings along the types that its file declares.
        functions: ['memoryYield', 'memoryLoss'],
        typesWithin: 'Design',
      },
      {
        name: 'measurements',
        title: 'Wafer maps, bitmaps and speeds',
        functions: ['readWaferMaps', 'fitWaferMaps', 'predictWithInterval', 'repairBitmaps', 'fitBitmaps', 'fitSpeeds'],
      },
      {
        name: 'plot',
        title: 'Pictures',
        folders: ['plot'],
        note: 'They need `npm install @observablehq/plot linkedom`.',
      },
    ],
  },
  {
    title: 'Building blocks',
    pages: [
      { name: 'chip', title: 'Processors and chips', folders: ['processor', 'chip', 'memory'] },
      { name: 'wafer', title: 'Dies and wafers', folders: ['wafer'] },
      { name: 'cost', title: 'Cost and searches', folders: ['cost'] },
      { name: 'maps', title: 'Maps and bitmaps', folders: ['maps', 'text'] },
      { name: 'fit', title: 'Fitting a process', folders: ['fit'] },
      { name: 'defects', title: 'Defects and critical area', folders: ['defects'] },
      { name: 'codes', title: 'Error-correcting codes', folders: ['codes'] },
      { name: 'sim', title: 'Traces and the cache simulator', folders: ['sim', 'traces', 'cache'] },
      { name: 'performance', title: 'Yield against speed', folders: ['performance'] },
      { name: 'node', title: 'Files and streams', folders: ['node'], note: 'These run only in Node.' },
      { name: 'units', title: 'Quantities typed as text', folders: ['units'] },
      { name: 'reference', title: 'Independent checks', folders: ['reference'] },
    ],
  },
  {
    title: "The papers' models",
    pages: [
      { name: 'sram', title: 'The SRAM', folders: ['memory/sram'] },
      { name: 'repair', title: 'Spare rows and columns', folders: ['memory/repair'] },
      { name: 'tram', title: 'The tree RAM and Markov rewards', folders: ['tram', 'markov'] },
    ],
  },
];

export const GROUP_OF_OTHERS = GROUPS[1];
