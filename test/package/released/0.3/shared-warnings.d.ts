interface Warned {
    warning?: string;
}
export type { Warned as W };
