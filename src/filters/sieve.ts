// A stage that judges each row by itself.
import type { Subject } from "../core/subject.js";
import type { Found, Sink } from "../repeats/table.js";
import { TableBuffer, withCapacity } from "../repeats/table-buffer.js";

/** Writes the numbers of the rows that pass to `kept`, and counts them. If all pass, it need only count. */
export type Test = (subject: Subject, table: Found, kept: Uint32Array) => number;

export class Sieve implements Sink<Found> {
  readonly #passed = new TableBuffer();
  #kept: Uint32Array = new Uint32Array(0);

  constructor(
    readonly next: Sink<Found>,
    readonly test: Test,
    readonly onLeave?: (subject: Subject) => void,
  ) {}

  enter(subject: Subject): void {
    this.next.enter?.(subject);
  }

  take(subject: Subject, table: Found): void {
    this.#kept = withCapacity(this.#kept, table.length);
    const count = this.test(subject, table, this.#kept);
    if (count > 0) this.next.take(subject, count < table.length ? this.#passed.pick(table, this.#kept, count) : table);
  }

  leave(subject: Subject): void {
    this.onLeave?.(subject);
    this.next.leave?.(subject);
  }
}
