import { C as Clustering } from "./shared-clustering.js";
interface FaultCountLaw {
    meanFaults: number;
    clustering: Clustering;
}
declare function faultCountProbability(law: FaultCountLaw, faultCount: number): number;
declare function faultCountAtMost(law: FaultCountLaw, faultCount: number): number;
declare function faultCountTail(law: FaultCountLaw, faultCount: number): number;
export { type FaultCountLaw as F, faultCountProbability as a, faultCountTail as b, faultCountAtMost as f };
