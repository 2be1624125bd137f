// Drives kernel/rows/rows.ts, which writes the rows of runs whose residues are in its own memory.

import { Field } from "../../../kernel/rows/field.js";
import * as layout from "../../../kernel/rows/layout.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { copyShared } from "../../bytes/shared.js";
import type { RecordSubject, Subject } from "../../core/subject.js";
import { bestOf, type Table } from "../../repeats/table.js";
import { bytesOf } from "../../repeats/table-buffer.js";
import type { Kernel } from "../../runs/engines/kernel.js";
import { featureType } from "./annotations.js";
import type { NameCell } from "./cell.js";
import type { RowWriter } from "./row-writer.js";
import { type Template, uses } from "./template.js";

const PERIODS = Array.from({ length: layout.MAX_ROW_PERIOD + 1 }, (_, period) => period);
const featureTypes: Partial<Record<Subject["kind"], Uint8Array[]>> = {};

export class KernelRows {
  #hasName = false;
  /** The address of the record. */
  #zero = 0;
  /** The rows of the batch that the kernel has a copy of. */
  #copiedFrom = 0;
  #copiedTo = 0;
  readonly #input: number;
  readonly #buffer: number;
  readonly #written: number;
  /** The kernel's own memory, below the caller's bytes. */
  #bytes = new Uint8Array(0);
  #words = new Uint32Array(0);

  /** Nothing if the template is too large, or has a field that the kernel lacks. */
  static create(kernel: Kernel, template: Template, kind: Subject["kind"], maxUnit: number): KernelRows | undefined {
    const { steps, tail } = template;
    const fits =
      steps.length < layout.MAX_STEPS &&
      tail.length <= layout.MAX_CELL_BYTES &&
      steps.every(({ literal, column }) => literal.length <= layout.MAX_CELL_BYTES && column.field);
    return fits ? new KernelRows(kernel, template, kind, maxUnit) : undefined;
  }

  private constructor(
    readonly kernel: Kernel,
    template: Template,
    kind: Subject["kind"],
    maxUnit: number,
  ) {
    const { ROW_INPUT, ROW_BUFFER, ROWS_WRITTEN, startRows } = kernel.exports;
    [this.#input, this.#buffer, this.#written] = [ROW_INPUT.value, ROW_BUFFER.value, ROWS_WRITTEN.value];
    this.#refreshViews();
    for (let index = 0; index <= template.steps.length; index++) {
      const { literal = template.tail, column } = template.steps[index] ?? {};
      const step = layout.STEPS + index * layout.SLOT_BYTES;
      this.#words[(this.#input + step) / 4] = column?.field ?? Field.None;
      this.#fillSlot(step + 4, literal);
    }
    featureTypes[kind] ??= PERIODS.map((period) => Buffer.from(featureType(kind, period)));
    for (const [period, type] of featureTypes[kind]?.entries() ?? []) {
      this.#fillSlot(layout.TYPES + period * layout.SLOT_BYTES, type);
    }
    const usesClass = uses(template, Field.Class, Field.Strand);
    const maxPeriod = Math.min(maxUnit, usesClass ? layout.MAX_KERNEL_CLASS_PERIOD : layout.MAX_ROW_PERIOD);
    startRows(maxPeriod, uses(template, Field.Sequence) ? layout.MAX_CELL_BYTES : 2 ** 32 - 1, usesClass);
  }

  /** Takes the row's name, unless that is too long. */
  enter({ zero, length }: RecordSubject, { name, nameInId }: RowWriter): void {
    this.#refreshViews();
    this.#zero = this.kernel.base + zero;
    this.#words[(this.#input + layout.RECORD_LENGTH) / 4] = length;
    this.#hasName = this.#loadCell(layout.NAME, name) && this.#loadCell(layout.NAME_IN_ID, nameInId);
  }

  /** Before some rows of it are written. */
  takes(table: Table): boolean {
    this.#copiedTo = 0;
    return this.#hasName && bestOf(table).kind === "runs";
  }

  /** Writes some rows. Returns the next run, which is `from` if the kernel cannot write that one. */
  write(table: Table, from: number, to: number, out: ByteWriter): number {
    const { starts, ends, periods } = table;
    const isOwn = starts.buffer === this.kernel.bytes.buffer && table.kind === "runs";
    const next = isOwn
      ? this.kernel.exports.writeRows(starts.byteOffset, ends.byteOffset, periods.byteOffset, from, to, this.#zero)
      : this.#writeCopied(table, from, to);
    this.#refreshViews();
    out.copy(this.#bytes, this.#buffer, this.#buffer + this.#words[this.#written / 4]);
    return next;
  }

  #writeCopied(table: Table, from: number, to: number): number {
    const address = (column: number) => this.#input + layout.COPIED + 4 * layout.COPIED_ROWS * column;
    if (from >= this.#copiedTo) {
      this.#copiedFrom = from;
      this.#copiedTo = Math.min(to, from + layout.COPIED_ROWS);
      this.#refreshViews();
      const { starts, ends, periods } = table;
      const ofBest = table.kind === "merged" ? [table.best.starts, table.best.ends] : [];
      for (const [index, column] of [starts, ends, periods, ...ofBest].entries()) {
        copyShared(bytesOf(column, from, this.#copiedTo - from), this.#bytes, address(index));
      }
    }
    const { writeRows, writeMergedRows } = this.kernel.exports;
    const rows = [from - this.#copiedFrom, this.#copiedTo - this.#copiedFrom, this.#zero] as const;
    return (
      this.#copiedFrom +
      (table.kind === "merged" ? writeMergedRows(...rows) : writeRows(address(0), address(1), address(2), ...rows))
    );
  }

  #loadCell(slot: number, { bytes, from, to }: NameCell): boolean {
    if (to - from > layout.MAX_CELL_BYTES) return false;
    this.#fillSlot(slot, bytes, from, to);
    return true;
  }

  #fillSlot(slot: number, source: Uint8Array, from = 0, to = source.length): void {
    const bytes = this.#bytes;
    this.#words[(this.#input + slot) / 4] = to - from;
    for (let at = this.#input + slot + 4; from < to; ) bytes[at++] = source[from++];
  }

  #refreshViews(): void {
    if (this.#bytes.length > 0) return;
    const { buffer } = this.kernel.exports.memory;
    this.#bytes = new Uint8Array(buffer, 0, this.kernel.base);
    this.#words = new Uint32Array(buffer, 0, this.kernel.base / 4);
  }
}
