// The totals, maps and longest runs of a FASTA file or a long text.

import { byteTable } from "../src/bytes/ascii.js";
import { decodeGuessing, utf8 } from "../src/bytes/encoding.js";
import { createSubject } from "../src/core/subject.js";
import { runBatches } from "../src/index.js";
import { recognize } from "../src/inputs/recognize.js";
import { MATCHING } from "../src/inputs/sequences/alphabet.js";
import { createWorkspace } from "../src/inputs/sequences/create-workspace.js";
import { sequenceAdvice } from "../src/inputs/sequences/lookalikes.js";
import { BatchReader } from "../src/inputs/sequences/read.js";
import { RecordBatch } from "../src/inputs/sequences/record-batch.js";
import type { SymbolName } from "../src/outputs/report/data.js";
import { type Maps, Tracks } from "../src/outputs/report/tracks.js";
import { Longest, type LongRun } from "../src/outputs/summary/longest.js";
import { type Statistics, SummarySink } from "../src/outputs/summary/summary.js";
import { chunksOf, gunzip } from "./bytes.js";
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
  const warnings: string[] = [];
  const settings = { input: "auto", warn: (message: string) => warnings.push(forThePage(message)) } as const;
  const opened = await recognize(
    FILE,
    chunksOf(typeof input === "string" ? new Blob([input]) : input),
    settings,
    gunzip,
  );
  if (typeof input === "string" && (opened.kind === "text" || opened.mayBeProse)) {
    const advice = sequenceAdvice(FILE, utf8(input));
    surveyor.add("text", codePoints(input));
    return surveyor.finish("character", advice ? [`read as plain text, but ${advice}`] : []);
  }
  if (opened.kind === "text") throw new Error("it is not FASTA or another sequence format; paste a text instead");
  const [reader, batch] = [new BatchReader(opened, settings), new RecordBatch(createWorkspace())];
  while (await reader.read(batch)) {
    const { names, nameBounds, bounds, workspace } = batch;
    for (let record = 0; record < batch.count; record++) {
      const name = decodeGuessing(names.subarray(nameBounds[record], nameBounds[record + 1]));
      surveyor.add(name, workspace.bytes.subarray(bounds[record], bounds[record + 1]), MATCHES[batch.alphabet]);
    }
  }
  return surveyor.finish(batch.alphabet === "protein" ? "residue" : "base", warnings);
}

const FILE = "input";

/** The page names the file itself, and has none of the command's options. */
export const forThePage = (message: string): string => message.replace(`${FILE}: `, "").replace(/; [^;]*--.*/, "");
