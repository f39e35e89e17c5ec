import { C as Clustering } from './shared-clustering.js';
interface FaultCountLaw {
    meanFaults: number;
    clustering: Clustering;
}
declare function faultCountProbability(law: FaultCountLaw, faultCount: number): number;
declare function faultCountAtMost(law: FaultCountLaw, faultCount: number): number;
declare function faultCountTail(law: FaultCountLaw, faultCount: number): number;
type Die = {
    areaMm2: number;
    aspectRatio?: number;
} | {
    widthMm: number;
    heightMm: number;
};
type DieModel = 'negative-binomial' | 'poisson' | 'murphy' | 'rectangular' | 'seeds' | 'moore' | 'bose-einstein';
interface DieModelOptions {
    model?: DieModel;
    layers?: number;
    systematicYield?: number;
}
export { type DieModelOptions as D, type FaultCountLaw as F, type Die as a, type DieModel as b, faultCountProbability as c, faultCountTail as d, faultCountAtMost as f };
