// The totals, maps and longest repeats of a sequence file or a long text.
import { decodeUtf8, utf8 } from "../src/bytes/encoding.js";
import type { Repeats, Sink } from "../src/core/repeats.js";
import { nameOf, type Subject } from "../src/core/subject.js";
import { inPlace } from "../src/core/task.js";
import { createWorkspace } from "../src/core/workspace.js";
import { runFinder } from "../src/finders/runs.js";
import { runBatches } from "../src/index.js";
import { recognize } from "../src/inputs/recognize.js";
import { sequenceAdvice } from "../src/inputs/sequences/lookalikes.js";
import { BatchReader } from "../src/inputs/sequences/read.js";
import { RecordBatch } from "../src/inputs/sequences/record-batch.js";
import type { SymbolName } from "../src/outputs/report/data.js";
import { type Maps, Tracks } from "../src/outputs/report/tracks.js";
import { describeRun, Longest } from "../src/outputs/summary/longest.js";
import { type Statistics, SummarySink } from "../src/outputs/summary/summary.js";
import { cutBatch, scanPiece } from "../src/pipeline/pieces.js";
import { KEEP_ALL } from "../src/runs/engines/filter.js";
import { chunksOf, gunzip } from "./bytes.js";
import { codePoints } from "./roots.js";

export interface Survey extends Statistics {
  maps: Maps;
  symbolName: SymbolName;
  warnings: string[];
}

const LISTED_RUNS = 20;
const SHOWN_UNIT = 60;

class Surveyor implements Sink {
  readonly warnings: string[] = [];
  readonly #tracks = new Tracks();
  readonly #summary = new SummarySink(new Longest(LISTED_RUNS, (...run) => describeRun(...run, SHOWN_UNIT)));
  #symbolName: SymbolName = "base";

  enter({ kind }: Subject): void {
    this.#symbolName = kind === "dna" ? "base" : kind === "protein" ? "residue" : "character";
  }

  take(subject: Subject, repeats: Repeats): void {
    this.#summary.take(subject, repeats);
    this.#tracks.add(subject.length, repeats);
  }

  leave(subject: Subject): void {
    this.#summary.leave(subject);
    this.#tracks.closeRecord(subject.length, () => decodeUtf8(nameOf(subject)));
  }

  finish(): Survey {
    this.#summary.closeFile("");
    return {
      ...this.#summary.summary(),
      maps: this.#tracks.finish(),
      symbolName: this.#symbolName,
      warnings: this.warnings,
    };
  }
}

export async function survey(input: Blob | string, minLength: number): Promise<Survey> {
  const surveyor = new Surveyor();
  const settings = { input: "auto", warn: (message: string) => surveyor.warnings.push(forThePage(message)) } as const;
  const opened = await recognize(FILE, chunksOf(new Blob([input])), settings, gunzip);
  if (typeof input === "string" && (opened.kind === "text" || opened.mayBeProse))
    surveyText(input, minLength, surveyor);
  else if (opened.kind === "text") throw new Error("it is not FASTA or another sequence format; paste a text instead");
  else {
    const finder = runFinder({ filter: { ...KEEP_ALL, minLength } });
    const [reader, batch] = [new BatchReader(opened, settings), new RecordBatch(createWorkspace())];
    while (await reader.read(batch)) {
      for (const [piece] of cutBatch(batch, Infinity)) scanPiece(inPlace(batch), piece, finder, surveyor);
    }
  }
  return surveyor.finish();
}

function surveyText(text: string, minLength: number, surveyor: Surveyor): void {
  const advice = sequenceAdvice(FILE, utf8(text));
  if (advice) surveyor.warnings.push(forThePage(`read as plain text; ${advice}`));
  const [points, names] = [codePoints(text), utf8("text")];
  const subject: Subject = {
    ...{ kind: "text", file: FILE, length: points.length, decode: decodeUtf8 },
    ...{ names, nameStart: 0, nameEnd: names.length, headerEnd: names.length },
    spell: (from, to) => utf8(String.fromCodePoint(...points.subarray(from, to))),
  };
  surveyor.enter(subject);
  for (const runs of runBatches(points, { minLength })) surveyor.take(subject, runs);
  surveyor.leave(subject);
}

const FILE = "input";

/** The page names the file itself, and has none of the command's options. */
export const forThePage = (message: string): string => message.replace(`${FILE}: `, "").replace(/; [^;]*--.*/, "");
