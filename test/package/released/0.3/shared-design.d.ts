import { P as Processor, a as Process, G as Grade, T as Tolerances, A as AnyWafer, b as Prices, H as HeldPart } from "./shared-terms.js";
import { C as Code } from "./shared-chip-memory.js";
type CountChoices = number | readonly number[];
interface PartChoices {
    spareUnits?: CountChoices;
    spareRows?: CountChoices;
    spareColumns?: CountChoices;
    ecc?: readonly (Code | null)[];
    tolerated?: CountChoices;
}
type DesignChoices = Readonly<Record<string, PartChoices | undefined>>;
interface ProductPackage {
    dies?: number;
    bondYield?: number;
    cost?: number;
    yield?: number;
    test?: HeldPart["test"];
    parts?: readonly HeldPart[];
}
interface Design {
    $schema?: string;
    processor: Processor;
    process: Process;
    systematicYield?: number;
    grades?: readonly Grade[];
    budget?: number;
    fixed?: Tolerances;
    wafer?: AnyWafer;
    aspectRatio?: number;
    method?: "grid" | "approximate";
    prices?: Prices;
    currency?: string;
    choices?: DesignChoices;
    maxAreaMm2?: number;
    demand?: Readonly<Record<string, number>>;
    wafers?: number;
    packages?: Readonly<Record<string, ProductPackage>>;
}
export type { CountChoices as C, Design as D, PartChoices as P, DesignChoices as a, ProductPackage as b };
