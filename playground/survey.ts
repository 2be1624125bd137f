// The totals, maps and longest repeats of a sequence file or a long text.

import { joined } from "../src/bytes/chunks.js";
import { decodeUtf8, utf8 } from "../src/bytes/encoding.js";
import { nameOf, type Subject } from "../src/core/subject.js";
import { recognize } from "../src/inputs/recognize.js";
import { inOwnTerms } from "../src/options/messages.js";
import type { ScanOptions } from "../src/options/scan.js";
import { searchSettings } from "../src/options/search.js";
import type { Search, Shared, SymbolName } from "../src/outputs/report/data.js";
import { searchOf } from "../src/outputs/report/data.js";
import { firstCopies } from "../src/outputs/report/first-copies.js";
import type { Listed } from "../src/outputs/report/page/columns.js";
import { type Maps, Tracks } from "../src/outputs/report/tracks.js";
import { describeRun, Longest } from "../src/outputs/summary/longest.js";
import { type Statistics, SummarySink } from "../src/outputs/summary/summary.js";
import type { Sink, Table } from "../src/repeats/table.js";
import { scan } from "../src/scan/scan.js";
import type { Runtime, Source } from "../src/scan/source.js";
import { chunksOf, gunzip } from "./bytes.js";
import { codePoints } from "./roots.js";

/** Runs of a least length, or approximate repeats by the command's defaults. */
export type Wanted = Pick<ScanOptions, "minLength" | "approximate">;

export interface Survey extends Statistics<Listed>, Shared {
  /** Only for approximate repeats. */
  search?: Search;
  maps: Maps;
  warnings: string[];
}

const LISTED_RUNS = 20;
const SHOWN_UNIT = 60;

const ONLY_BASES = /^[ACGTUNRYSWKMBDHV\s]*$/i;

const describe = (subject: Subject, table: Table, row: number) => ({
  ...describeRun(subject, table, row, SHOWN_UNIT),
  approximate: firstCopies(subject, table, row),
});

class Surveyor implements Sink {
  readonly warnings: string[] = [];
  readonly #tracks = new Tracks();
  readonly #summary = new SummarySink(new Longest(LISTED_RUNS, describe));
  #symbolName: SymbolName = "base";

  enter({ kind }: Subject): void {
    this.#symbolName = kind === "dna" ? "base" : kind === "protein" ? "residue" : "character";
  }

  take(subject: Subject, table: Table): void {
    this.#summary.take(subject, table);
    this.#tracks.add(subject, table);
  }

  leave(subject: Subject): void {
    this.#summary.leave(subject);
    this.#tracks.closeRecord(subject, () => (subject.kind === "text" ? "text" : decodeUtf8(nameOf(subject))));
  }

  readonly warn = (message: string): void => {
    this.warnings.push(forThePage(message));
  };

  finish(search?: Search): Survey {
    this.#summary.closeFile("");
    const { files: _, ...numbers } = this.#summary.summary();
    return {
      ...numbers,
      known: numbers.symbols - numbers.unknown,
      search,
      maps: this.#tracks.finish(),
      symbolName: this.#symbolName,
      warnings: this.warnings,
    };
  }
}

const FILE = "input";

/** A page has no threads, and numbers a text's characters as the figure does. */
const PAGE: Runtime = {
  async readText({ chunks, doubt }, warn) {
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks) parts.push(chunk.slice());
    const bytes = joined(parts);
    const advice = doubt?.(bytes);
    if (advice) warn(`read as plain text; ${advice}`);
    const symbols = Int32Array.from(codePoints(decodeUtf8(bytes)));
    return {
      symbols,
      decode: decodeUtf8,
      spell: (from, to) => utf8(String.fromCodePoint(...symbols.subarray(from, to))),
    };
  },
};

/** Only what is typed may be a text. */
const sourceOf = (given: Blob | string): Source => ({
  name: FILE,
  size: () => Number.NaN,
  async open(settings) {
    const open = (more = {}) => recognize(FILE, chunksOf(new Blob([given])), { ...settings, ...more }, gunzip);
    const input = await open();
    if (typeof given === "string") return input.kind === "text" || !input.mayBeProse ? input : open({ by: "char" });
    if (input.kind === "text") throw new Error("it is not FASTA or another sequence format; paste a text instead");
    return input;
  },
});

export async function survey(given: Blob | string, wanted: Wanted): Promise<Survey> {
  const surveyor = new Surveyor();
  // Typed bases may be too few, or too ambiguous, to be recognised.
  const isBases = wanted.approximate && typeof given === "string" && ONLY_BASES.test(given);
  const request = { ...wanted, input: isBases ? "sequence" : "auto", runtime: PAGE, warn: surveyor.warn } as const;
  await scan([sourceOf(given)], request, surveyor);
  return surveyor.finish(wanted.approximate ? searchOf(searchSettings(wanted)) : undefined);
}

/** The page names the file itself, and has none of the command's options. */
export const forThePage = (message: string): string => inOwnTerms(message.replace(`${FILE}: `, ""), {});
