import type { TesterBinOptions } from './bins.js';
import type { RowFilter } from './table/options.js';

/** A format of wafer-map files. `'grid'` is a text header above rows of bins. */
export type WaferMapFormat = 'table' | 'sinf' | 'stdf' | 'klarf' | 'grid' | 'g85' | 'e142';

/** The headers of a table's columns, for those that are not recognised or that could be either of two. */
export interface MapColumns {
  /** The header of the die's column. */
  x?: string;
  /** The header of the die's row. */
  y?: string;
  /** The header of the die's bin. */
  bin?: string;
  /** The header of the wafer's id. `null` says that the table has no such column. */
  wafer?: string | null;
  /** The header of the lot's id, or `null` likewise. */
  lot?: string | null;
}

export interface ParseMapOptions extends TesterBinOptions {
  /** Found from the content by default. */
  format?: WaferMapFormat;
  /** For a table whose headers are not the usual ones. */
  columns?: MapColumns;
  /** For a table, the values that a row must have to be read, by their headers, as in `{ temp: 25 }`. */
  where?: RowFilter;
  /**
   * For a table or STDF, what counts where a die has several results and the file does not mark them as retests: the
   * `'last'`, or the `'worst'`, as for several tests that must all pass. By default the last, with a warning if many
   * good dies come again.
   */
  repeats?: 'last' | 'worst';
}
