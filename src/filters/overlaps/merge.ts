// One row for each cluster of rows that lie close together. It has the cluster's ends, and all else from its best member.

import type { Subject } from "../../core/subject.js";
import type { Details, Repeats, Sink } from "../../repeats/table.js";
import { RowList, withCapacity } from "../row-list.js";
import { beats } from "./best-first.js";
import type { ClusterStage } from "./clusters.js";

export class Merge implements ClusterStage {
  readonly merges = true;
  clusterEnd = 0;
  /** The best member of the open cluster, and during `take` the batch after it. */
  readonly #rows = new RowList();
  readonly #members = new RowList();
  #clusterStart = 0;
  // Per closed cluster.
  #best: Uint32Array = new Uint32Array(1);
  #starts: Uint32Array = new Uint32Array(1);
  #ends: Uint32Array = new Uint32Array(1);
  #spans: Uint32Array = new Uint32Array(1);

  constructor(
    readonly next: Sink,
    readonly gap: number,
  ) {}

  get heldFrom(): number {
    return this.#rows.length > 0 ? this.#clusterStart : Infinity;
  }

  enter(subject: Subject): void {
    this.next.enter(subject);
  }

  take(subject: Subject, repeats: Repeats): void {
    if (repeats.length === 0) return;
    const [rows, { gap }] = [this.#rows, this];
    if (rows.length === 0) [this.#clusterStart, this.clusterEnd] = [repeats.starts[0], repeats.ends[0]];
    rows.append(repeats);
    const { starts, ends, length } = rows;
    this.#reserve(length);
    const [bestOf, clusterStarts, clusterEnds] = [this.#best, this.#starts, this.#ends];
    let clusters = 0;
    let best = 0;
    let clusterEnd = this.clusterEnd;
    clusterStarts[0] = this.#clusterStart;
    for (let row = 1; row < length; row++) {
      if (starts[row] - clusterEnd > gap) {
        bestOf[clusters] = best;
        clusterEnds[clusters++] = clusterEnd;
        clusterStarts[clusters] = starts[row];
        best = row;
      } else if (beats(rows, row, best)) best = row;
      clusterEnd = Math.max(clusterEnd, ends[row]);
    }
    this.#clusterStart = clusterStarts[clusters];
    this.clusterEnd = clusterEnd;
    if (clusters > 0) this.#give(subject, clusters);
    bestOf[0] = best;
    this.#members.pick(rows, bestOf, 1);
    rows.clear();
    rows.append(this.#members);
  }

  leave(subject: Subject): void {
    this.flush(subject);
    this.next.leave(subject);
  }

  flush(subject: Subject): void {
    if (this.#rows.length > 0) {
      this.#best[0] = 0;
      this.#starts[0] = this.#clusterStart;
      this.#ends[0] = this.clusterEnd;
      this.#give(subject, 1);
    }
    this.#rows.clear();
    this.clusterEnd = 0;
  }

  #reserve(clusters: number): void {
    this.#best = withCapacity(this.#best, clusters);
    this.#starts = withCapacity(this.#starts, clusters);
    this.#ends = withCapacity(this.#ends, clusters);
    this.#spans = withCapacity(this.#spans, clusters);
  }

  #give(subject: Subject, length: number): void {
    const members = this.#members.pick(this.#rows, this.#best, length);
    const details = members.details ?? this.#detailsOfRuns(members);
    this.next.take(subject, { length, starts: this.#starts, ends: this.#ends, periods: members.periods, details });
  }

  /** A run's unit is in the subject, and it has no score: nothing after a merge reads those two columns. */
  #detailsOfRuns({ length, starts, ends }: Repeats): Details {
    const spans = this.#spans;
    for (let run = 0; run < length; run++) spans[run] = ends[run] - starts[run];
    return { unitStarts: starts, spans, scores: ends, identities: ends };
  }
}
