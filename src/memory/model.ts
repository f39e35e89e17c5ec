import { codeLength } from '../codes/code.js';
import { allBut, fatalModel, together, type YieldModel } from '../defects/yield-model.js';
import { binomialTails } from '../numerics/binomial.js';
import { allOf, type Chance } from '../numerics/chance.js';
import type { ChipMemory } from './chip-memory.js';
import { arrayModel, optimalModel } from './repair/model.js';

const NO_CODE = { dataBits: 1, checkBits: 0, corrects: 0 };

/** The chance that the code covers every weak cell of a memory. */
function weakCellChance({ arrays = 1, cells = 0, cellFailure = 0, ecc = NO_CODE }: ChipMemory): Chance {
  const word = binomialTails(ecc.corrects, codeLength(ecc), { pass: 1 - cellFailure, fail: cellFailure });
  return allOf((arrays * cells) / ecc.dataBits, word);
}

/** Spare lines serve the defects and the code serves the weak cells, so the two are independent. */
export function memoryModel(memory: ChipMemory, alpha: number): YieldModel {
  const repaired = allBut(0, memory.arrays ?? 1, arrayModel(optimalModel(memory)), alpha);
  if (!memory.cellFailure) return repaired;
  const covered = weakCellChance(memory);
  return together([repaired, { ...fatalModel(0), given: () => covered }]);
}
