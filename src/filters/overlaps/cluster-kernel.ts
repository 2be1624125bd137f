// Without a filter, runs come faster than JavaScript can walk them. So kernel/clusters/ settles the clusters that lie
// wholly inside a table.
import * as layout from "../../../kernel/clusters/layout.js";
import { type Found, type MergedTable, type RunTable, runTable } from "../../repeats/table.js";
import { copyColumn } from "../../repeats/table-buffer.js";
import { decodeBase64, LazyModule } from "../../runs/engines/kernel-module.js";
import { KERNEL_BASE64 } from "./binary.js";
import type { ClusterRule } from "./cluster-rule.js";

type KernelRule = NonNullable<ClusterRule["inKernel"]>;

interface Exports extends Record<KernelRule, (clusters: number) => number> {
  memory: WebAssembly.Memory;
  listClusters(runs: number, endBefore: number, gap: number): number;
}

const clusterModule = new LazyModule(() => decodeBase64(KERNEL_BASE64));

export class ClusterKernel {
  readonly #given: RunTable;
  readonly #kept: RunTable;
  readonly #merged: MergedTable;

  static create(): ClusterKernel | undefined {
    const exports = clusterModule.instantiate<Exports>({});
    return exports && new ClusterKernel(exports);
  }

  private constructor(readonly exports: Exports) {
    exports.memory.grow(layout.PAGES);
    const column = (address: number) => new Uint32Array(exports.memory.buffer, address, layout.MAX_ROWS);
    const runsAt = (...addresses: number[]) => {
      const [starts, ends, periods] = addresses.map(column);
      return runTable({ length: 0, starts, ends, periods });
    };
    this.#given = runsAt(layout.STARTS, layout.ENDS, layout.PERIODS);
    this.#kept = runsAt(layout.KEPT_STARTS, layout.KEPT_ENDS, layout.KEPT_PERIODS);
    // The end of a cluster stands in the entry of the next.
    const merged = runsAt(layout.MERGED_STARTS, layout.ENDS_BEFORE + 4, layout.KEPT_PERIODS);
    this.#merged = {
      ...merged,
      kind: "merged",
      best: this.#kept,
      members: this.#given,
      firstMembers: column(layout.FIRSTS),
    };
  }

  /**
   * Looks at up to MAX_ROWS runs from `first` on, after a cluster that ends at `endBefore`. Gives what becomes of the
   * whole clusters among them, which are the runs from `from` to `to`. Nothing if it cannot tell.
   */
  settle(runs: Found, first: number, endBefore: number, { gap, inKernel }: ClusterRule) {
    const [{ exports }, given, kept, merged] = [this, this.#given, this.#kept, this.#merged];
    given.length = Math.min(runs.length - first, layout.MAX_ROWS);
    for (const name of ["starts", "ends", "periods"] as const)
      copyColumn(runs[name], first, first + given.length, given[name], 0);
    const clusters = exports.listClusters(given.length, endBefore, Math.min(gap, 2 ** 32));
    if (clusters < 2) return undefined;
    const length = exports[inKernel as KernelRule](clusters);
    // A cluster was too long for it.
    if (length < 0) return undefined;
    merged.length = kept.length = length;
    const [from, to] = [0, clusters - 1].map((cluster) => first + merged.firstMembers[cluster]);
    return { from, to, table: inKernel === "mergeClusters" ? merged : kept };
  }
}
