// The memory of the approximate finder, which is the same for both engines. The host compiles this file too.

/** A twentieth above the greatest period that can be asked for. */
const MAX_UNIT = 105000;
/** Stands for a letter that matches nothing, where a repeat may go on across it. */
export const UNKNOWN_BASE = 0x4e;
/** A unit has A in its place, until the votes mend that. */
export const STAND_IN = 0x41;

/** Distances up to this one are near: each has a running score. */
export const NEAR = 64;
/** That score starts here and never falls below, and a match adds this much. */
export const NO_SCORE = -128;
export const NEAR_GAIN = 16;
/** It never rises above this, so this limit makes no seed. */
export const MOST_SCORE = 127;
/** A far seed is a word of this many bases, seen twice. */
export const WORD = 8;
/** How many bases on each side of that word are compared too. */
export const FLANK = 16;
/** A far distance gives one seed in a row, and another in each new stretch of two to the power of this many addresses. */
export const RESEED_BITS = 7;
/** The positions that one call of `findSeeds` may cover. Each gives three seeds at most. */
export const SEED_BLOCK = 4096;

/** The band of an alignment, in cells of one byte, and the cell in its middle. */
export const LANES = 16;
export const MIDDLE = 8;
/** So many bases of the unit can be deleted between two of the text. */
export const MAX_DELETED = 5;
/** The band is moved and its scores are lowered once a block. `extend` has so many rows written out. */
export const BLOCK_ROWS = 8;
/** A block keeps the row before it, its own rows, and then how far its band has drifted from the diagonal. */
export const BLOCK_DRIFT = (1 + BLOCK_ROWS) * LANES;
export const BLOCK_BYTES = BLOCK_DRIFT + LANES;
export const MAX_ROWS = 16384;
/** The band drifts by at most a column a row, so a row has at most three edits. */
export const MAX_EDITS = 3 * MAX_ROWS + LANES;
/** Less than any way into a cell. */
export const OUT_OF_BAND = -256;

/**
 * An edit is a column of the unit times KINDS, plus its kind: DELETED, the letter that stands there instead, or
 * INSERTED plus the letter that stands before it. A letter is the low bits of a base, which tell A, C, G, T and U apart.
 */
export const LETTERS = 8;
export const KINDS = 2 * LETTERS;
export const DELETED = 0;
export const INSERTED = LETTERS;

/** The votes of a column are a word for each kind of edit. The kinds that no edit has hold these instead. */
export const COLUMN_BYTES = 4 * KINDS;
export const ALL_EDITS = INSERTED;
/** Insertions less deletions. */
export const GROWTH = 2;
/** The insertions of several bases: how many there are, and the letters of the last, the first in the lowest bits. */
export const LONG_COUNT = INSERTED + 6;
export const LONG_LETTERS = INSERTED + 2;
export const LETTER_BITS = 3;
export const MAX_LONG = 10;
/** The copies that have a base more, or less, seldom agree on its place. So gaps are summed over this many columns. */
export const POOLED = 8;

/** The bases whose words one call of `findDistances` may look up. */
export const SPECTRUM_BLOCK = 65536;
export const WORD_TABLE_BITS = 16;
/** An odd multiplier that scatters words over that table. */
export const SPREAD = 0x5bd1e995;
/** Gaps blur long distances. From this one on, they are counted in bins of about 1%. */
export const EXACT_BINS = 128;
export const BINS = 8 * EXACT_BINS;

/** The shortest gap that is too long for the band. */
export const MIN_BRIDGE = MAX_DELETED + 1;
/** The bases that are compared after such a gap, and how many of them may differ. */
export const LANDING = 32;
export const MOST_MISMATCHES = 10;

/** The laid unit has this much on each side of its lap, which is no shorter. */
export const LAP_PADDING = 32;
/** Zeros on each side of the text. */
export const TEXT_PADDING = 256;

