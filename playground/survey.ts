// The totals, maps and longest repeats of a sequence file or a long text.

import { runBatches } from "../src/api/index.js";
import { readSettings } from "../src/approximate/settings.js";
import { decodeUtf8, utf8 } from "../src/bytes/encoding.js";
import { nameOf, type Subject } from "../src/core/subject.js";
import { inPlace } from "../src/core/task.js";
import { createWorkspace } from "../src/core/workspace.js";
import { approximateFinder } from "../src/finders/approximate.js";
import type { Finder } from "../src/finders/finder.js";
import { runFinder } from "../src/finders/runs.js";
import { type InputSettings, recognize } from "../src/inputs/recognize.js";
import { sequenceAdvice } from "../src/inputs/sequences/lookalikes.js";
import { BatchReader, type SequenceInput } from "../src/inputs/sequences/read.js";
import { RecordBatch } from "../src/inputs/sequences/record-batch.js";
import type { Search, Shared, SymbolName } from "../src/outputs/report/data.js";
import { CopyAligner, type Excerpt, excerptOf } from "../src/outputs/report/first-copies.js";
import type { Listed } from "../src/outputs/report/page/columns.js";
import { type Maps, Tracks } from "../src/outputs/report/tracks.js";
import { type Described, describeRun, Longest } from "../src/outputs/summary/longest.js";
import { type Statistics, SummarySink } from "../src/outputs/summary/summary.js";
import type { Repeats, Sink } from "../src/repeats/table.js";
import { KEEP_ALL } from "../src/runs/engines/filter.js";
import { cutBatch, scanPiece } from "../src/scan/pieces.js";
import { chunksOf, gunzip } from "./bytes.js";
import { codePoints } from "./roots.js";

/** Runs of a least length, or approximate repeats by the command's defaults. */
export type Wanted = { minLength: number } | "approximate";

export interface Survey extends Statistics<Listed>, Shared {
  /** Only for approximate repeats. */
  search?: Search;
  maps: Maps;
  warnings: string[];
}

const LISTED_RUNS = 20;
const SHOWN_UNIT = 60;

const ONLY_BASES = /^[ACGTUNRYSWKMBDHV\s]*$/i;
const notDna = (kind: string) =>
  new Error(`approximate repeats are for DNA or RNA, but this is read as ${kind}. Switch them off to find exact runs`);

function describe(subject: Subject, repeats: Repeats, row: number): Described & { excerpt?: Excerpt } {
  const excerpt = repeats.details && excerptOf(subject, repeats, row);
  return { ...describeRun(subject, repeats, row, SHOWN_UNIT), excerpt };
}

class Surveyor implements Sink {
  readonly warnings: string[] = [];
  readonly #tracks = new Tracks();
  readonly #summary = new SummarySink(new Longest(LISTED_RUNS, describe));
  #symbolName: SymbolName = "base";

  enter({ kind }: Subject): void {
    this.#symbolName = kind === "dna" ? "base" : kind === "protein" ? "residue" : "character";
  }

  take(subject: Subject, repeats: Repeats): void {
    this.#summary.take(subject, repeats);
    this.#tracks.add(subject, repeats);
  }

  leave(subject: Subject): void {
    this.#summary.leave(subject);
    this.#tracks.closeRecord(subject, () => decodeUtf8(nameOf(subject)));
  }

  readonly warn = (message: string): void => {
    this.warnings.push(forThePage(message));
  };

  finish(search?: Search): Survey {
    this.#summary.closeFile("");
    const { files: _, longest, ...numbers } = this.#summary.summary();
    const aligner = search && new CopyAligner(search.scores);
    return {
      ...numbers,
      longest: longest.map(({ excerpt, ...row }) => ({ ...row, approximate: excerpt && aligner?.align(row, excerpt) })),
      known: numbers.symbols - numbers.unknown,
      search,
      maps: this.#tracks.finish(),
      symbolName: this.#symbolName,
      warnings: this.warnings,
    };
  }
}

export const survey = (input: Blob | string, wanted: Wanted): Promise<Survey> =>
  wanted === "approximate" ? surveyApproximate(input) : surveyRuns(input, wanted.minLength);

async function surveyRuns(input: Blob | string, minLength: number): Promise<Survey> {
  const surveyor = new Surveyor();
  const opened = await open(input, { input: "auto", warn: surveyor.warn });
  if (typeof input === "string" && (opened.kind === "text" || opened.mayBeProse))
    surveyText(input, minLength, surveyor);
  else if (opened.kind === "text") throw new Error("it is not FASTA or another sequence format; paste a text instead");
  else await surveySequences(opened, runFinder({ filter: { ...KEEP_ALL, minLength } }), surveyor);
  return surveyor.finish();
}

async function surveyApproximate(input: Blob | string): Promise<Survey> {
  const surveyor = new Surveyor();
  // Typed bases may be too few, or too ambiguous, to be recognised.
  const format = typeof input === "string" && ONLY_BASES.test(input) ? "sequence" : "auto";
  const opened = await open(input, { input: format, warn: surveyor.warn });
  if (opened.kind === "text" || opened.mayBeProse) throw notDna("text");
  const settings = readSettings({});
  const finder: Finder = {
    ...approximateFinder(settings),
    checkKind(kind) {
      if (kind !== "dna") throw notDna(kind);
    },
  };
  await surveySequences(opened, finder, surveyor);
  const { scores, minScore, filter } = settings;
  return surveyor.finish({ scores, minScore, maxPeriod: filter.maxPeriod });
}

const open = (input: Blob | string, settings: InputSettings) =>
  recognize(FILE, chunksOf(new Blob([input])), settings, gunzip);

async function surveySequences(input: SequenceInput, finder: Finder, surveyor: Surveyor): Promise<void> {
  const [reader, batch] = [new BatchReader(input, { warn: surveyor.warn }), new RecordBatch(createWorkspace())];
  while (await reader.read(batch)) {
    for (const [piece] of cutBatch(batch, Infinity)) {
      finder.checkKind?.(piece.alphabet, FILE);
      scanPiece(inPlace(batch), piece, finder, surveyor);
    }
  }
}

function surveyText(text: string, minLength: number, surveyor: Surveyor): void {
  const advice = sequenceAdvice(FILE, utf8(text));
  if (advice) surveyor.warn(`read as plain text; ${advice}`);
  const [points, names] = [codePoints(text), utf8("text")];
  const subject: Subject = {
    ...{ kind: "text", file: FILE, length: points.length, decode: decodeUtf8 },
    ...{ names, headerStart: 0, nameStart: 0, nameEnd: names.length, headerEnd: names.length },
    spell: (from, to) => utf8(String.fromCodePoint(...points.subarray(from, to))),
  };
  surveyor.enter(subject);
  for (const runs of runBatches(points, { minLength })) surveyor.take(subject, runs);
  surveyor.leave(subject);
}

const FILE = "input";

/** The page names the file itself, and has none of the command's options. */
export const forThePage = (message: string): string => message.replace(`${FILE}: `, "").replace(/; [^;]*--.*/, "");
