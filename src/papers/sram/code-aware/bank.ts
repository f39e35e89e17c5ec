// The words that a bank loses under code-aware repair. A bank is the arrays that share words.
//
// By Hall's theorem, the words lost are the most, over all sets of the bank's arrays, by which the words that can turn
// only to that set overflow its spare columns and then its spare rows. The chance of the most is bounded by the sum over
// the sets, which errs on the safe side. So does leaving out that one spare may save two words in the same line.

import { binomialTails, binomialTerm } from '../../../base/numerics/binomial.js';
import { allOf, type Chance } from '../../../base/numerics/chance.js';
import { binomialTable, termsOf } from '../../../base/numerics/count-table.js';
import { poissonTails } from '../../../base/numerics/poisson.js';
import { addTo, type Polynomial, power, sumOf, times } from '../../../base/numerics/polynomial.js';
import { codeLength } from '../../../model/codes/code.js';
import { chanceOfHazard } from '../../../model/memory/hazard.js';
import type { Layout } from '../layout/placement.js';
import { type Demand, overflowOf } from './overflow.js';

/** A layout made regular, in ways that leave a word no more choice than it has. */
export interface Bank extends Layout {
  /** Each holds an equal share of every word. */
  arrays: number;
  /** An array's words and spare columns fall into this many groups that share no spare. */
  groups: number;
  /** The spare columns of a group in one array. */
  spares: number;
}

/** The work grows with the square of this. */
const MAX_ARRAYS = 8;

export function bankOf(layout: Layout): Bank {
  const { redundancy, ecc, interleave } = layout;
  const { columns, spareColumns } = redundancy;
  const span = ecc.dataBits * interleave;
  const spanned = Math.max(1, Math.min(Math.floor(span / columns), ecc.dataBits));
  // With nothing corrected, every failing cell must be replaced where it is, so a word's pieces are words of their own.
  if (ecc.corrects === 0 && spanned > 1) {
    const [dataBits, checkBits] = [Math.floor(ecc.dataBits / spanned), Math.ceil(ecc.checkBits / spanned)];
    const piece = { dataBits, checkBits, corrects: 0 };
    return bankOf({ redundancy, ecc: piece, interleave: Math.max(1, Math.floor(columns / dataBits)) });
  }
  const arrays = Math.min(spanned, MAX_ARRAYS);
  const across = Math.ceil(Math.max(columns / span, (spareColumns * arrays) / ecc.dataBits));
  const spares = Math.min(spareColumns, Math.max(1, Math.floor(spareColumns / across)));
  return { ...layout, arrays, spares, groups: spares > 0 ? Math.floor(spareColumns / spares) : 1 };
}

/** The cells of a word in some of its arrays. */
interface Part {
  dataCells: number;
  /** Cells that no spare column serves. */
  otherCells: number;
  segments: number;
}

/** The chance that a part holds too many failing cells even if it has every spare column of its segments to itself. */
function beyondColumns(part: Part, corrects: number, cell: Chance, spareCell: Chance): number {
  const { dataCells, otherCells, segments } = part;
  if (segments === 0) return binomialTails(corrects, dataCells + otherCells, cell).fail;
  const cap = corrects + 1;
  const failingIn = (cells: number, most: number): number[] => termsOf(binomialTable(most, cells, cell), most);
  function leftIn(cells: number): Polynomial {
    const failing = failingIn(cells, cap);
    const repaired = [sumOf(failing, 0, 1), ...failing.slice(2)];
    return addTo(addTo([], repaired, spareCell.pass), failing, spareCell.fail);
  }
  const [narrow, wider] = [Math.floor(dataCells / segments), dataCells % segments];
  const inData = times(power(leftIn(narrow), segments - wider, cap), power(leftIn(narrow + 1), wider, cap), cap);
  return sumOf(times(inData, failingIn(otherCells, corrects), cap), cap);
}

/** The mean number of failing cells beyond `corrects` among `cells` cells, whole or not. */
function meanExcess(cells: number, corrects: number, cell: Chance): number {
  const whole = Math.floor(cells);
  const reaching = (others: number): number => (corrects > 0 ? binomialTails(corrects - 1, others, cell).fail : 1);
  const inWhole =
    whole > corrects
      ? whole * cell.fail * reaching(whole - 1) - corrects * binomialTails(corrects, whole, cell).fail
      : 0;
  return inWhole + (cells - whole) * cell.fail * reaching(whole);
}

/** At this hazard a cell fails but for rounding. */
const MAX_HAZARD = 37;

/** The words that ask for one group's spare columns, and those that none could save: their mean and distribution. */
interface Load {
  demand: Demand;
  meanUnsaved: number;
  unsaved(cap: number): Polynomial;
}

/**
 * The load on one group's spare columns in a set of `arrays` of the bank's arrays, from the words with too many
 * failing cells there. `withUnsavable` says whether to count the words that no spare column could save.
 */
