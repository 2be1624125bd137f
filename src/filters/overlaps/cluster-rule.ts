import type { Subject } from "../../core/subject.js";
import type { Found, Table } from "../../repeats/table.js";

/** What becomes of a cluster: rows that each start close to the end of an earlier one. */
export interface ClusterRule {
  /** A row joins a cluster if it starts at most this far past its end. */
  readonly gap: number;
  /** The kernel's function that does the same for runs, if it has one. */
  readonly inKernel?: "mergeClusters" | "keepDisjoint";
  /** Cluster k has the rows from `firsts[k]` up to `firsts[k + 1]`, and ends at `ends[k]`. */
  settle(rows: Found, firsts: Uint32Array, ends: Uint32Array, clusters: number, subject: Subject): Table;
  /** Of a cluster that is still open: the few rows that decide what becomes of it, if the others can be forgotten. */
  deciding?: (rows: Found) => number[];
}
