// Drives kernel/rows/rows.ts, which writes the rows of runs and residues that are in its own memory.

import { Field } from "../../../kernel/rows/field.js";
import * as layout from "../../../kernel/rows/layout.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { Repeats } from "../../core/repeats.js";
import type { Kernel } from "../../runs/engines/kernel.js";
import { featureType } from "./annotations.js";
import type { NameCell } from "./cell.js";
import type { Template } from "./template.js";

const PERIODS = Array.from({ length: layout.MAX_ROW_PERIOD + 1 }, (_, period) => period);
const featureTypes: Partial<Record<Template["kind"], Uint8Array[]>> = {};

export class KernelRows {
  #hasName = false;
  readonly #input: number;
  readonly #buffer: number;
  readonly #written: number;
  /** The kernel's own memory, below the caller's bytes. */
  #bytes = new Uint8Array(0);
  #words = new Uint32Array(0);

  /** Nothing if the template is too large. */
  static create(kernel: Kernel, template: Template): KernelRows | undefined {
    const { steps } = template;
    const fits =
      steps.length <= layout.MAX_STEPS && steps.every(({ literal }) => literal.length <= layout.MAX_CELL_BYTES);
    return fits ? new KernelRows(kernel, template) : undefined;
  }

  private constructor(
    readonly kernel: Kernel,
    readonly template: Template,
  ) {
    const { ROW_INPUT, ROW_BUFFER, ROWS_WRITTEN, startRows } = kernel.exports;
    [this.#input, this.#buffer, this.#written] = [ROW_INPUT.value, ROW_BUFFER.value, ROWS_WRITTEN.value];
    this.#refreshViews();
    for (const [index, { literal, field }] of template.steps.entries()) {
      const step = layout.STEPS + index * layout.SLOT_BYTES;
      this.#words[(this.#input + step) / 4] = field;
      this.#fillSlot(step + 4, literal);
    }
    featureTypes[template.kind] ??= PERIODS.map((period) => Buffer.from(featureType(template.kind, period)));
    for (const [period, type] of featureTypes[template.kind]?.entries() ?? []) {
      this.#fillSlot(layout.TYPES + period * layout.SLOT_BYTES, type);
    }
    const maxPeriod = Math.min(
      template.maxUnit,
      template.usesClass ? layout.MAX_KERNEL_CLASS_PERIOD : layout.MAX_ROW_PERIOD,
    );
    startRows(maxPeriod, template.uses(Field.Sequence) ? layout.MAX_CELL_BYTES : 2 ** 32 - 1, template.usesClass);
  }

  /** Takes the template's current name, unless that is too long. */
  loadName(): void {
    const { name, nameInId } = this.template;
    this.#refreshViews();
    this.#hasName = this.#loadCell(layout.NAME, name) && (!nameInId || this.#loadCell(layout.NAME_IN_ID, nameInId));
  }

  takes({ starts, details }: Repeats): boolean {
    return this.#hasName && !details && starts.buffer === this.kernel.bytes.buffer;
  }

  /** Writes some rows. Returns the next run, which is `from` if the kernel cannot write that one. */
  write({ starts, ends, periods }: Repeats, from: number, to: number, zero: number, out: ByteWriter): number {
    const next = this.kernel.exports.writeRows(
      starts.byteOffset,
      ends.byteOffset,
      periods.byteOffset,
      from,
      to,
      this.kernel.base + zero,
    );
    this.#refreshViews();
    out.copy(this.#bytes, this.#buffer, this.#buffer + this.#words[this.#written / 4]);
    return next;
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
