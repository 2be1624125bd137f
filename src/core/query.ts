// Asking for less. The pipeline knows a query by these interfaces alone.
import type { Sink } from "../repeats/table.js";
import type { Subject } from "./subject.js";

/** Takes every repeat in order, and gives some, or others, to the sink behind it. */
export interface Stage extends Sink {
  /** Rows from this position of the record on may be still to come, whatever has been taken. */
  readonly heldFrom: number;
}

/** The records that are worth scanning. A name has a character for each of its bytes. */
export interface Scope {
  /** Says which of some records that are read together are wanted. */
  select(names: string[]): boolean[];
  /** As `select`, but takes no note of the name, and may say yes too often. */
  mayWant(name: string): boolean;
  /** How many different records are asked for. */
  readonly recordCount: number;
}

export interface Query {
  scope?: Scope;
  /** Refuses a kind of input by throwing. */
  checkKind(kind: Subject["kind"]): void;
  /** The first takes the repeats, and the last gives to the sink. */
  stagesBefore(sink: Sink): Stage[];
}
