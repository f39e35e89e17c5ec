export { bchDecode, bchEncode, bchParityCheckMatrix, bchSyndrome } from './bch.js';
export type { Bits } from './bits.js';
export type { BchOptions, Code, CodeOptions } from './code.js';
export type { DecodedWord } from './codec.js';
export { bchCode, hammingCode, olsCode, sramCode } from './families.js';
export { type MaskCorrection, type MaskCorrectionOptions, type MaskSteps, maskCorrect, maskSteps } from './mask.js';
export { olsDecode, olsEncode, olsParityCheckMatrix, olsSyndrome } from './ols.js';
export type { StoredWord, StuckCell } from './stored-word.js';
