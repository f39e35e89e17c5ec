// npm run papers: the papers' tables and findings, beside what the library computes. Each script that it imports at the
// end also runs alone.
import { yieldCeiling, yieldCurve } from 'chip-yield';
import { processor1999, table1, table2 } from './data/nikolos-1999.js';

const printHeading = (title) => console.log(`\n${title}\n${'='.repeat(title.length)}`);

function printEffectiveYields(title, table) {
  console.log(title);
  console.table(
    table.map(({ process: fab, printed }) => {
      const rows = [...yieldCurve(processor1999, fab, 1, { model: 'published' }), yieldCeiling(processor1999, fab)];
      const [none, one, most] = rows.map(
        ({ effectiveYield }, at) => `${(100 * effectiveYield).toFixed(3)} (${printed[at].toFixed(3)})`,
      );
      const { logic, data } = fab.defectsPerCm2;
      return { α: fab.clustering, 'logic /cm²': logic, 'cache /cm²': data, 'R = 0': none, 'R = 1': one, maximum: most };
    }),
  );
}

printHeading('Nikolos and Vergos 1999: a partially good cache');
console.log('Effective yield in %, computed (printed), with up to R faulty cache blocks.');
console.log(
  'Printed: α and the densities. Fitted: the areas. Illustrative: 2,048 blocks, with 12 % of their area in tags.\n',
);
printEffectiveYields('Table 1', table1);
printEffectiveYields('Table 2', table2);

printHeading('Vergos and Nikolos 1995: the spare cache');
await import('./spare-cache.js');
printHeading('Kim et al. 2012: cell size, spare columns and ECC');
await import('./sram-table.js');
printHeading('Ciciani 1991: the tree RAM');
await import('./tram-study.js');
