interface Progress {
    done: number;
    total: number | null;
}
interface SamplingOptions {
    seed?: number;
    samples?: number;
    onProgress?: (progress: Progress) => void;
}
export type { Progress as P, SamplingOptions as S };
