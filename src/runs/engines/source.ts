import type { RunColumns } from "./columns.js";

/** The runs of one text, by start and then period. */
export interface RunSource {
  /** Never empty, and valid until the next call. */
  next(): RunColumns | undefined;
  rewind(): void;
  /** Gives up the source's memory for reuse. */
  close(): void;
}
