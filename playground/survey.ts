// The totals, maps and longest runs of a FASTA file or a long text.
import { AlphabetGuess, MATCHING } from "../src/genome/alphabet.js";
import { createSubject } from "../src/genome/subject.js";
import { runBatches } from "../src/index.js";
import { byteTable } from "../src/io/ascii.js";
import type { SymbolName } from "../src/report/data.js";
import { type Maps, Tracks } from "../src/report/tracks.js";
import { Longest, type LongRun } from "../src/summary/longest.js";
import { type Statistics, SummarySink } from "../src/summary/summary.js";
import { chunksOf } from "./bytes.js";
import { readFasta } from "./fasta.js";
import { codePoints } from "./roots.js";

export interface Survey extends Statistics {
  maps: Maps;
  symbolName: SymbolName;
  warnings: string[];
}

const LISTED_RUNS = 20;
const SHOWN_UNIT = 60;
const NOTHING = new Uint8Array(0);
const MATCHES = {
  dna: byteTable(new RegExp(`[${MATCHING.dna}]`)),
  protein: byteTable(new RegExp(`[${MATCHING.protein}]`)),
};

class Surveyor {
  readonly #tracks = new Tracks();
  readonly #summary = new SummarySink(new Longest(LISTED_RUNS, (_, ...run) => this.#describe(...run)));
  #name = "";
  #symbols: Uint8Array | Uint32Array = NOTHING;

  constructor(readonly minLength: number) {}

  /** A symbol that `matches` leaves out keeps its coordinate and ends a run. */
  add(name: string, symbols: Uint8Array | Uint32Array, matches?: Uint8Array): void {
    this.#name = name;
    this.#symbols = symbols;
    const { length } = symbols;
    // The playground shows no motif classes, so a summary needs only the length of a record.
    const subject = createSubject({ length });
    for (let from = 0, to = 0; from < length; from = ++to) {
      while (to < length && (!matches || matches[symbols[to]])) to++;
      if (to - from < this.minLength) continue;
      for (const batch of runBatches(symbols.subarray(from, to), { minLength: this.minLength })) {
        const [starts, ends] = [batch.starts, batch.ends].map((column) => column.map((position) => from + position));
        const runs = { length: batch.length, starts, ends, periods: batch.periods };
        this.#summary.runs(subject, runs);
        this.#tracks.add(length, runs);
      }
    }
    this.#summary.leave(subject);
    this.#tracks.closeRecord(length, () => name);
  }

  finish(symbolName: SymbolName, warnings: string[]): Survey {
    this.#summary.closeFile("");
    return { ...this.#summary.summary(), maps: this.#tracks.finish(), symbolName, warnings };
  }

  #describe(start: number, end: number, period: number): LongRun {
    const shown = this.#symbols.subarray(start, start + Math.min(period, SHOWN_UNIT));
    const unit = String.fromCodePoint(...shown) + (period > SHOWN_UNIT ? "..." : "");
    return { file: "", name: this.#name, start, end, period, length: end - start, unit };
  }
}

export async function survey(input: Blob | string, minLength: number): Promise<Survey> {
  const surveyor = new Surveyor(minLength);
  if (typeof input === "string") {
    surveyor.add("text", codePoints(input));
    return surveyor.finish("character", []);
  }
  const warnings: string[] = [];
  // What follows a semicolon is advice on the command's options.
  const guess = new AlphabetGuess(undefined, (message) => warnings.push(message.split(";")[0]));
  let symbolName: SymbolName = "base";
  for await (const { residues, records } of readFasta(chunksOf(input))) {
    const alphabet = guess.of(residues);
    if (alphabet === "protein") symbolName = "residue";
    for (const { name, from, to } of records) surveyor.add(name, residues.subarray(from, to), MATCHES[alphabet]);
  }
  return surveyor.finish(symbolName, warnings);
}
