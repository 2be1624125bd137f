// A stage that passes every row on, and counts the positions that they cover.
import type { Subject } from "../core/subject.js";
import type { Found, Sink } from "../repeats/table.js";

export class Coverage implements Sink<Found> {
  covered = 0;
  #reached = 0;

  constructor(readonly next: Sink<Found>) {}

  enter(subject: Subject): void {
    this.next.enter?.(subject);
  }

  take(subject: Subject, table: Found): void {
    const { length, starts, ends } = table;
    let [reached, covered] = [this.#reached, 0];
    for (let row = 0; row < length; row++) {
      const from = Math.max(reached, starts[row]);
      reached = Math.max(reached, ends[row]);
      covered += reached - from;
    }
    this.#reached = reached;
    this.covered += covered;
    this.next.take(subject, table);
  }

  leave(subject: Subject): void {
    this.#reached = 0;
    this.next.leave?.(subject);
  }
}
