// A sequence file as batches of records.
import type { Chunks } from "../../bytes/chunks.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import type { Alphabet } from "../../core/residues.js";
import { AlphabetGuess } from "./alphabet.js";
import { Cursor } from "./cursor.js";
import type { SequenceFormat } from "./detect.js";
import { parseFasta, parseGff3, parseSequence } from "./fasta.js";
import { parseFastq } from "./fastq.js";
import { EMBL, flatFileParser, GENBANK } from "./flat-file.js";
import { parseGfa } from "./gfa.js";
import { SeenNames } from "./names.js";
import type { Parser, Reading, Shortcut } from "./parser.js";
import { GROUP_RESIDUES, nameStartOf, type RecordBatch } from "./record-batch.js";
import { parseTable } from "./table.js";
import type { TableHints } from "./table-layout.js";

const PARSERS: Record<SequenceFormat, Parser> = {
  fasta: parseFasta,
  fastq: parseFastq,
  genbank: flatFileParser(GENBANK),
  embl: flatFileParser(EMBL),
  gff3: parseGff3,
  gfa: parseGfa,
  table: parseTable,
  sequence: parseSequence,
};

export interface SequenceInput {
  kind: "sequences";
  file: string;
  format: SequenceFormat;
  chunks: Chunks;
  /** Whether an error more likely means that the file is no sequence at all. */
  mayBeProse?: boolean;
  /** The likely way out of any error. */
  advice?: string;
  isZipped?: boolean;
  /** The byte that U+2028 and U+2029 stand for. */
  separator?: number;
  /** Where the stream is not the whole file: the residues that settle its alphabet. */
  opening?: Uint8Array;
  /** Where `chunks` start in the source, if they are its own bytes. */
  verbatimFrom?: number;
  /** The source's path and that offset, if it can be read again. */
  stored?: { path: string; start: number };
  /** The same chunks from the start, where unpacking them twice is better than holding them. */
  readAgain?(): Chunks;
  shortcut?: Shortcut;
  /** Where the stream is not the whole file: how many lines before an offset it lacks. */
  linesSkipped?(offset: number): number;
  /** Told of offsets in the stream, each with how many residues came before it. The last is the end. */
  onMilestone?(offset: number, residues: number): void;
}

export interface ReadSettings extends TableHints {
  warn(message: string): void;
  /** Given where the records of several files are not told apart. */
  seenNames?: SeenNames;
  /** Throws if such records cannot be scanned. */
  checkKind?(kind: Alphabet, file: string): void;
  /** Tests shrink this. */
  groupResidues?: number;
}

export class BatchReader {
  readonly #reading: Reading;
  readonly #parser: AsyncGenerator<void>;
  readonly #guess: AlphabetGuess;
  #seenNames: SeenNames | undefined;
  readonly #groupResidues: number;
  #fullWeight = 0;
  #residuesRead = 0;
  #isDone = false;
  #failure: unknown;

  constructor(input: SequenceInput, settings: ReadSettings) {
    const { file, format, chunks, advice, shortcut, onMilestone } = input;
    const { alphabet, sequenceColumn, warn, seenNames = new SeenNames(), groupResidues = GROUP_RESIDUES } = settings;
    const topics = new Set<string>();
    const note = (message: string, topic = message) => {
      if (!topics.has(topic)) warn(`${file}: ${message}`);
      topics.add(topic);
    };
    const cursor = new Cursor(file, chunks, advice ? `; ${advice}` : "", input.linesSkipped, input.separator);
    this.#reading = {
      cursor,
      note,
      alphabet,
      sequenceColumn,
      shortcut,
      longRecord: groupResidues / 2,
      isFull: () => this.#reading.batch.weight >= this.#fullWeight,
      milestone: () => onMilestone?.(cursor.streamOffset, this.#residuesRead + this.#reading.batch.residueCount),
    } as Reading;
    this.#parser = PARSERS[format](this.#reading);
    this.#guess = new AlphabetGuess(alphabet, note, () => settings.checkKind?.("protein", file));
    if (input.opening) this.#guess.of(input.opening);
    this.#seenNames = seenNames;
    this.#groupResidues = groupResidues;
  }

  /**
   * Refills the batch with groups of whole records: one, or more until it has this many residues. Returns false if
   * none was left. Whatever the size of the batch, the groups before a fault are given before it is thrown.
   */
  async read(batch: RecordBatch, wantedResidues = 0): Promise<boolean> {
    batch.clear(this.#reading.cursor.file, this.#residuesRead);
    this.#reading.batch = batch;
    while (!this.#isDone && (batch.groups.length === 0 || batch.weight < wantedResidues)) {
      await this.#readGroup(batch).catch((error) => {
        this.#isDone = true;
        this.#failure = error;
      });
    }
    this.#residuesRead += batch.residueCount;
    if (batch.groups.length === 0 && this.#failure) throw this.#failure;
    return batch.groups.length > 0;
  }

  async #readGroup(batch: RecordBatch): Promise<void> {
    const [first, from] = [batch.count, batch.end];
    this.#fullWeight = batch.weight + this.#groupResidues;
    this.#isDone = (await this.#parser.next()).done === true;
    if (this.#isDone) this.#reading.milestone();
    if (batch.count === first) return;
    const alphabet = this.#guess.of(batch.workspace.bytes.subarray(from, batch.end));
    batch.groups.push({ first, last: batch.count, alphabet });
    this.#checkNames(batch, first);
  }

  close(): Promise<void> {
    return this.#reading.cursor.close();
  }

  #checkNames(batch: RecordBatch, first: number): void {
    const { names, nameEnds, count } = batch;
    for (let record = first; record < count && this.#seenNames; record++) {
      const nameStart = nameStartOf(batch, record);
      if (!this.#seenNames.isRepeated(names, nameStart, nameEnds[record])) continue;
      const name = decodeGuessing(names.subarray(nameStart, nameEnds[record])).slice(0, 80);
      this.#reading.note(`several records are named "${name}", so their rows cannot be told apart; rename them`);
      this.#seenNames = undefined;
    }
  }
}
