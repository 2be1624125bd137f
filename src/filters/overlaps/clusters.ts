// Without a filter, runs come faster than JavaScript can walk them. So the clusters that lie wholly inside a batch are
// settled by kernel/clusters/, and the plain stage gets only the rest: those at the seams, and approximate repeats.
import * as layout from "../../../kernel/clusters/layout.js";
import type { Stage } from "../../core/query.js";
import type { Subject } from "../../core/subject.js";
import type { Repeats, Sink } from "../../repeats/table.js";
import { decodeBase64, LazyModule } from "../../runs/engines/kernel-module.js";
import { copyColumn } from "../row-list.js";
import { KERNEL_BASE64 } from "./binary.js";

/** Fewer rows do not pay for the calls. */
const LEAST_ROWS = 64;

/** A stage in which rows affect one another only within a cluster. */
export interface ClusterStage extends Stage {
  readonly next: Sink;
  /** Whether it gives a row for each cluster, rather than some of the cluster's own. */
  readonly merges: boolean;
  /** A row joins a cluster if it starts at most this far past its end. */
  readonly gap: number;
  /** Of the open cluster, or 0. */
  readonly clusterEnd: number;
  /** Gives what it holds, since no later row will join it. */
  flush(subject: Subject): void;
}

interface ClusterExports {
  memory: WebAssembly.Memory;
  listClusters(runs: number, endBefore: number, gap: number): number;
  mergeClusters(clusters: number): number;
  keepDisjoint(clusters: number): number;
}

const clusterModule = new LazyModule(() => decodeBase64(KERNEL_BASE64));
/** One for `--disjoint` and one for `--merge`, since the rows of the one may be on their way through the other. */
const kernels = new Map<boolean, ClusterKernel>();

class ClusterKernel {
  readonly #given: Uint32Array[];
  readonly #made: Uint32Array[];
  readonly #firsts: Uint32Array;

  static for({ merges }: ClusterStage): ClusterKernel | undefined {
    if (!kernels.has(merges)) {
      const exports = clusterModule.instantiate<ClusterExports>({});
      if (exports) kernels.set(merges, new ClusterKernel(exports));
    }
    return kernels.get(merges);
  }

  private constructor(readonly exports: ClusterExports) {
    const { memory } = exports;
    memory.grow(layout.PAGES);
    const column = (address: number) => new Uint32Array(memory.buffer, address, layout.MAX_ROWS);
    this.#given = [layout.STARTS, layout.ENDS, layout.PERIODS].map(column);
    this.#made = [layout.NEW_STARTS, layout.NEW_ENDS, layout.NEW_PERIODS, layout.UNIT_STARTS, layout.SPANS].map(column);
    this.#firsts = column(layout.FIRSTS);
  }

  /** What becomes of the runs from `from` to `to`, which are whole clusters. Nothing if it cannot tell. */
  settle(
    runs: Repeats,
    { merges, gap, clusterEnd }: ClusterStage,
  ): { from: number; to: number; rows: Repeats } | undefined {
    const [{ exports }, firsts] = [this, this.#firsts];
    for (const [index, column] of [runs.starts, runs.ends, runs.periods].entries()) {
      copyColumn(column, 0, runs.length, this.#given[index], 0);
    }
    const clusters = exports.listClusters(runs.length, clusterEnd, Math.min(gap, 2 ** 32));
    if (clusters < 2) return undefined;
    const length = merges ? exports.mergeClusters(clusters) : exports.keepDisjoint(clusters);
    if (length < 0) return undefined;
    const [starts, ends, periods, unitStarts, spans] = this.#made;
    // A run has no score or identity, and nothing after a merge reads those two columns.
    const details = merges ? { unitStarts, spans, scores: ends, identities: ends } : undefined;
    const firstRunOf = (cluster: number) => firsts[cluster] / Uint32Array.BYTES_PER_ELEMENT;
    return { from: firstRunOf(0), to: firstRunOf(clusters - 1), rows: { length, starts, ends, periods, details } };
  }
}

const slice = ({ starts, ends, periods }: Repeats, from: number, to: number): Repeats => ({
  length: to - from,
  starts: starts.subarray(from, to),
  ends: ends.subarray(from, to),
  periods: periods.subarray(from, to),
});

export class Clusters implements Stage {
  constructor(readonly plain: ClusterStage) {}

  get heldFrom(): number {
    return this.plain.heldFrom;
  }

  enter(subject: Subject): void {
    this.plain.enter(subject);
  }

  take(subject: Subject, repeats: Repeats): void {
    const kernel = !repeats.details && repeats.length >= LEAST_ROWS && ClusterKernel.for(this.plain);
    if (!kernel) this.plain.take(subject, repeats);
    else {
      for (let from = 0; from < repeats.length; from += layout.MAX_ROWS) {
        this.#takeRuns(subject, slice(repeats, from, Math.min(repeats.length, from + layout.MAX_ROWS)), kernel);
      }
    }
  }

  leave(subject: Subject): void {
    this.plain.leave(subject);
  }

  #takeRuns(subject: Subject, runs: Repeats, kernel: ClusterKernel): void {
    const { plain } = this;
    const settled = kernel.settle(runs, plain);
    if (settled) {
      plain.take(subject, slice(runs, 0, settled.from));
      plain.flush(subject);
      plain.next.take(subject, settled.rows);
    }
    plain.take(subject, slice(runs, settled?.to ?? 0, runs.length));
  }
}
