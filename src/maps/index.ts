export { ChipYieldError } from '../checks/error.js';
export type { TesterBinOptions } from './bins.js';
export type { MapColumns } from './formats/die-table.js';
export { type BinGrid, type GridCell, type GridMapOptions, waferMapFromGrid } from './grid.js';
export { parseWaferMaps } from './parse.js';
export { type RadiusOptions, type RadiusRow, yieldByRadius } from './radius.js';
export type { ParseMapOptions, WaferMapFormat } from './reader.js';
export type { DieSizeOptions, MappedDie, TesterBin, WaferMap, WaferMapInput } from './wafer-map.js';
export { type WindowOptions, type WindowRow, yieldByWindow } from './windows.js';
