// `--disjoint`, `--trim` and `--merge`. Rows affect one another only within a cluster, so each is settled as soon as a row starts
// past its end.

import { MAX_ROWS } from "../../../kernel/clusters/layout.js";
import type { Subject } from "../../core/subject.js";
import type { Found, Sink } from "../../repeats/table.js";
import { TableBuffer, withCapacity } from "../../repeats/table-buffer.js";
import { ClusterKernel } from "./cluster-kernel.js";
import type { ClusterRule } from "./cluster-rule.js";

/** Fewer runs do not pay for the calls of the kernel. */
const LEAST_FOR_KERNEL = 64;
/** An open cluster of more rows is cut down, where its rule allows that. */
const MOST_HELD = 2 ** 16;

export class Clusters implements Sink<Found> {
  /** The open cluster, and during `take` the rows after it. */
  #rows = new TableBuffer();
  #spare = new TableBuffer();
  #openEnd = 0;
  #firsts: Uint32Array = new Uint32Array(2);
  #ends: Uint32Array = new Uint32Array(1);
  readonly #kernel: ClusterKernel | undefined;

  constructor(
    readonly next: Sink,
    readonly rule: ClusterRule,
  ) {
    this.#kernel = rule.inKernel && ClusterKernel.create();
  }

  get heldFrom(): number {
    return this.#rows.length > 0 ? this.#rows.starts[0] : Infinity;
  }

  enter(subject: Subject): void {
    this.next.enter?.(subject);
  }

  take(subject: Subject, table: Found): void {
    const kernel = table.kind === "runs" && table.length >= LEAST_FOR_KERNEL ? this.#kernel : undefined;
    let done = 0;
    for (let from = 0; kernel && from < table.length; from += MAX_ROWS) {
      this.#add(subject, table, done, from);
      const settled = kernel.settle(table, from, this.#openEnd, this.rule);
      done = settled?.to ?? from;
      if (!settled) continue;
      this.#add(subject, table, from, settled.from);
      this.#flush(subject);
      this.next.take(subject, settled.table);
    }
    this.#add(subject, table, done, table.length);
  }

  leave(subject: Subject): void {
    this.#flush(subject);
    this.next.leave?.(subject);
  }

  #add(subject: Subject, table: Found, from: number, to: number): void {
    const [rows, { rule }] = [this.#rows, this];
    const held = rows.length;
    const { starts, ends, length } = rows.append(table, from, to);
    this.#firsts = withCapacity(this.#firsts, to - from + 1);
    this.#ends = withCapacity(this.#ends, to - from);
    let [clusters, end] = [0, this.#openEnd];
    for (let row = held; row < length; row++) {
      if (starts[row] - end > rule.gap && row > 0) {
        this.#ends[clusters] = end;
        this.#firsts[++clusters] = row;
      }
      end = Math.max(end, ends[row]);
    }
    this.#openEnd = end;
    if (clusters > 0) {
      this.next.take(subject, rule.settle(rows, this.#firsts, this.#ends, clusters, subject));
      this.#hold(this.#spare.clear().append(rows, this.#firsts[clusters]));
    } else if (length > MOST_HELD && rule.deciding) {
      const deciding = rule.deciding(rows);
      this.#hold(this.#spare.pick(rows, deciding, deciding.length));
    }
  }

  #hold(rows: TableBuffer): void {
    this.#spare = this.#rows;
    this.#rows = rows;
  }

  /** No later row will join the open cluster. */
  #flush(subject: Subject): void {
    const rows = this.#rows;
    this.#firsts[1] = rows.length;
    this.#ends[0] = this.#openEnd;
    if (rows.length > 0) this.next.take(subject, this.rule.settle(rows, this.#firsts, this.#ends, 1, subject));
    rows.clear();
    this.#openEnd = 0;
  }
}
