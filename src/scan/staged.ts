// A stage needs every row in order, so behind one an output gets its rows on this thread, even if it could print on any.

import { BLOCK_BYTES } from "../bytes/bgzip.js";
import { ByteWriter } from "../bytes/byte-writer.js";
import { copyShared, sharedBytes } from "../bytes/shared.js";
import type { OrderedWork, Task } from "../core/task.js";
import type { Workspace } from "../core/workspace.js";
import type { Stage } from "../filters/stage.js";
import type { Selection } from "../filters/stages.js";
import { stagesBefore } from "../filters/stages.js";
import type { Output, Printing } from "../outputs/output.js";
import type { Found, Sink } from "../repeats/table.js";
import type { Scheduler } from "./threads/scheduler.js";

const BUFFER_BYTES = 2 ** 16;
const JOB_BYTES = 16 * BLOCK_BYTES;

/** A job's bytes are compressed on the thread that writes them. */
export const copyTask: Task<Uint8Array, void> = {
  recipe: { kind: "copy" },
  run: (bytes, { out }) => out.copy(bytes),
};

export class Staged {
  readonly stages: Stage[];
  #target: Sink | undefined;
  #isDirect = true;
  #compressing: OrderedWork | undefined;
  /** Printed, and still to be compressed. */
  readonly #printed: { bytes: Uint8Array; length: number }[] = [];
  readonly #spare: Uint8Array[] = [];
  readonly #out = new ByteWriter(BUFFER_BYTES, (bytes) => this.#write(bytes));

  constructor(
    selection: Selection,
    readonly output: Output,
    scheduler: Scheduler,
  ) {
    if ("printer" in output && output.receiver.writeCompressed) this.#compressing = scheduler.workFor(output.receiver);
    const relay: Sink = {
      enter: (subject) => this.#target?.enter?.(subject),
      take: (subject, table) => this.#target?.take(subject, table),
      leave: (subject) => this.#target?.leave?.(subject),
    };
    this.stages = stagesBefore(relay, selection);
  }

  /** Of the record at hand: the output may still get rows from this position on. */
  get heldFrom(): number {
    return Math.min(...this.stages.map((stage) => stage.heldFrom ?? Infinity));
  }

  /** `deliver` gives a sink some repeats, of records in this workspace or of a text. */
  async pass(deliver: (sink: Sink<Found>) => Promise<void>, workspace?: Workspace): Promise<void> {
    const { output } = this;
    // A text is one long pass, during which no job could run.
    this.#isDirect = !this.#compressing || !workspace;
    const printing = "printer" in output ? output.printer.open(this.#out, workspace) : undefined;
    this.#target = printing ?? (output as Sink);
    await deliver(this.stages[0] ?? this.#target);
    if (!printing) return;
    this.#out.flush();
    (output as Printing).count(printing.tally);
    await this.#compress(1);
  }

  /** Before anything else is written. */
  async finish(): Promise<void> {
    await this.#compress(0);
    await this.#compressing?.finish();
  }

  #write(bytes: Uint8Array): void {
    if (this.#isDirect) {
      (this.output as Printing).receiver.write(bytes);
      return;
    }
    for (let at = 0; at < bytes.length; ) {
      if ((this.#printed.at(-1)?.length ?? JOB_BYTES) === JOB_BYTES) {
        this.#printed.push({ bytes: this.#spare.pop() ?? sharedBytes(JOB_BYTES), length: 0 });
      }
      const page = this.#printed[this.#printed.length - 1];
      const part = bytes.subarray(at, at + JOB_BYTES - page.length);
      copyShared(part, page.bytes, page.length);
      page.length += part.length;
      at += part.length;
    }
  }

  async #compress(pagesLeft: number): Promise<void> {
    for (const { bytes, length } of this.#printed.splice(0, Math.max(0, this.#printed.length - pagesLeft))) {
      await this.#compressing?.add(copyTask, bytes.subarray(0, length), () => this.#spare.push(bytes));
    }
  }
}
