// Which runs to fold. Runs overlap, so the one that saves the most lines goes first, and the others
// are cut to the lines that are left and wait their turn with what they still save.

import { IntList } from "../../inputs/text/int-list.js";
import type { Numbers } from "../../inputs/text/text-input.js";
import { KEEP_ALL } from "../../runs/engines/filter.js";
import { openRuns } from "../../runs/open.js";

interface Fold {
  start: number;
  period: number;
  copies: number;
}

/** A single line takes its count with it, and a block needs a line for it. */
function linesSaved(length: number, period: number): number {
  return (Math.floor(length / period) - 1) * period - (period > 1 ? 1 : 0);
}

/** Waiting runs and chosen folds are entries of four integers in a list. An entry is known by its offset. */
const [START, END, PERIOD, NEXT] = [0, 1, 2, 3];
const ENTRY = 4;

/** The first entry stays unused, so that offset 0 means none. */
function entryList(expected: number): IntList {
  const list = new IntList(ENTRY * (expected + 1));
  list.length = ENTRY;
  return list;
}

function addEntry(list: IntList, start: number, end: number, period: number): number {
  list.push(start);
  list.push(end);
  list.push(period);
  list.push(0);
  return list.length - ENTRY;
}

/** Waiting runs, in one first-in first-out list for each number of lines saved. */
class Queue {
  readonly #entries: IntList;
  /** Each list is a ring, held by its last entry. */
  readonly #lasts: Int32Array;
  most = 0;

  constructor(lines: number) {
    this.#entries = entryList(lines);
    this.#lasts = new Int32Array(lines);
  }

  add(start: number, end: number, period: number): void {
    const saved = linesSaved(end - start, period);
    if (saved <= 0) return;
    const entry = addEntry(this.#entries, start, end, period);
    const { values } = this.#entries;
    const last = this.#lasts[saved];
    values[entry + NEXT] = last ? values[last + NEXT] : entry;
    if (last) values[last + NEXT] = entry;
    this.#lasts[saved] = entry;
    this.most = Math.max(this.most, saved);
  }

  /** `visit` may add runs that save less. */
  drain(visit: (start: number, end: number, period: number, saved: number) => void): void {
    for (let saved = this.most; saved > 0; saved--) {
      const last = this.#lasts[saved];
      for (let entry = last; entry !== 0; ) {
        const { values } = this.#entries;
        entry = values[entry + NEXT];
        visit(values[entry + START], values[entry + END], values[entry + PERIOD], saved);
        if (entry === last) break;
      }
    }
  }
}

/** Folds that do not overlap, in order. Takes linear time. */
export function* chooseFolds(lines: Numbers): Generator<Fold> {
  const queue = new Queue(lines.length);
  const source = openRuns({ kind: "integers", values: lines }, { filter: KEEP_ALL, engine: "auto" });
  for (let runs = source.next(); runs; runs = source.next()) {
    for (let run = 0; run < runs.length; run++) queue.add(runs.starts[run], runs.ends[run], runs.periods[run]);
  }
  source.close();
  if (queue.most === 0) return;

  const folds = entryList(0);
  /** Per line, the fold that holds it. */
  const owners = new Int32Array(lines.length);

  queue.drain((start, end, period, saved) => {
    for (let from = start; from < end; ) {
      const owner = firstOwner(owners, from, end, saved);
      const to = owner ? folds.values[owner + START] : end;
      if (linesSaved(to - from, period) === saved) {
        const foldEnd = to - ((to - from) % period);
        owners.fill(addEntry(folds, from, foldEnd, period), from, foldEnd);
      } else queue.add(from, to, period);
      from = owner ? folds.values[owner + END] : end;
    }
  });

  for (let line = 0; line < lines.length; ) {
    const owner = owners[line];
    if (owner === 0) line++;
    else {
      const [end, period] = [folds.values[owner + END], folds.values[owner + PERIOD]];
      yield { start: line, period, copies: (end - line) / period };
      line = end;
    }
  }
}

/** Every fold so far is longer than `step`, so looking at that stride misses none. */
function firstOwner(owners: Int32Array, from: number, end: number, step: number): number {
  for (let line = from; line < end; line += step) if (owners[line]) return owners[line];
  return owners[end - 1];
}
