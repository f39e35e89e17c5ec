// An OLS code lays its data bits out in a square, row by row. Its checks come in 2q groups: the rows, the columns, and
// the symbols of 2q − 2 orthogonal Latin squares. Each data bit is in one check of each group, and no two share two.
import { refuse } from '../../base/checks/error.js';
import { galoisField, isPrimePower } from './galois-field.js';

function fieldSide(dataBits: number): number {
  let side = Math.ceil(Math.sqrt(dataBits));
  while (!isPrimePower(side)) side++;
  return side;
}

/** Rows and columns alone correct one error, and need no field. */
function squareSide(dataBits: number, corrects: number): number {
  return corrects === 1 ? Math.ceil(Math.sqrt(dataBits)) : fieldSide(dataBits);
}

/** There are at most m − 1 orthogonal Latin squares of order m, so 2q − 2 ≤ m − 1. */
export function mostOlsCorrects(dataBits: number): number {
  return Math.floor((fieldSide(dataBits) + 1) / 2);
}

export function checkOlsStrength(path: string, dataBits: number, corrects: number): void {
  const most = mostOlsCorrects(dataBits);
  if (corrects <= most) return;
  const side = fieldSide(dataBits);
  const reason = `that takes ${2 * corrects - 2} orthogonal Latin squares, and order ${side} has only ${side - 1}`;
  refuse(path, corrects, `${reason}, so an OLS code of ${dataBits} data bits corrects at most ${most}`);
}

/** Rows that a short word leaves empty need no check. */
export function olsCheckBits(dataBits: number, corrects: number): number {
  const side = squareSide(dataBits, corrects);
  return Math.ceil(dataBits / side) + (2 * corrects - 1) * side;
}

/** For each group, the check that covers each data bit. The squares are Lₐ(row, column) = a × row + column. */
export function checkGroups(dataBits: number, corrects: number): Uint32Array[] {
  const side = squareSide(dataBits, corrects);
  const rows = Math.ceil(dataBits / side);
  const group = (firstCheck: number, symbolAt: (row: number, column: number) => number): Uint32Array => {
    const checks = new Uint32Array(dataBits);
    for (let bit = 0; bit < dataBits; bit++) checks[bit] = firstCheck + symbolAt(Math.floor(bit / side), bit % side);
    return checks;
  };

  const groups = [group(0, (row) => row), group(rows, (_, column) => column)];
  if (corrects === 1) return groups;
  const { add, multiply } = galoisField(side);
  for (let slope = 1; slope <= 2 * corrects - 2; slope++) {
    groups.push(group(rows + slope * side, (row, column) => add(multiply(slope, row), column)));
  }
  return groups;
}
