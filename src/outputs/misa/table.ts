// MISA's table: a row for each microsatellite, or for each chain of them that lie close together.
import { isBlank, LF } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { IS_LETTER } from "../../core/residues.js";
import type { RecordSubject, Subject } from "../../core/subject.js";
import type { Sink, Table } from "../../repeats/table.js";
import type { Filter } from "../../runs/engines/filter.js";
import { BED_NAME } from "../rows/escapes.js";
import { checkIsDna } from "../rows/table.js";
import { type Match, Matches } from "./matches.js";

export const MISA_INTERRUPTION = 100;
const LOWER_CASE = 0x20;

function idOf({ names, nameStart, headerEnd }: Subject): string {
  let end = headerEnd;
  while (end > nameStart && isBlank(names[end - 1])) end--;
  return BED_NAME.apply(decodeGuessing(names.subarray(nameStart, end)).replace(/[\t-\r ]/g, "_"));
}

export class MisaTable implements Sink {
  readonly #matches: Matches;
  #subject!: RecordSubject;
  #id: Uint8Array | undefined;
  #rows = 0;
  #locus: Match[] = [];

  /** `interruption` is the most bases between two members of a compound locus. */
  constructor(
    readonly out: ByteWriter,
    thresholds: Filter,
    readonly interruption: number,
  ) {
    this.#matches = new Matches(thresholds, (match) => this.#add(match));
    out.ascii("ID\tSSR nr.\tSSR type\tSSR\tsize\tstart\tend\n");
  }

  checkKind(kind: Subject["kind"], file: string): void {
    checkIsDna("misa", kind, file);
  }

  enter(subject: RecordSubject): void {
    this.#subject = subject;
  }

  take(_: Subject, { length, starts, ends, periods }: Table): void {
    for (let run = 0; run < length; run++) this.#matches.addRun(starts[run], ends[run], periods[run]);
  }

  leave(): void {
    this.#matches.endRecord();
    if (this.#locus.length > 0) this.#writeLocus();
    this.#id = undefined;
    this.#rows = 0;
  }

  #add(match: Match): void {
    const last = this.#locus.at(-1);
    if (last && match.start - last.end > this.interruption) this.#writeLocus();
    this.#locus.push(match);
  }

  /** A member that overlaps the one before it has a star, and so has the type. The last member's end is the locus's. */
  #writeLocus(): void {
    const [locus, { out }, { residues, zero }] = [this.#locus, this, this.#subject];
    const overlaps = (member: number) => member > 0 && locus[member].start < locus[member - 1].end;
    const type = locus.length === 1 ? `p${locus[0].period}` : locus.some((_, member) => overlaps(member)) ? "c*" : "c";
    this.#id ??= Buffer.from(idOf(this.#subject));
    out.copy(this.#id);
    out.ascii(`\t${++this.#rows}\t${type}\t`);
    for (const [member, { start, end, period }] of locus.entries()) {
      for (let at = zero + (locus[member - 1]?.end ?? start); at < zero + start; at++) {
        out.byte(IS_LETTER[residues[at]] ? residues[at] | LOWER_CASE : residues[at]);
      }
      out.ascii("(");
      out.copy(residues, zero + start, zero + start + period);
      out.ascii(`)${(end - start) / period}${overlaps(member) ? "*" : ""}`);
    }
    const [{ start }, { end }] = [locus[0], locus[locus.length - 1]];
    out.ascii(`\t${end - start}\t${start + 1}\t${end}`);
    out.byte(LF);
    this.#locus = [];
  }
}
