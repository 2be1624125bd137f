// repetend/genome: what the command does with sequence files, for programs.

import { discard } from "./bytes/chunks.js";
import { decodeGuessing } from "./bytes/encoding.js";
import { FileError } from "./bytes/errors.js";
import { type Motif, motifOf } from "./core/motif.js";
import { nameOf } from "./core/subject.js";
import type { Alphabet } from "./inputs/sequences/alphabet.js";
import { createWorkspace } from "./inputs/sequences/create-workspace.js";
import { SEQUENCE_FORMATS, type SequenceFormat } from "./inputs/sequences/detect.js";
import { BatchReader, type ReadSettings, type SequenceInput } from "./inputs/sequences/read.js";
import { RecordBatch } from "./inputs/sequences/record-batch.js";
import { openInput } from "./pipeline/input.js";
import { defaultThreads, deliverRuns, MAX_THREADS, Scanner } from "./pipeline/scanner.js";
import { allocateColumns, appendGrowing, type RunColumns } from "./runs/engines/columns.js";
import type { Filter } from "./runs/engines/filter.js";
import { checkChoice, checkNames, checkNumber, describe, readFilter } from "./runs/options.js";
import { RunList } from "./runs/run-list.js";
import type { Runs } from "./runs/types.js";

export { type Alphabet, FileError, type Motif, type SequenceFormat };

export interface ReadOptions {
  /** By default it goes by content. `"sequence"` is residues with no header. */
  input?: SequenceFormat | "auto";
  /** By default it is decided once per file. */
  alphabet?: Alphabet | "auto";
  /** Of a table with several columns of bases: a name, or a number from 1. */
  sequenceColumn?: string | number;
  /** Told what was assumed, where it could matter. */
  onWarning?(message: string): void;
}

export interface ScanOptions extends ReadOptions {
  minPeriod?: number;
  maxPeriod?: number;
  minLength?: number;
  /** One threshold, or one per period, as in `{ 1: 10, 2: 6 }`. Periods that are not listed are dropped. */
  minCopies?: number | Record<number, number>;
  /** By default the machine's cores, up to 8. Small inputs start none. */
  threads?: number;
}

export interface SequenceRecord {
  /** The header's first word. */
  name: string;
  alphabet: Alphabet;
  /** One upper-case ASCII byte per coordinate. */
  sequence: Uint8Array;
}

/** Some runs of a record. `sequence` is the whole record, and is valid until the next batch is asked for. */
export interface RecordRuns extends SequenceRecord {
  runs: Runs;
}

const READ_OPTIONS = ["input", "alphabet", "sequenceColumn", "onWarning"];
const SCAN_OPTIONS = [...READ_OPTIONS, "minPeriod", "maxPeriod", "minLength", "minCopies", "threads"];

/**
 * The records of a FASTA, FASTQ, GenBank, EMBL or bare sequence file, plain or gzip. `"-"` is standard input.
 * Bad input throws a `FileError` that names the file, the place and the cause.
 *
 * @example
 * for await (const { name, sequence } of readRecords("genome.fa.gz")) console.log(name, sequence.length);
 */
export async function* readRecords(path: string, options: ReadOptions = {}): AsyncIterable<SequenceRecord> {
  checkNames(options, READ_OPTIONS);
  const settings = readSettings(options);
  const reader = new BatchReader(await openSequences(path, options, settings), settings);
  const batch = new RecordBatch(createWorkspace());
  try {
    while (await reader.read(batch)) {
      const { alphabet, bounds, names, nameBounds } = batch;
      for (let record = 0; record < batch.count; record++) {
        const name = decodeGuessing(names.subarray(nameBounds[record], nameBounds[record + 1]));
        yield { name, alphabet, sequence: batch.workspace.bytes.slice(bounds[record], bounds[record + 1]) };
      }
    }
  } finally {
    await reader.close();
  }
}

