type Clustering = number | "poisson";
export type { Clustering as C };
