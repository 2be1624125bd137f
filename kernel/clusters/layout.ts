// The memory of the kernel that settles clusters of runs. The host compiles this file too.

export const MAX_ROWS = 4096;
const COLUMN = 4 * (MAX_ROWS + 16);

/** The runs that it is given. */
export const STARTS = 1024;
export const ENDS = STARTS + COLUMN;
export const PERIODS = ENDS + COLUMN;
/** Per cluster that starts among them: its first run, and the best run and the end of the cluster before it. */
export const FIRSTS = PERIODS + COLUMN;
export const BESTS_BEFORE = FIRSTS + COLUMN;
export const ENDS_BEFORE = BESTS_BEFORE + COLUMN;
/** The rows that it gives. The last two are for merged ones. */
export const NEW_STARTS = ENDS_BEFORE + COLUMN;
export const NEW_ENDS = NEW_STARTS + COLUMN;
export const NEW_PERIODS = NEW_ENDS + COLUMN;
export const UNIT_STARTS = NEW_PERIODS + COLUMN;
export const SPANS = UNIT_STARTS + COLUMN;
/** Of 64 KiB. */
export const PAGES = ((SPANS + COLUMN) >> 16) + 1;
