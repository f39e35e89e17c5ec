export { ChipYieldError } from '../../base/checks/error.js';
export { type ParseDesignOptions, parseDesign } from './parse-design.js';
