// The memory of the kernel that settles clusters of runs. The host compiles this file too.

export const MAX_ROWS = 4096;
const COLUMN = 4 * (MAX_ROWS + 16);

/** The runs that it is given. */
export const STARTS = 1024;
export const ENDS = STARTS + COLUMN;
export const PERIODS = ENDS + COLUMN;
/** Per cluster that starts among them: the number of its first run, and the best run and the end of the cluster before it. */
export const FIRSTS = PERIODS + COLUMN;
export const BESTS_BEFORE = FIRSTS + COLUMN;
export const ENDS_BEFORE = BESTS_BEFORE + COLUMN;
/** The runs that stay, or the best of each cluster. */
export const KEPT_STARTS = ENDS_BEFORE + COLUMN;
export const KEPT_ENDS = KEPT_STARTS + COLUMN;
export const KEPT_PERIODS = KEPT_ENDS + COLUMN;
export const MERGED_STARTS = KEPT_PERIODS + COLUMN;
/** Of 64 KiB. */
export const PAGES = ((MERGED_STARTS + COLUMN) >> 16) + 1;
