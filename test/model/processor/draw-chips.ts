// Chips made one by one and judged by the grades' own words. It shares no arithmetic with the model.
import { createRandom } from '../../../src/base/numerics/random.js';

/** Draws chips of pools within pools, at a whole or Poisson `clustering`. It gives, for each chip, whether it meets each grade. */
export function drawChips(processor, { clustering, defectsPerCm2 }, grades, { chips, seed }) {
  const random = createRandom(seed);
  const exponential = () => -Math.log(1 - random());
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * random());

  function clusterFactor() {
    if (clustering === 'poisson') return 1;
    return Array.from({ length: clustering }, exponential).reduce((sum, wait) => sum + wait) / clustering;
  }

  function drawChip() {
    const [factor, corner] = [clusterFactor(), normal()];
    const isStruck = (areaMm2) => exponential() < (factor * defectsPerCm2 * areaMm2) / 100;
    const drawPools = ({ pools = {} }) =>
      Object.entries(pools).map(([name, pool]) => ({
        name,
        units: Array.from({ length: pool.units }, () => ({
          struck: isStruck(pool.unitAreaMm2),
          clock:
            pool.speed && pool.speed.meanGHz + pool.speed.dieSigmaGHz * corner + pool.speed.unitSigmaGHz * normal(),
          pools: drawPools(pool),
        })),
      }));
    const { medianWatts = 0, logSigma = 0, correlation = 0 } = processor.leakage ?? {};
    const leakiness = correlation * corner + Math.sqrt(1 - correlation ** 2) * normal();
    const watts = medianWatts * Math.exp(logSigma * leakiness);
    return { struck: isStruck(processor.logicAreaMm2), watts, pools: drawPools(processor) };
  }

  return Array.from({ length: chips }, drawChip).map((chip) => grades.map((grade) => meets(chip, grade)));
}

function meets(chip, { tolerances, minGHz = {}, maxLeakageWatts = Infinity }) {
  const allowed = (name) => tolerances[name] ?? (`${name}.total` in tolerances ? Infinity : 0);
  const holdsEnough = ({ pools }) =>
    pools.every(({ name, units }) => units.filter((unit) => !works(name, unit)).length <= allowed(name));
  const works = (name, unit) => !unit.struck && !(unit.clock < minGHz[name]) && holdsEnough(unit);

  const unusable = {};
  function count({ pools }, isUsable) {
    for (const { name, units } of pools) {
      for (const unit of units) {
        const usable = isUsable && works(name, unit);
        unusable[name] = (unusable[name] ?? 0) + Number(!usable);
        count(unit, usable);
      }
    }
  }
  count(chip, true);
  const withinTotals = Object.entries(unusable).every(([name, lost]) => !(lost > tolerances[`${name}.total`]));
  return !chip.struck && chip.watts <= maxLeakageWatts && holdsEnough(chip) && withinTotals;
}
