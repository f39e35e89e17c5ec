// The pages of the reference, in their three groups. An export goes to the page that names it, or else to the one with
// the longest of its source folders. A folder that no page has gets a page of its own among the building blocks.
export const GROUPS = [
  {
    title: 'The front door',
    pages: [
      {
        name: 'design',
        title: 'A design, or one memory',
        folders: ['product/design', 'product/design-file', 'product/plan', 'base/checks'],
        // A function brings along the types that its file declares.
        functions: ['memoryYield', 'memoryLoss'],
        typesWithin: 'Design',
      },
      {
        name: 'measurements',
        title: 'Wafer maps, bitmaps and speeds',
        functions: [
          'readWaferMaps',
          'evaluateOnMaps',
          'fitWaferMaps',
          'predictWithInterval',
          'repairBitmaps',
          'fitBitmaps',
          'fitSpeeds',
        ],
      },
      {
        name: 'plot',
        title: 'Pictures',
        folders: ['app/plot'],
        note: 'They need `npm install @observablehq/plot linkedom`.',
      },
    ],
  },
  {
    title: 'Building blocks',
    pages: [
      { name: 'chip', title: 'Processors and chips', folders: ['model'] },
      { name: 'wafer', title: 'Dies and wafers', folders: ['model/wafer'] },
      { name: 'cost', title: 'Cost and searches', folders: ['product'] },
      { name: 'maps', title: 'Maps and bitmaps', folders: ['measured/maps', 'measured/bitmaps', 'base/text'] },
      { name: 'fit', title: 'Fitting a process', folders: ['measured'] },
      { name: 'defects', title: 'Defects and critical area', folders: ['model/defects'] },
      { name: 'codes', title: 'Error-correcting codes', folders: ['model/codes'] },
      { name: 'sim', title: 'Traces and the cache simulator', folders: ['sim', 'model/cache', 'papers/lru'] },
      { name: 'performance', title: 'Yield against speed', folders: ['papers/slowdown'] },
      { name: 'node', title: 'Files and streams', folders: ['node'], note: 'These run only in Node.' },
      { name: 'units', title: 'Quantities typed as text', folders: ['base/units'] },
      { name: 'reference', title: 'Independent checks', folders: ['reference'] },
    ],
  },
  {
    title: "The papers' models",
    pages: [
      { name: 'sram', title: 'The SRAM', folders: ['papers/sram'] },
      { name: 'repair', title: 'Spare rows and columns', folders: ['model/memory/repair'] },
      { name: 'tram', title: 'The tree RAM and Markov rewards', folders: ['papers/tram'] },
    ],
  },
];

export const GROUP_OF_OTHERS = GROUPS[1];
