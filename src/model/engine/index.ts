// The engine takes a chip from its tree to its bins. Take a GPU of 8 clusters of 9 cores, sold with 72, 66 or 57 cores.
//
// 1. The chip is a tree (tree.ts): it holds 8 clusters, and each holds 9 cores. Every part has its mean faults.
// 2. Each grade is a set of limits on that tree (limits.ts), such as "2 lost cores in a cluster, 6 in all, at 2.5 GHz".
// 3. Fix the condition of one die: its cluster factor x, which scales every mean, and its corner z, which shifts every
//    speed. Units then fail independently. So a core's chance is an exponential, a cluster's is a binomial tail in that,
//    and "6 in all" is a short table of counts. What the chip does in one condition is its response (response/).
// 4. Real dies vary: x is gamma and z is normal. A yield is the response averaged over both (average/). Since only
//    density × x matters, one table of the response serves every defect density and every clustering.
// 5. Each die goes to the bin of the first grade that it meets (sorting.ts). A loss source is the yield gained if one
//    part had no faults (loss-sources.ts).
//
// A small flat chip has a series that needs no average (series.ts). Where a response takes too much work (work.ts),
// chips can be drawn at random instead (draws.ts).
export type { CacheRedundancy } from '../../base/checks/redundancy.js';
export type { Chip, ChipModel, ChipOptions, ChipPart } from './chip.js';
export { chipLoss, chipYield } from './chip-yield.js';
