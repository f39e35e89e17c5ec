export { ChipYieldError } from '../checks/error.js';
export { type ParseDesignOptions, parseDesign } from './parse-design.js';
