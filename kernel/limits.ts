// The sizes that scratch memory is laid out for, and the settings within them.

export const VECTOR: u32 = 16;
export const WORD: u32 = 8;

/** Periods up to this one are short: one bit each in a byte per position. */
export const MAX_SHORT_PERIOD: u32 = 8;

/** Positions that one pass of a step covers, so that its scratch stays in the first-level cache. */
const MAX_BLOCK_SHIFT: u32 = 13;
export const MAX_BLOCK: u32 = 1 << MAX_BLOCK_SHIFT;

/** The sampler's window is in cells of this many positions. */
export const CELL: u32 = 2 * VECTOR;
export const MAX_WINDOW_CELLS: u32 = 16;
/** Medium periods are below this under any settings. */
export const MEDIUM_PERIOD_LIMIT: u32 = 2048;

/** Steps read up to this far outside the text, and mask what they find there. */
export const TEXT_PADDING: u32 = 2048;

/** By the three squares lemma, fewer than log_φ(2³²) runs start at one position. */
const MAX_RUNS_PER_POSITION: u32 = 47;
export const MAX_RUNS_PER_BLOCK: u32 = MAX_BLOCK * MAX_RUNS_PER_POSITION;

export const MAX_BATCH: u32 = 4096;

export let blockShift: u32 = 0;
export let batchRuns: u32 = 0;
export let windowCells: u32 = 0;

/** The least long period. Periods between short and long are medium. */
export let minLongPeriod: u32 = 0;

/** Before all else. `cells` is a power of two. Tests pass small values, so that short texts cross every seam. */
export function configure(shift: u32, cells: u32, batch: u32): void {
  blockShift = shift;
  batchRuns = batch;
  windowCells = cells;
  boundPeriods(u32.MAX_VALUE);
}

/**
 * After `configure`, and before `readFilter`: no period above this one will be asked for. If all the others can be
 * medium they are, since the bands that this adds cost less than the long step.
 */
export function boundPeriods(longest: u32): void {
  const afterWindow = (windowCells + 1) * CELL;
  minLongPeriod = longest < MEDIUM_PERIOD_LIMIT ? max(afterWindow, longest + 1) : afterWindow;
}
