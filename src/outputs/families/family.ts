/** Repeats whose units are alike, in any rotation, on either strand, or as multiples of one another. */
export interface Family {
  /** Its rank and its period, as in `"fam1_171"`. */
  family: string;
  /** The length of `unit`. */
  period: number;
  /** Its stretches. Those that touch are one. */
  arrays: number;
  /** Those that it covers. A base counts for the family of its best repeat. */
  bases: number;
  /** Their share of the known bases, to two decimals. */
  percent: number;
  /** The commonest period of two or more basic units, if such periods cover a quarter of its bases. */
  higherOrder: number | null;
  /** The consensus of its basic unit, as the least rotation of either strand. */
  unit: string;
}
