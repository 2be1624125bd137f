/** Compares the symbols at two positions: negative, zero or positive. Nothing else is asked of a text. */
export type Order = (left: number, right: number) => number;

/** 1 for the order as given, -1 for its reverse. The end of the text is the least symbol as given. */
export type Direction = 1 | -1;

/** Positions are kept in `Int32Array`s. */
export const MAX_PORTABLE_LENGTH = 2 ** 31 - 1;
