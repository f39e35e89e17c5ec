// Limits that several models share.

export const MAX_COPIES = 2 ** 20;
/** A square metre: twenty times the largest wafer-scale chip. */
export const MAX_AREA_MM2 = 1e6;
