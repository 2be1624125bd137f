// Turns runs into rows of bytes, with no string and no object per run.

import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { RecordSubject, Subject } from "../../core/subject.js";
import { DETAIL_COLUMNS, type Repeats, type Sink } from "../../repeats/table.js";
import type { Kernel } from "../../runs/engines/kernel.js";
import type { Printer } from "../output.js";
import { MAX_FLANK } from "./catalogs.js";
import { DEFAULT_FLANK, type Format, type Reject, type RowOptions } from "./format.js";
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

export const rowPrinter = (options: RowOptions): Printer<Tally> => ({
  recipe: { kind: "rows", settings: options },
  flank: Math.max(MAX_FLANK, options.flank ?? DEFAULT_FLANK),
  open(out, workspace) {
    if (options.format !== undefined) return new RowSink(FORMATS[options.format], options, out, workspace?.kernel);
    const tally = emptyTally();
    const take = (_: Subject, { length }: Repeats) => {
      tally.kept += length;
    };
    return { tally, enter() {}, take, leave() {} };
  },
});

/** For the subjects of one file, which are all of one kind. */
class RowSink implements Sink {
  readonly tally: Tally = emptyTally();
  readonly #plain: PlainRows;
  #template: Template | undefined;
  #kernelRows: KernelRows | undefined;
  #reject: Reject | undefined;

  constructor(
    readonly format: Format,
    readonly options: RowOptions,
    readonly out: ByteWriter,
    readonly kernel: Kernel | undefined,
  ) {
    this.#plain = new PlainRows(out, format.escapeText);
  }

  enter(subject: Subject): void {
    if (!this.#template) {
      this.#template = new Template(this.format, this.options, subject);
      this.#kernelRows = this.kernel && KernelRows.create(this.kernel, this.#template);
    }
    this.#template.setName(subject);
    this.#kernelRows?.enter(subject as RecordSubject);
    this.#reject = this.format.rejecter?.(subject as RecordSubject);
  }

  take(subject: Subject, repeats: Repeats): void {
    const length = this.#reject ? this.#dropRejected(repeats, this.#reject) : repeats.length;
    const kernelRows = this.#kernelRows?.takes(repeats) ? this.#kernelRows : undefined;
    this.tally.kept += length;
    const { caveat } = this.format;
    if (caveat) for (let row = 0; row < length; row++) if (caveat.applies(repeats.starts[row])) this.tally.withCaveat++;
    for (let row = 0; row < length; ) {
      const next = kernelRows?.write(repeats, row, length, this.out) ?? row;
      if (next === row) this.#plain.write(this.#template as Template, subject, repeats, row);
      row = Math.max(next, row + 1);
    }
  }

  leave(): void {}

  /** Moves the others to the front, and returns how many they are. */
  #dropRejected({ length, starts, ends, periods, details }: Repeats, reject: Reject): number {
    let kept = 0;
    for (let row = 0; row < length; row++) {
      const rest = details ? 0 : (ends[row] - starts[row]) % periods[row];
      const reason = reject(starts[row], ends[row] - rest, periods[row]);
      if (reason !== undefined) {
        this.tally.leftOut[reason] = (this.tally.leftOut[reason] ?? 0) + 1;
        continue;
      }
      if (details) for (const name of DETAIL_COLUMNS) details[name][kept] = details[name][row];
      starts[kept] = starts[row];
      ends[kept] = ends[row];
      periods[kept++] = periods[row];
    }
    return kept;
  }
}