function loadOn(bank: Bank, arrays: number, withUnsavable: boolean, hazard: number): Load {
  const { rows, columns, spareRows = 0, sparesCanFail = true } = bank.redundancy;
  const { dataBits, checkBits, corrects } = bank.ecc;
  const length = codeLength(bank.ecc);
  const cell = chanceOfHazard(hazard);
  const spareCell = chanceOfHazard(sparesCanFail ? hazard : 0);
  // A spare row that fails is as one more row of words to save.
  const words = ((rows + (sparesCanFail ? spareRows : 0)) * columns * bank.arrays) / dataBits / bank.groups;

  // A cell in another array counts too, if the spares there have a failing cell in the same word.
  const share = arrays / bank.arrays;
  const stuck = (1 - share) * length * allOf(bank.spares > 0 ? 1 : length / bank.arrays, spareCell).fail;
  const dataCells = Math.ceil(share * dataBits);
  const part = {
    dataCells,
    otherCells: Math.ceil(share * checkBits) + Math.round(stuck),
    segments: arrays * bank.spares,
  };
  const beyond = withUnsavable ? beyondColumns(part, corrects, cell, spareCell) : 0;
  const whole = Math.ceil(words);
  const word = allOf(words / whole, { pass: Math.max(0, 1 - beyond), fail: Math.min(1, beyond) });

  const served = dataCells * spareCell.pass;
  const unserved = part.otherCells + dataCells * spareCell.fail;
  const excessIn = (count: number): number => meanExcess(unserved + (served * count) / part.segments, corrects, cell);
  // A spare's own cells may spoil a full word, which must then be saved. If nothing else can, the spare is as good as taken.
  const spoils = Math.min(1, (rows - 1) * spareCell.fail * binomialTerm(corrects, length - 1, cell));
  const taken = spoils * (1 - (dataBits / length) * (1 - 1 / (bank.arrays * bank.spares))) ** corrects;

  // A Poisson count is never below a binomial one if its mean is taken from the hazard, which exceeds the probability.
  const rate = words * (1 + spoils - taken) * Math.min(MAX_HAZARD, hazard / cell.fail || 1);
  const demands = [0];
  function demand(count: number): number {
    demands[count] ??= rate * (excessIn(count) - excessIn(0)) + count * taken;
    return demands[count];
  }
  const unsaved = (cap: number): Polynomial => termsOf(binomialTable(cap - 1, whole, word), cap - 1);
  return { demand, meanUnsaved: words * beyond, unsaved };
}

/** A chance this much smaller than another is negligible beside it in a bound, however many of them are added. */
const TOO_SMALL = 1e-7;
/** A chance this small is negligible beside any loss that matters. */
const LEAST_SCALE = 1e-33;

/** Averages a function of the cell hazard, which gives a distribution, over the factors of some arrays. */
export type OverFactors = (arrays: number, given: (hazard: number, weight: number) => Polynomial) => Polynomial;

/** The chances that a bank loses more than 0, 1, … `most` words. `uneven` says whether its arrays' factors differ. */
export function lostAbove(bank: Bank, most: number, uneven: boolean, over: OverFactors): number[] {
  const { spareRows = 0 } = bank.redundancy;
  const above = new Array<number>(most + 1).fill(0);
  const cap = bank.arrays * spareRows + most + 1;
  const smaller: Polynomial[] = [];
  let sets = 1;
  for (let arrays = 1; arrays <= bank.arrays; arrays++) {
    // The number of ways to choose this many of the bank's arrays.
    sets *= (bank.arrays - arrays + 1) / arrays;
    // Without spare rows the whole bank is the worst set, unless its arrays differ: then smaller sets add to it.
    const withUnsavable = spareRows > 0 || arrays === bank.arrays || arrays === 1;
    if (spareRows === 0 && !uneven && arrays < bank.arrays) continue;
    const [spares, inRows] = [arrays * bank.spares, arrays * spareRows];
    const overflow = over(arrays, (hazard, weight) => {
      const { demand, meanUnsaved, unsaved } = loadOn(bank, arrays, withUnsavable, hazard);
      const onOneSpare = meanUnsaved + demand(Math.min(1, spares));
      // What one spare's words alone would give, or the smaller sets have given, sets the scale.
      const scaleAt = (lost: number): number =>
        Math.max(poissonTails(inRows + lost + 1, onOneSpare).fail, above[lost] / sets / weight);
      const negligible = TOO_SMALL * Math.max(scaleAt(most), TOO_SMALL * scaleAt(0), LEAST_SCALE);
      const inGroup = times(unsaved(cap), overflowOf(spares, demand, cap, negligible / bank.groups), cap);
      return power(inGroup, bank.groups, cap);
    });
    for (let lost = 0; lost <= most; lost++) {
      const tailOf = (terms: Polynomial = []): number => Math.min(1, sumOf(terms, inRows + lost + 1));
      // Where one array, or all but one, would overflow as far alone, a smaller set has counted the loss.
      const byOne = allOf(arrays, { pass: 1 - tailOf(smaller[0]), fail: tailOf(smaller[0]) }).fail;
      above[lost] += sets * Math.max(0, tailOf(overflow) - Math.max(byOne, tailOf(smaller.at(-1))));
    }
    smaller.push(overflow);
  }
  return above;
}
