// A stage needs every row in order, so behind one an output gets its rows on this thread, even if it could print on any.

import { BLOCK_BYTES } from "../bytes/bgzip.js";
import { ByteWriter } from "../bytes/byte-writer.js";
import { Spool } from "../bytes/spool.js";
import type { OrderedWork, Task } from "../core/task.js";
import type { Workspace } from "../core/workspace.js";
import { type Selection, type Stage, stagesBefore } from "../filters/stages.js";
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
  readonly #printed = new Spool(JOB_BYTES);
  /** How much of that has gone to be compressed: whole pages. */
  #sent = 0;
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
    this.stages = stagesBefore(relay, selection, output.readsMembers);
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
    await this.#compress(JOB_BYTES);
  }

  /** Before anything else is written. */
  async finish(): Promise<void> {
    await this.#compress(0);
    await this.#compressing?.finish();
  }

  #write(bytes: Uint8Array): void {
    if (this.#isDirect) (this.output as Printing).receiver.write(bytes);
    else this.#printed.add(bytes);
  }

  async #compress(bytesLeft: number): Promise<void> {
    const printed = this.#printed;
    while (printed.length - this.#sent > bytesLeft) {
      const end = this.#sent + JOB_BYTES;
      const [page] = printed.parts(this.#sent, Math.min(end, printed.length));
      printed.length = Math.max(printed.length, end);
      this.#sent = end;
      await this.#compressing?.add(copyTask, page, () => printed.releaseBefore(end));
    }
  }
}
