// A row of counts for each record, written as soon as the record is over.
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { utf8 } from "../../bytes/encoding.js";
import type { Subject } from "../../core/subject.js";
import type { Sink, Table } from "../../repeats/table.js";
import { NameCell } from "../rows/cell.js";
import { TSV_CELL } from "../rows/escapes.js";
import { countUnknown, coveredCounter } from "./unknown.js";

export class PerRecordSink implements Sink {
  readonly #name = new NameCell(TSV_CELL);
  #file: string | undefined;
  #fileCell: Uint8Array = new Uint8Array(0);
  #runs = 0;
  #covered = 0;
  #coveredTo = 0;

  constructor(readonly out: ByteWriter) {
    out.ascii("file\tname\tsymbols\tunknown\truns\tcovered\n");
  }

  take(subject: Subject, table: Table): void {
    const { length, starts, ends } = table;
    const count = coveredCounter(subject, table);
    let [covered, coveredTo] = [this.#covered, this.#coveredTo];
    for (let run = 0; run < length; run++) {
      if (ends[run] <= coveredTo) continue;
      covered += count(Math.max(starts[run], coveredTo), ends[run]);
      coveredTo = ends[run];
    }
    this.#runs += length;
    this.#covered = covered;
    this.#coveredTo = coveredTo;
  }

  leave(subject: Subject): void {
    const [out, name] = [this.out, this.#name];
    if (subject.file !== this.#file) {
      this.#file = subject.file;
      this.#fileCell = utf8(`${TSV_CELL.apply(subject.file)}\t`);
    }
    name.set(subject);
    out.copy(this.#fileCell);
    name.writeTo(out);
    out.ascii(`\t${subject.length}\t${countUnknown(subject)}\t${this.#runs}\t${this.#covered}\n`);
    this.#runs = this.#covered = this.#coveredTo = 0;
  }
}
