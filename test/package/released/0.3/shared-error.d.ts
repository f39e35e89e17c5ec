declare class ChipYieldError extends Error {
    readonly name = "ChipYieldError";
    readonly path: string;
    constructor(path: string, message: string, options?: {
        cause?: unknown;
    });
}
export { ChipYieldError as C };
