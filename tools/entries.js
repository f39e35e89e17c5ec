/** The source folder of each entry besides the root. Its `index.ts` lists the exports. */
export const SUBENTRIES = {
  sim: 'src/sim',
  node: 'src/node',
  reference: 'src/reference',
  maps: 'src/measured/maps',
  fit: 'src/measured/fit',
  units: 'src/base/units',
  design: 'src/product/design-file',
  plot: 'src/app/plot',
};
