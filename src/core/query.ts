// Which records are asked for.

/** The records that are worth scanning. A name has a character for each of its bytes. */
export interface Scope {
  /** Says which of some records that are read together are wanted. */
  select(names: string[]): boolean[];
  /** As `select`, but takes no note of the name, and may say yes too often. */
  mayWant(name: string): boolean;
  /** How many different records are asked for. */
  readonly recordCount: number;
}
