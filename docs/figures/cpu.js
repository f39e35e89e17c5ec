import { readFileSync } from 'node:fs';
import { evaluateDesign, yieldByClock } from 'chip-yield';
import { plotCurves, plotPlan } from 'chip-yield/plot';

const cpu = JSON.parse(readFileSync('examples/cpu.json', 'utf8'));
const grades = [0, 1, 2].map((core) => ({ name: `${8 - core} cores`, tolerances: { core } }));
const note = 'Illustrative inputs.';

export default {
  plan: plotPlan(evaluateDesign(cpu).plan, { note }),
  clocks: plotCurves(yieldByClock(cpu.processor, cpu.process, 'core', grades), {
    title: 'Switching off the slowest cores sells a faster product',
    note,
  }),
};
