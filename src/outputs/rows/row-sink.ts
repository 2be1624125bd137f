// Turns tables into lines. The kernel writes those of runs where it can, and the columns write all others.

import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { RecordSubject, Subject } from "../../core/subject.js";
import type { Sink, Table } from "../../repeats/table.js";
import type { Kernel } from "../../runs/engines/kernel.js";
import type { Printer } from "../output.js";
import { MAX_FLANK } from "./catalogs.js";
import type { Format, Reject, RowOptions } from "./format.js";
import { KernelRows } from "./kernel-rows.js";
import { formatOf } from "./registry.js";
import { RowWriter } from "./row-writer.js";
import { type Template, templateOf, writeLine } from "./template.js";

export interface Tally {
  kept: number;
  /** Of those, how many each of the format's caveats applies to. */
  withCaveat: Record<string, number>;
  /** Per reason. */
  leftOut: Record<string, number>;
}

export const emptyTally = (): Tally => ({ kept: 0, withCaveat: {}, leftOut: {} });

export const rowPrinter = (options: RowOptions): Printer<Tally> => ({
  recipe: { kind: "rows", settings: options },
  flank: Math.max(MAX_FLANK, options.flank),
  open(out, workspace) {
    const format = formatOf(options);
    if (!options.onlyCounts || format.rejecter) return new RowSink(format, options, out, workspace?.kernel);
    const tally = emptyTally();
    const take = (_: Subject, { length }: Table) => {
      tally.kept += length;
    };
    return { tally, take };
  },
});

/** For the subjects of one file, which are all of one kind. */
class RowSink implements Sink {
  readonly tally: Tally = emptyTally();
  readonly #row: RowWriter;
  #template!: Template;
  #kernelRows: KernelRows | undefined;
  #reject: Reject | undefined;

  constructor(
    readonly format: Format,
    readonly options: RowOptions,
    readonly out: ByteWriter,
    readonly kernel: Kernel | undefined,
  ) {
    this.#row = new RowWriter(out, format, options);
  }

  enter(subject: Subject): void {
    const row = this.#row;
    if (!this.#template) {
      this.#template = templateOf(this.format, this.options.columns, subject);
      this.#kernelRows =
        this.kernel && KernelRows.create(this.kernel, this.#template, subject.kind, this.options.maxUnit);
    }
    row.subject = subject;
    row.name.set(subject);
    if (this.format.rejecter) row.nameInId.set(subject);
    this.#kernelRows?.enter(subject as RecordSubject, row);
    this.#reject = this.format.rejecter?.(subject as RecordSubject);
  }

  take(_: Subject, table: Table): void {
    const { leftOut } = this.tally;
    let from = 0;
    for (let index = 0; this.#reject && index < table.length; index++) {
      const reason = this.#reject(this.#row.moveTo(table, index));
      if (reason === undefined) continue;
      leftOut[reason] = (leftOut[reason] ?? 0) + 1;
      this.#write(table, from, index);
      from = index + 1;
    }
    this.#write(table, from, table.length);
  }

  #write(table: Table, from: number, to: number): void {
    const kernelRows = this.#kernelRows?.takes(table) ? this.#kernelRows : undefined;
    const { withCaveat } = this.tally;
    this.tally.kept += to - from;
    for (const { applies, text } of this.format.caveats ?? []) {
      let count = 0;
      for (let index = from; index < to; index++) count += Number(applies(table, index));
      if (count > 0) withCaveat[text] = (withCaveat[text] ?? 0) + count;
    }
    if (this.options.onlyCounts) return;
    while (from < to) {
      const next = kernelRows?.write(table, from, to, this.out) ?? from;
      if (next === from) writeLine(this.#template, this.#row.moveTo(table, from));
      from = Math.max(next, from + 1);
    }
  }
}
