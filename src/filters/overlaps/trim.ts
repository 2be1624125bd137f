// No two rows that overlap: the best is taken first, and a later one is cut to what is free. Parts that would still be
// rows stay, and are taken in their turn.
import { partOf } from "../../alignment/parts.js";
import { LEAST_COPIES, leastLength, type Settings } from "../../approximate/settings.js";
import { byteTable } from "../../bytes/ascii.js";
import type { RecordSubject, Subject } from "../../core/subject.js";
import { sortBestFirst } from "../../repeats/best-first.js";
import { IS_WEAK, SURROUNDINGS, weakShareOf } from "../../repeats/bits.js";
import type { Hit } from "../../repeats/hit.js";
import { type Found, hitTable, runTable } from "../../repeats/table.js";
import { withCapacity } from "../../repeats/table-buffer.js";
import { allocateColumns } from "../../runs/engines/columns.js";
import { type Filter, leastCopiesOf, shortestKept } from "../../runs/engines/filter.js";
import type { Regions } from "../regions/regions.js";
import type { ClusterRule } from "./cluster-rule.js";
import { TakenStretches } from "./taken-stretches.js";

/** Those of the search for approximate repeats, or of that for runs. */
export type Thresholds = Settings | { filter: Filter };
type Part = Pick<Hit, "start" | "end" | "period">;

const IS_BASE = byteTable(/[ACGTU]/);

export class Trim implements ClusterRule {
  /** Rows that only touch do not join. */
  readonly gap = -1;
  readonly #taken = new TakenStretches();
  #order: Uint32Array = new Uint32Array(0);

  constructor(
    readonly thresholds: Thresholds,
    readonly regions?: Regions,
  ) {}

  settle(rows: Found, firsts: Uint32Array, ends: Uint32Array, clusters: number, subject: Subject): Found {
    const parts: Part[] = [];
    for (let cluster = 0; cluster < clusters; cluster++) {
      const [from, to] = [firsts[cluster], firsts[cluster + 1]];
      if (to - from === 1) parts.push(wholeRow(rows, from));
      else for (const part of this.#partsOf(subject, rows, from, to, ends[cluster])) parts.push(part);
    }
    if (rows.kind === "approximate") return hitTable(parts as Hit[]);
    const runs = runTable({ ...allocateColumns(parts.length), length: parts.length });
    parts.forEach(({ start, end, period }, row) => {
      runs.starts[row] = start;
      runs.ends[row] = end;
      runs.periods[row] = period;
    });
    return runs;
  }

  #partsOf(subject: Subject, rows: Found, first: number, last: number, end: number): Part[] {
    const parts: Part[] = [];
    this.#order = withCapacity(this.#order, last - first);
    sortBestFirst(rows, first, last, this.#order);
    this.#taken.clear(rows.starts[first], end);
    for (let at = 0; at < last - first; at++) {
      const row = this.#order[at];
      this.#taken.visitFree(rows.starts[row], rows.ends[row], (from, to) => {
        const isFree = from === rows.starts[row] && to === rows.ends[row];
        const part = isFree ? wholeRow(rows, row) : this.#cut(subject, rows, row, from, to);
        if (!part || (this.regions && !overlapsAny(this.regions.boundsOf(subject), part))) return;
        parts.push(part);
        this.#taken.add(part.start, part.end);
      });
    }
    return parts.sort((a, b) => a.start - b.start);
  }

  /** Nothing if the part is below a threshold. */
  #cut(subject: Subject, rows: Found, row: number, start: number, end: number): Part | undefined {
    const [{ filter }, period] = [this.thresholds, rows.periods[row]];
    if (rows.kind === "runs") return end - start >= shortestKept(filter, period) ? { start, end, period } : undefined;
    const settings = this.thresholds as Settings;
    if (end - start < leastLength(settings)) return undefined;
    const weakAround = weakShareAround(subject as RecordSubject, start, end, settings.maxUnknown);
    const part = partOf(rows.hits[row], start, end, settings.scores, weakAround);
    const isRepeat =
      part &&
      part.score >= Math.max(settings.minScore, settings.scores.match * period + 1) &&
      part.bits >= settings.minBits &&
      part.end - part.start >= filter.minLength &&
      part.span / period >= Math.max(LEAST_COPIES, leastCopiesOf(filter, period));
    return isRepeat ? part : undefined;
  }
}

const wholeRow = (rows: Found, row: number): Part =>
  rows.kind === "runs" ? { start: rows.starts[row], end: rows.ends[row], period: rows.periods[row] } : rows.hits[row];

/** `bounds` are start, end, start, end, in order and apart. */
function overlapsAny(bounds: Uint32Array, { start, end }: Part): boolean {
  let [low, high] = [0, bounds.length / 2];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (bounds[2 * middle + 1] <= start) low = middle + 1;
    else high = middle;
  }
  return 2 * low < bounds.length && bounds[2 * low] < end;
}

/** As in the search, the surroundings end where a repeat would. */
function weakShareAround({ residues, zero, length }: RecordSubject, start: number, end: number, maxUnknown: number) {
  let [weak, count] = [0, 0];
  const look = (first: number, direction: number, most: number) => {
    let known = 0;
    for (let seen = 0; seen < Math.min(most, SURROUNDINGS) && seen - known <= maxUnknown; seen++) {
      const residue = residues[zero + first + direction * seen];
      if (IS_BASE[residue]) known = seen + 1;
      weak += IS_WEAK[residue];
    }
    count += known;
  };
  look(start - 1, -1, start);
  look(end, 1, length - end);
  return weakShareOf(weak, count);
}
