// Which records are asked for.

/** The records that are worth scanning. A name has a character for each of its bytes. */
export interface Scope {
  /** Says which of some records that are read together are wanted. */
  select(names: string[]): boolean[];
}
