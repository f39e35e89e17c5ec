export { C as ChipYieldError } from "./shared-error.js";
declare const UNITS: readonly [
    readonly [
        "PerCm2",
        "/cm2"
    ],
    readonly [
        "PerMm2",
        "/mm2"
    ],
    readonly [
        "Mm2",
        "mm2"
    ],
    readonly [
        "Um2",
        "um2"
    ],
    readonly [
        "Mm",
        "mm"
    ],
    readonly [
        "Um",
        "um"
    ],
    readonly [
        "Nm",
        "nm"
    ],
    readonly [
        "Bytes",
        "bytes"
    ],
    readonly [
        "Bits",
        "bits"
    ],
    readonly [
        "bits",
        "bits"
    ],
    readonly [
        "Mv",
        "mV"
    ],
    readonly [
        "GHz",
        "GHz"
    ],
    readonly [
        "Hz",
        "Hz"
    ],
    readonly [
        "Watts",
        "W"
    ],
    readonly [
        "fitPerMibit",
        "FIT/Mibit"
    ],
    readonly [
        "Yield",
        "fraction"
    ],
    readonly [
        "yield",
        "fraction"
    ],
    readonly [
        "Efficiency",
        "fraction"
    ],
    readonly [
        "Coverage",
        "fraction"
    ],
    readonly [
        "Failure",
        "fraction"
    ],
    readonly [
        "Slowdown",
        "fraction"
    ],
    readonly [
        "Overhead",
        "fraction"
    ],
    readonly [
        "MissRatio",
        "fraction"
    ],
    readonly [
        "faultShares",
        "fraction"
    ],
    readonly [
        "confidence",
        "fraction"
    ],
    readonly [
        "minCapacity",
        "fraction"
    ]
];
type WithNumbers<Value> = Value extends string ? number : Value extends object ? {
    [Key in keyof Value]: WithNumbers<Value[Key]>;
} : Value;
type ParsedFields<Fields> = Fields extends (...values: never[]) => unknown ? Fields : Fields extends object ? {
    [Key in keyof Fields]: Key extends `${string}${(typeof UNITS)[number][0]}` ? WithNumbers<Fields[Key]> : ParsedFields<Fields[Key]>;
} : Fields;
declare function parseFields<const Fields extends object>(fields: Fields): ParsedFields<Fields>;
declare function parseQuantity(text: string, unit: string): number;
export { type ParsedFields, parseFields, parseQuantity };
