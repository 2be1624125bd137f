import type { Found, Sink } from "../repeats/table.js";

/** Takes every repeat in order, and gives some, or others, to the sink behind it. */
export interface Stage extends Sink<Found> {
  /** Rows from this position of the record on may be still to come, whatever has been taken. */
  readonly heldFrom?: number;
}
