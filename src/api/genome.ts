// repetend/genome: what the command does with sequence files, for programs.

import { fileURLToPath } from "node:url";
import type { ApproximateOptions, Repeat } from "../approximate/types.js";
import { decodeGuessing } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import type { Alphabet } from "../core/residues.js";
import { nameOf, type RecordSubject } from "../core/subject.js";
import { Regions } from "../filters/regions/regions.js";
import { NO_FINDER } from "../finders/finder.js";
import type { Input } from "../inputs/recognize.js";
import { FAMILY_OPTIONS, SATELLITE_PERIOD } from "../options/families.js";
import { errorInOwnTerms, inOwnTerms } from "../options/messages.js";
import { onWarning, readValues } from "../options/option.js";
import { FILTER_OPTIONS, SEQUENCE_OPTIONS, THREAD_OPTIONS } from "../options/scan.js";
import { SEARCH_OPTIONS } from "../options/search.js";
import type { Family } from "../outputs/families/family.js";
import { FamilySink, noteOnLeftOut } from "../outputs/families/sink.js";
import type { Output } from "../outputs/output.js";
import { everySink, type Table } from "../repeats/table.js";
import type { RunColumns } from "../runs/engines/columns.js";
import { allocateColumns, appendGrowing } from "../runs/engines/columns.js";
import { describe } from "../runs/options.js";
import { RunList } from "../runs/run-list.js";
import type { Runs } from "../runs/types.js";
import { NODE } from "../scan/node/runtime.js";
import { fileSource, streamSource } from "../scan/node/sources.js";
import type { ScanRequest } from "../scan/scan.js";
import { Scan } from "../scan/scan.js";
import type { Source } from "../scan/source.js";
import { type Motif, motifOf } from "../units/classes.js";
import { repeatsOf } from "./repeat.js";

export { type Alphabet, type Family, FileError, type Motif, type Repeat };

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
  /** Keeps these units, in any rotation and on either strand. In DNA and RNA they may have ambiguity codes. */
  motifs?: readonly string[];
  /** Keeps what overlaps one of these. Positions are from 0, with the end exclusive. */
  regions?: readonly { name: string; start?: number; end?: number }[];
  /** Of repeats that overlap, keeps the best. */
  disjoint?: boolean;
  /** Of repeats that overlap, keeps the best, and what is free of the others. It cannot go with `disjoint`. */
  trim?: boolean;
  /** Joins repeats that overlap or lie at most this far apart. */
  merge?: number;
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

export interface ApproximateScanOptions extends ScanOptions, Omit<ApproximateOptions, "engine" | "minCopies"> {}

/** Some approximate repeats of a record. `sequence` is as in `RecordRuns`. */
export interface RecordRepeats extends SequenceRecord {
  repeats: Repeat[];
}

export interface FamilyOptions extends Omit<ApproximateScanOptions, "merge"> {
  /** Leaves out the families that cover fewer bases, and tells `onWarning` of them. Default 5,000. */
  minBases?: number;
}

const MAX_CHUNK_BYTES = 2 ** 19;
const READ_OPTIONS = { ...SEQUENCE_OPTIONS, onWarning };
const RUN_OPTIONS = { ...READ_OPTIONS, ...FILTER_OPTIONS, ...THREAD_OPTIONS };
const REPEAT_OPTIONS = { ...RUN_OPTIONS, ...SEARCH_OPTIONS };

/**
 * The records of a file in any of the command's sequence formats, plain or gzip.
 * Bad input throws a `FileError` that names the file, the place and the cause.
 *
 * @example
 * for await (const { name, sequence } of readRecords("genome.fa.gz")) console.log(name, sequence.length);
 */
export async function* readRecords(source: SequenceSource, options: ReadOptions = {}): AsyncIterable<SequenceRecord> {
  const records: SequenceRecord[] = [];
  const leave = (subject: RecordSubject) => {
    const record = recordOf(subject);
    records.push({ ...record, sequence: record.sequence.slice() });
  };
  for await (const _ of steps(
    [source],
    options,
    READ_OPTIONS,
    { finder: NO_FINDER, threads: 1 },
    { take() {}, leave },
  )) {
    yield* records.splice(0);
  }
}

