interface UnitSpeed {
    meanGHz: number;
    dieSigmaGHz: number;
    unitSigmaGHz: number;
}
interface Leakage {
    medianWatts: number;
    logSigma: number;
    correlation?: number;
}
type Die = {
    areaMm2: number;
    aspectRatio?: number;
} | {
    widthMm: number;
    heightMm: number;
};
export type { Die as D, Leakage as L, UnitSpeed as U };
