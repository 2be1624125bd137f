/** A stretch that aligns, end to end, to its unit written again and again. */
export interface Repeat {
  /** From 0. */
  start: number;
  /** Exclusive. */
  end: number;
  /** The unit's length. */
  period: number;
  /** The unit's bases in the alignment ÷ period, cut to two decimals. */
  copies: number;
  /** The consensus, in upper case, turned so that the stretch starts at its first base. */
  unit: string;
  score: number;
  /** Matches ÷ (matches + mismatches + inserted and deleted bases), in percent, cut to one decimal. */
  identity: number;
  /** How many bits shorter the stretch is to describe as this repeat than as chance, given the bases around it. */
  bits: number;
  /** The alignment to the unit, written again and again, as in `"32=1X30="`. A merged repeat has none. */
  cigar?: string;
}

export interface ApproximateOptions {
  /** Searches harder, for old repeats, and changes the defaults to those in brackets. */
  sensitive?: boolean;
  /** Drops repeats with fewer bits. Default 0 (22). */
  minBits?: number;
  /** So many letters in a row that match nothing, such as N, are mismatches. More end a repeat. Default 0 (5). */
  maxUnknown?: number;
  /** Default 50 (30). */
  minScore?: number;
  /** What a match gains (1 to 5), and what a mismatch and a base of a gap cost (1 to 20). Default `[2, 7, 7]` (`[2, 3, 5]`). */
  scores?: readonly [match: number, mismatch: number, gap: number];
  minPeriod?: number;
  /** Default 2,000 (10,000), and at most 100,000. */
  maxPeriod?: number;
  minLength?: number;
  /** Default 1.8. No repeat has fewer. */
  minCopies?: number;
  /** Told what the search left out. */
  onWarning?(message: string): void;
  /** Both give the same repeats. The default is "simd" wherever WebAssembly runs. */
  engine?: "auto" | "simd" | "portable";
}
