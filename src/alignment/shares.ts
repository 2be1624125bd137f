// Which member of a merged row has which bases: where members overlap, the better one.
import { beats } from "../repeats/best-first.js";
import type { Found } from "../repeats/table.js";

/** Gives the stretches from left to right. Bases that lie between two belong to no member. */
export function visitShares(
  { members, firstMembers }: { members: Found; firstMembers: ArrayLike<number> },
  row: number,
  visit: (member: number, from: number, to: number) => void,
): void {
  const { starts, ends } = members;
  const begun = new BestOnTop(members);
  const last = firstMembers[row + 1];
  let next = firstMembers[row];
  let [owner, from] = [NOBODY, 0];
  for (let at = starts[next]; at < Infinity; ) {
    while (next < last && starts[next] === at) begun.add(next++);
    while (begun.top !== NOBODY && ends[begun.top] <= at) begun.dropTop();
    if (begun.top !== owner) {
      if (owner !== NOBODY) visit(owner, from, at);
      [owner, from] = [begun.top, at];
    }
    at = Math.min(next < last ? starts[next] : Infinity, owner === NOBODY ? Infinity : ends[owner]);
  }
}

const NOBODY: number = -1;

/** A binary heap of rows. */
class BestOnTop {
  readonly #rows: number[] = [];

  constructor(readonly table: Found) {}

  get top(): number {
    return this.#rows.length > 0 ? this.#rows[0] : NOBODY;
  }

  add(row: number): void {
    const rows = this.#rows;
    let at = rows.length;
    for (; at > 0 && this.#isBetter(row, rows[(at - 1) >> 1]); at = (at - 1) >> 1) rows[at] = rows[(at - 1) >> 1];
    rows[at] = row;
  }

  dropTop(): void {
    const rows = this.#rows;
    const row = rows.pop() as number;
    let at = 0;
    for (let child = 1; child < rows.length; at = child, child = 2 * at + 1) {
      if (child + 1 < rows.length && this.#isBetter(rows[child + 1], rows[child])) child++;
      if (this.#isBetter(row, rows[child])) break;
      rows[at] = rows[child];
    }
    if (rows.length > 0) rows[at] = row;
  }

  #isBetter(row: number, other: number): boolean {
    return row > other ? beats(this.table, row, other) : !beats(this.table, other, row);
  }
}
