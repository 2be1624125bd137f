// One row for each cluster.

import { beats } from "../../repeats/best-first.js";
import type { Found, MergedTable } from "../../repeats/table.js";
import { TableBuffer, withCapacity } from "../../repeats/table-buffer.js";
import type { ClusterRule } from "./cluster-rule.js";

export class Merge implements ClusterRule {
  readonly inKernel = "mergeClusters";
  readonly #best = new TableBuffer();
  #bestRows: Uint32Array = new Uint32Array(0);
  #starts: Uint32Array = new Uint32Array(0);

  readonly deciding: ClusterRule["deciding"];

  constructor(
    readonly gap: number,
    keepsMembers = false,
  ) {
    if (!keepsMembers) this.deciding = (rows) => [...new Set([0, bestRow(rows, 0, rows.length)])];
  }

  settle(members: Found, firstMembers: Uint32Array, ends: Uint32Array, length: number): MergedTable {
    this.#bestRows = withCapacity(this.#bestRows, length);
    this.#starts = withCapacity(this.#starts, length);
    for (let cluster = 0; cluster < length; cluster++) {
      this.#bestRows[cluster] = bestRow(members, firstMembers[cluster], firstMembers[cluster + 1]);
      this.#starts[cluster] = members.starts[firstMembers[cluster]];
    }
    const best = this.#best.pick(members, this.#bestRows, length);
    return { kind: "merged", length, starts: this.#starts, ends, periods: best.periods, best, members, firstMembers };
  }
}

function bestRow(rows: Found, from: number, to: number): number {
  let best = from;
  for (let row = from + 1; row < to; row++) if (beats(rows, row, best)) best = row;
  return best;
}
