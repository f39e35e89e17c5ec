// Seeded arrays of usual sizes, each with just enough faults to lose from 3 % to 30 % of them.
import { bchCode, memoryLoss, processorChip, sramCode, yieldSummary } from 'chip-yield';
import { sampleChipYield } from 'chip-yield/reference';

const MIX = {
  singleCell: 0.625,
  wordLinePair: 0.0625,
  bitLinePair: 0.0625,
  wordLine: 0.09375,
  bitLine: 0.125,
  doubleWordLine: 0.015625,
  doubleBitLine: 0.015625,
};

export function randomArray(seed) {
  let state = 1 + seed * 7919;
  function random() {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  }
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  random();
  const ecc = pick([undefined, undefined, sramCode(32, 1), sramCode(64, 1), sramCode(128, 1), bchCode(128, 2)]);
  const spareRows = pick([0, 0, 1, 2, 4]);
  const layout = {
    areaMm2: 1,
    rows: pick([128, 256, 512, 1024]),
    columns: pick([128, 256, 512, 1024]),
    spareRows,
    spareColumns: pick(spareRows > 0 ? [0, 1, 2, 4] : [1, 2, 4]),
    columnRepair: pick(['any', 'any', 'segment']),
    faultShares: pick([{ singleCell: 1 }, MIX]),
    ...(ecc && { ecc, codeCovers: pick(['weak-cells', 'weak-cells', 'cells']) }),
  };
  const [clustering, target, hasWeakCells] = [pick([0.7, 2, 'poisson']), 0.03 * 10 ** random(), random() < 0.8];
  const hasDefects = !hasWeakCells || random() < 0.7;

  /** The level of one cause at which the loss reaches `loss`, by bisection of its logarithm. */
  function levelFor(loss, lossAt, highest) {
    let [low, high] = [1e-12, highest];
    for (let step = 0; step < 30; step++) {
      const middle = Math.sqrt(low * high);
      if (lossAt(middle) < loss) low = middle;
      else high = middle;
    }
    return low;
  }
  const perfect = { clustering, defectsPerCm2: 0 };
  const weakLoss = (cellFailure) => memoryLoss({ ...layout, cellFailure }, perfect);
  const memory = { ...layout, cellFailure: hasWeakCells ? levelFor(target / (hasDefects ? 4 : 1), weakLoss, 0.1) : 0 };
  const loss = (defectsPerCm2) => memoryLoss(memory, { clustering, defectsPerCm2 });
  return { memory, process: { clustering, defectsPerCm2: hasDefects ? levelFor(target, loss, 1e7) : 0 } };
}

/** The model's loss over that of placed faults, with the ratio's relative standard error and the model's warning. */
export function againstSampler({ memory, process }, options) {
  const processor = { logicAreaMm2: 0, memories: { memory } };
  const { loss, warning } = yieldSummary(processor, process, {});
  const sampled = sampleChipYield(processorChip(processor, process, {}), options);
  const sampledLoss = 1 - sampled.yield;
  return {
    ratio: loss / sampledLoss,
    error: sampled.standardError / sampledLoss,
    warning,
    undecided: sampled.undecided,
  };
}
