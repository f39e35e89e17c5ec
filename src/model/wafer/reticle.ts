import { checkFields } from '../../base/checks/fields.js';
import { type Die, type DieSize, sizeOf } from './die.js';
import { forEachRow, type Grid, sitesAlong } from './grid.js';
import { checkSearchable, gridOf, unplacedGrid } from './placement.js';
import { checkWafer, MAX_LENGTH_MM, type Panel, type Wafer } from './wafer.js';

/** The largest field that one exposure prints. */
export interface ReticleOptions {
  /** From 1 to 2,000, and 26 by default. */
  fieldWidthMm?: number;
  /** From 1 to 2,000, and 33 by default. High-NA EUV halves it, to 16.5. */
  fieldHeightMm?: number;
}

/** Dies laid out in an exposure field. */
export interface ReticleLayout {
  /** Whether a field holds the die and its scribe lane, as the die lies. */
  fits: boolean;
  /** The dies across a field. */
  fieldColumns: number;
  /** The dies up a field. */
  fieldRows: number;
  /** `fieldColumns` × `fieldRows`. */
  diesPerField: number;
  /** The share of the largest field's area that is dies, without their scribe lanes. */
  usedShare: number;
  /** The fewest fields that print every whole die of a wafer, for one layer. It is `null` if the die does not fit. */
  exposures: number | null;
  /** Why the die does not fit. It is there only then. */
  reason?: string;
}

const FIELD_SIDE = { from: 1, to: MAX_LENGTH_MM };
const FIELD_WIDTH_MM = 26;
const FIELD_HEIGHT_MM = 33;

/** Sites `first` to `end` − 1 of a row. */
interface Span {
  first: number;
  end: number;
}

/** The widest row in each band of `rows` rows, where the lowest band lacks `missing`. It spans the band's others. */
function widestInBands(spans: readonly Span[], widest: number, rows: number, missing: number): Span[] {
  const bands: Span[] = [];
  for (let start = -missing; start < spans.length; start += rows) {
    bands.push(spans[Math.min(Math.max(start, widest), start + rows - 1)]);
  }
  return bands;
}

/** The fewest fields of `columns` × `rows` sites, on a regular grid of their own, that cover every whole site. */
function fewestFields(grid: Grid, columns: number, rows: number): number {
  const spans: Span[] = [];
  forEachRow(grid, (_row, first, end) => spans.push({ first, end }));
  if (spans.length === 0) return 0;
  const widths = spans.map(({ first, end }) => end - first);
  const widest = widths.indexOf(Math.max(...widths));

  let fewest = Infinity;
  // If one band can hold every row, nothing is gained by cutting it in two.
  for (let missing = 0; missing < (rows < spans.length ? rows : 1); missing++) {
    const bands = widestInBands(spans, widest, rows, missing);
    // Fields can slide right, at no cost, until one begins where a band does.
    for (const origin of new Set(bands.map(({ first }) => first % columns))) {
      let fields = 0;
      for (const { first, end } of bands) {
        fields += Math.ceil((end - origin) / columns) - Math.floor((first - origin) / columns);
      }
      fewest = Math.min(fewest, fields);
    }
  }
  return fewest;
}

function misfit({ x, y }: Grid, widthMm: number, heightMm: number): string {
  const [across, up] = [x.pitch, y.pitch].map((pitch) => Number(pitch.toPrecision(6)));
  const fitsTurned = sitesAlong(widthMm, y.pitch) > 0 && sitesAlong(heightMm, x.pitch) > 0;
  const sizes = `the die is ${across} × ${up} mm with its scribe lanes, and the field ${widthMm} × ${heightMm} mm`;
  return fitsTurned ? `${sizes}; it would fit if it were turned` : sizes;
}

/**
 * Whether a die fits the reticle, how many share a field, and how many exposures a wafer takes.
 *
 * @param die Its sides in mm, or its area in mm² and its aspect ratio. It is not turned.
 * @param wafer A wafer or a panel. Its scribe lanes lie within the field.
 * @param options The field's sides, from 1 to 2,000 mm: 26 × 33 by default.
 * @returns The dies in a field, the share of it that they use, and the exposures for one layer of one wafer.
 * @example
 * const wafer = { diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1, gridOffset: 'best' };
 * reticleLayout({ widthMm: 12, heightMm: 9 }, wafer); // { fits: true, diesPerField: 6, usedShare: 0.755 }
 * reticleLayout({ widthMm: 12, heightMm: 20 }, wafer, { fieldWidthMm: 26, fieldHeightMm: 16.5 }).fits; // false
 */
export function reticleLayout(die: Die, wafer: Wafer | Panel, options: ReticleOptions = {}): ReticleLayout {
  const size = sizeOf(die);
  checkWafer(wafer);
  checkFields('options', options, { fieldWidthMm: FIELD_SIDE, fieldHeightMm: FIELD_SIDE });
  const { fieldWidthMm = FIELD_WIDTH_MM, fieldHeightMm = FIELD_HEIGHT_MM } = options;
  const grid = gridOf(size, wafer);
  checkSearchable(grid, 'the fewest exposures');

  const fieldColumns = sitesAlong(fieldWidthMm, grid.x.pitch);
  const fieldRows = sitesAlong(fieldHeightMm, grid.y.pitch);
  const diesPerField = fieldColumns * fieldRows;
  const usedShare = Math.min(1, (diesPerField * size.areaMm2) / (fieldWidthMm * fieldHeightMm));
  const field = { fits: diesPerField > 0, fieldColumns, fieldRows, diesPerField, usedShare };
  if (!field.fits) return { ...field, exposures: null, reason: misfit(grid, fieldWidthMm, fieldHeightMm) };
  return { ...field, exposures: fewestFields(grid, fieldColumns, fieldRows) };
}

/**
 * Why no usual field holds a die, however it is turned, if none does. A die whose shape was not given may take any, so
 * only its area counts.
 */
export function reticleWarning(size: DieSize, wafer: Wafer | Panel): string | undefined {
  const { isShaped } = size;
  const { x, y } = unplacedGrid(size, wafer);
  const [laneX, laneY] = [x.pitch - size.widthMm, y.pitch - size.heightMm];
  const holds = (widthMm: number, heightMm: number): boolean =>
    isShaped
      ? sitesAlong(widthMm, x.pitch) > 0 && sitesAlong(heightMm, y.pitch) > 0
      : size.areaMm2 <= (widthMm - laneX) * (heightMm - laneY);
  if (holds(FIELD_WIDTH_MM, FIELD_HEIGHT_MM) || holds(FIELD_HEIGHT_MM, FIELD_WIDTH_MM)) return undefined;
  const [width, height, area] = [size.widthMm, size.heightMm, size.areaMm2].map((value) =>
    Number(value.toPrecision(6)),
  );
  return (
    `a die of ${isShaped ? `${width} × ${height} mm` : `${area} mm²`} does not fit a reticle field of ` +
    `${FIELD_WIDTH_MM} × ${FIELD_HEIGHT_MM} mm with its scribe lanes, and the cost of stitching is left out; see reticleLayout`
  );
}
