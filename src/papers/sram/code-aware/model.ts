// The model of repair that knows the code. It is a bound on the safe side.

import { binomialTails } from '../../../base/numerics/binomial.js';
import { allOf, type Chance, logPass } from '../../../base/numerics/chance.js';
import { logTable } from '../../../base/numerics/log-table.js';
import {
  addTo,
  chanceOfAtMost,
  normalised,
  type Polynomial,
  sumOf,
  sumOfCopies,
} from '../../../base/numerics/polynomial.js';
import { NEGLIGIBLE } from '../../../base/numerics/sum.js';
import { codeLength } from '../../../model/codes/code.js';
import { compound } from '../../../model/defects/compound.js';
import { chanceOfHazard } from '../../../model/memory/hazard.js';
import { clusterOf, mixtureOf, wordsSpanClusters } from '../clusters.js';
import { layoutModel } from '../layout/model.js';
import type { Layout } from '../layout/placement.js';
import { type Model, outcomeOfLost } from '../outcome.js';
import { type SramDesign, toleratedWords } from '../sram.js';
import { type Bank, bankOf, lostAbove } from './bank.js';

/** Nodes 2 % apart are close enough for a bound on one bank. */
const MAX_SHARPNESS_OF_BANK = 1250;

/** About the d for which a bank's loss grows as hazardᵈ. */
function orderOf({ ecc, redundancy: { spareRows = 0 } }: Bank): number {
  return (ecc.corrects + 1) * (2 + 2 * Math.sqrt(spareRows));
}

/** The chances that a bank loses more than 0, 1, … words, by the cell hazard of the chip. */
function bankTails(design: SramDesign, bank: Bank, arrayAlpha: number): (cellHazard: number) => Polynomial {
  const { rows, columns, spareRows = 0 } = bank.redundancy;
  const tolerated = toleratedWords(design);
  function tailsAt(cellHazard: number): Polynomial {
    return lostAbove(bank, tolerated, arrayAlpha < Infinity, (arrays, given) => {
      const mixture = mixtureOf(design, { bits: arrays * rows * columns, alpha: arrays * arrayAlpha }, cellHazard);
      mixture.sharpness = Math.min(
        MAX_SHARPNESS_OF_BANK,
        (bank.ecc.corrects + 1) ** 2 * (arrays * spareRows + tolerated + 1),
      );
      const mean: number[] = [];
      compound(mixture, (x, weight) => {
        const overflow = given(x * cellHazard, weight);
        addTo(mean, overflow, weight);
        return { pass: overflow[0], fail: sumOf(overflow, 1) };
      });
      return mean;
    });
  }
  if (arrayAlpha < Infinity || clusterOf(design).alpha === Infinity) return tailsAt;
  const table = logTable((cellHazard) => [tailsAt(cellHazard)], 1 / (2 * bank.ecc.corrects + 4));
  return (cellHazard) => table(cellHazard)[0];
}

function lostInMemory(design: SramDesign, { arrays, redundancy }: Bank, tails: Polynomial): Polynomial {
  const banks = design.bits / (arrays * redundancy.rows * redundancy.columns);
  const lost = [1];
  for (const [words, tail] of tails.entries()) {
    lost.push(Math.min(lost[words], tail));
    lost[words] -= lost[words + 1];
  }
  if (tails.length > 1) return sumOfCopies(lost, Math.ceil(banks));
  const { pass, fail } = allOf(banks, chanceOfAtMost(lost));
  return [pass, fail];
}

/** A word that repair saves is left full, so a word is full if it began with `corrects` failing cells or more. */
function fullShareOf(design: SramDesign, layout: Layout, arrayAlpha: number, cellHazard: number): number {
  const { redundancy, ecc, interleave } = layout;
  if (ecc.corrects === 0) return 1;
  function shareWith(alpha: number): number {
    const mixture = { ...mixtureOf(design, { bits: 1, alpha }, cellHazard), sharpness: ecc.corrects };
    const notFull = (x: number): Chance =>
      binomialTails(ecc.corrects - 1, codeLength(ecc), chanceOfHazard(x * cellHazard));
    return compound(mixture, notFull).fail;
  }
  if (!wordsSpanClusters(design)) return shareWith(arrayAlpha);
  // A word sees the mean factor of its arrays. Whether more arrays or fewer fill more words depends on the code.
  const arrays = (ecc.dataBits * interleave) / redundancy.columns;
  const [fewest, most] = [Math.max(1, Math.min(ecc.dataBits, Math.floor(arrays))), Math.ceil(arrays) + 1];
  return Math.max(shareWith(fewest * arrayAlpha), shareWith(most * arrayAlpha));
}

function boundOf(design: SramDesign, layout: Layout): Model {
  const bank = bankOf(layout);
  const { alpha } = clusterOf(design);
  const [chipAlpha, arrayAlpha] = design.clusterScope === 'array' ? [Infinity, alpha] : [alpha, Infinity];
  const tolerated = toleratedWords(design);
  const tailsAt = bankTails(design, bank, arrayAlpha);
  return (cellHazard) => {
    const mixture = mixtureOf(design, { bits: design.bits, alpha: chipAlpha }, cellHazard);
    // A bound needs only a few digits, and so fewer nodes.
    mixture.sharpness = (orderOf(bank) ** 2 * (tolerated + 1)) / 2;
    const lost: number[] = [];
    const allLost = [...new Array<number>(tolerated + 1).fill(0), 1];
    let full = 0;
    let zeroYieldAbove = Infinity;
    compound(mixture, (x, weight) => {
      const atX = x > zeroYieldAbove ? allLost : lostInMemory(design, bank, tailsAt(x * cellHazard));
      const [good, tail] = [sumOf(atX, 0, atX.length - 2), atX[atX.length - 1]];
      addTo(lost, atX.slice(0, -1), weight);
      addTo(lost, allLost, weight * tail);
      if (good < NEGLIGIBLE) zeroYieldAbove = Math.min(zeroYieldAbove, x);
      full += weight * good * fullShareOf(design, layout, arrayAlpha, x * cellHazard);
      return { pass: good, fail: tail };
    });
    const outcome = outcomeOfLost(normalised(lost));
    return { ...outcome, fullShare: Math.min(1, full / outcome.chance.pass) };
  };
}

export function codeAwareModel(design: SramDesign): Model {
  const byWorstColumn = layoutModel(design);
  const { redundancy, interleave = 1 } = design;
  if (!redundancy || !(redundancy.spareColumns || redundancy.spareRows)) return byWorstColumn;
  const { ecc = { dataBits: redundancy.columns, checkBits: 0, corrects: 0 } } = design;
  const boundAt = boundOf(design, { redundancy, ecc, interleave: design.ecc ? interleave : 1 });
  return (cellHazard) => {
    // Replacing the worst columns is one of the repairs that are open, so the best repair yields at least as much.
    const [bound, simple] = [boundAt(cellHazard), byWorstColumn(cellHazard)];
    const chosen = logPass(bound.chance) > logPass(simple.chance) ? bound : simple;
    return { ...chosen, fullShare: Number.isNaN(bound.fullShare) ? simple.fullShare : bound.fullShare };
  };
}
