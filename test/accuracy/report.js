// Prints the errors by region, which docs/accuracy.md sums up.
import * as root from 'chip-yield';
import * as fit from 'chip-yield/fit';
import { caseGroups, errorOf } from './cases.js';

const library = { ...root, ...fit };
const groups = caseGroups();

function worstError({ fn, cases }) {
  const worst = Math.max(...cases.map((one) => errorOf(library[fn], one)));
  return worst === 0 ? '0' : worst.toExponential(0);
}

console.log('| Functions | Region | Cases | Largest relative errors |\n| --- | --- | --- | --- |');
for (const region of new Set(groups.map((group) => group.region))) {
  const row = groups.filter((group) => group.region === region);
  const names = row.map(({ fn }) => `\`${fn}\``).join(', ');
  const cases = row.reduce((sum, group) => sum + group.cases.length, 0);
  console.log(`| ${names} | ${region} | ${cases} | ${row.map(worstError).join(', ')} |`);
}
