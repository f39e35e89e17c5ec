export { C as ChipYieldError } from "./shared-error.js";
import { D as Design } from "./shared-design.js";
import "./shared-terms.js";
import "./shared-clustering.js";
import "./shared-cache.js";
import "./shared-redundancy.js";
import "./shared-die.js";
import "./shared-chip-memory.js";
import "./shared-chip.js";
interface ParseDesignOptions {
    name?: string;
}
declare function parseDesign(source: string | Uint8Array | ArrayBuffer, options?: ParseDesignOptions): Promise<Design>;
export { type ParseDesignOptions, parseDesign };
