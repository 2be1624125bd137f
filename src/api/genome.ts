// repetend/genome: what the command does with sequence files, for programs.

import { fileURLToPath } from "node:url";
import { rowsOf } from "../approximate/columns.js";
import { repeatOf } from "../approximate/compare.js";
import { LEAST_COPIES, readSettings as readApproximateSettings } from "../approximate/settings.js";
import type { ApproximateOptions, Repeat } from "../approximate/types.js";
import { discard } from "../bytes/chunks.js";
import { decodeGuessing } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import type { Alphabet } from "../core/residues.js";
import { nameOf, type RecordSubject } from "../core/subject.js";
import { inPlace } from "../core/task.js";
import { createWorkspace } from "../core/workspace.js";
import { approximateFinder } from "../finders/approximate.js";
import type { Finder } from "../finders/finder.js";
import { runFinder } from "../finders/runs.js";
import { SEQUENCE_FORMATS } from "../inputs/sequences/detect.js";
import { BatchReader, type ReadSettings, type SequenceInput } from "../inputs/sequences/read.js";
import { RecordBatch } from "../inputs/sequences/record-batch.js";
import { storedBytes } from "../io/stored-bytes.js";
import type { Repeats } from "../repeats/table.js";
import { allocateColumns, appendGrowing } from "../runs/engines/columns.js";
import type { Filter } from "../runs/engines/filter.js";
import { checkChoice, checkNames, checkNumber, describe, readFilter } from "../runs/options.js";
import { RunList } from "../runs/run-list.js";
import type { Runs } from "../runs/types.js";
import { namingFile } from "../scan/failure.js";
import { openInput, type Source } from "../scan/files/sources.js";
import { cutBatch, visitRecords } from "../scan/pieces.js";
import { Scanner } from "../scan/scanner.js";
import { defaultThreads, MAX_THREADS, Scheduler } from "../scan/threads/scheduler.js";
import { type Motif, motifOf } from "../units/classes.js";

export { type Alphabet, FileError, type Motif, type Repeat };

// Spelled out, because the declarations of the readers name a package whose types a user may lack.
export type SequenceFormat = "fasta" | "fastq" | "genbank" | "embl" | "gff3" | "gfa" | "table" | "sequence";

/** A path, `"-"` for standard input, a `file:` URL, a file's bytes, or a Node or web stream of them. */
export type SequenceSource =
  string | URL | Uint8Array | AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array>;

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
  /** The rest of the header, or the definition in GenBank and EMBL. It may be empty. */
  description: string;
  alphabet: Alphabet;
  /** One upper-case ASCII byte per coordinate. */
  sequence: Uint8Array;
}

/** Some runs of a record. `sequence` is the whole record, and is valid until the next batch is asked for. */
export interface RecordRuns extends SequenceRecord {
  runs: Runs;
}

export interface ApproximateScanOptions
  extends ReadOptions,
    Omit<ApproximateOptions, "engine" | "minCopies">,
    Pick<ScanOptions, "minCopies"> {
  /** By default the machine's cores, up to 8. Small inputs start none. */
  threads?: number;
}

/** Some approximate repeats of a record. `sequence` is as in `RecordRuns`. */
export interface RecordRepeats extends SequenceRecord {
  repeats: Repeat[];
}

const MAX_CHUNK_BYTES = 2 ** 19;
const READ_OPTIONS = ["input", "alphabet", "sequenceColumn", "onWarning"];
const SCAN_OPTIONS = [...READ_OPTIONS, "minPeriod", "maxPeriod", "minLength", "minCopies", "threads"];

/**
 * The records of a file in any of the command's sequence formats, plain or gzip.
 * Bad input throws a `FileError` that names the file, the place and the cause.
 *
 * @example
 * for await (const { name, sequence } of readRecords("genome.fa.gz")) console.log(name, sequence.length);
 */
export async function* readRecords(source: SequenceSource, options: ReadOptions = {}): AsyncIterable<SequenceRecord> {
  checkNames(options, READ_OPTIONS);
  const settings = readSettings(options);
  const input = await openSequences(sourceOf(source), options, settings, new Scheduler(1, settings.warn));
  const [reader, batch] = [new BatchReader(input, settings), new RecordBatch(createWorkspace())];
  try {
    while (await reader.read(batch)) {
      const records: SequenceRecord[] = [];
      for (const [piece] of cutBatch(batch, Infinity)) {
        visitRecords(inPlace(batch), piece, NO_SINK, (subject) => records.push(recordOf(subject)));
      }
      for (const record of records) yield { ...record, sequence: record.sequence.slice() };
    }
  } catch (error) {
    throw namingFile(input.file, error);
  } finally {
    await reader.close();
  }
}

const NO_SINK = { enter() {}, take() {}, leave() {} };

