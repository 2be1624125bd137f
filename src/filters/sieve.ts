// A stage that judges each row by itself.
import type { Stage } from "../core/query.js";
import type { Subject } from "../core/subject.js";
import type { Repeats, Sink } from "../repeats/table.js";
import { RowList, withCapacity } from "./row-list.js";

/** Writes the numbers of the rows that pass to `kept`, and counts them. If all pass, it need only count. */
export type Test = (subject: Subject, repeats: Repeats, kept: Uint32Array) => number;

export class Sieve implements Stage {
  readonly heldFrom = Infinity;
  readonly #passed = new RowList();
  #kept: Uint32Array = new Uint32Array(0);

  constructor(
    readonly next: Sink,
    readonly test: Test,
    readonly onLeave?: (subject: Subject) => void,
  ) {}

  enter(subject: Subject): void {
    this.next.enter(subject);
  }

  take(subject: Subject, repeats: Repeats): void {
    this.#kept = withCapacity(this.#kept, repeats.length);
    const count = this.test(subject, repeats, this.#kept);
    if (count > 0)
      this.next.take(subject, count < repeats.length ? this.#passed.pick(repeats, this.#kept, count) : repeats);
  }

  leave(subject: Subject): void {
    this.onLeave?.(subject);
    this.next.leave(subject);
  }
}