/** What `extend` found: the rows and the columns up to its best cell, the rows that it filled, and the score of the last. */
export const BEST_ROWS = 1024;
export const BEST_COLUMNS = BEST_ROWS + 4;
export const FILLED_ROWS = BEST_COLUMNS + 4;
export const LAST_SCORE = FILLED_ROWS + 4;
/** What `walk` found: how many edits it kept, and what it trimmed from the left. */
export const EDIT_COUNT = LAST_SCORE + 4;
export const SKIPPED_ROWS = EDIT_COUNT + 4;
export const SKIPPED_COLUMNS = SKIPPED_ROWS + 4;
/** What `takeEdits` has counted, and the CIGAR so far: its bytes, and its last step, which may yet grow. */
export const MISMATCHES = SKIPPED_COLUMNS + 4;
export const INSERTIONS = MISMATCHES + 4;
export const DELETIONS = INSERTIONS + 4;
export const CIGAR_LENGTH = DELETIONS + 4;
export const LAST_STEP = CIGAR_LENGTH + 4;
export const LAST_COUNT = LAST_STEP + 4;
/** Whether the last `draft` is another unit than the one voted on. */
export const HAS_CHANGED = LAST_COUNT + 4;
/** The kernel's own. */
export const MATCH_SCORE = BEST_ROWS + 64;
export const MISMATCH_COST = MATCH_SCORE + 4;
export const GAP_COST = MISMATCH_COST + 4;
/** Its constant vectors. From memory V8 loads them; from numbers it would build them anew at each use. */
export const GAINS = MATCH_SCORE + LANES;
export const GAPS = GAINS + LANES;
export const MISMATCH_COSTS = GAPS + LANES;
export const LEVELS = MISMATCH_COSTS + LANES;
export const FIRST_ROW = LEVELS + LANES;
export const LANE_NUMBERS = FIRST_ROW + LANES;
export const REVERSED = LANE_NUMBERS + LANES;
/** A signed byte per near distance, the greatest first. A score above its limit makes a seed. */
export const NEAR_LIMITS = REVERSED + LANES;
export const NEAR_SCORES = NEAR_LIMITS + NEAR;
/** Per number of leading zeros of a far distance, how many bases of the flanks must match. */
export const FAR_NEEDS = NEAR_SCORES + NEAR;
/** Pairs of 32-bit numbers: the address past the seed, and its distance. */
export const SEEDS = FAR_NEEDS + 32;
/** The kernel's own, while it finds those. */
export const FAR_SEEDS = SEEDS + 3 * SEED_BLOCK * 8;
export const CHANGES = FAR_SEEDS + SEED_BLOCK * 8;
export const CHANGES_BYTES = SEED_BLOCK + 2 * NEAR;
/** Per word, the time when it was last seen. */
export const LAST_SEEN = CHANGES + 4 * CHANGES_BYTES;
export const CELLS = LAST_SEEN + (4 << (2 * WORD));
/** From right to left, and how many bases of the text stand before each. */
export const EDITS = CELLS + (MAX_ROWS / BLOCK_ROWS) * BLOCK_BYTES;
export const EDIT_ROWS = EDITS + 4 * MAX_EDITS;
/** Of one walk. A step has two bytes at most for each edit or match in it. */
export const CIGAR = EDIT_ROWS + 4 * MAX_EDITS;
export const VOTES = CIGAR + 2 * (MAX_EDITS + MAX_ROWS) + 64;
export const WORD_TABLE = VOTES + COLUMN_BYTES * MAX_UNIT;
export const DISTANCES = WORD_TABLE + (4 << WORD_TABLE_BITS);
export const BIN_COUNTS = DISTANCES + 4 * SPECTRUM_BLOCK;
/** A consensus may be twice as long as the unit that it was voted on. */
export const DRAFT = BIN_COUNTS + 4 * BINS;
export const UNIT = DRAFT + 2 * MAX_UNIT + LANES;
export const TEXT = UNIT + MAX_UNIT + 4 * LAP_PADDING + TEXT_PADDING;
