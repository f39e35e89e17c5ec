type DieModel = "negative-binomial" | "poisson" | "murphy" | "rectangular" | "seeds" | "moore" | "bose-einstein";
interface DieModelOptions {
    model?: DieModel;
    layers?: number;
    systematicYield?: number;
}
export type { DieModelOptions as D, DieModel as a };
