export declare const MAX_PERIOD = 100000;
/** Distances up to this one are near: each has a running score. */
export declare const NEAR = 64;
/** A far seed is a word of this many bases, seen twice. */
export declare const WORD = 8;
/** How many bases on each side of that word are compared too. */
export declare const FLANK = 16;
/** The positions that one call of `findSeeds` may cover. Each gives three seeds at most. */
export declare const SEED_BLOCK = 4096;
/** The band of an alignment, in cells of one byte, and the cell in its middle. */
export declare const LANES = 16;
export declare const MIDDLE = 8;
/** The band is moved and its scores are lowered once a block. */
export declare const BLOCK_ROWS = 8;
/** A block keeps the row before it, its own rows, and then how far its band has drifted from the diagonal. */
export declare const BLOCK_DRIFT: number;
export declare const BLOCK_BYTES: number;
export declare const MAX_ROWS = 16384;
/** The laid unit has this much on each side of its lap, which is no shorter. */
export declare const LAP_PADDING = 32;
/** Zeros on each side of the text. */
export declare const TEXT_PADDING = 256;
/** What `extend` found: the rows and the columns up to its best cell, and the rows that it filled. */
export declare const BEST_ROWS = 1024;
export declare const BEST_COLUMNS: number;
export declare const FILLED_ROWS: number;
/** A byte per near distance, the greatest first. A score of 128 makes a seed. */
export declare const NEAR_GAINS: number;
export declare const NEAR_SCORES: number;
/** Per number of leading zeros of a far distance, how many bases of the flanks must match. */
export declare const FAR_NEEDS: number;
/** Pairs of 32-bit numbers: the address past the seed, and its distance. */
export declare const SEEDS: number;
/** Per word, the time when it was last seen. */
export declare const LAST_SEEN: number;
export declare const CELLS: number;
/** A consensus may be twice as long as the unit that it was voted on. */
export declare const DRAFT: number;
export declare const UNIT: number;
export declare const TEXT: number;
