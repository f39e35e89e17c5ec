// Limits that several models share.

export const MAX_COPIES = 2 ** 20;
/** A square metre: twenty times the largest wafer-scale chip. */
export const MAX_AREA_MM2 = 1e6;

/**
 * The limits on work. Work is counted and never timed, so a call has the same answer on every machine. Past its limit a
 * method gives way to a rougher one, or else the call is refused.
 */
export const WORK_LIMITS = {
  /** One average of the engine, in products of two probabilities: a few seconds. Past it, a design's chips are drawn. */
  average: 2e9,
  /** The SRAM layout model's products for one level of a segment. Past it, a strong code is followed only in part. */
  layoutSums: 3e7,
  /** The same, for sums that are repeated at every cluster factor. */
  repeatedLayoutSums: 3e6,
  /** Its words of one period, times the stripes or terms of each. Past it, fewer words are taken. */
  layoutWords: 2 ** 17,
  /** The search for a cache's best and worst fault maps, in blocks × faulty blocks: about ten seconds. */
  extremeMaps: 2 ** 32,
  /** A closed form, in products of two short decimals: some tens of seconds. */
  closedForm: 2e7,
  /** The best repair of a drawn bank, in failing cells and lines looked at: about a second. Past it, bounds are given. */
  bestRepair: 1e6,
};
