import { refuse } from '../../base/checks/error.js';
import { checkNonNegative, checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { MAX_MAGNITUDE } from './markov/chain.js';
import { MAX_LEAVES } from './tram.js';

/** Failures in service, per unit of time. */
export interface TramFailureRates {
  /** The failure rate of each working leaf. */
  leafFailureRate: number;
  /** The failure rate of the whole interconnect. Such a failure ends the chip. */
  interconnectFailureRate: number;
}

/** A tree RAM in service, which drops failed leaves and goes on (Ciciani 1991, Figure 5). */
export interface TramOperation extends TramFailureRates {
  /** The leaves at the start, from 1 to 2²⁴. */
  leaves: number;
  /** With fewer working leaves than this, the chip is given up. */
  minLeaves: number;
  /** The probability that the failure of a leaf is caught and survived. */
  failureCoverage: number;
  /** The length of the mission. */
  time: number;
  /** The work asked for. A chip with i working leaves does i / `leaves` in a unit of time. */
  minWork: number;
}

/** An operation for a question that does not need the fields `Unused`. It may have them all the same. */
export type TramOperationWithout<Unused extends keyof TramOperation> = Omit<TramOperation, Unused> &
  Partial<TramOperation>;

const KEYS: readonly (keyof TramOperation)[] = [
  'leaves',
  'minLeaves',
  'time',
  'leafFailureRate',
  'interconnectFailureRate',
  'failureCoverage',
  'minWork',
];

export function checkOperation(operation: Partial<TramOperation>, unused: readonly string[] = []): void {
  checkObject('operation', operation, KEYS, '');
  const { leaves, minLeaves, time, minWork } = operation;
  checkWhole('leaves', leaves, 1, MAX_LEAVES);
  checkWhole('minLeaves', minLeaves, 1);
  if (minLeaves > leaves) refuse('minLeaves', minLeaves, `it must be at most leaves (${leaves})`);
  checkNonNegative('leafFailureRate', operation.leafFailureRate, MAX_MAGNITUDE);
  checkNonNegative('interconnectFailureRate', operation.interconnectFailureRate, MAX_MAGNITUDE);
  checkProbability('failureCoverage', operation.failureCoverage);
  if (time !== undefined || !unused.includes('time')) checkNonNegative('time', time, MAX_MAGNITUDE);
  if (minWork !== undefined || !unused.includes('minWork')) checkNonNegative('minWork', minWork);
}