/**
 * The runs of each record of a sequence file, under the command's sequence rules and in its order. A long
 * record comes in several batches, and one without runs in none.
 *
 * @example
 * for await (const { name, runs } of scanFile("genome.fa.gz", { maxPeriod: 6, minLength: 12 })) {
 *   for (const { start, end } of runs) console.log(name, start, end);
 * }
 */
export async function* scanFile(path: string, options: ScanOptions = {}): AsyncIterable<RecordRuns> {
  checkNames(options, SCAN_OPTIONS);
  const threads = checkNumber("threads", options.threads ?? defaultThreads(), 1);
  if (threads > MAX_THREADS) throw new RangeError(`threads must be at most ${MAX_THREADS}, not ${threads}`);
  const settings = readSettings(options);
  const scanner = new Scanner({ ...settings, filter: scanFilter(options), threads });
  try {
    for await (const scanned of scanner.pieces(await openSequences(path, options, settings))) {
      const found: { name: string; from: number; to: number; runs: RunColumns }[] = [];
      deliverRuns(scanned, {
        enter() {},
        leave() {},
        runs(subject, runs) {
          const { zero, length } = subject;
          if (found.at(-1)?.from !== zero) {
            found.push({
              name: decodeGuessing(nameOf(subject)),
              from: zero,
              to: zero + length,
              runs: allocateColumns(0),
            });
          }
          const record = found[found.length - 1];
          record.runs = appendGrowing(record.runs, runs);
        },
      });
      const { alphabet, workspace } = scanned.batch;
      for (const { name, from, to, runs } of found) {
        yield { name, alphabet, sequence: workspace.bytes.subarray(from, to), runs: RunList.viewOf(runs) };
      }
    }
  } finally {
    await scanner.close();
  }
}

/**
 * The class and strand of a DNA or RNA unit, in time linear in its length. A class writes U as T.
 *
 * @example
 * motifClass("CTG"); // { class: "AGC", strand: "-" }
 */
export function motifClass(unit: string | Uint8Array): Motif {
  if (typeof unit !== "string" && !(unit instanceof Uint8Array)) {
    throw new TypeError(`unit must be a string or a Uint8Array, not ${describe(unit)}`);
  }
  const bases = typeof unit === "string" ? unit : decodeGuessing(unit);
  if (!/^[ACGTU]+$/i.test(bases)) throw new RangeError("unit must be one or more of A, C, G, T and U");
  return motifOf(Buffer.from(bases.toUpperCase()));
}

function readSettings({ alphabet = "auto", sequenceColumn, onWarning = () => {} }: ReadOptions): ReadSettings {
  checkChoice("alphabet", alphabet, ["auto", "dna", "protein"]);
  if (typeof onWarning !== "function") throw new TypeError(`onWarning must be a function, not ${describe(onWarning)}`);
  return {
    alphabet: alphabet === "auto" ? undefined : alphabet,
    sequenceColumn: sequenceColumn?.toString(),
    warn: onWarning,
  };
}

function scanFilter({ minCopies, ...options }: ScanOptions): Filter {
  if (typeof minCopies !== "object" || minCopies === null) return readFilter({ ...options, minCopies });
  const byPeriod = Object.entries(minCopies).map(([period, copies]): [number, number] => [
    checkNumber("a period in minCopies", Number(period), 1),
    checkNumber(`minCopies[${period}]`, copies, 0, false),
  ]);
  if (byPeriod.length === 0)
    throw new RangeError("minCopies lists no period; give a plain object such as { 1: 10, 2: 6 }");
  return { ...readFilter(options), minCopies: new Map(byPeriod) };
}

async function openSequences(
  path: string,
  { input = "auto" }: ReadOptions,
  settings: ReadSettings,
): Promise<SequenceInput> {
  if (typeof path !== "string") throw new TypeError(`path must be a string, not ${describe(path)}`);
  checkChoice("input", input, ["auto", ...SEQUENCE_FORMATS]);
  const opened = await openInput(path, { ...settings, input });
  if (opened.kind === "sequences") return opened;
  await discard(opened.chunks);
  throw new FileError(opened.file, 'this is not a sequence file; input: "sequence" reads residues that have no header');
}