function recordOf(subject: RecordSubject): SequenceRecord {
  const { names, nameEnd, headerEnd, kind, workspace, zero, length } = subject;
  return {
    name: decodeGuessing(nameOf(subject)),
    description: nameEnd < headerEnd ? decodeGuessing(names.subarray(nameEnd, headerEnd)).trim() : "",
    alphabet: kind,
    sequence: workspace.bytes.subarray(zero, zero + length),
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
  const add = (found = allocateColumns(0), table: Table) => appendGrowing(found, table);
  for await (const { found, ...record } of gather<RunColumns>(source, options, false, add)) {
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
  const add = (found: Repeat[] = [], table: Table) => found.concat(repeatsOf(table));
  for await (const { found, ...record } of gather<Repeat[]>(source, options, true, add)) {
    yield { ...record, repeats: found };
  }
}

/**
 * The satellite families of one or several files of DNA or RNA, most bases first: those of `repetend families`.
 * `maxPeriod` is 10,000 by default.
 *
 * @example
 * for (const { family, percent, unit } of await findFamilies("assembly.fa.gz")) console.log(family, percent, unit);
 */
export async function findFamilies(
  source: SequenceSource | readonly SequenceSource[],
  options: FamilyOptions = {},
): Promise<Family[]> {
  const { merge: _merge, ...declared } = { ...REPEAT_OPTIONS, ...FAMILY_OPTIONS };
  const { minBases, maxPeriod = SATELLITE_PERIOD, onWarning } = readValues(options, declared);
  const sources: readonly SequenceSource[] = Array.isArray(source) ? source : [source];
  if (sources.length === 0) throw new RangeError("the list of sources is empty");
  const sink = new FamilySink({ minBases });
  for await (const _ of steps(sources, options, declared, { approximate: true, maxPeriod }, everySink([sink])));
  const { families, leftOut } = sink.finish();
  const note = noteOnLeftOut(leftOut);
  if (note) onWarning?.(inOwnTerms(note, declared));
  return families;
}

/** Per record and piece, its repeats as `add` gathers them. */
async function* gather<Gathered>(
  source: SequenceSource,
  options: ScanOptions,
  approximate: boolean,
  add: (found: Gathered | undefined, table: Table) => Gathered,
): AsyncGenerator<SequenceRecord & { found: Gathered }> {
  const gathered: { subject: RecordSubject; found: Gathered }[] = [];
  const take = (subject: RecordSubject, table: Table) => {
    const last = gathered.at(-1);
    if (last?.subject.zero === subject.zero) last.found = add(last.found, table);
    else gathered.push({ subject: { ...subject }, found: add(undefined, table) });
  };
  const declared = approximate ? REPEAT_OPTIONS : RUN_OPTIONS;
  for await (const _ of steps([source], options, declared, { approximate }, { take })) {
    for (const { subject, found } of gathered.splice(0)) yield { ...recordOf(subject), found };
  }
}

/** The scan, with its notes and errors in the terms of the `declared` options. */
async function* steps(
  sources: readonly SequenceSource[],
  options: ReadOptions,
  declared: Partial<typeof REPEAT_OPTIONS>,
  fixed: Partial<ScanRequest>,
  output: Output,
): AsyncGenerator<void> {
  const { onWarning, regions, ...values } = readValues(options, declared as typeof REPEAT_OPTIONS);
  const warn = (message: string) => onWarning?.(inOwnTerms(message, declared));
  const request = { ...values, ...fixed, regions: regions && new Regions(regions, warn), runtime: NODE, warn };
  const openFile = (input: Input) => {
    if (input.kind === "sequences") return input;
    throw new FileError(input.file, "this is not a sequence file; --input sequence reads residues that have no header");
  };
  try {
    yield* new Scan(request, { ...output, openFile }).steps(sources.map(sourceOf));
  } catch (error) {
    throw errorInOwnTerms(error, declared);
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

function sourceOf(source: SequenceSource): Source {
  if (typeof source === "string") return fileSource(source);
  if (source instanceof URL) return fileSource(fileURLToPath(source));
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
  return isBytes ? streamSource("bytes", chunks(), source.length) : streamSource("stream", chunks());
}
