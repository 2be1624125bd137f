// Turns runs into rows of bytes, with no string and no object per run.

import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { RunSink, Subject } from "../../core/subject.js";
import type { RunColumns } from "../../runs/engines/columns.js";
import type { Format, Reject, RowOptions } from "./format.js";
import { KernelRows } from "./kernel-rows.js";
import { PlainRows } from "./plain-rows.js";
import { FORMATS } from "./registry.js";
import { Template } from "./template.js";

export interface Tally {
  kept: number;
  /** Those of the kept to which the format's caveat applies. */
  withCaveat: number;
  /** Per reason. */
  leftOut: Record<string, number>;
}

export const emptyTally = (): Tally => ({ kept: 0, withCaveat: 0, leftOut: {} });

/** For the writer that a row sink is given. */
export const ROW_BUFFER_BYTES = 2 ** 16;

/** The sink takes runs as `scanPiece` or `scanText` gives them: where there is a kernel, in its own columns. */
export function createRowSink(options: RowOptions, out: ByteWriter): RunSink & { tally: Tally } {
  if (options.format !== undefined) return new RowSink(FORMATS[options.format], options, out);
  const tally = emptyTally();
  const runs = (_: Subject, { length }: RunColumns) => {
    tally.kept += length;
  };
  return { tally, enter() {}, runs, leave() {} };
}

class RowSink implements RunSink {
  readonly tally: Tally = emptyTally();
  readonly #plain: PlainRows;
  #template: Template | undefined;
  #kernelRows: KernelRows | undefined;
  #kernelHasName = false;
  #reject: Reject | undefined;

  constructor(
    readonly format: Format,
    readonly options: RowOptions,
    readonly out: ByteWriter,
  ) {
    this.#plain = new PlainRows(out, format.escapeText);
  }

  enter(subject: Subject): void {
    const { file, kind, kernel } = subject;
    if (this.#template?.file !== file || this.#template.kind !== kind) {
      this.#template = new Template(this.format, this.options, subject);
    }
    if (this.#kernelRows?.template !== this.#template || this.#kernelRows.kernel !== kernel) {
      this.#kernelRows = kernel && KernelRows.create(kernel, this.#template);
    }
    this.#template.setName(subject);
    this.#kernelHasName = this.#kernelRows?.loadName() ?? false;
    this.#reject = this.format.rejecter?.(subject);
  }

  runs(subject: Subject, runs: RunColumns): void {
    const length = this.#reject ? this.#dropRejected(runs, this.#reject) : runs.length;
    const kernelRows = this.#kernelHasName ? this.#kernelRows : undefined;
    this.tally.kept += length;
    const { caveat } = this.format;
    if (caveat) for (let run = 0; run < length; run++) if (caveat.applies(runs.starts[run])) this.tally.withCaveat++;
    for (let run = 0; run < length; ) {
      const next = kernelRows?.write(run, length, subject.zero, this.out) ?? run;
      if (next === run)
        this.#plain.write(this.#template as Template, subject, runs.starts[run], runs.ends[run], runs.periods[run]);
      run = Math.max(next, run + 1);
    }
  }

  leave(): void {}

  /** Moves the others to the front, and returns how many they are. */
  #dropRejected({ length, starts, ends, periods }: RunColumns, reject: Reject): number {
    let kept = 0;
    for (let run = 0; run < length; run++) {
      const reason = reject(starts[run], ends[run] - ((ends[run] - starts[run]) % periods[run]), periods[run]);
      if (reason !== undefined) {
        this.tally.leftOut[reason] = (this.tally.leftOut[reason] ?? 0) + 1;
        continue;
      }
      starts[kept] = starts[run];
      ends[kept] = ends[run];
      periods[kept++] = periods[run];
    }
    return kept;
  }
}
