// What the kernel can write in a row. The host compiles this file too.

export enum Field {
  /** Only the literal. */
  None,
  Name,
  /** The name, fit for use inside an identifier. */
  NameInId,
  Start,
  StartFromOne,
  End,
  /** The end of the last whole copy. */
  WholeEnd,
  Period,
  Length,
  /** With two decimals, cut. */
  Copies,
  WholeCopies,
  /** Cut to `maxUnit`. */
  Unit,
  /** The unit, never cut. */
  Motif,
  Sequence,
  Class,
  Strand,
  /** The Sequence Ontology's term. */
  FeatureType,
  RecordLength,
}