function recordOf(subject: RecordSubject): SequenceRecord {
  const { names, nameEnd, headerEnd, kind, residues, zero, length } = subject;
  return {
    name: decodeGuessing(nameOf(subject)),
    description: nameEnd < headerEnd ? decodeGuessing(names.subarray(nameEnd, headerEnd)).trim() : "",
    alphabet: kind,
    sequence: residues.subarray(zero, zero + length),
  };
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
export async function* scanFile(source: SequenceSource, options: ScanOptions = {}): AsyncIterable<RecordRuns> {
  checkNames(options, SCAN_OPTIONS);
  const finder = runFinder({ filter: scanFilter(options) });
  for await (const { found, ...record } of scan(source, options, finder, () => allocateColumns(0), appendGrowing)) {
    yield { ...record, runs: RunList.viewOf(found) };
  }
}

/**
 * As `scanFile`, but the approximate repeats of DNA or RNA: those of `--approximate`.
 *
 * @example
 * for await (const { name, repeats } of scanApproximate("genome.fa.gz", { minScore: 100 })) {
 *   for (const { start, end, unit } of repeats) console.log(name, start, end, unit);
 * }
 */
export async function* scanApproximate(
  source: SequenceSource,
  options: ApproximateScanOptions = {},
): AsyncIterable<RecordRepeats> {
  checkNames(options, [...SCAN_OPTIONS, "minScore", "scores"]);
  const { minCopies, ...others } = options;
  const settings = readApproximateSettings(others);
  const finder = approximateFinder({
    ...settings,
    filter: scanFilter({ ...settings.filter, minCopies: minCopies ?? LEAST_COPIES }),
  });
  const add = (found: Repeat[], repeats: Repeats) => found.concat(rowsOf(repeats).map(repeatOf));
  for await (const { found, ...record } of scan(source, options, finder, (): Repeat[] => [], add)) {
    yield { ...record, repeats: found };
  }
}

/** Per record and piece, its repeats as `add` gathers them. */
async function* scan<Found>(
  given: SequenceSource,
  options: ReadOptions & { threads?: number },
  finder: Finder,
  empty: () => Found,
  add: (found: Found, repeats: Repeats) => Found,
): AsyncGenerator<SequenceRecord & { found: Found }> {
  const threads = checkNumber("threads", options.threads ?? defaultThreads(), 1);
  if (threads > MAX_THREADS) throw new RangeError(`threads must be at most ${MAX_THREADS}, not ${threads}`);
  const [source, settings] = [sourceOf(given), readSettings(options)];
  const scheduler = new Scheduler(threads, settings.warn);
  let file = "";
  try {
    const input = await openSequences(source, options, settings, scheduler);
    file = input.file;
    const expectedBytes =
      typeof source === "string" ? storedBytes([source]) : given instanceof Uint8Array ? given.length : undefined;
    const scanner = new Scanner(scheduler, { ...settings, finder, expectedBytes });
    for await (const scanned of scanner.pieces(input)) {
      const gathered: { subject: RecordSubject; found: Found }[] = [];
      await scanner.deliver(scanned, {
        ...NO_SINK,
        take(subject: RecordSubject, repeats) {
          if (gathered.at(-1)?.subject.zero !== subject.zero)
            gathered.push({ subject: { ...subject }, found: empty() });
          const last = gathered[gathered.length - 1];
          last.found = add(last.found, repeats);
        },
      });
      const residues = scanned.batch.workspace.bytes;
      for (const { subject, found } of gathered) yield { ...recordOf({ ...subject, residues }), found };
    }
  } catch (error) {
    throw namingFile(file, error);
  } finally {
    await scheduler.close();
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

function sourceOf(source: SequenceSource): Source {
  if (typeof source === "string") return source;
  if (source instanceof URL) return fileURLToPath(source);
  const isBytes = source instanceof Uint8Array;
  if (!isBytes && !(Symbol.asyncIterator in Object(source))) {
    throw new TypeError(`the source must be a path, a file URL, bytes or a stream, not ${describe(source)}`);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of isBytes ? [source] : (source as AsyncIterable<unknown>)) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (!(bytes instanceof Uint8Array))
        throw new TypeError(`a stream must give bytes or strings, not ${describe(chunk)}`);
      // Unpacking holds a copy of each chunk.
      for (let at = 0; at < bytes.length; at += MAX_CHUNK_BYTES) yield bytes.subarray(at, at + MAX_CHUNK_BYTES);
    }
  }
  return { name: isBytes ? "bytes" : "stream", chunks: chunks() };
}

async function openSequences(
  source: Source,
  { input = "auto" }: ReadOptions,
  settings: ReadSettings,
  scheduler: Scheduler,
): Promise<SequenceInput> {
  checkChoice("input", input, ["auto", ...SEQUENCE_FORMATS]);
  const opened = await openInput(source, { ...settings, input }, scheduler);
  if (opened.kind === "sequences") return opened;
  await discard(opened.chunks);
  throw new FileError(opened.file, 'this is not a sequence file; input: "sequence" reads residues that have no header');
}
