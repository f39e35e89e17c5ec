// What the build puts into the page.

/** The example designs, each as the text of its file. */
declare const PRESETS: readonly { name: string; about: string; text: string }[];
/** The code of worker.ts. */
declare const WORKER: string;
/** The synthetic lot of the manual, in base 64. */
declare const SAMPLE_LOT: string;
