interface CacheRedundancy {
    arrays: number;
    spareRows: number;
}
export type { CacheRedundancy as C };
