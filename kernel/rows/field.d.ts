export declare enum Field {
  /** Only the literal. */
  None = 0,
  Name = 1,
  /** The name, fit for use inside an identifier. */
  NameInId = 2,
  Start = 3,
  StartFromOne = 4,
  End = 5,
  /** The end of the last whole copy. */
  WholeEnd = 6,
  Period = 7,
  Length = 8,
  /** With two decimals, cut. */
  Copies = 9,
  WholeCopies = 10,
  /** Cut to `maxUnit`. */
  Unit = 11,
  /** The unit, never cut. */
  Motif = 12,
  Sequence = 13,
  Class = 14,
  Strand = 15,
  /** The Sequence Ontology's term. */
  FeatureType = 16,
  Score = 17,
  Identity = 18,
}
