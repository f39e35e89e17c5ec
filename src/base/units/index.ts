export { ChipYieldError } from '../checks/error.js';
export { type ParsedFields, parseFields } from './fields.js';
export { parseQuantity } from './quantity.js';
